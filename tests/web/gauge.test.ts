import assert from "node:assert/strict";
import { test } from "node:test";
import { drawGauge } from "../../app/web/player/gauge.ts";
import type { Gauge } from "../../app/web/player/story.ts";

const NARROW_WIN: Gauge = {
  name: "P",
  xi: 0.9996,
  probability: 1,
  shown: ["0.9996", "1"],
  sides: ["touched", "missed"],
  verdict: "touched",
};
const texts = (svg: string) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);

test("the gauge shows the digits that tell ξ from the probability", () => {
  assert.deepEqual(texts(drawGauge(NARROW_WIN, false, 200, "full")), [
    "P = 1",
    "ξ = 0.9996",
    "0",
    "1",
    "✓ touched",
    "missed",
  ]);
});

test("while Predict asks, the gauge gives nothing away", () => {
  const loss: Gauge = { ...NARROW_WIN, xi: 0.2, shown: ["0.2", "1"], verdict: "missed" };
  for (const form of ["full", "strip"] as const) {
    assert.equal(drawGauge(NARROW_WIN, true, 300, form), drawGauge(loss, true, 300, form));
  }
});
