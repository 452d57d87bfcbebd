import assert from "node:assert/strict";
import { test } from "node:test";
import { passagesPanel } from "../../app/web/player/passages_panel.ts";
import { spacePanel } from "../../app/web/player/space_panel.js";
import { anchorOf } from "../../app/web/player/spoilers.ts";
import type { Scene } from "../../app/web/player/story.ts";
import { BOX, sceneAt, textsOf } from "./story.ts";

test("with Predict on, nothing in First passages depends on this pair's time until the story reaches it", () => {
  const tells = (scene: Scene) =>
    passagesPanel(BOX, scene) !== passagesPanel(BOX, { ...scene, outline: { ...scene.outline, firstPassage: 0.5 } });
  assert.equal(tells(sceneAt(0, 0, true)), false);
  assert.deepEqual(
    [0, 1, 2, 3, 4].map((index) => tells(sceneAt(1, index, true))),
    [false, false, false, true, true],
  );
  assert.ok(tells(sceneAt(2, 1, true)));
  assert.ok(textsOf(passagesPanel(BOX, sceneAt(1, 1, false))).includes("this pair: 0.105"));
});

test("with Predict on, the camera does not face the contact point before it is told", () => {
  for (const number of [1, 2]) {
    const facesContact = (index: number, predict: boolean) => {
      const scene = sceneAt(number, index, predict);
      return anchorOf(scene) === scene.chapter.anchor;
    };
    assert.deepEqual(
      [0, 1, 2, 3, 4].map((index) => facesContact(index, true)),
      [false, false, false, true, true],
    );
    assert.ok(facesContact(1, false));
  }
});

test("the floor of a turned close-up follows the camera, and so does not mark the contact point", () => {
  const scene: Scene = { ...sceneAt(1, 1, true), turn: [0.6, 0] };
  const elsewhere = { ...scene, chapter: { ...scene.chapter, anchor: [0.6, 0.8, 0] } };
  assert.equal(spacePanel(BOX, scene), spacePanel(BOX, elsewhere));
});
