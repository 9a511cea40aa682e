// This module finds what the user points at. The smaller a thing is, the sooner it is meant.

import {pointsOf} from "./dom.js";

/** @typedef {import("./types").Point} Point */
/** @typedef {import("./types").Thing} Thing */

// These are in pixels: how near the pointer must come to a vertex, a bend and a line, and how large a dot may be.
const vertexReach = 11;
const bendReach = 8;
const lineReach = 6;
const largestDot = 40;

/**
 * @param {Point} a
 * @param {Point} b
 */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/**
 * @param {Point} at
 * @param {Point[]} line
 */
function distanceToLine(at, line) {
  let least = Number.POSITIVE_INFINITY;
  for (let i = 1; i < line.length; i++) {
    const [from, to] = [line[i - 1], line[i]];
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const along = ((at.x - from.x) * dx + (at.y - from.y) * dy) / (dx * dx + dy * dy) || 0;
    const share = Math.min(Math.max(along, 0), 1);
    least = Math.min(least, distance(at, {x: from.x + share * dx, y: from.y + share * dy}));
  }
  return least;
}

/**
 * Returns how far a point is from a small closed outline, or infinity if the ink is no such dot.
 * @param {Point} at
 * @param {import("./types").Ink} ink
 * @param {number} largest
 */
function distanceToDot(at, ink, largest) {
  const line = pointsOf(ink.line);
  const radius = line.reduce((most, point) => Math.max(most, distance(point, line[0])), 0) / 2;
  if (!ink.isClosed || 2 * radius > largest) return Number.POSITIVE_INFINITY;
  const centre = {x: 0, y: 0};
  for (const point of line.slice(1)) {
    centre.x += point.x / (line.length - 1);
    centre.y += point.y / (line.length - 1);
  }
  return distance(at, centre) - radius;
}

/**
 * @param {[Thing, number][]} candidates each with its distance
 * @param {number} reach
 */
function nearest(candidates, reach) {
  return candidates.filter(([, gap]) => gap <= reach).sort((a, b) => a[1] - b[1])[0]?.[0];
}

/**
 * @param {import("./types").View} view
 * @param {Point} at
 * @param {number} pixel the length of one on the paper
 * @param {Thing | null} chosen of bends in one place, that of the chosen edge is meant
 * @returns {Thing | null}
 */
export function pick(view, at, pixel, chosen) {
  /**
   * @template T
   * @param {Thing["kind"]} kind
   * @param {T[]} things
   * @param {(thing: T) => number} gap
   * @returns {[Thing, number][]}
   */
  const measured = (kind, things, gap) => things.map((thing, index) => [{kind, index, at}, gap(thing) / pixel]);
  /** @type {[Thing, number][]} */
  const bends = [];
  for (const [index, edge] of view.edges.entries()) {
    const favour = chosen?.index === index && ["edge", "bend"].includes(chosen.kind) ? 1 : 0;
    for (const [other, bend] of (edge.curve ? [] : pointsOf(edge.line).slice(1, -1)).entries()) {
      bends.push([{kind: "bend", index, other}, distance(at, bend) / pixel - favour]);
    }
  }
  const vertices = measured("vertex", view.vertices, vertex => distance(at, vertex));
  return nearest([...vertices, ...bends.filter(([, gap]) => gap <= bendReach)], vertexReach) ??
    nearest(measured("ink", view.ink, ink => distanceToDot(at, ink, largestDot * pixel)), lineReach / 2) ??
    nearest(measured("edge", view.edges, edge => distanceToLine(at, pointsOf(edge.line))), lineReach) ??
    nearest(measured("ink", view.ink, ink => distanceToLine(at, pointsOf(ink.line))), lineReach) ??
    null;
}
