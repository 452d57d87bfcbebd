import assert from "node:assert/strict";
import { afterEach, mock, test } from "node:test";
import { Address, REST_MS } from "../../app/web/stage/address.ts";

afterEach(() => mock.restoreAll());

function browser() {
  const timers = new Map<number, () => void>();
  let lastTimer = 0;
  mock.method(globalThis, "setTimeout", (callback: () => void) => timers.set(++lastTimer, callback) && lastTimer);
  mock.method(globalThis, "clearTimeout", (timer: number) => timers.delete(timer));
  const rest = () => {
    const due = [...timers.values()];
    timers.clear();
    for (const callback of due) callback();
  };
  const entries = ["?"];
  const address = new Address({
    pushState: (_state, _title, url) => entries.push(String(url)),
    replaceState: (_state, _title, url) => entries.splice(-1, 1, String(url)),
  });
  return { address, entries, rest };
}

test("a change is written at once, and of those that follow closely the last", () => {
  const { address, entries, rest } = browser();
  for (const query of ["ka=1", "ka=2", "ka=3"]) address.show(query, 5);
  assert.deepEqual(entries, ["?ka=1"]);
  rest();
  assert.deepEqual(entries, ["?ka=3"]);
  assert.ok(30_000 / REST_MS < 100);
});

test("a new visit leaves the latest address behind it, and never the same one twice", () => {
  const { address, entries } = browser();
  address.show("ka=1", 0);
  address.show("ka=2", 0);
  address.show("scene=area", 1);
  address.show("scene=area", 2);
  assert.deepEqual(entries, ["?ka=2", "?scene=area"]);
});

test("what was waiting is not written into the entry that Back has led to", () => {
  const { address, entries, rest } = browser();
  address.show("ka=1", 0);
  address.show("view=kinetics", 1);
  address.show("view=kinetics&ka=2", 1);
  entries.pop();
  address.moved();
  rest();
  assert.deepEqual(entries, ["?ka=1"]);
});
