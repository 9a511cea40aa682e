// This module shows the list of a document's pictures.

import {byId, circle, polyline, rings, tag} from "./dom.js";
import {download, follower} from "./engine.js";
import {paint} from "./painted.js";
import {svgElement} from "./viewport.js";

/** @param {import("./types").Card} card */
function showCard(card) {
  const [widthInPixels, mostRings] = [260, 50];
  const picture = svgElement("svg", {viewBox: card.box.join(" "), "aria-hidden": true});
  picture.style.setProperty("--pixel", String(Math.max(card.box[2], card.box[3]) / widthInPixels));
  if (card.painted) {
    picture.append(paint(card.painted));
  } else {
    for (const edge of card.edges ?? []) picture.append(polyline(edge.line, "line"));
    for (const vertex of card.vertices ?? []) picture.append(circle(vertex, "disc"));
  }
  picture.append(...rings(card.items, mostRings));
  const link = tag("a", "", {className: "card", href: `#${card.place}`, draggable: false});
  link.append(picture, tag("span", card.verdict, {className: `verdict ${card.tone}`}),
    tag("span", card.caption, {className: "why"}));
  link.dataset.version = String(card.version);
  return link;
}

/** The address of the picture that was open last. Its card gets the focus. */
let visited = "";

function focusVisited() {
  const cards = /** @type {HTMLAnchorElement[]} */ ([...byId("cards").children]);
  if (!byId("shelf").hidden) cards.find(card => card.hash === `#${visited}`)?.focus();
}

const followShelf = follower("shelf", (/** @type {import("./types").Shelf | null} */ shelf) => {
  byId("list").hidden = !shelf;
  if (!shelf) return;
  const known = new Map([...byId("cards").children].map(card => [card.getAttribute("data-version"), card]));
  byId("title").textContent = shelf.title;
  byId("remarks").replaceChildren(...(shelf.remarks ?? []).map(remark => tag("p", remark)));
  byId("cards").replaceChildren(...shelf.cards.map(card => known.get(String(card.version)) ?? showCard(card)));
  focusVisited();
});

/**
 * @param {string} key changes whenever the cards do
 * @param {string} from the address of the picture that the user has just left, or ""
 */
export function showShelf(key, from) {
  followShelf(key);
  if (!from) return;
  visited = from;
  focusVisited();
}

byId("report").onclick = () => download("report");
