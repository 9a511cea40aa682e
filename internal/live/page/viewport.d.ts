// The server makes viewport.js from internal/notation/web, which exported pages share.

import type {Box, Point} from "./types";

export function svgElement(name: string, attributes: object): SVGElement;

export class Viewport {
  constructor(area: Element, picture: () => Element, whole: Box, changed: () => void);
  box: Box;
  whole: Box;
  keys: Record<string, () => void>;
  look(box: Box): void;
  fit(): void;
  middle(): Point;
  pixel(): number;
  pointAt(event: MouseEvent): Point;
}
