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
