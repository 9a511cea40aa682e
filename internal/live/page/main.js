// This module shows the screen that the address names, so that the browser's Back and Reload work. A screen is shown
// only once the engine has sent what belongs to it.

import {showDrawing, showFigure} from "./canvas.js";
import {byId, hasChanged} from "./dom.js";
import {act, follow} from "./engine.js";
import {showNotices} from "./notices.js";
import {showPanel, showTools} from "./panel.js";
import {showShelf} from "./shelf.js";
import {outlivesPage} from "./transport.js";
import {showWelcome} from "./welcome.js";

/** @type {import("./types").State | null} */
let state = null;

/** The address that is on the screen. */
let shown = "";

const wanted = () => location.hash.slice(1);

/** @param {import("./types").State} now */
function screenOf(now) {
  if (!wanted().includes("=")) return "welcome";
  if (wanted() === now.list) return "shelf";
  return wanted() === now.place ? "work" : "waiting";
}

function showScreen() {
  if (!state) return;
  const screen = screenOf(state);
  const before = document.body.dataset.screen;
  for (const id of ["welcome", "shelf", "work", "waiting"]) byId(id).hidden = id !== screen;
  document.body.dataset.screen = screen;
  const name = screen === "work" ? state.view.name : "";
  byId("name").textContent = name;
  byId("back").hidden = !state.list || screen !== "work";
  byId("back").setAttribute("href", `#${state.list}`);
  document.title = name ? `${name} – kqdraw` : "kqdraw";
  if (screen !== before && before !== "starting") byId(screen === "work" ? "area" : screen).focus();
  if (screen === "shelf") showShelf(state.shelf, shown.startsWith("picture=") ? shown : "");
  // The verdict on another picture must not be scrolled out of sight.
  if (screen === "work" && shown !== wanted()) byId("panel").scrollTop = 0;
  if (screen !== "waiting") shown = wanted();
}

function visit() {
  const [, id] = wanted().split("=");
  if (id && wanted() !== state?.place && wanted() !== state?.list) act({do: "show", id: Number(id) || 0});
  showScreen();
}

/** @param {import("./types").State} next */
function show(next) {
  // The engine sends the page to what it has opened. At first that replaces an address that says nothing.
  if (state ? next.arrivals !== state.arrivals : !location.href.includes("#")) {
    const address = `#${next.arrival}`;
    if (state && next.arrival && location.hash !== address) history.pushState(null, "", address);
    else history.replaceState(null, "", address);
  }
  const isFirst = !state;
  state = next;
  showNotices(state, act);
  showWelcome(state);
  showTools(state);
  showFigure(state.figure);
  if (isFirst) visit();
  else showScreen();
  if (hasChanged(byId("work"), state.view)) {
    showDrawing(state.view);
    showPanel(state);
  }
}

addEventListener("hashchange", visit);

addEventListener("beforeunload", event => {
  if (!outlivesPage && state?.documents?.some(open => open.hasWork)) event.preventDefault();
});

follow(show, () => {
  state = null;
  // What a reload has ended cannot be shown again.
  if (!outlivesPage) history.replaceState(null, "", location.pathname + location.search);
  const sample = new URLSearchParams(location.search).get("sample");
  return sample && !wanted() ? act({do: "sample", name: sample}) : null;
});
