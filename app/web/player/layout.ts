// What goes where in a box of any size. Lengths are in the player's own pixels, each `scale` screen pixels long.
import { GAUGE_HEIGHTS, type GaugeForm } from "./gauge.ts";
import { PANEL_NAMES, type PanelName } from "./panels.ts";
import type { Box } from "./story.ts";

export interface Room {
  width: number;
  height: number;
  zoom: number;
  touch: boolean;
}

export interface CaptionLayout {
  height: number;
  fontSize: number;
  gauge: { form: GaugeForm; width: number; beside: boolean; whileAsking: boolean };
}

export type Extra = "predict" | "scrubber" | "encounters" | "speed" | "halvings" | "where" | "ending";

export interface TransportLayout {
  height: number;
  buttonHeight: number;
  /** The row above the buttons, if there is room for one. */
  track: Extra[];
  bar: Extra[];
  menu: Extra[];
}

export interface Layout {
  scale: number;
  caption: CaptionLayout;
  picture: { width: number; height: number; panels: Array<{ name: PanelName; box: Box }> };
  /** What the switch offers. It is empty when all panels are shown. */
  choices: PanelName[];
  transport: TransportLayout;
}

export const GAP = 6;
/** The panels are right and readable down to this size. */
export const SMALLEST_PANEL = { width: 240, height: 110 };
const SMALLEST_ROOM = { width: 340, height: 230 };
/** Space and Distance against time need more, for their labels. */
const MAIN_PANEL_WIDTH = 280;
const SHARED_PANEL_HEIGHT = 160;

/** From this width, all controls find room in one row. */
const ONE_ROW_WIDTH = 1200;
const WIDTHS = { steps: 170, choice: 108, more: 44 };
/** In the order in which they get a place in the bar. */
const EXTRA_WIDTHS = { predict: 70, scrubber: 130, encounters: 208, speed: 114, halvings: 166 };

export function layoutFor(room: Room, chosen: PanelName): Layout {
  const scale = Math.min(room.zoom, room.width / SMALLEST_ROOM.width, room.height / SMALLEST_ROOM.height);
  const [width, height] = [Math.round(room.width / scale), Math.round(room.height / scale)];
  const caption = captionFor(width, height);
  const buttonHeight = room.touch ? (height < 500 || width >= 820 ? 36 : 44) : 30;
  const hasTrack = width < ONE_ROW_WIDTH && height >= (width < 580 ? 640 : 420);
  const trackHeight = !hasTrack ? 0 : room.touch && width < 820 ? 36 : 24;
  const pictureHeight = height - caption.height - buttonHeight - trackHeight - 2 * GAP;
  const panels = panelsFor({ x: 0, y: 0, width, height: pictureHeight }, chosen);
  const choices = panels.length === PANEL_NAMES.length ? [] : PANEL_NAMES.slice(panels.length - 1);
  const extras = extrasFor(width, trackHeight > 0, choices.length > 0);
  return {
    scale,
    caption,
    picture: { width, height: pictureHeight, panels },
    choices,
    transport: { height: buttonHeight + trackHeight, buttonHeight, ...extras },
  };
}

// The heights hold the longest caption, or a test's caption and its gauge.
function captionFor(width: number, height: number): CaptionLayout {
  if (width >= 580) {
    const wide = width >= 820;
    const gauge = { form: "full", width: wide ? 230 : 200, beside: true, whileAsking: wide } as const;
    return { height: wide ? 60 : 64, fontSize: wide ? 17 : 15, gauge };
  }
  const gauge = { width: width - 20, beside: false, whileAsking: false };
  if (height >= 640) return { height: 68 + GAUGE_HEIGHTS.full, fontSize: 15, gauge: { ...gauge, form: "full" } };
  return { height: height < 330 ? 72 : 84, fontSize: height < 330 ? 13 : 15, gauge: { ...gauge, form: "strip" } };
}

function panelsFor(whole: Box, chosen: PanelName): Layout["picture"]["panels"] {
  const { width, height } = whole;
  const named = (names: readonly PanelName[], boxes: Box[]) =>
    names.map((name, i) => ({ name, box: boxes[i] ?? whole }));
  const hasTwoRows = height >= 2 * SHARED_PANEL_HEIGHT + GAP;
  if (hasTwoRows && width >= 850 && width >= 1.9 * height) {
    const boxes = across(whole, 0.38, 0.33, 0.29).flatMap((column, i) => (i ? down(column, 0.52, 0.48) : column));
    return named(PANEL_NAMES, boxes);
  }
  if (height >= 400 && width >= 3 * SMALLEST_PANEL.width + 2 * GAP) {
    const boxes = down(whole, 0.57, 0.43).flatMap((row, i) => (i ? across(row, 1, 1, 1) : across(row, 1, 1)));
    return named(PANEL_NAMES, boxes);
  }
  const pair = ["space", chosen === "space" ? "distance" : chosen] as const;
  if (width >= 2 * MAIN_PANEL_WIDTH + GAP && width >= height) return named(pair, across(whole, 1, 1));
  if (height >= 360) return named(pair, down(whole, 0.54, 0.46));
  return named([chosen], [whole]);
}

const across = (box: Box, ...shares: number[]): Box[] =>
  divided(box.width, shares).map(([x, width]) => ({ ...box, x: box.x + x, width }));
const down = (box: Box, ...shares: number[]): Box[] =>
  divided(box.height, shares).map(([y, height]) => ({ ...box, y: box.y + y, height }));

function divided(length: number, shares: number[]): Array<[start: number, length: number]> {
  const sum = (count: number) => shares.slice(0, count).reduce((total, share) => total + share, 0);
  const edge = (i: number) => Math.round(((length + GAP) * sum(i)) / sum(shares.length));
  return shares.map((_, i) => [edge(i), edge(i + 1) - edge(i) - GAP]);
}

function extrasFor(width: number, hasTrack: boolean, hasSwitch: boolean) {
  if (width >= ONE_ROW_WIDTH && !hasSwitch) {
    const bar: Extra[] = ["predict", "scrubber", "where", "ending", "encounters", "speed", "halvings"];
    return { track: [], bar, menu: [] };
  }
  const track: Extra[] = hasTrack ? ["scrubber", "where"] : [];
  if (hasTrack && width >= 580) track.push("ending");
  const wanted = (Object.keys(EXTRA_WIDTHS) as Array<keyof typeof EXTRA_WIDTHS>).filter((e) => !track.includes(e));
  const fitting = (free: number) =>
    wanted.filter((_, i) => wanted.slice(0, i + 1).reduce((sum, extra) => sum + EXTRA_WIDTHS[extra] + GAP, 0) <= free);
  const free = width - WIDTHS.steps - (hasSwitch ? WIDTHS.choice + GAP : 0);
  const needsMenu = !track.includes("ending") || fitting(free).length < wanted.length;
  const bar: Extra[] = fitting(needsMenu ? free - WIDTHS.more - GAP : free);
  const all: Extra[] = ["scrubber", "where", "ending", "encounters", "predict", "speed", "halvings"];
  return { track, bar, menu: all.filter((extra) => !track.includes(extra) && !bar.includes(extra)) };
}
