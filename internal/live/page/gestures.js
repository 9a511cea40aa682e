// This module turns the pointer and the keys into actions. The engine works out all that they change.

import {choose, chosen, events, lineOf, view, viewport} from "./canvas.js";
import {byId} from "./dom.js";
import {act} from "./engine.js";
import {distance, pick} from "./pick.js";

/** @typedef {import("./types").Point} Point */
/** @typedef {import("./types").Thing} Thing */
/** @typedef {{thing: Thing, numbering: number, gesture: number, from: Point, at?: Point}} Move */

/** @type {Move | null} */
let drag = null;

/**
 * The move of a held arrow key, which is one step of undo.
 * @type {Move | null}
 */
let nudging = null;

/**
 * The vertex that is to be joined to the next one.
 * @type {Thing | null}
 */
export let joining = null;

let gestures = Date.now();

/** Whether the last two presses were on the picture. Only then do they make a double click there. */
let presses = [false, false];

/**
 * Sends an action about the drawing that is shown. If that has changed meanwhile, the engine refuses it.
 * @param {import("./types").Action} action
 */
export const actOnView = action => act({numbering: view.numbering, ...action});

/**
 * @param {Thing} thing
 * @param {Point} from
 * @returns {Move}
 */
function beginMove(thing, {x, y}) {
  gestures++;
  return {thing, numbering: view.numbering, gesture: gestures, from: {x, y}};
}

/**
 * @param {Move} move
 * @param {boolean} dragging
 */
function sendMove({thing, ...move}, dragging) {
  if (move.numbering === view.numbering) act({do: "move", ...thing, ...move, dragging});
}

/**
 * First notes the chosen vertex, and the next time joins it to the one that is chosen then.
 * @param {Thing | null} other
 */
export function join(other = chosen) {
  if (other?.kind !== "vertex") return;
  if (joining && joining.index !== other.index) actOnView({do: "join", ...joining, other: other.index});
  joining = joining ? null : other;
  choose(other);
}

export function deleteChosen() {
  if (!chosen || chosen.kind === "ink") return;
  actOnView({do: "delete", ...chosen});
  choose(null);
}

/** @param {MouseEvent} event */
function pointOf(event) {
  const {x, y} = viewport.pointAt(event);
  return {x, y};
}

addEventListener("pointerdown", event => {
  presses = [presses[1], byId("picture").contains(/** @type {Node} */ (event.target))];
}, {capture: true});

byId("picture").addEventListener("pointerdown", event => {
  const thing = pick(view, pointOf(event), viewport.pixel(), chosen);
  if (event.shiftKey && chosen?.kind === "vertex") joining ??= chosen;
  if (joining && thing?.kind === "vertex") return join(thing);
  joining = null;
  choose(thing);
  if (!thing || thing.kind === "ink" || event.detail > 1) return;
  event.stopPropagation(); // It is no pan.
  drag = beginMove(thing, pointOf(event));
});

addEventListener("pointermove", event => {
  const slack = 3 * viewport.pixel();
  if (!drag || (!drag.at && distance(pointOf(event), drag.from) < slack)) return;
  drag.at = pointOf(event);
  sendMove(drag, true);
});

for (const end of ["pointerup", "pointercancel"]) {
  addEventListener(end, () => {
    if (drag?.at) sendMove(drag, false);
    else if (drag?.thing.kind === "edge") events.dispatchEvent(new CustomEvent("edge", {detail: drag.thing.index}));
    drag = null;
  });
}

byId("picture").addEventListener("dblclick", event => {
  if (presses[0] && (!chosen || chosen.kind === "ink")) actOnView({do: "add", at: pointOf(event)});
});

/**
 * @param {"vertex" | "edge" | "ink"} kind
 * @param {boolean} back
 */
function chooseNext(kind, back) {
  const count = {vertex: view.vertices, edge: view.edges, ink: view.ink}[kind].length;
  const step = back ? -1 : 1;
  const index = chosen?.kind === kind ? chosen.index + step : Math.min(step, 0);
  if (count > 0) choose({kind, index: (index + count) % count});
}

function chooseNextBend() {
  if (chosen?.kind !== "edge" && chosen?.kind !== "bend") return;
  /** @type {Thing} */
  const next = {kind: "bend", index: chosen.index, other: (chosen.other ?? -1) + 1};
  const isThere = !view.edges[next.index].curve && lineOf(next).length > 0;
  choose(isThere ? next : {kind: "edge", index: next.index});
}

/**
 * Moves what is chosen, an edge by its middle, or else the view.
 * @param {number} dx
 * @param {number} dy
 * @param {KeyboardEvent} event
 */
function nudge(dx, dy, {shiftKey, repeat}) {
  const panFactor = 10;
  const step = viewport.pixel() * (shiftKey ? 20 : 2);
  if (!chosen || chosen.kind === "ink") {
    const [left, top, width, height] = viewport.box;
    return viewport.look([left + panFactor * dx * step, top + panFactor * dy * step, width, height]);
  }
  const thing = chosen;
  if (!repeat || !nudging) {
    const line = lineOf(thing);
    const [one, other] = [line[(line.length - 1) >> 1], line[line.length >> 1]];
    const hasBend = thing.kind === "edge" && line.length > 2 && !view.edges[thing.index].curve;
    /** @type {Thing} */
    const moved = hasBend ? {kind: "bend", index: thing.index, other: (line.length >> 1) - 1} : thing;
    nudging = beginMove(moved, {x: (one.x + other.x) / 2, y: (one.y + other.y) / 2});
  }
  const {x, y} = nudging.at ?? nudging.from;
  nudging.at = {x: x + dx * step, y: y + dy * step};
  sendMove(nudging, false);
}

/** @type {Record<string, (event: KeyboardEvent) => unknown>} */
const keys = {
  ...viewport.keys,
  v: event => chooseNext("vertex", event.shiftKey),
  e: event => chooseNext("edge", event.shiftKey),
  i: event => chooseNext("ink", event.shiftKey),
  b: chooseNextBend,
  arrowleft: event => nudge(-1, 0, event),
  arrowright: event => nudge(1, 0, event),
  arrowup: event => nudge(0, -1, event),
  arrowdown: event => nudge(0, 1, event),
  a: () => actOnView({do: "add", at: viewport.middle()}),
  j: () => join(),
  delete: deleteChosen,
  backspace: deleteChosen,
  escape: () => {
    joining = null;
    byId("offers").hidden = true;
    choose(null);
  },
};

addEventListener("keydown", event => {
  const key = event.key.toLowerCase();
  const target = /** @type {Element} */ (event.target);
  if (event.altKey || byId("work").hidden || target.matches("input:not([type=radio]), select, textarea")) return;
  const command = {z: event.shiftKey ? "redo" : "undo", y: "redo", s: "save"}[key];
  const isCommand = event.ctrlKey || event.metaKey;
  const isInPanel = key.startsWith("arrow") && target.closest("aside, #switch");
  if (isCommand ? !command : !Object.hasOwn(keys, key) || isInPanel) return;
  event.preventDefault();
  if (!isCommand) keys[key](event);
  else if (command && !drag) byId(command).click();
});
