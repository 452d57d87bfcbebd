import assert from "node:assert/strict";

/** Compares numbers, or nested arrays of them, but for rounding. */
export function assertNear(actual: unknown, expected: unknown): void {
  const [found, wanted] = [[actual].flat(3), [expected].flat(3)];
  const isNear = found.every((value, i) => Math.abs(Number(value) - Number(wanted[i])) < 1e-9);
  assert.ok(isNear && found.length === wanted.length, `${found} is not ${wanted}`);
}
