// This module shows the drawing, what is lit in it, and what is chosen.

import {byId, circle, hasChanged, inputById, pointsOf, polyline, rings} from "./dom.js";
import {follower} from "./engine.js";
import {paint} from "./painted.js";
import {svgElement, Viewport} from "./viewport.js";

/** @typedef {import("./types").Thing} Thing */
/** @typedef {import("./types").View} View */

/** What the engine last sent of the drawing. Nothing asks for it before the first state. */
export let view = /** @type {View} */ ({});

/** @type {Thing | null} */
export let chosen = null;

/** It fires "chosen" whenever that may have changed. */
export const events = new EventTarget();

export const viewport = new Viewport(byId("area"), () => byId("picture"), [0, 0, 1, 1], () => {
  if (!byId("work").hidden) byId("picture").style.setProperty("--pixel", String(viewport.pixel()));
});
new ResizeObserver(() => viewport.look(viewport.box)).observe(byId("area"));

/**
 * Gives a layer a group for each thing, and redraws only those that differ.
 * @template T
 * @param {string} id
 * @param {T[]} things
 * @param {(thing: T) => SVGElement[]} draw
 */
function fill(id, things, draw) {
  const layer = byId(id);
  while (layer.children.length > things.length) layer.lastChild?.remove();
  for (const [index, thing] of things.entries()) {
    const group = layer.children[index] ?? layer.appendChild(svgElement("g", {"data-index": index}));
    if (hasChanged(group, thing)) group.replaceChildren(...draw(thing));
  }
}

/** @param {import("./types").Vertex} vertex */
function nameTag({id, label, x, y}) {
  const name = svgElement("text", {x, y, class: "name"});
  name.textContent = (label?.replace(/[$\\{}]/g, "") ?? id) === id ? id : `${id}: ${label}`;
  return name;
}

/** @param {import("./types").Vertex} vertex */
function drawVertex(vertex) {
  return [circle(vertex, "grip-disc"), circle(vertex, vertex.steered ? "disc steered" : "disc"), nameTag(vertex)];
}

/** @param {View} next */
export function showDrawing(next) {
  const [mostNames, mostRings] = [80, 200];
  const isNew = next.frame !== view.frame;
  if (next.numbering !== view.numbering) chosen = null;
  view = {
    ...next, items: next.items ?? [], vertices: next.vertices ?? [], edges: next.edges ?? [], ink: next.ink ?? [],
  };
  // New curves may lie outside the view.
  const showedAll = viewport.box === viewport.whole && view.edges.some(edge => edge.changed);
  viewport.whole = view.box;
  if (isNew || showedAll) viewport.fit();
  const inBundle = new Set(view.items.filter(item => item.kind === "bundle").flatMap(item => item.edges));
  const edges = view.edges.map((edge, e) => [edge.line, edge.changed ? "changed" : inBundle.has(e) ? "bundle" : ""]);
  fill("ink", view.ink, ink => [polyline(ink.line, "grip"), polyline(ink.line, "line")]);
  fill("edges", edges, ([line, look]) => [polyline(line, "grip"), polyline(line, `line ${look}`)]);
  fill("vertices", view.vertices, drawVertex);
  byId("vertices").classList.toggle("crowded", view.vertices.length > mostNames);
  byId("faults").replaceChildren(...rings(view.items, mostRings));
  byId("picture").classList.toggle("stale", view.isChanged);
  light({});
  choose(chosen && lineOf(chosen).length > 0 ? chosen : null);
}

/**
 * Shows what an item points at, above all else, with the names of the vertices that it mentions.
 * @param {import("./types").Pointer} pointer
 */
export function light({edges = [], vertices = [], at, face}) {
  const mostNamed = 24;
  const named = [...new Set([...vertices, ...edges.flatMap(e => view.edges[e].ends)])];
  byId("lit").replaceChildren(
    ...face ? [svgElement("polygon", {points: face, class: "lit"})] : [],
    ...edges.map(e => polyline(view.edges[e].line, "lit")),
    ...[...vertices.map(v => view.vertices[v]), ...pointsOf(at)].map(point => circle(point, "lit")));
  byId("named").replaceChildren(...named.length > mostNamed ? [] : named.map(v => nameTag(view.vertices[v])));
}

/**
 * Returns the points of a thing, or none if it is gone.
 * @param {Thing} thing
 * @returns {import("./types").Point[]}
 */
export function lineOf({kind, index, other = 0}) {
  if (kind === "vertex") return view.vertices.slice(index, index + 1);
  const line = pointsOf((kind === "ink" ? view.ink : view.edges)[index]?.line);
  return kind === "bend" ? line.slice(1, -1).slice(other, other + 1) : line;
}

/** @param {Thing | null} thing */
export function choose(thing) {
  chosen = thing;
  const marks = [];
  if (thing?.kind === "ink") marks.push(polyline(view.ink[thing.index].line, "held"));
  if (thing?.kind === "edge" || thing?.kind === "bend") {
    const {line, curve} = view.edges[thing.index];
    const bends = curve ? [] : pointsOf(line).slice(1, -1);
    marks.push(polyline(line, "held"), ...bends.map(at => circle(at, "held bend")));
  }
  if (thing?.kind === "vertex" || thing?.kind === "bend") marks.push(circle(lineOf(thing)[0], "held"));
  byId("above").replaceChildren(...marks);
  events.dispatchEvent(new Event("chosen"));
}

function applySwitch() {
  byId("picture").classList.toggle("overlaid", byId("figure").hasChildNodes() && inputById("as-painted").checked);
}

byId("switch").onchange = applySwitch;

const followFigure = follower("figure", (/** @type {import("./types").Shape[] | null} */ shapes) => {
  byId("figure").replaceChildren(...shapes ? [paint(shapes)] : []);
  applySwitch();
});

/**
 * The switch is shown before the figure has come, so that the drawing does not move then.
 * @param {string} key
 */
export function showFigure(key) {
  byId("switch").hidden = !key;
  followFigure(key);
}
