import assert from "node:assert/strict";
import { test } from "node:test";
import { placedLabels } from "../../app/web/player/svg.js";

/** Where the labels of marks at these places go, in a panel of 300 by 200. */
function labelPlaces(places: number[][], taken: number[][] = [], lines: number[][][] = []) {
  const marks = places.map((at) => ({ at, label: "start" }));
  const svg: string = placedLabels(marks, 300, 200, taken, lines);
  return [...svg.matchAll(/<text x="([^"]+)" y="([^"]+)"/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
}

test("a label goes above its mark, and below if the edge, a box or a line is in the way", () => {
  assert.deepEqual(labelPlaces([[150, 100]]), [{ x: 150, y: 84 }]);
  assert.deepEqual(labelPlaces([[150, 10]]), [{ x: 150, y: 36 }]);
  assert.deepEqual(labelPlaces([[150, 100]], [[0, 0, 300, 90]]), [{ x: 150, y: 126 }]);
  assert.deepEqual(
    labelPlaces(
      [[150, 100]],
      [],
      [
        [
          [100, 80],
          [200, 80],
        ],
      ],
    ),
    [{ x: 150, y: 126 }],
  );
});

test("marks in one place get labels that do not overlap", () => {
  const labels = labelPlaces(Array(5).fill([150, 100]));
  assert.equal(labels.length, 5);
  for (const [i, one] of labels.entries()) {
    for (const other of labels.slice(0, i))
      assert.ok(Math.abs(one.x - other.x) >= 47 || Math.abs(one.y - other.y) >= 18);
  }
});

test("a label with no room is left out", () => {
  assert.deepEqual(labelPlaces([[150, 100]], [[0, 0, 300, 200]]), []);
});
