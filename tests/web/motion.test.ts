import assert from "node:assert/strict";
import { test } from "node:test";
import type { Motion, Trace } from "../../app/web/plot/figure.ts";
import { momentOf, tracesAt } from "../../app/web/plot/motion.ts";

const x = Float64Array.from([0, 5, 2, Number.NaN, 4, 7]);
const MOTION: Motion = { seconds: 10, shares: Float64Array.from([0, 0.8, 1]), traces: [{ index: 1, x, y: x }] };

test("frames come at their own times, rest at the end, and start again", () => {
  const moments = [0, 4, 9, 11, 11.5].map((seconds) => momentOf(MOTION, seconds));
  assert.deepEqual(
    moments.map(({ frame, toNext }) => frame + Math.round(100 * toNext) / 100),
    [0, 0.5, 1.5, 2, 0],
  );
});

test("a point glides, unless it is about to vanish or has not yet appeared", () => {
  const traces: Trace[] = [{ x: [9] }, {}];
  const at = (frame: number) => tracesAt(traces, MOTION, frame, 0.5).map((trace) => Array.from(trace.x ?? []));
  assert.deepEqual(at(0), [[9], [1, 5]]);
  assert.deepEqual(at(1), [[9], [3, Number.NaN]]);
  assert.deepEqual(at(2), [[9], [4, 7]]);
});

test("a trail grows with the film, through its own finer points, and its head rides on the tip", () => {
  const motion: Motion = { ...MOTION, traces: [], trails: [{ line: 0, head: 1 }] };
  const traces: Trace[] = [{ x: [0, 4, 2, 6, 8], y: [0, 1, 2, 3, 4] }, { x: [8] }];
  const at = (frame: number, toNext: number) => tracesAt(traces, motion, frame, toNext).map((trace) => trace.x);
  assert.deepEqual(at(0, 0.75), [[0, 4, 3], [3]]);
  assert.deepEqual(at(0, 0)[1], [0]);
  assert.deepEqual(at(2, 0), [[0, 4, 2, 6, 8], [8]]);
});
