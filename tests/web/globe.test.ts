import assert from "node:assert/strict";
import { test } from "node:test";
import { type Basis, dragged, FIRST_BASIS, facing, isHidden, isOnStage, seen } from "../../app/web/globe/camera.ts";
import { drawnRadius, outlineOfCap } from "../../app/web/globe/surface.ts";
import { type Vector, Walk } from "../../app/web/globe/timeline.ts";
import { unit } from "../../app/web/player/camera.js";
import { assertNear } from "./near.ts";

const walkOf = (caught: boolean) =>
  new Walk({
    path: new Float64Array([0, 0, 2, 0, 0, 1, 0, 1, 1, 0, 1, 0, 1, 0, 0]),
    touches: new Float64Array([0, 1, 1, 2, 1234]),
    marks: [1, 3, 4],
    caught,
  });

/** Of a polygon that is filled by the even-odd rule. */
function covers(corners: Array<[number, number]>, x: number, y: number): boolean {
  const crossed = corners.filter(([x1, y1], i) => {
    const [x0, y0] = corners.at(i - 1) as [number, number];
    return y0 > y !== y1 > y && x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0);
  });
  return crossed.length % 2 === 1;
}

test("a walker passes its rows in order, rests at a touch, and is told as it goes", () => {
  const walk = walkOf(true);
  const [, touch = 0] = walk.arrivals;
  assertNear(walk.at(touch / 2).place, [0, 0, 1.5]);
  assertNear(walk.at(touch + 0.1).place, [0, 0, 1]);
  assertNear(walk.at(Number.POSITIVE_INFINITY).place, [1, 0, 0]);
  assert.deepEqual(
    walk.arrivals.map((seconds) => walk.words(seconds)),
    ["A ligand comes near", "1 touch so far", "1 touch so far", "2 touches so far", "Caught, after 1,234 touches"],
  );
  assert.equal(walkOf(false).words(99), "Lost for good, after 1,234 touches");
});

test("the near side follows a drag to the right and down", () => {
  const [x, y] = seen(FIRST_BASIS[2], dragged(FIRST_BASIS, 0.2, 0.1));
  assert.ok(x > 0.19 && y < -0.09);
});

test("any side of the cell can be brought to the front", () => {
  const steps = [-1, -0.4, 0, 0.7, 1];
  const sides = steps.flatMap((x) => steps.flatMap((y) => [-1, 0.1, 1].map((z) => unit([x, y, z]) as Vector)));
  for (const side of [...sides, ...FIRST_BASIS, ...FIRST_BASIS.map((axis) => axis.map((x) => -x) as Vector)]) {
    const basis = facing(FIRST_BASIS, side);
    assert.ok(isOnStage(basis, side) && !isHidden(seen(side, basis)), String(side));
  }
});

test("a large receptor covers just those points of the near side that lie in it", () => {
  const grid = [-0.69, -0.41, -0.13, 0.17, 0.43, 0.67];
  for (const radius of [0.5, 1.2, 1.7, 2]) {
    for (const centre of [1, 0.4, -0.1, -0.8, -1].map(
      (z): Vector => [0.6 * Math.sqrt(1 - z * z), 0.8 * Math.sqrt(1 - z * z), z],
    )) {
      for (const [x, y] of grid.flatMap((x) => grid.map((y) => [x, y] as const))) {
        const chord = Math.hypot(x - centre[0], y - centre[1], Math.sqrt(1 - x * x - y * y) - centre[2]);
        if (Math.abs(chord - radius) > 0.01)
          assert.equal(covers(outlineOfCap(centre, radius), x, y), chord < radius, `${radius} at ${centre}: ${x} ${y}`);
      }
    }
  }
});

test("only receptors that could not be seen are enlarged, and never until they hide the cell", () => {
  const frame = { x: 0, y: 0, radius: 200, pixel: 1, basis: FIRST_BASIS as Basis };
  assertNear([drawnRadius(0.1, 50, frame), drawnRadius(2e-4, 50, frame)], [0.1, 0.01]);
  assert.ok((1e5 * drawnRadius(2e-4, 1e5, frame) ** 2) / 4 < 0.1);
});
