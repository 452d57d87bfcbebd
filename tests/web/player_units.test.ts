import assert from "node:assert/strict";
import { test } from "node:test";
import { PANELS, type PanelName } from "../../app/web/player/panels.ts";
import { Score } from "../../app/web/player/score.ts";
import { slideOf } from "../../app/web/player/slide.ts";
import { Stepper } from "../../app/web/player/stepper.ts";
import type { Scene, Units } from "../../app/web/player/story.ts";
import { BOX, sceneAt, textsOf } from "./story.ts";

const ladder = (labels: string, first: number) =>
  labels.split(" ").map((label, i) => ({ label, factor: first / 1000 ** i })) as Units;

function real(size: number): Scene {
  const scene = sceneAt(1, 1, false, size);
  const units = { length: ladder("nm µm mm", 1), time: ladder("ps ns µs ms s", 1e6) };
  return { ...scene, outline: { ...scene.outline, units } };
}

function says(name: PanelName, scene: Scene, wanted: string[], box = BOX): void {
  const texts = textsOf(PANELS[name].draw(box, scene));
  for (const text of wanted) assert.ok(texts.includes(text), `"${text}" is not among ${texts.join(" | ")}`);
}

test("a time axis takes its unit from its end, and names it", () => {
  says("distance", real(2e9), ["t = 0 s", "2000 s"]);
  says("distance", real(0.2), ["t = 0 ns", "200 ns"]);
  says("passages", real(2e9), ["time (s), log scale; the line is exact", "1000", "10", "this pair: 210 s"]);
  says("passages", real(2e9), ["t = 1000 s"], { ...BOX, height: 120 });
  says("passages", real(1), ["time (µs), log scale; the line is exact", "this pair: 105 ns"]);
});

test("the scale bar and the ruler take their unit from their length", () => {
  says("space", real(5e4), ["2 µm"]);
  says("distance", real(5e4), ["1 µm"]);
  says("space", real(50), ["2 nm"]);
});

test("the caption of a scrubbed walk follows the size of its time", () => {
  const { outline, chapter } = real(6e9);
  const host = { request() {}, moved() {}, paused() {}, speed: () => 1 };
  const stepper = new Stepper({ outline, chapters: [chapter], start: { chapter: 1 } }, new Score(""), host);
  stepper.scrub(450);
  stepper.pause();
  assert.equal(stepper.frame.caption, "The walk up to t = 4000 s.");
});

test("a slide never breaks a line between a number and its unit", () => {
  const scene = real(1);
  for (const unit of ["ps", "ns", "µs", "ms", "s", "nm", "µm", "mm", "µm²/s"]) {
    for (let length = 15; length < 27; length++) {
      const frame = { ...scene.frame, caption: `${"x".repeat(length)} t = 20 ${unit}.` };
      assert.ok(textsOf(slideOf("code", { ...scene, frame }, "")).some((line) => line.endsWith(`20 ${unit}.`)));
    }
  }
});
