// This module has the ways in: the first screen, a dropped file and the box for a graph.

import {byId, formById, hasChanged, inputById, offer, tag} from "./dom.js";
import {act, upload} from "./engine.js";

/** @param {import("./types").State} state */
export function showWelcome({samples, documents}) {
  const named = (samples ?? []).map(name => [name, name]);
  offer(byId("samples"), samples ? [["-", "More samples…"], ["", "a blank page"], ...named] : []);
  byId("recent").hidden = !documents;
  if (!hasChanged(byId("documents"), documents)) return;
  byId("documents").replaceChildren(...[...documents ?? []].reverse().map(({name, place, hasWork}) => {
    const link = tag("a", "", {className: "card", href: `#${place}`});
    link.append(tag("span", name), tag("span", hasWork ? "with your unsaved work" : "", {className: "why"}));
    return link;
  }));
}

for (const card of document.querySelectorAll("[data-sample]")) {
  card.addEventListener("click", () => act({do: "sample", name: card.getAttribute("data-sample")}));
}

byId("example").onclick = () => act({do: "draw", graph: "K7", classes: ["2-planar"], all: true});

byId("samples").onchange = () => {
  act({do: "sample", name: inputById("samples").value});
  inputById("samples").value = "-";
};

byId("question").onsubmit = event => {
  event.preventDefault();
  const form = new FormData(formById("question"));
  const classes = form.getAll("class").flatMap(names => String(names).split(/[\s,]+/)).filter(Boolean);
  const ticks = {straight: form.has("straight"), all: form.has("all"), least: form.has("least")};
  act({do: "draw", graph: form.get("graph"), classes, ...ticks});
};

byId("pick").onclick = () => byId("upload").click();

byId("upload").onchange = () => {
  upload(inputById("upload").files?.[0]);
  inputById("upload").value = "";
};

addEventListener("dragover", event => event.preventDefault());

addEventListener("drop", event => {
  event.preventDefault();
  upload(event.dataTransfer?.files[0]);
});
