// What story.py and narrator.py write, as far as typed code reads it, and the scene that a panel draws.

export type Point = number[];
export type Turn = [yaw: number, pitch: number];

/** A value is shown as its product with the factor. Without real units the label is empty. */
export interface Unit {
  label: string;
  factor: number;
}
/** From the smallest up. */
export type Units = [Unit, ...Unit[]];

export interface Gauge {
  name: string;
  xi: number;
  probability: number;
  /** ξ and the probability, with enough digits to differ. */
  shown: [string, string];
  /** What it means if ξ is below the probability, and if it is above. */
  sides: [string, string];
  verdict: string;
}

export interface Frame {
  kind: string;
  caption: string;
  line: number;
  marks: Array<{ role: string; time: number; point: Point }>;
  /** The time up to which a walk is drawn. Decisions have none. */
  cursor?: number;
  level?: number;
  gauge?: Gauge;
  /** The test of the next frame, for Predict to ask about. */
  question?: Gauge;
}

export interface Chapter {
  number: number;
  frames: Frame[];
  opening: number;
  anchor: Point;
  /** Its episode is at the wall round the cell, and not at the sphere. */
  atWall?: boolean;
}

export interface Wall {
  R: number;
  absorbs: boolean;
}

export interface Outline {
  title: string;
  identity: string;
  ending: string;
  dim: number;
  wall?: Wall | null;
  t: number;
  depth: number;
  units: { length: Units; time: Units };
  path: { times: number[]; points: Point[]; bound: boolean[] };
  chapters: Array<{ kind: string; time: number }>;
  overview: Frame;
  code: string[];
  firstPassage: number | null;
}

export interface Passages {
  n: number;
  theory: boolean;
  from: number;
  to: number;
  heights: number[];
  exact: number[];
}

export interface Story {
  outline: Outline;
  chapters: Chapter[];
  start: { chapter: number; step?: number | null; halvings?: number | null; predict?: boolean; turn?: Turn };
}

/** Where the camera is; see camera.js. */
export interface View {
  centre: Point;
  radius: number;
  graph: number[];
  cursor: number | undefined;
  basis: Point[];
}

export interface Scene {
  outline: Outline;
  chapter: Chapter;
  frame: Frame;
  view: View;
  turn: Turn;
  predict: boolean;
  /** Whether Predict waits for a guess. */
  asking: boolean;
  passages: Passages;
  /** A slide cannot be dragged. */
  still?: boolean;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}
