// What fits in how much room. Sizes are in CSS pixels.
import type { Size } from "../plot/figure.ts";

/** In a short window the tour's card stands beside the plots, and the sliders wait until they are asked for. */
export type Shape = "wide" | "upright" | "short";

export interface Screen {
  shape: Shape;
  /** Everything is set compactly, and the sliders can be put away. */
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
  /** Two panels stand one above the other. */
  isStacked: boolean;
}

const EQUATIONS: Size = { width: 250, height: 370 };
const ONE_PANEL_WIDTH = 400;
const TWO_PANELS: Size = { width: 640, height: 260 };
const STACKED_HEIGHT = { together: 400, apart: 620 };
const THREE_PANELS: Size = { width: 660, height: 440 };
const FOUR_PANELS: Size = { width: 1100, height: 520 };

/** `board` includes the readouts and the remarks, so that no answer changes the room that it was given for. */
export function arrangementOf(board: Size, panels: number, hasEquations: boolean, together = false): Arrangement {
  const equationsBeside =
    hasEquations && board.width >= EQUATIONS.width + ONE_PANEL_WIDTH && board.height >= EQUATIONS.height;
  if (hasEquations && !equationsBeside) return { equationsBeside, showsAll: false, isStacked: false };
  const width = board.width - (equationsBeside ? EQUATIONS.width : 0);
  const needed = panels > 3 ? FOUR_PANELS : panels > 2 ? THREE_PANELS : TWO_PANELS;
  const isStacked = panels === 2 && board.height >= Math.max(width, STACKED_HEIGHT[together ? "together" : "apart"]);
  const showsAll = panels < 2 || isStacked || (width >= needed.width && board.height >= needed.height);
  return { equationsBeside, showsAll, isStacked };
}

/** How many of these stay in a row. If not all do, the row also holds the button that leads to the rest. */
export function countThatFit(widths: number[], room: number, gap: number, buttonWidth: number): number {
  const taken = (count: number) => widths.slice(0, count).reduce((sum, width) => sum + width + gap, 0);
  if (taken(widths.length) - gap <= room) return widths.length;
  let count = widths.length - 1;
  while (count > 0 && taken(count) + buttonWidth > room) count--;
  return count;
}
