import assert from "node:assert/strict";
import { test } from "node:test";
import type { Layout, Trace } from "../../app/web/plot/figure.ts";
import { paintableTraces, stubOf } from "../../app/web/plot/paintable.ts";

const layout: Layout = { xaxis: { range: [0, 1] }, yaxis: { range: [0, 1], type: "log" } };
const marker = { color: "red", size: 5, symbol: "star-open" };
const data = { x: new Float64Array(2), y: [1, null], hovertemplate: "%{x:.3g}<extra></extra>" };
const dots: Trace = { ...data, type: "scatter", mode: "markers", marker };
const bars: Trace = { ...data, type: "bar", width: 1, marker: { color: "red" } };

test("a figure with anything that the canvas would get wrong is left to plotly", () => {
  assert.equal(paintableTraces({ data: [bars, dots], layout })?.length, 2);
  const changes: Trace[] = [
    { mode: "lines+markers" },
    { text: ["label"] },
    { marker: { ...marker, symbol: ["circle", "hexagon"] } },
    { marker: { ...marker, line: { width: 2 } } },
    { hovertemplate: "%{x:.1%}<extra></extra>" },
    { error_y: { type: "data", array: [1, 1], color: "red", thickness: 1, width: 4 } },
    { yaxis: "y2" },
  ];
  for (const change of changes) {
    assert.equal(paintableTraces({ data: [bars, { ...dots, ...change }], layout }), null, JSON.stringify(change));
  }
  assert.equal(paintableTraces({ data: [bars, bars], layout }), null);
  assert.equal(paintableTraces({ data: [dots], layout: { ...layout, xaxis: {} } }), null);
});

test("a stub changes with what the legend shows, and with nothing else", () => {
  const stub = (trace: Trace) => JSON.stringify(paintableTraces({ data: [trace], layout })?.map(stubOf));
  const larger = { ...dots, marker: { ...marker, size: 7 } };
  assert.equal(stub({ ...bars, y: [2, 3], width: 2, customdata: [0, 1] }), stub(bars));
  assert.equal(stub({ ...larger, showlegend: false }), stub({ ...dots, showlegend: false }));
  assert.notEqual(stub(larger), stub(dots));
});
