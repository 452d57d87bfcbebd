// How far the walker has come at each moment. Nothing here is simulated: it only times a recorded path.
import type { GlobeWalk } from "../generated/messages.ts";
import { between, plus, times, unit } from "../player/camera.js";

export type Vector = [number, number, number];

export const END_SECONDS = 2.2;
const WAY_IN_SECONDS = 1.4;
const WAY_OUT_SECONDS = 1.8;
const LONGEST_SECONDS = 9; // from the first touch to the last
const SECONDS_PER_TOUCH = 0.6;
const PAUSE_AT_TOUCHES = 0.3; // the share of the time for which the walker rests on the surface

export class Walk {
  readonly points: Vector[] = [];
  readonly marks: number[];
  readonly caught: boolean;
  readonly seconds: number;
  private readonly touches: Float64Array;
  /** The seconds at which the walker reaches each row, and at which it leaves it. */
  readonly arrivals: number[] = [];
  private readonly departures: number[] = [];

  constructor(walk: GlobeWalk) {
    const path = walk.path as Float64Array;
    for (let i = 0; i < path.length; i += 3) this.points.push([...path.subarray(i, i + 3)] as Vector);
    [this.marks, this.caught, this.touches] = [walk.marks, walk.caught, walk.touches as Float64Array];
    const efforts = this.points.map((point, row) => effortOf(this.points[row - 1] ?? point, point));
    const [first = 0, last = 0] = [this.marks[0], this.marks.at(-1)];
    const total = (from: number, to?: number) => efforts.slice(from, to).reduce((sum, each) => sum + each, 0) || 1;
    // The ways in and out take a fixed time, since they can be far longer than all that lies between the touches.
    const among = Math.min(SECONDS_PER_TOUCH * (this.marks.length - 1), LONGEST_SECONDS) * (1 - PAUSE_AT_TOUCHES);
    const [onWayIn, onCell, onWayOut] = [
      WAY_IN_SECONDS / total(0, first + 1),
      among / total(first + 1, last + 1),
      (this.caught ? SECONDS_PER_TOUCH : WAY_OUT_SECONDS) / total(last + 1),
    ];
    const [pause, resting] = [
      PAUSE_AT_TOUCHES * Math.min(SECONDS_PER_TOUCH, LONGEST_SECONDS / this.marks.length),
      new Set(this.marks),
    ];
    for (const [row, effort] of efforts.entries()) {
      const arrival =
        (this.departures[row - 1] ?? 0) + effort * (row <= first ? onWayIn : row <= last ? onCell : onWayOut);
      this.arrivals.push(arrival);
      this.departures.push(arrival + (resting.has(row) ? pause : 0));
    }
    this.seconds = this.arrivals.at(-1) ?? 0;
  }

  /** The last row that the walker has reached, and where it is. */
  at(seconds: number): { row: number; place: Vector } {
    const next = this.arrivals.findIndex((arrival) => arrival > seconds);
    const row = next < 0 ? this.points.length - 1 : Math.max(next - 1, 0);
    const [from, left] = [this.points[row] as Vector, this.departures[row] ?? 0];
    if (next <= 0 || seconds <= left) return { row, place: from };
    return { row, place: between(from, this.points[next], (seconds - left) / ((this.arrivals[next] ?? 0) - left)) };
  }

  words(seconds: number): string {
    const count = this.touches[this.at(seconds).row] ?? 0;
    const touches = `${count.toLocaleString("en")} ${count === 1 ? "touch" : "touches"}`;
    if (seconds < this.seconds) return count ? `${touches} so far` : "A ligand comes near";
    return this.caught ? `Caught, after ${touches}` : `Lost for good, after ${touches}`;
  }

  /** The direction from which most of it can be seen, and above all its end. */
  get bestSide(): Vector {
    const touched = this.marks.map((row) => this.points[row] as Vector);
    const last = (this.caught ? this.points : touched).at(-1) ?? [0, 0, 1];
    const mean = touched.reduce((sum, point) => plus(sum, times(point, 1 / touched.length)), [0, 0, 0]);
    return unit(plus(mean, times(last, this.caught ? 1.01 : 0.3)));
  }
}

/** In proportion to a step's time on screen. Short steps are slowed down, and those far from the cell sped up. */
function effortOf(from: Vector, to: Vector): number {
  return Math.sqrt(Math.hypot(...plus(to, times(from, -1)))) / Math.hypot(...to) ** 4;
}
