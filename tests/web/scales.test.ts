import assert from "node:assert/strict";
import { test } from "node:test";
import { roundNumberBelow } from "../../app/web/player/svg.js";
import { changedRanges, withRanges } from "../../app/web/plot/figure.ts";
import { Scale } from "../../app/web/plot/scales.ts";
import { assertNear } from "./near.ts";

const upward = new Scale([2, 6], [300, 100]);
const logarithmic = new Scale([-2, 2], [400, 0], true);

test("a linear scale maps both ways, and beyond its ends", () => {
  assertNear(
    [2, 3, 8].map((value) => upward.toPixel(value)),
    [300, 250, 0],
  );
  assertNear(upward.toValue(250), 3);
  assert.deepEqual(
    [99, 100, 300, 301].map((pixel) => upward.covers(pixel)),
    [false, true, true, false],
  );
});

test("a log scale gives each decade the same room", () => {
  assertNear(
    [0.01, 1, 10].map((value) => logarithmic.toPixel(value)),
    [400, 200, 100],
  );
  assertNear(logarithmic.toValue(300), 0.1);
});

test("a missing value has no place, and on a log scale zero lies far below", () => {
  for (const value of [null, undefined, Number.NaN, Number.POSITIVE_INFINITY]) {
    assert.ok(Number.isNaN(upward.toPixel(value)) && Number.isNaN(logarithmic.toPixelOrBeyond(value)));
  }
  assert.ok(Number.isNaN(logarithmic.toPixel(0)));
  assert.ok(logarithmic.toPixelOrBeyond(0) > 4000);
  assertNear(upward.toPixelOrBeyond(0), 400);
});

test("ranges are compared on their own scale", () => {
  const changes = changedRanges({ xaxis: [0, 0.1 + 0.2], yaxis: [0, 1e-30] }, { xaxis: [0, 0.3], yaxis: [0, 2e-30] });
  assert.deepEqual(changes, [["yaxis", [0, 2e-30]]]);
});

test("a layout with other ranges shares nothing with the first", () => {
  const layout = { xaxis: { type: "log" }, margin: { l: 1 } };
  const copy = withRanges(layout, { xaxis: [1, 2], yaxis2: [3, 4] });
  assert.deepEqual(copy, { xaxis: { type: "log", range: [1, 2] }, margin: { l: 1 } });
  assert.notEqual(copy.margin, layout.margin);
});

test("a ruler is 1, 2 or 5 times a power of ten", () => {
  assertNear([0.019, 0.3, 5, 99].map(roundNumberBelow), [0.01, 0.2, 5, 50]);
});
