import assert from "node:assert/strict";
import { test } from "node:test";
import type { Figure, Motion, Space } from "../../app/web/plot/figure.ts";
import { flashes } from "../../app/web/plot/flashes.ts";
import { tidied } from "../../app/web/plot/handles.ts";
import type { Markers } from "../../app/web/plot/paintable.ts";
import { Scale } from "../../app/web/plot/scales.ts";
import { levelsAt, shades } from "../../app/web/plot/shading.ts";
import { rangesToFill, withDotsOutside } from "../../app/web/plot/space.ts";

const SPACE: Space = { dim: 3, a: 1, ruler: { length: 1, text: "1" } };
const SCALES = { x: new Scale([-5, 5], [0, 500]), y: new Scale([-5, 5], [500, 0]) };
const square = (space: Space): Figure => ({
  data: [],
  layout: { xaxis: { range: [-4, 4] }, yaxis: { range: [-4, 4] } },
  space,
});

test("a picture fills a panel of any shape, and zooms in rather than show empty corners", () => {
  const wide = { width: 400, height: 300 };
  assert.deepEqual(rangesToFill(square(SPACE), { width: 512, height: 256 }), { xaxis: [-8, 8], yaxis: [-4, 4] });
  assert.deepEqual(rangesToFill(square({ ...SPACE, extent: 5 }), wide), { xaxis: [-4, 4], yaxis: [-3, 3] });
  assert.deepEqual(rangesToFill(square({ ...SPACE, a: 3.5, extent: 5 }), wide).yaxis, [-4, 4]);
});

test("no part of a dot lies over the solid, and a dot that is clear of it stays", () => {
  const marker = { color: "blue", size: 10, symbol: "circle" };
  const dots: Markers = { type: "scatter", mode: "markers", x: [0, 0.3, 3], y: [-1, 0.4, 4], marker };
  const moved = (dim: number) => withDotsOutside([dots], { ...SPACE, dim }, SCALES)[0] as Markers;
  const distances = Array.from(moved(3).x, (x, i) => Math.hypot(x ?? 0, moved(3).y[i] ?? 0).toFixed(9));
  assert.deepEqual(distances.map(Number), [1.1, 1.1, 5]);
  assert.deepEqual([moved(1).x, moved(1).y], [[1.1, 1.1, 3], dots.y]);
});

test("the shading follows the measured levels in time, and is white where nothing is left", () => {
  const levels = [
    [1, 1],
    [0, 0.5],
  ];
  const shading = { edges: [1, 2, 3], shares: [0, 0.5], levels };
  assert.deepEqual(
    [0, 0.25, 1.1].map((share) => levelsAt(shading, share)),
    [levels[0], [0.5, 0.75], levels[1]],
  );
  assert.equal(shades(shading, 1, SPACE)[0]?.fillcolor, "rgb(255,255,255)");
});

test("a binding closes in on the rim, and a release spreads from it", () => {
  const widths = (release: boolean) => {
    const events = [{ share: 0.5, x: 0, y: 3, release }];
    const motion: Motion = { seconds: 10, shares: new Float64Array(), traces: [], events };
    return [0.49, 0.51, 0.55, 0.57].map((share) => {
      const ys = Array.from(flashes(motion, share, SPACE, SCALES)[0]?.y ?? [1], Number);
      assert.ok(Math.abs(Math.max(...ys) + Math.min(...ys) - 2) < 1e-9);
      return Math.max(...ys) - Math.min(...ys);
    });
  };
  const [[before, early = 0, late = 0, after], [, spreading = 0, spread = 0]] = [widths(false), widths(true)];
  assert.deepEqual([before, after, early > late, spreading < spread, early > 2], [0, 0, true, true, true]);
});

test("a dragged length has no more digits than the pointer can set", () => {
  assert.deepEqual([tidied(1.23456, 0.3), tidied(1.23456, 0.004), tidied(1234.5, 20)], [1.2, 1.235, 1230]);
});
