import assert from "node:assert/strict";
import { test } from "node:test";
import type { Walker } from "../../app/web/generated/messages.ts";
import { pathUpTo, progress, twoMolecules } from "../../app/web/walkers/timeline.ts";

const WALKER: Walker = {
  index: 0,
  times: [0, 0.25, 0.5, 1],
  points: [
    [2, 0],
    [1, 0],
    [0, 1],
    [0, 3],
  ],
  bound: [false, true, false, false],
  touches: [],
  lands: 3,
};

test("a free walker moves along its path, and a bound one stays put", () => {
  assert.deepEqual(pathUpTo(WALKER, 0.125).trail.at(-1), [1.5, 0]);
  assert.deepEqual([pathUpTo(WALKER, 0.4).trail.at(-1), pathUpTo(WALKER, 0.4).isBound], [[1, 0], true]);
  assert.deepEqual(pathUpTo(WALKER, 7), { trail: WALKER.points, isBound: false });
});

test("the change of view keeps the separation and the contact distance", () => {
  for (const shift of [0, 0.25, 1]) {
    const [first, second] = twoMolecules([4, 0], 2, shift);
    assert.ok(first && second);
    assert.deepEqual([second[0][0] - first[0][0], first[1] + second[1]], [4, 2]);
  }
  assert.deepEqual(twoMolecules([4, 0], 2, 1)[0], [[0, 0], 2]);
});

test("in a loop some walker is always under way, and each lands before it starts again", () => {
  const ranks = Array.from({ length: 12 }, (_, rank) => rank);
  for (let now = 0; now < 30; now += 0.05) {
    assert.ok(ranks.map((rank) => progress(rank, 12, now, "loop")).some(({ walked }) => walked > 0 && walked < 1));
    const [before, after] = [progress(0, 1, now, "loop"), progress(0, 1, now + 0.05, "loop")];
    assert.ok(after.walked > before.walked || before.dropped > 0.95);
  }
  assert.equal(progress(7, 8, 30, "once").dropped, 1);
});
