import assert from "node:assert/strict";
import { test } from "node:test";
import { GAP, layoutFor, SMALLEST_PANEL } from "../../app/web/player/layout.ts";
import { PANEL_NAMES, type PanelName } from "../../app/web/player/panels.ts";

const shown = (width: number, height: number, chosen: PanelName = "space", zoom = 1) =>
  layoutFor({ width, height, zoom, touch: false }, chosen).picture.panels.map(({ name }) => name);

function* everyRoom() {
  for (let width = 100; width < 2000; width += 23) {
    for (let height = 60; height < 1200; height += 17) {
      for (const zoom of [1, 1.15]) for (const touch of [false, true]) yield { width, height, zoom, touch };
    }
  }
}

test("with less room there are fewer panels, and the chosen one is among them", () => {
  assert.deepEqual(shown(990, 560, "code", 1.15), PANEL_NAMES);
  assert.deepEqual(shown(750, 560), PANEL_NAMES);
  assert.deepEqual(shown(700, 320), ["space", "distance"]);
  assert.deepEqual(shown(344, 600, "ladder"), ["space", "ladder"]);
  assert.deepEqual(shown(345, 250), ["space"]);
  assert.deepEqual(shown(450, 430, "passages", 1.15), ["passages"]);
});

test("in any room the parts fill the box, and no panel is too small, outside it or on another", () => {
  for (const room of everyRoom()) {
    const { scale, caption, picture, transport } = layoutFor(room, "code");
    const height = caption.height + picture.height + transport.height + 2 * GAP;
    assert.ok(Math.abs(height * scale - room.height) < 1 && Math.abs(picture.width * scale - room.width) < 1);
    const boxes = picture.panels.map(({ box }) => box);
    for (const [i, box] of boxes.entries()) {
      const where = JSON.stringify([room, box]);
      assert.ok(box.width >= SMALLEST_PANEL.width && box.height >= SMALLEST_PANEL.height, where);
      assert.ok(box.x >= 0 && box.x + box.width <= picture.width, where);
      assert.ok(box.y >= 0 && box.y + box.height <= picture.height, where);
      assert.ok(
        boxes.slice(0, i).every((b) => b.x + b.width < box.x || b.y + b.height < box.y),
        where,
      );
    }
  }
});

test("in any room every panel can be shown, and every control has one place", () => {
  for (const room of everyRoom()) {
    const { picture, choices, transport } = layoutFor(room, "space");
    assert.equal(new Set([...picture.panels.map(({ name }) => name), ...choices]).size, PANEL_NAMES.length);
    const controls = [...transport.track, ...transport.bar, ...transport.menu];
    assert.deepEqual([controls.length, new Set(controls).size], [7, 7]);
  }
});

test("the projector's zoom gives way in a box that is too small for it", () => {
  const scale = (width: number) => layoutFor({ width, height: 400, zoom: 1.15, touch: false }, "space").scale;
  assert.deepEqual([scale(500), scale(340), scale(170)], [1.15, 1, 0.5]);
});
