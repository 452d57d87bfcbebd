import assert from "node:assert/strict";
import { test } from "node:test";
import type { Walker } from "../../app/web/generated/messages.ts";
import { pathUpTo, presence, progress, twoMolecules } from "../../app/web/walkers/timeline.ts";

const WALKER: Walker = {
  index: 0,
  times: [0, 0.25, 0.5, 1],
  points: [
    [2, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 3, 0],
  ],
  bound: [false, true, false, false],
  touches: [],
  lane: 0,
  lands: 3,
};

test("a free walker moves along its path, and a bound one stays put", () => {
  assert.deepEqual(pathUpTo(WALKER, 0.125).trail.at(-1), [1.5, 0, 0]);
  assert.deepEqual([pathUpTo(WALKER, 0.4).trail.at(-1), pathUpTo(WALKER, 0.4).isBound], [[1, 0, 0], true]);
  assert.deepEqual(pathUpTo(WALKER, 7), { trail: WALKER.points, isBound: false });
});

test("the change of view keeps the separation and the contact distance", () => {
  for (const shift of [0, 0.25, 1]) {
    const [first, second] = twoMolecules([4, 0, 0], 2, shift);
    assert.ok(first && second);
    assert.deepEqual([second[0][0] - first[0][0], first[1] + second[1]], [4, 2]);
  }
  assert.deepEqual(twoMolecules([4, 0, 0], 2, 1)[0], [[0, 0, 0], 2]);
});

test("the show fades only once the last walker has dropped", () => {
  const seconds = Array.from({ length: 200 }, (_, i) => i / 20);
  for (const now of seconds) assert.ok(presence(8, now) === 1 || progress(7, now).dropped === 1);
  assert.equal(presence(8, 10), 0);
});
