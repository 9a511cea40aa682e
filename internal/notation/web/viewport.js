"use strict";

const $ = id => document.getElementById(id);

function svgElement(name, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  return made;
}

// Viewport pans and zooms the SVG that picture() returns, within an area. A box is [x, y, width, height].
class Viewport {
  constructor(area, picture, whole, changed) {
    Object.assign(this, {picture, whole, changed, box: whole, held: null});
    this.keys = {"+": () => this.zoom(0.7), "=": () => this.zoom(0.7), "-": () => this.zoom(1 / 0.7), "0": () => this.fit()};
    area.addEventListener("wheel", event => {
      event.preventDefault();
      this.zoom(Math.exp(Math.sign(event.deltaY) * Math.min(0.3, Math.abs(event.deltaY) / 100)), this.pointAt(event));
    }, {passive: false});
    area.addEventListener("pointerdown", event => { this.held = this.pointAt(event); });
    addEventListener("pointerup", () => { this.held = null; });
    addEventListener("pointermove", event => {
      if (!this.held) return;
      const at = this.pointAt(event), [x, y, width, height] = this.box;
      this.look([x + this.held.x - at.x, y + this.held.y - at.y, width, height]);
    });
  }

  look(box) {
    this.box = box;
    this.picture().setAttribute("viewBox", box.join(" "));
    this.changed();
  }

  fit() { this.look(this.whole); }

  middle() { return {x: this.box[0] + this.box[2] / 2, y: this.box[1] + this.box[3] / 2}; }

  // pixel returns the length in the picture of one on the screen.
  pixel() { return 1 / this.picture().getScreenCTM().a; }

  pointAt(event) {
    return new DOMPoint(event.clientX, event.clientY).matrixTransform(this.picture().getScreenCTM().inverse());
  }

  zoom(factor, at = this.middle()) {
    const [x, y, width, height] = this.box;
    factor = Math.min(Math.max(factor, 1e-4 * this.whole[2] / width), 4 * this.whole[2] / width);
    this.look([at.x + (x - at.x) * factor, at.y + (y - at.y) * factor, width * factor, height * factor]);
  }
}
