// This module makes and finds elements. Whatever comes from a file is set as text, never as markup.

import {svgElement} from "./viewport.js";

/** @typedef {import("./types").Point} Point */

/** @param {string} id */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const inputById = id => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} id */
export const formById = id => /** @type {HTMLFormElement} */ (byId(id));

/**
 * @param {string} name
 * @param {string} text
 * @param {object} [properties]
 */
export function tag(name, text, properties = {}) {
  return Object.assign(document.createElement(name), {textContent: text}, properties);
}

/**
 * @param {string} text
 * @param {() => unknown} onclick
 */
export const button = (text, onclick) => tag("button", text, {onclick, type: "button"});

/**
 * Fills a menu with pairs of a value and a text, unless it has them already.
 * @param {HTMLElement} menu
 * @param {string[][]} options
 */
export function offer(menu, options) {
  menu.hidden = options.length === 0;
  if (hasChanged(menu, options)) menu.replaceChildren(...options.map(([value, text]) => tag("option", text, {value})));
}

/** @type {WeakMap<Element, string>} */
const contents = new WeakMap();

/**
 * Reports whether an element is now to show something else than at the last call. One that is left alone keeps the
 * focus, and a click that has begun on it.
 * @param {Element} element
 * @param {unknown} content
 */
export function hasChanged(element, content) {
  const before = contents.get(element);
  contents.set(element, JSON.stringify(content));
  return before !== contents.get(element);
}

/**
 * Replaces the children of a list. If the focus was in it, that goes to the same place in the new list.
 * @param {HTMLElement} list
 * @param {(Node | string)[]} children
 */
export function refill(list, children) {
  const stops = () => /** @type {HTMLElement[]} */ ([...list.querySelectorAll("a, button, summary, [tabindex]")]);
  const place = stops().indexOf(/** @type {HTMLElement} */ (document.activeElement));
  list.replaceChildren(...children);
  if (place >= 0) (stops()[place] ?? stops().at(-1))?.focus({preventScroll: true});
}

/**
 * @param {string} [text] a list of points, as SVG has it
 * @returns {Point[]}
 */
export function pointsOf(text) {
  return (text ? text.split(" ") : []).map(pair => {
    const [x, y] = pair.split(",").map(Number);
    return {x, y};
  });
}

/**
 * @param {Point} at
 * @param {string} look
 */
export const circle = ({x, y}, look) => svgElement("circle", {cx: x, cy: y, class: look});

/**
 * @param {string} points
 * @param {string} look
 */
export const polyline = (points, look) => svgElement("polyline", {points, class: look});

/**
 * Returns a ring round each of the first faults and doubts.
 * @param {import("./types").Item[] | null} items
 * @param {number} most
 */
export function rings(items, most) {
  const faults = (items ?? []).filter(item => item.at && ["violation", "blot", "doubt"].includes(item.kind));
  return faults.slice(0, most).map(item => circle(pointsOf(item.at)[0], `ring ${item.kind}`));
}
