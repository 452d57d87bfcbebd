// Marker shapes and dash patterns, in plotly's proportions, so that the canvas matches the legend and the exports.
import type { Point } from "./scales.ts";

function turned([x, y]: Point, angle: number): Point {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}

/** The outline that repeats these corners so many times around the centre. */
function repeated(times: number, ...corners: Point[]): Point[] {
  return Array.from({ length: times }, (_, i) => corners.map((at) => turned(at, (2 * Math.PI * i) / times))).flat();
}

const CROSS = repeated(4, [1.2, -0.4], [1.2, 0.4], [0.4, 0.4]);
const HALF_BASE = 2 / Math.sqrt(3);
const TRIANGLE: Point[] = [
  [-HALF_BASE, 0.5],
  [HALF_BASE, 0.5],
  [0, -1],
];

/** Corners for a marker of radius 1. A circle has none. */
export const OUTLINES = new Map<string, Point[]>([
  ["circle", []],
  ["square", repeated(4, [1, 1])],
  ["diamond", repeated(4, [1.3, 0])],
  ["cross", CROSS],
  ["x", CROSS.map((at) => turned(at, Math.PI / 4))],
  ["star", repeated(5, [0, -1.4], [0.315, -0.433])],
  ["triangle-up", TRIANGLE],
  ["triangle-down", TRIANGLE.map(([x, y]) => [x, -y])],
]);

export const isOpen = (symbol: string): boolean => symbol.endsWith("-open");
export const outlineOf = (symbol: string): Point[] | undefined => OUTLINES.get(symbol.replace(/-open$/, ""));

export const DASHES = new Map<string, number[]>([
  ["solid", []],
  ["dot", [1, 1]],
  ["dash", [3, 3]],
  ["longdash", [5, 5]],
  ["dashdot", [3, 1, 1, 1]],
  ["longdashdot", [5, 2, 1, 2]],
]);

export function dashPattern(dash: string, lineWidth: number): number[] {
  return (DASHES.get(dash) ?? []).map((length) => length * Math.max(lineWidth, 3));
}
