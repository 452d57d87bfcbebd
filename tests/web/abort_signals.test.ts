import assert from "node:assert/strict";
import { test } from "node:test";
import { firstOf } from "../../app/web/voila/abort_signals.ts";

test("a joined signal aborts with the first of its parts, also one that has aborted already", () => {
  const [one, other] = [new AbortController(), new AbortController()];
  const joined = firstOf([one.signal, other.signal]);
  assert.equal(joined.aborted, false);
  other.abort("first");
  one.abort("second");
  assert.equal(joined.reason, "first");
  assert.equal(firstOf([new AbortController().signal, other.signal]).reason, "first");
});
