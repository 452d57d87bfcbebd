import assert from "node:assert/strict";
import { test } from "node:test";
import type { Tool } from "../../app/web/generated/messages.ts";
import { asMenuItems } from "../../app/web/stage/overflow.ts";
import { arrangementOf, countThatFit, screenOf } from "../../app/web/stage/room.ts";

test("each screen has its shape", () => {
  const screens = {
    "upright, tight": ["360×640", "390×720", "412×915", "760×700", "360×300"],
    upright: ["768×1024", "1024×1366"],
    "short, tight": ["640×360", "844×390", "720×405", "1366×500"],
    wide: ["1024×768", "1280×720", "1366×640", "1100×700"],
  };
  for (const [expected, sizes] of Object.entries(screens)) {
    for (const size of sizes) {
      const [width = 0, height = 0] = size.split("×").map(Number);
      const { shape, isTight } = screenOf({ width, height });
      assert.equal(isTight ? `${shape}, tight` : shape, expected, size);
    }
  }
});

test("the equations take a second plot's place before they take turns with the first", () => {
  const arranged = (width: number, height: number, panels: number, hasEquations: boolean) =>
    Object.values(arrangementOf({ width, height }, panels, hasEquations)).slice(0, 2);
  assert.deepEqual(arranged(1000, 550, 2, true), [true, true]);
  assert.deepEqual(arranged(700, 550, 2, false), [false, true]);
  assert.deepEqual(arranged(700, 550, 2, true), [true, false]);
  assert.deepEqual(arranged(820, 300, 2, false), [false, true]);
  assert.deepEqual(arranged(820, 300, 3, false), [false, false]);
  assert.deepEqual(arranged(700, 550, 3, false), [false, true]);
  assert.deepEqual(arranged(700, 550, 4, false), [false, false]);
  assert.deepEqual(arranged(344, 300, 1, false), [false, true]);
  assert.deepEqual(arranged(344, 300, 1, true), [false, false]);
});

test("a row keeps room for More only if something is left over", () => {
  const counts = [170, 169, 160, 159, 10].map((room) => countThatFit([50, 50, 50], room, 10, 40));
  assert.deepEqual(counts, [3, 2, 2, 1, 0]);
  assert.equal(countThatFit([], 0, 10, 40), 0);
});

test("two panels that belong together stand one above the other on a phone, and any two on a tablet", () => {
  const isStacked = (width: number, height: number, together: boolean) =>
    arrangementOf({ width, height }, 2, false, together).isStacked;
  assert.deepEqual([isStacked(382, 500, true), isStacked(382, 500, false)], [true, false]);
  assert.deepEqual([isStacked(748, 800, false), isStacked(1260, 620, true)], [true, false]);
});

test("in one menu, each part stands under its own name", () => {
  const button = (label: string): Tool => ({ type: "button", label, action: label, value: null });
  const items = asMenuItems([
    { type: "menu", label: "Share", items: [button("Copy link")] },
    { type: "menu", label: "Lab", items: [{ type: "heading", label: "Rates" }, button("Set")] },
  ]);
  assert.equal(items.map(({ label }) => label).join(), "Share,Copy link,Lab,Rates,Set");
});
