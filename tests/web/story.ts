// A small story in the form that story.py writes: a near miss, two encounters and the end.
import { viewOf } from "../../app/web/player/camera.js";
import type { Chapter, Frame, Outline, Scene } from "../../app/web/player/story.ts";

export const BOX = { x: 0, y: 0, width: 400, height: 300 };
const KINDS = ["near miss", "encounter", "encounter", "end"];

function frameOf(kind: string, start: number[], size: number): Frame {
  const point = start.map((x) => x * size);
  const camera = { space: { centre: point, radius: size / 10 }, graph: [0, size, -size / 10, size / 10] };
  const shown = { marks: [{ role: "walker", time: 0, point }], bracket: [0, size], ...camera };
  return { kind, caption: "", line: 0, ...shown };
}

/** All lengths and times are in proportion to `size`. */
export function sceneAt(number: number, index: number, predict: boolean, size = 1): Scene {
  const kinds = KINDS[number] === "encounter" ? ["walk", "midpoint", "choice", "contact", "move"] : ["walk"];
  const frames = kinds.map((kind) => frameOf(kind, [1.1, 0, 0], size));
  const chapter = { number, frames, opening: 0, anchor: [0.8 * size, 0.6 * size, 0], recent: [] } as Chapter;
  const frame = frames[index] as Frame;
  const outline: Outline & { a: number } = {
    title: "",
    identity: "",
    ending: "",
    dim: 3,
    a: size,
    t: size,
    depth: 1,
    units: { length: [{ label: "", factor: 1 }], time: [{ label: "", factor: 1 }] },
    path: { times: [0, size], points: [[size], [size]], bound: [false, false] },
    chapters: KINDS.map((kind, i) => ({ kind, time: (i * size) / 3 })),
    overview: frame,
    code: [],
    firstPassage: 0.105 * size,
  };
  const passages = { n: 10, theory: true, from: size / 1000, to: size, heights: [1, 2], exact: [1, 2] };
  return { outline, chapter, frame, predict, asking: false, passages, turn: [0, 0], view: viewOf(frame, chapter, 3) };
}

export const textsOf = (svg: string): string[] =>
  [...svg.matchAll(/<text [^>]*>([^<]*)/g)].map(([, text]) => text ?? "");
