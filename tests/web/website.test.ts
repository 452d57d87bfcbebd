import assert from "node:assert/strict";
import { test } from "node:test";
import type { Input } from "../../app/web/generated/messages.ts";
import { readArchive } from "../../app/web/website/archive.ts";
import { embedCode } from "../../app/web/website/embed_code.ts";
import { LatestInput } from "../../app/web/website/latest_input.ts";

const archive = (text: string) => new TextEncoder().encode(text).buffer as ArrayBuffer;

test("an archive gives back its files, and is refused if it is cut short", () => {
  const files = readArchive(archive('[["a", 2], ["b", 3]]\n\n1234'));
  assert.deepEqual(
    [...files].map(([name, bytes]) => [name, new TextDecoder().decode(bytes)]),
    [
      ["a", "\n1"],
      ["b", "234"],
    ],
  );
  assert.throws(() => readArchive(archive('[["a", 2]]\n1')));
});

test("the embed code holds the choice, and no address can leave its attribute", () => {
  const code = embedCode('https://host/"x/?ka=1', { onlyThisView: true, sliders: [] });
  assert.match(code, /src="https:\/\/host\/%22x\/\?ka=1&amp;only=on&amp;sliders=none"/);
  assert.match(embedCode("https://host/?ka=1#w", { onlyThisView: true }), /ka=1&amp;only=on#w"/);
});

test("of a slider's moves behind a busy worker only the last is sent, and nothing typed is lost", () => {
  const sent: Input["value"][] = [];
  const inputs = new LatestInput(({ value }) => sent.push(value));
  for (const value of [1, 2, 3]) inputs.offer({ kind: "input", name: "ka", value });
  for (const value of ["7", "8"]) inputs.offer({ kind: "input", name: "D", value });
  assert.deepEqual(
    [1, 2, 3, 4].map((heard) => inputs.answered(heard)),
    [false, false, false, true],
  );
  assert.deepEqual(sent, [1, 3, "7", "8"]);
});

test("a sidebar that a link brought is not taken for the answer to an input", () => {
  const sent: Input["value"][] = [];
  const inputs = new LatestInput(({ value }) => sent.push(value));
  for (const value of ["7", "8"]) inputs.offer({ kind: "input", name: "D", value });
  assert.equal(inputs.answered(0), false);
  assert.deepEqual(sent, ["7"]);
  assert.deepEqual(
    [1, 1, 2, 2].map((heard) => inputs.answered(heard)),
    [false, false, true, true],
  );
});
