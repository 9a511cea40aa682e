// This module shows what an author painted: under the reading, and on the cards.

import {svgElement} from "./viewport.js";

/** @typedef {import("./types").Shape} Shape */

let clips = 0;

/** @param {Shape} shape */
function paintText({text = "", fill, place: [x, y, textLength, size] = []}) {
  const made = svgElement("text", {x, y, textLength, fill, lengthAdjust: "spacingAndGlyphs", "font-size": size});
  made.textContent = text;
  return made;
}

/** @param {Shape} shape */
function paintPath({path = "", fill, stroke, width = 0, dashes = [], capped, evenOdd, arrows = []}) {
  return svgElement("path", {
    d: path,
    fill,
    stroke,
    "stroke-width": width,
    "stroke-dasharray": dashes.join(" ") || "none",
    "stroke-linejoin": "round",
    "stroke-linecap": capped ? "round" : "butt",
    "fill-rule": evenOdd ? "evenodd" : "nonzero",
    "marker-start": arrows[0] ? "url(#head)" : "none",
    "marker-end": arrows[1] ? "url(#head)" : "none",
  });
}

/** @param {Shape[]} shapes */
export function paint(shapes) {
  const group = svgElement("g", {class: "painted"});
  for (const shape of shapes) {
    const made = group.appendChild(shape.text ? paintText(shape) : paintPath(shape));
    if (!shape.clip) continue;
    clips++;
    group.appendChild(svgElement("clipPath", {id: `clip${clips}`})).append(svgElement("path", {d: shape.clip}));
    made.setAttribute("clip-path", `url(#clip${clips})`);
  }
  return group;
}
