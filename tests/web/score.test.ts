import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { Score } from "../../app/web/player/score.ts";

const kept = new Map<string, string>();
const giveStorage = (get: () => unknown) =>
  Object.defineProperty(globalThis, "sessionStorage", { get, configurable: true });
const refuse = () => {
  throw new Error("refused");
};

beforeEach(() => {
  kept.clear();
  giveStorage(() => ({ getItem: (key: string) => kept.get(key) ?? null, setItem: kept.set.bind(kept) }));
});

test("only the first guess at a question counts", () => {
  const score = new Score("pair");
  assert.equal(score.note(0, 5, false), "✗ Not this time (0 of 1).");
  assert.equal(score.note(0, 5, true), "✓ Right (still 0 of 1).");
  assert.equal(score.note(1, 5, true), "✓ Right (1 of 2).");
});

test("there is a total for each encounter with a guess, and for the run", () => {
  const score = new Score("pair");
  assert.equal(score.total(), "");
  score.note(0, 5, true);
  score.note(2, 5, false);
  assert.equal(score.total(0), "You got 1 of 1 right in this encounter.");
  assert.equal(score.total(1), "");
  assert.equal(score.total(), "You got 1 of 2 right in this run.");
});

test("a trajectory's score outlasts a reload, after which no question counts again", () => {
  new Score("pair").note(0, 1, false);
  const reloaded = new Score("pair");
  assert.equal(reloaded.total(), "You got 0 of 1 right in this run.");
  assert.equal(reloaded.note(0, 1, true), "✓ Right (still 0 of 1).");
  assert.equal(new Score("another pair").total(), "");
});

test("two players of one pair keep each other's guesses", () => {
  const [one, other] = [new Score("pair"), new Score("pair")];
  one.note(0, 1, true);
  other.note(0, 2, false);
  assert.equal(new Score("pair").total(), "You got 1 of 2 right in this run.");
});

test("the score works where storage is refused, full or damaged", () => {
  const holding = (text: string) => () => ({ getItem: () => text, setItem: refuse });
  for (const storage of [refuse, () => null, ...["[]", "{", "7", '[null, [0], [0, 1, "yes"]]'].map(holding)]) {
    giveStorage(storage);
    const score = new Score("pair");
    assert.equal(score.note(0, 1, true), "✓ Right (1 of 1).");
    assert.equal(score.note(0, 1, true), "✓ Right (still 1 of 1).");
  }
});
