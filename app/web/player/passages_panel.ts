// The first-passage times of many pairs, per decade of time, with this pair's marked.
import { hidesFirstPassage } from "./spoilers.ts";
import type { Box, Scene } from "./story.ts";
import { COLOUR, label, numberText, panel, polyline, rectangle, stroke } from "./svg.js";
import { quantityText, unitFor } from "./units.ts";

const SMALL = { size: 12, colour: COLOUR.muted };
/** Below this height the time axis has no line for its name. */
const ROOMY_HEIGHT = 150;

export function passagesPanel(box: Box, scene: Scene): string {
  const { outline, passages } = scene;
  const { width, height } = box;
  const framed = (...parts: string[]) =>
    panel(box, "passages", outline.wall ? "To the target" : "First passages", parts.join(""));
  const note = (text: string, y = height / 2 + 8) =>
    label([width / 2, y], text, { anchor: "middle", colour: COLOUR.muted });
  if (outline.firstPassage === 0) return framed(note("every pair starts at contact"));
  const peak = Math.max(...passages.exact);
  if (!(peak > 1e-9)) return framed(note("almost no pair meets by t"));

  const isRoomy = height >= ROOMY_HEIGHT;
  const [left, right, top, bottom] = [12, width - 12, 50, height - (isRoomy ? 39 : 23)];
  const y = (density: number) => Math.max(top - 6, bottom - ((bottom - top) * density) / peak);
  const x = (time: number) =>
    left + ((right - left) * Math.log(time / passages.from)) / Math.log(passages.to / passages.from);
  const upright = (place: number, from: number, to: number) => [from, to].map((level) => [place, level]);
  const step = (right - left) / passages.heights.length;
  const barLook = { fill: COLOUR.blue, "fill-opacity": "0.35" };
  const curve = passages.exact.map((density, i, all) => [left + ((right - left) * i) / (all.length - 1), y(density)]);
  const parts = [
    ...passages.heights.map((h, i) => rectangle(left + i * step, y(h), step - 1, bottom - y(h), barLook)),
    passages.theory ? polyline(curve, { ...stroke(COLOUR.ink, 2), "data-exact": "" }) : "",
    rectangle(left, bottom, right - left, 1, { fill: COLOUR.muted }),
    label([width - 10, 19], `${passages.n.toLocaleString("en")} pairs`, { ...SMALL, anchor: "end" }),
  ];
  const unit = unitFor(outline.units.time, passages.to);
  if (isRoomy) {
    const name = `time${unit.label && ` (${unit.label})`}, log scale${passages.theory ? "; the line is exact" : ""}`;
    parts.push(label([width / 2, height - 7], name, { ...SMALL, anchor: "middle" }));
  }

  const centred = (place: number, halfWidth: number) => Math.max(halfWidth, Math.min(place, width - halfWidth));
  const decade = (time: number) => Math.log10(time * unit.factor);
  const [lowest, highest] = [Math.ceil(decade(passages.from)), Math.floor(decade(passages.to) + 1e-9)];
  for (let power = highest; power >= lowest; power -= Math.ceil((highest - lowest + 1) / 4)) {
    const [place, number] = [x(10 ** power / unit.factor), numberText(10 ** power)];
    const text = isRoomy || power < highest ? number : `t = ${number} ${unit.label}`.trim();
    parts.push(polyline(upright(place, bottom, bottom + 4), stroke(COLOUR.muted)));
    parts.push(label([centred(place, 3.2 * text.length + 6), bottom + 16], text, { ...SMALL, anchor: "middle" }));
  }

  if (outline.firstPassage === null)
    return framed(...parts, note(`this pair never touches${outline.wall ? " it" : ""}`, 38));
  if (hidesFirstPassage(scene)) return framed(...parts, note("this pair: still to be found", 38));
  const mine = Math.max(left, x(outline.firstPassage));
  const text = `this pair: ${quantityText(outline.firstPassage, outline.units.time, 3)}`;
  return framed(
    ...parts,
    polyline(upright(mine, 43, bottom), stroke(COLOUR.green, 2.5, "5 3")),
    label([centred(mine, 3.7 * text.length + 6), 38], text, { anchor: "middle", bold: true, colour: COLOUR.green }),
  );
}
