import assert from "node:assert/strict";
import { test } from "node:test";
import type { Figure } from "../../app/web/plot/figure.ts";
import { fitted, magnificationFor, shortened } from "../../app/web/plot/fitting.ts";
import { wrapped } from "../../app/web/plot/slide.ts";

const LARGE = { width: 900, height: 600 };
const SMALL = { width: 340, height: 220 };
const AS_IT_IS = { type: 1, lines: 1 };
const NAMES = ["Δt = 0.1, No rebinding", "Δt = 0.01, No rebinding", "Step-free (local_time)", "Plain steps (naive)"];

function figure(): Figure {
  const look = { marker: { size: 10 }, line: { width: 2 }, error_y: { thickness: 1 } };
  return {
    data: [...NAMES.map((name) => ({ name, ...look })), { yaxis: "y2", showlegend: false }],
    layout: {
      font: { size: 10 },
      margin: { l: 60, r: 10, t: 10, b: 40 },
      xaxis: { title: { text: "r", font: { size: 20 } } },
      yaxis: { domain: [0.3, 1] },
      yaxis2: { domain: [0, 0.2], tickvals: [-4, 0, 4] },
    },
  };
}

test("a projector enlarges a large plot in full, and a small one less", () => {
  const { data, layout } = fitted(figure(), LARGE, magnificationFor(LARGE, true));
  assert.deepEqual([layout.font?.size, layout.xaxis?.title?.font?.size], [13.5, 27]);
  assert.deepEqual([data[0]?.marker?.size, data[0]?.line?.width, data[0]?.error_y?.thickness], [13.5, 3.4, 1.7]);
  const { type } = magnificationFor(SMALL, true);
  assert.ok(type > 1 && type < 1.15);
});

test("a figure with room is left as it is, and the original always is", () => {
  const original = figure();
  assert.deepEqual(fitted(original, LARGE, AS_IT_IS, NAMES), figure());
  fitted(original, SMALL, magnificationFor(SMALL, false), NAMES.slice(0, 1));
  assert.deepEqual(original, figure());
});

test("a crowded legend leaves to the readouts what they name, or else moves off the data", () => {
  const named = fitted(figure(), SMALL, AS_IT_IS, NAMES.slice(0, 3));
  assert.deepEqual(
    named.data.filter((trace) => trace.showlegend !== false).map(({ name }) => name),
    ["Plain steps"],
  );
  assert.equal(named.layout.legend, undefined);
  assert.equal(fitted(figure(), { width: 340, height: 260 }, AS_IT_IS).layout.legend?.yanchor, "bottom");
});

test("low residuals lose a tick, and then give their room to the plot", () => {
  assert.deepEqual(fitted(figure(), SMALL, AS_IT_IS, NAMES).layout.yaxis2?.tickvals, [-4, 4]);
  const { data, layout } = fitted(figure(), { width: 340, height: 140 }, AS_IT_IS);
  assert.deepEqual([data.length, layout.yaxis2, layout.yaxis?.domain], [NAMES.length, undefined, [0, 1]]);
});

test("a title is cut to a part that still means something", () => {
  const titles = (title: string) => [30, 12, 6].map((letters) => shortened(title, letters));
  assert.deepEqual(titles("density of r, 4πr² p"), ["density of r, 4πr² p", "4πr² p", "4πr² p"]);
  assert.deepEqual(titles("error (largest gap)"), ["error (largest gap)", "error", "error"]);
  assert.deepEqual(titles("residual<br>(s.e.)"), ["residual<br>(s.e.)", "residual<br>(s.e.)", "resid."]);
});

test("a slide's caption breaks between parameters", () => {
  const caption = Array(15).fill("κa = 1660.5").join(", ");
  const lines = wrapped(caption, ", ");
  assert.deepEqual([lines.length, lines.join(" ")], [2, caption]);
  assert.ok(lines[1]?.startsWith("κa"));
  assert.deepEqual(wrapped("", " "), []);
});
