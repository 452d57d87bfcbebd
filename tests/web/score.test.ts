import assert from "node:assert/strict";
import { test } from "node:test";
import { Score } from "../../app/web/player/score.ts";

test("only the first guess at a question counts", () => {
  const score = new Score();
  assert.equal(score.note(0, 5, false), "✗ Not this time (0 of 1).");
  assert.equal(score.note(0, 5, true), "✓ Right (still 0 of 1).");
  assert.equal(score.note(1, 5, true), "✓ Right (1 of 2).");
});

test("there is a total for each encounter with a guess, and for the run", () => {
  const score = new Score();
  assert.equal(score.total(), "");
  score.note(0, 5, true);
  score.note(2, 5, false);
  assert.equal(score.total(0), "You got 1 of 1 right in this encounter.");
  assert.equal(score.total(1), "");
  assert.equal(score.total(), "You got 1 of 2 right in this run.");
});
