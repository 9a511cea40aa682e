// What the engine sends, as internal/live/view.go and shelf.go define it, and what the page sends back.

export type Point = {x: number, y: number};
export type Box = [number, number, number, number];

export type Pointer = {edges?: number[], vertices?: number[], at?: string, face?: string};
export type Item = Pointer & {kind: string, title?: string, text: string, buttons?: string[]};
export type Offer = Pointer & {text: string, refusal: string, pin: object};

export type Vertex = Point & {id: string, label?: string, steered?: string[]};
export type Edge = {name: string, line: string, ends: [number, number], changed?: boolean, curve?: boolean};
export type Ink = {line: string, isClosed?: boolean};

export type View = {
  numbering: number, name: string, verdict: string, tone: string, counts: string, frame: string, box: Box,
  vertices: Vertex[], edges: Edge[], ink: Ink[], items: Item[], remedies: string[], notes: string[] | null,
  isChanged: boolean, isPicture: boolean, hasFile: boolean, dragging: boolean, canProve: boolean, canSteer: boolean,
};

export type Shape = {
  path?: string, clip?: string, fill: string, stroke?: string, width?: number, dashes?: number[], capped?: boolean,
  evenOdd?: boolean, arrows?: boolean[], text?: string, place?: number[],
};

export type Card = View & {place: string, version: number, caption: string, painted: Shape[] | null};
export type Shelf = {title: string, remarks: string[] | null, cards: Card[]};

export type State = {
  revision: number,
  notice: {text: string, isError: boolean, buttons: string[] | null},
  banners: {text: string, buttons: [string, string][] | null}[] | null,
  problem: string,
  job: {stage: string, share: number} | null,
  place: string, list: string, arrivals: number, arrival: string,
  documents: {name: string, place: string, hasWork: boolean}[] | null,
  canUndo: boolean, canRedo: boolean, canSave: boolean, isOwn: boolean, hasProof: boolean,
  samples: string[] | null, figure: string, shelf: string, formats: string[], styles: string[],
  view: View,
};

// A bend is known by its edge, in index, and its place along that, in other. At is where it was pointed at.
export type Thing = {kind: "vertex" | "edge" | "bend" | "ink", index: number, other?: number, at?: Point};
export type Action = {do: string, dragging?: boolean, [key: string]: unknown};
export type Request = {method?: string, body?: string | Blob};
