// One plot as a picture for a slide, with its heading above and its parameters below.
import type { Panel } from "../generated/messages.ts";
import type { Size } from "./figure.ts";

export const SLIDE: Size = { width: 1280, height: 720 };

export const FONT = "Inter, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif";
const MARGIN = 32;
const PLOT_TOP = 76;
const LINE_HEIGHT = 30;
const LINE_LETTERS = 105;

export interface Slide {
  name: string;
  title: string;
  /** A complete SVG of the size `SLIDE`. */
  draw(): Promise<string>;
}

export function slideOf(panel: Panel, parameters: string, plotAsSvg: (size: Size) => Promise<string>): Slide {
  const draw = async () => {
    const lines = [...wrapped(panel.note ?? "", " "), ...wrapped(parameters, ", ")];
    const bottom = SLIDE.height - MARGIN - lines.length * LINE_HEIGHT;
    const plot = await plotAsSvg({ width: SLIDE.width - 2 * MARGIN, height: bottom - PLOT_TOP });
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" width="${SLIDE.width}" height="${SLIDE.height}" `,
      `viewBox="0 0 ${SLIDE.width} ${SLIDE.height}" font-family="${FONT}">`,
      '<rect width="100%" height="100%" fill="white"/>',
      text(panel.heading || panel.label, 56, 'font-size="32" font-weight="600" fill="#1b2430"'),
      `<g transform="translate(${MARGIN} ${PLOT_TOP})">${plot}</g>`,
      ...lines.map((line, i) => text(line, bottom + (i + 1) * LINE_HEIGHT + 4, 'font-size="22" fill="#556070"')),
      "</svg>",
    ].join("");
  };
  return { name: panel.name, title: panel.title, draw };
}

/** Lines end only at the separator, so that no "κa = 10" is torn apart. */
export function wrapped(words: string, separator: string): string[] {
  const lines: string[] = [];
  for (const piece of words.split(separator).filter(Boolean)) {
    const last = lines.pop();
    if (last === undefined) lines.push(piece);
    else if ((last + separator + piece).length <= LINE_LETTERS) lines.push(last + separator + piece);
    else lines.push(last + separator.trimEnd(), piece);
  }
  return lines;
}

function text(words: string, y: number, look: string): string {
  const escaped = words.replace(/[&<>]/g, (letter) => `&#${letter.charCodeAt(0)};`);
  return `<text x="${MARGIN}" y="${y}" ${look}>${escaped}</text>`;
}
