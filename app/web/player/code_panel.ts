// The pseudocode, with the current step's line lit.
import type { Box, Scene } from "./story.ts";
import { COLOUR, label, panel, polygon, rectangle } from "./svg.js";

const TOP = 27;
const PITCH = { least: 15, most: 28 };

export function codePanel(box: Box, { outline, frame }: Scene): string {
  const room = box.height - TOP - 5;
  // Where the whole listing would be too small to read, it scrolls with the lit line.
  const rows = Math.min(outline.code.length, Math.floor(room / PITCH.least));
  const first = Math.max(0, Math.min(frame.line - Math.floor(rows / 2), outline.code.length - rows));
  const pitch = Math.min(PITCH.most, room / rows);
  const size = Math.min(16, pitch - 3, box.width / 20);
  const lines = outline.code.slice(first, first + rows).map((line, i) => {
    const [middle, lit] = [TOP + (i + 0.5) * pitch, first + i === frame.line && outline.depth > 0];
    const arrow = [-4, 0, 4].map((dy) => [dy ? 8 : 14, middle + dy]);
    const glow =
      rectangle(4, middle - pitch / 2, box.width - 8, pitch, { rx: 4, fill: COLOUR.lit }) +
      polygon(arrow, { fill: COLOUR.ink });
    const style = { size, bold: lit, colour: lit ? COLOUR.ink : COLOUR.muted, "data-lit": lit ? "" : undefined };
    return (lit ? glow : "") + label([19 + 6 * line.search(/\S/), middle + size / 3], line.trim(), style);
  });
  return panel(box, "code", "One step of the method", lines.join(""));
}
