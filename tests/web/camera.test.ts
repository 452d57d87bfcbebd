import assert from "node:assert/strict";
import { test } from "node:test";
import { basisFrom, dot, glide, trail, turned } from "../../app/web/player/camera.js";
import { assertNear } from "./near.ts";

const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const products = (basis: number[][]) => basis.flatMap((p) => basis.map((q) => dot(p, q)));

test("a basis is orthonormal, also when the hint is of no use and after turning", () => {
  const basis = basisFrom([0, 3, 4], [0, 6, 8]);
  assertNear(basis[0], [0, 0.6, 0.8]);
  assertNear(products(basis), IDENTITY);
  assertNear(products(turned(basis as [number[], number[], number[]], [0.7, -1.1])), IDENTITY);
  assertNear(basisFrom([0, 0, 0], [0, 1, 0]), IDENTITY);
});

test("a glide zooms geometrically about a fixed point", () => {
  const basis = basisFrom([1, 0, 0], [0, 1, 0]);
  const from = { centre: [100, 0, 0], radius: 100, graph: [0, 16, 0, 1], basis };
  const to = { centre: [1, 0, 0], radius: 1, graph: [0, 1, 0, 1], basis };
  const at = (share: number) => {
    const { centre, radius, graph } = glide(from, to, share);
    return [centre[0], radius, graph];
  };
  assertNear(at(0), [100, 100, from.graph]);
  assertNear(at(0.5), [10, 10, [0, 4, 0, 1]]);
  assertNear(at(1), [1, 1, to.graph]);
});

test("a trail ends between two points, and breaks where the pair was bound", () => {
  const path = { times: [0, 1, 2, 4], points: [[5], [1], [1], [3]], bound: [false, true, false, false] };
  const runs = trail(path, 3);
  assert.equal(runs.length, 2);
  assertNear(runs[0], [0, 5, 1, 1]);
  assertNear(runs[1], [2, 1, 3, 2]);
});
