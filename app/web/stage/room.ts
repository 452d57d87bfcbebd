// What fits in how much room. Sizes are in CSS pixels.
import type { Size } from "../plot/figure.ts";

/** The sidebar stands left of the stage, lies under it, or opens beside the plot on request. */
export type Shape = "wide" | "upright" | "short";

export interface Screen {
  shape: Shape;
  /** Everything is set compactly, and the sliders take turns with the tour's card. */
  isTight: boolean;
}

export function screenOf({ width, height }: Size): Screen {
  // A phone whose keyboard is up is also wider than high, and must keep the field that is being typed in.
  if (height < 560 && width > Math.max(height, 520)) return { shape: "short", isTight: true };
  if (width >= 900 && width >= height) return { shape: "wide", isTight: false };
  return { shape: "upright", isTight: width < 600 || height < 860 };
}

export interface Arrangement {
  equationsBeside: boolean;
  /** If not, there is one at a time, and a switch. */
  showsAll: boolean;
}

const EQUATIONS: Size = { width: 250, height: 370 };
const ONE_PANEL_WIDTH = 400;
const TWO_PANELS: Size = { width: 640, height: 260 };
const THREE_PANELS: Size = { width: 660, height: 440 };
const FOUR_PANELS: Size = { width: 800, height: 570 };

/** `board` includes the readouts and the remarks, so that no answer changes the room that it was given for. */
export function arrangementOf(board: Size, panels: number, hasEquations: boolean): Arrangement {
  const equationsBeside =
    hasEquations && board.width >= EQUATIONS.width + ONE_PANEL_WIDTH && board.height >= EQUATIONS.height;
  if (hasEquations && !equationsBeside) return { equationsBeside, showsAll: false };
  const width = board.width - (equationsBeside ? EQUATIONS.width : 0);
  const needed = panels > 3 ? FOUR_PANELS : panels > 2 ? THREE_PANELS : TWO_PANELS;
  return { equationsBeside, showsAll: panels < 2 || (width >= needed.width && board.height >= needed.height) };
}

/** How many of these stay in a row. If not all do, the row also holds the button that leads to the rest. */
export function countThatFit(widths: number[], room: number, gap: number, buttonWidth: number): number {
  const taken = (count: number) => widths.slice(0, count).reduce((sum, width) => sum + width + gap, 0);
  if (taken(widths.length) - gap <= room) return widths.length;
  let count = widths.length - 1;
  while (count > 0 && taken(count) + buttonWidth > room) count--;
  return count;
}
