// From which side the cell is seen. A basis holds the directions to the right, up, and toward the viewer.
import { basisFrom, dot, plus, times, turned, unit } from "../player/camera.js";
import type { Vector } from "./timeline.ts";

export type Basis = [Vector, Vector, Vector];

// A cluster lies round the north pole, which this brings into view.
export const FIRST_BASIS = basisFrom([1, 0, 0], [0, 0.8, 0.6]) as Basis;
// Where the touches are brought, in the viewer's own directions. Off the centre, a hop shows its height.
const STAGE: Vector = unit([0.45, 0.3, 0.84]);

export const seen = (point: Vector, basis: Basis): Vector => basis.map((axis) => dot(point, axis)) as Vector;

/** After the near side has been dragged to the right and down by these angles. */
export const dragged = (basis: Basis, right: number, down: number): Basis => turned(basis, [right, down]) as Basis;

/** Turned by a share of the way that brings this direction of the cell onto the stage. */
export function turnedToward(basis: Basis, direction: Vector, share: number): Basis {
  const [from, to] = [seen(direction, basis), STAGE];
  const longitude = ([x, , z]: Vector) => Math.atan2(x, z);
  const latitude = ([, y]: Vector) => Math.asin(Math.max(-1, Math.min(1, y)));
  const right = (longitude(to) - longitude(from)) * Math.hypot(from[0], from[2]);
  // Behind the cell, a drag downward would lift the point.
  const down = (latitude(from) - latitude(to)) * Math.max(from[2], 0.3);
  return dragged(basis, share * right, share * down);
}

/** Turned all the way. */
export function facing(basis: Basis, direction: Vector): Basis {
  let turning = basis;
  for (let step = 0; step < 100 && !isOnStage(turning, direction); step++)
    turning = turnedToward(turning, direction, 0.3);
  return turning;
}

export const isOnStage = (basis: Basis, direction: Vector): boolean =>
  Math.hypot(...plus(seen(direction, basis), times(STAGE, -1))) < 0.03;

export const isHidden = ([x, y, z]: Vector): boolean => z < 0 && x * x + y * y < 1;
