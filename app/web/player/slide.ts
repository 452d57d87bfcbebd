// One panel as a slide, with the step's caption and gauge beside it and the parameters below.
import { drawGauge, GAUGE_HEIGHTS, gaugeOf } from "./gauge.ts";
import { PANELS, type PanelName } from "./panels.ts";
import type { Scene } from "./story.ts";
import { COLOUR, FONT, label, rectangle, tag } from "./svg.js";

// It is laid out at screen size and enlarged, so that the panels' smallest type, 12 px, comes to 22.
const [WIDTH, HEIGHT] = [688, 387];
const SLIDE = { width: 1280, height: 720, viewBox: `0 0 ${WIDTH} ${HEIGHT}` };
const MARGIN = 14;
const PANEL_WIDTH = 424;
const LETTER_WIDTH = 0.52; // in em, and generous, since the font is the reader's

export function slideOf(name: PanelName, scene: Scene, parameters: string): string {
  const footer = wrapped(parameters, WIDTH - 2 * MARGIN, 12);
  const floor = HEIGHT - MARGIN - 16 * footer.length - 4;
  const left = PANEL_WIDTH + 2 * MARGIN;
  const width = WIDTH - MARGIN - left;
  const caption = wrapped(scene.frame.caption, width, 16);
  const gauge = gaugeOf(scene);
  const gaugeTop = Math.min(MARGIN + 22 * caption.length + 24, floor - GAUGE_HEIGHTS.full);
  const content = [
    rectangle(0, 0, WIDTH, HEIGHT, { fill: "white" }),
    PANELS[name].draw({ x: MARGIN, y: MARGIN, width: PANEL_WIDTH, height: floor - MARGIN }, { ...scene, still: true }),
    ...caption.map((line, i) => label([left, MARGIN + 19 + 22 * i], line, { size: 16 })),
    gauge
      ? tag("g", { transform: `translate(${left} ${gaugeTop})` }, drawGauge(gauge, scene.asking, width, "full"))
      : "",
    ...footer.map((line, i) => label([MARGIN, floor + 20 + 16 * i], line, { size: 12, colour: COLOUR.muted })),
  ];
  return tag("svg", { xmlns: "http://www.w3.org/2000/svg", ...SLIDE, "font-family": FONT }, content.join(""));
}

/** Breaks a text into lines, but not inside a formula such as "r − a = 0.1 nm". */
function wrapped(text: string, width: number, size: number): string[] {
  const lines: string[] = [];
  for (const word of text.match(/(?:[<>] )?\S+(?: [=−] \S+)*(?: [pnµm]?[ms]\b\S*)?/g) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && longer.length * LETTER_WIDTH * size <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
