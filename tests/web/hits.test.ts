import assert from "node:assert/strict";
import { test } from "node:test";
import { clickedValue, hovered, REACH } from "../../app/web/plot/hits.ts";
import { hoverText } from "../../app/web/plot/hover_text.ts";
import type { Bars, Markers } from "../../app/web/plot/paintable.ts";
import { Scale } from "../../app/web/plot/scales.ts";

const scales = {
  x: new Scale([0, 10], [0, 1000]),
  y: new Scale([0, 10], [500, 0]),
  y2: new Scale([-1, 1], [700, 600]),
};
const x = [0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5];
const y = [4, 0, null, 4, 4, 4, 4, 4];
const hovertemplate = "%{x:.4g}: %{y:.3g}, pair %{customdata}<extra></extra>";
const bars: Bars = {
  type: "bar",
  x,
  y,
  width: 0.9,
  marker: { color: "red" },
  customdata: [...x.keys()],
  hovertemplate,
};

function markers(x: number[], y: Array<number | null>, first = 0): Markers {
  const customdata = x.map((_, i) => first + i);
  const marker = { color: "red", size: 5, symbol: "circle" };
  return { type: "scatter", mode: "markers", x, y, marker, customdata, hovertemplate };
}

test("a bin answers in its whole column, whether it is a bar, a marker, empty or missing", () => {
  for (const trace of [bars, markers(x, y)]) {
    for (const height of [0, 400, 550, 700]) {
      const found = [1, 99, 101, 250, 799, 801].map((across) => clickedValue([trace], scales, [across, height]));
      assert.deepEqual(found, [0, 0, 1, 2, 7, undefined]);
    }
    assert.equal(clickedValue([trace], scales, [50, -1]), undefined);
    assert.equal(clickedValue([trace], scales, [50, 701]), undefined);
  }
});

test("of several series in a column, the nearest that has customdata answers", () => {
  const traces = [
    markers(x, y),
    markers(x, Array(8).fill(8), 100),
    { ...markers(x, Array(8).fill(9)), customdata: undefined },
  ];
  assert.equal(clickedValue(traces, scales, [50, 250]), 0);
  assert.equal(clickedValue(traces, scales, [50, 50]), 100);
  assert.equal(clickedValue(traces, scales, [250, 300]), 102);
});

test("in a cloud the nearest point answers, if it is in reach and in sight", () => {
  const cloud = markers([1, 1.2, 5, 10.05, 3, 7, 2, 9], [5, 5, null, 5, 1, 1, 1, 1]);
  assert.equal(clickedValue([cloud], scales, [112, 250]), 1);
  assert.equal(clickedValue([cloud], scales, [100, 250 + REACH - 1]), 0);
  assert.equal(clickedValue([cloud], scales, [100, 250 + REACH + 1]), undefined);
  assert.equal(clickedValue([cloud], scales, [500, 500]), undefined);
  assert.equal(clickedValue([cloud], scales, [999, 250]), undefined);
  assert.equal(clickedValue([markers([1, 2], [5, 5])], scales, [100, 10]), undefined);
});

test("a label shows on a bar, and a marker on top of the bar comes first", () => {
  const dots = markers(x, Array(8).fill(2));
  assert.equal(hovered([bars, dots], scales, [50, 480])?.trace, bars);
  assert.equal(hovered([bars, dots], scales, [50, 410])?.trace, dots);
  assert.equal(hovered([bars, dots], scales, [50, 100]), undefined);
  assert.equal(hovered([bars, dots], scales, [150, 510]), undefined);
  assert.equal(hoverText(bars, 3), "3.500: 4.00, pair 3");
});
