// This module shows the verdict, the findings, and the buttons beside the drawing.

import {chosen, events, light, view, viewport} from "./canvas.js";
import {button, byId, formById, inputById, offer, refill, tag} from "./dom.js";
import {act, ask, download} from "./engine.js";
import {actOnView, deleteChosen, join, joining} from "./gestures.js";
import {showFailure} from "./notices.js";
import {openPage, send} from "./transport.js";

/** @typedef {import("./types").Item} Item */

/**
 * Has an element light up something in the drawing.
 * @param {HTMLElement} element
 * @param {import("./types").Pointer} pointer
 */
function pointing(element, pointer) {
  for (const type of ["mouseenter", "focusin"]) element.addEventListener(type, () => light(pointer));
  for (const type of ["mouseleave", "focusout"]) element.addEventListener(type, () => light({}));
  return element;
}

/**
 * @param {string} text
 * @param {string} name
 */
function overruling(text, name) {
  const reach = 9 * viewport.pixel();
  return view.isPicture ? [button(text, () => actOnView({do: "overrule", name, reach, ...chosen}))] : [];
}

/** @param {number} index */
function steering(index) {
  const labels = {outer: "On the outer face", root: "At the top", pin: "Keep it here"};
  return (view.canSteer ? Object.entries(labels) : []).map(([name, label]) => {
    const toggle = button(label, () => actOnView({do: "steer", name, index}));
    toggle.ariaPressed = String(view.vertices[index].steered?.includes(name) ?? false);
    return toggle;
  });
}

/** @returns {(Node | string)[]} */
function aboutChosen() {
  if (joining) return ["Click the other vertex, or choose it with V and press J."];
  const remove = button("Delete", deleteChosen);
  switch (chosen?.kind) {
    case "vertex":
      return [`Vertex ${view.vertices[chosen.index].id}`, button("Join to…", () => join()), remove,
        ...overruling("This is no vertex", "ignore"), ...steering(chosen.index)];
    case "edge":
      return [`Edge ${view.edges[chosen.index].name}`,
        button("Straighten", () => actOnView({do: "straighten", ...chosen})), remove,
        ...overruling("This is no edge", "ignore")];
    case "bend":
      return [`A bend of edge ${view.edges[chosen.index].name}`, remove];
    case "ink":
      return ["This was left out.", ...overruling("That is an edge", "edge"),
        ...overruling("That is a vertex", "vertex")];
    default:
      return ["Drag a vertex or an edge. Double-click to add a vertex."];
  }
}

events.addEventListener("chosen", () => refill(byId("chosen"), aboutChosen()));
events.addEventListener("edge", event => offerHooks(/** @type {CustomEvent} */ (event).detail));

/**
 * Lists the hooks of the bundle that has an edge, if one has.
 * @param {number} edge
 */
async function offerHooks(edge) {
  if (!view.items.some(item => ["bundle", "hook"].includes(item.kind) && item.edges?.includes(edge))) return;
  const shown = view;
  /** @type {import("./types").Offer[] | undefined} */
  const offers = await (await ask(`offers?edge=${edge}`))?.json();
  if (!offers || shown !== view) return;
  byId("choices").replaceChildren(...offers.map(hook => pointing(hook.refusal
    ? tag("p", `Not ${hook.text}: ${hook.refusal}.`, {className: "why", tabIndex: 0})
    : button(hook.text, () => actOnView({do: "reroute", pin: hook.pin})), hook)));
  byId("offers").hidden = false;
  byId("offers").scrollIntoView({block: "nearest"});
}

/**
 * @param {Item} item
 * @param {number} index among those of its kind
 */
function showItem(item, index) {
  const row = pointing(tag("div", item.text, {className: `item ${item.kind}`, tabIndex: 0}), item);
  if (item.buttons) {
    const answers = row.appendChild(tag("div", "", {className: "answers"}));
    answers.append(...item.buttons.map((label, other) => button(label, () => actOnView({do: "answer", index, other}))));
  }
  if (item.title) row.replaceChildren(item.title, tag("span", item.text && `: ${item.text}`, {className: "why"}));
  if (item.kind === "bundle" || item.kind === "hook") {
    const [edge] = item.edges ?? [];
    row.role = "button";
    row.onclick = () => offerHooks(edge);
    row.onkeydown = async event => {
      if (event.key !== "Enter") return;
      await offerHooks(edge);
      byId("choices").querySelector("button")?.focus();
    };
  }
  return row;
}

let areOthersOpen = false;

function showClasses() {
  const ofKind = (/** @type {string} */ kind) => view.items.filter(item => item.kind === kind && view.edges.length > 0);
  const holding = ofKind("class").map(item =>
    pointing(tag("span", item.title ?? "", {className: "item holding", tabIndex: 0, title: item.text}), item));
  const others = /** @type {HTMLDetailsElement} */ (tag("details", "", {open: areOthersOpen}));
  others.ontoggle = () => {
    areOthersOpen = others.open;
  };
  others.append(tag("summary", "Classes that it lacks"), ...ofKind("other-class").map(showItem));
  const lacking = others.children.length > 1 ? [others] : [];
  return holding.length + lacking.length > 0 ? [tag("h2", "Classes"), ...holding, ...lacking] : [];
}

const headings = {
  answer: "Answer", doubt: "Doubts", violation: "Faults", bundle: "Bundles", hook: "Hooks", blot: "Hard to see at 8 cm",
};

function showItems() {
  const most = view.dragging ? 5 : 100;
  const parts = [];
  for (const [kind, heading] of Object.entries(headings)) {
    const items = view.items.filter(item => item.kind === kind);
    if (items.length > 0) parts.push(tag("h2", heading), ...items.slice(0, most).map(showItem));
    if (items.length > most) parts.push(tag("p", `and ${items.length - most} more`, {className: "why"}));
  }
  refill(byId("items"), [...parts, ...showClasses()]);
}

/**
 * The tools keep their places, and are greyed while they would do nothing.
 * @param {import("./types").State} state
 */
export function showTools(state) {
  inputById("undo").disabled = !state.canUndo;
  inputById("redo").disabled = !state.canRedo;
  inputById("save").disabled = !state.canSave;
  byId("save").hidden = !state.isOwn;
  byId("prove").hidden = !state.view.canProve || state.hasProof;
  byId("proof").hidden = !state.hasProof;
}

/** @param {import("./types").State} state */
export function showPanel({formats, styles}) {
  byId("verdict").textContent = view.verdict;
  byId("verdict").className = view.tone;
  byId("counts").textContent = view.counts;
  for (const id of ["repair", "reroute", "tidy"]) byId(id).hidden = !view.remedies?.includes(id);
  byId("steps").hidden = !view.items.some(item => item.kind === "bundle" || item.kind === "hook");
  byId("offers").hidden = true;
  showItems();
  byId("guesses").hidden = !view.notes;
  byId("notes").replaceChildren(...(view.notes ?? []).map(note => tag("p", note)));
  const named = ["pdf", ...formats.filter(name => name !== "pdf")].map(name => [name, name]);
  offer(byId("format"), view.hasFile ? [...named, ["own", "your file, changed"]] : named);
  offer(byId("style"), styles.map(name => name === "default" ? ["", "usual style"] : [name, name]));
  if (!view.dragging) showCommand();
}

function exportQuery() {
  return new URLSearchParams([...new FormData(formById("export"))].map(([key, value]) => [key, String(value)]));
}

async function showCommand() {
  const response = await send(`command?${exportQuery()}`).catch(() => null);
  byId("command").textContent = await response?.text() ?? "";
}

byId("export").onchange = showCommand;
byId("export").onsubmit = event => {
  event.preventDefault();
  download(`export?${exportQuery()}`);
};

for (const id of ["repair", "reroute", "tidy", "prove", "save"]) byId(id).onclick = () => actOnView({do: id});
for (const id of ["undo", "redo", "cancel"]) byId(id).onclick = () => act({do: id});
byId("proof").onclick = () => download("proof");
byId("steps").onclick = () => openPage("steps").catch(error => showFailure(error.message));
