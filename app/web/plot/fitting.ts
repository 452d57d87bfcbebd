// Fits a figure to its room and its audience: larger marks for a projector or a slide, fewer words in a small plot.
import { AXIS_NAMES, type Axis, type Figure, type Font, type Layout, type Size, type Trace } from "./figure.ts";

export interface Audience {
  projector: boolean;
  /** Traces whose marks the readouts explain, so that a crowded legend can do without them. */
  namedElsewhere: string[];
}

/** Factors on the sizes in a figure. */
export interface Magnification {
  /** Of type and markers. */
  type: number;
  lines: number;
}

export const FOR_A_SLIDE: Magnification = { type: 1.85, lines: 2.1 };

const SMALL_AREA = 400 * 270;
const LOWEST_FOR_TWO_AXES = 150;
// Under a legend. With less, the two axes' nearest ticks meet.
const EMS_FOR_TWO_AXES = 10;
const LOWEST_UNDER_A_LEGEND = 110;
// A letter's mean width, in ems.
const LETTER = 0.5;
// In letters.
const SHORT_LABEL = 5;
// Of the axes' area.
const LARGEST_LEGEND = 0.12;

export function magnificationFor({ width, height }: Size, projector: boolean): Magnification {
  if (!projector) return { type: width * height < SMALL_AREA ? 0.88 : 1, lines: 1 };
  const share = Math.max(0.25, Math.min(1, (width - 260) / 200, (height - 180) / 140));
  return { type: 1 + 0.35 * share, lines: 1 + 0.7 * share };
}

export function fitted(figure: Figure, size: Size, by: Magnification, namedElsewhere: string[] = []): Figure {
  const kept = size.height < LOWEST_FOR_TWO_AXES ? withoutLowerAxes(figure) : figure;
  const data = kept.data.map((trace) => magnifiedTrace(trace, by));
  const layout = magnifiedLayout(kept.layout, by);
  if (by.type < 1 && !figure.space) tighten(layout);
  const { l = 0, r = 0, t = 0, b = 0 } = layout.margin ?? {};
  const axes = { width: size.width - l - r, height: size.height - t - b };
  const em = layout.font?.size ?? 12;
  const legendHeight = makeRoomForLegend(data, layout, axes, em, namedElsewhere);
  axes.height -= legendHeight;
  if (legendHeight && layout.yaxis2 && axes.height < EMS_FOR_TWO_AXES * em)
    return fitted(withoutLowerAxes(figure), size, by, namedElsewhere);
  for (const name of AXIS_NAMES) {
    const axis = layout[name];
    if (axis) layout[name] = fittedAxis(axis, name === "xaxis" ? axes.width : axes.height, em);
  }
  if (layout.xaxis && !figure.space) thinLongLabels(layout.xaxis, axes.width, em);
  return { data, layout };
}

function withoutLowerAxes({ data, layout: { yaxis2, ...layout } }: Figure): Figure {
  if (!yaxis2) return { data, layout };
  const axes: Layout = { xaxis: { ...layout.xaxis, anchor: "y" }, yaxis: { ...layout.yaxis, domain: [0, 1] } };
  const shapes = (layout.shapes ?? []).filter(({ yref }) => yref !== "y2");
  return { data: data.filter(({ yaxis }) => yaxis !== "y2"), layout: { ...layout, ...axes, shapes } };
}

/** The axes widen these margins again by as much as their labels need. */
function tighten(layout: Layout): void {
  const { t = 0, b = 0 } = layout.margin ?? {};
  layout.margin = { ...layout.margin, t: t - 5, b: b - 8 };
  if (layout.xaxis?.title) layout.xaxis.title.standoff = 2;
}

function magnifiedTrace(trace: Trace, by: Magnification): Trace {
  const { marker, line, error_y: error, textfont } = trace;
  const copy = { ...trace };
  if (marker?.size) copy.marker = { ...marker, size: marker.size * by.type };
  if (textfont) copy.textfont = { ...textfont, size: textfont.size * by.type };
  if (line?.width) copy.line = { ...line, width: line.width * by.lines };
  if (error?.thickness) copy.error_y = { ...error, thickness: error.thickness * by.lines };
  return copy;
}

function magnifiedLayout(layout: Layout, by: Magnification): Layout {
  const withFont = <Part extends { font?: Font }>(part: Part): Part =>
    part.font?.size ? { ...part, font: { ...part.font, size: part.font.size * by.type } } : { ...part };
  const copy = withFont(layout);
  const { margin, annotations, shapes } = layout;
  if (margin) copy.margin = Object.fromEntries(Object.entries(margin).map(([side, size]) => [side, size * by.type]));
  if (annotations) copy.annotations = annotations.map(withFont);
  if (shapes) copy.shapes = shapes.map((shape) => magnifiedTrace(shape, by));
  for (const name of AXIS_NAMES) {
    const axis = layout[name];
    if (axis?.title) copy[name] = { ...axis, title: withFont(axis.title) };
  }
  return copy;
}

/**
 * A legend that would hide the data gets shorter, or else moves above the axes, and then the height that it takes is
 * returned. One with an orientation has been given its place on purpose.
 */
function makeRoomForLegend(data: Trace[], layout: Layout, axes: Size, em: number, namedElsewhere: string[]): number {
  if (layout.showlegend === false || layout.legend?.orientation) return 0;
  const entries = () => data.filter((trace) => trace.showlegend !== false && trace.name);
  const entryWidth = () => 45 + LETTER * em * Math.max(0, ...entries().map(({ name = "" }) => name.length));
  const rowHeight = Math.max(19, 1.3 * em + 3);
  const isCrowded = () => entryWidth() * rowHeight * entries().length > LARGEST_LEGEND * axes.width * axes.height;
  if (!isCrowded()) return 0;
  for (const trace of entries()) {
    if (namedElsewhere.includes(trace.name ?? "")) trace.showlegend = false;
    else trace.name = trace.name?.replace(/ \(.*\)$/, "");
  }
  if (!isCrowded()) return 0;
  const height = rowHeight * Math.ceil(entries().length / Math.max(1, Math.floor(axes.width / entryWidth())));
  if (axes.height - height < LOWEST_UNDER_A_LEGEND) return 0;
  layout.legend = {
    ...layout.legend,
    borderwidth: 0,
    orientation: "h",
    x: 0,
    xanchor: "left",
    y: 1,
    yanchor: "bottom",
  };
  return height;
}

function fittedAxis(axis: Axis, whole: number, em: number): Axis {
  const { title, tickvals, ticktext, domain: [from, to] = [0, 1] } = axis;
  const length = whole * (to - from);
  const copy = { ...axis };
  // A title may reach a little past the ends of its axis.
  if (title?.text)
    copy.title = { ...title, text: shortened(title.text, length / (LETTER * (title.font?.size ?? em)) + 2) };
  if (tickvals && !ticktext && length < 1.25 * em * tickvals.length)
    copy.tickvals = tickvals.filter((_, i) => i % 2 === 0);
  if (typeof axis.dtick === "number" && axis.range) {
    copy.dtick = Math.max(axis.dtick, Math.ceil((1.6 * em * (axis.range[1] - axis.range[0])) / length));
  }
  return copy;
}

/** A narrow range far from 0 has labels with many digits, which plotly would slant rather than thin out. */
function thinLongLabels(axis: Axis, length: number, em: number): void {
  const [low, high] = axis.range ?? [0, 1];
  const letters = Math.ceil(Math.log10(Math.abs(high / (high - low)))) + 3;
  if (letters > SHORT_LABEL) axis.nticks = Math.max(2, Math.floor(length / (LETTER * em * (letters + 3))));
}

/** The title, or the longest part of it that has at most so many letters in a line. */
export function shortened(title: string, letters: number): string {
  const name = title.replace(/( |<br>)\(.*/, "");
  const parts = [
    title,
    title.replace(/^.*, /, ""),
    name,
    name.replace(/^.* of /, ""),
    name.replace(/^(\w{5})\w+$/, "$1."),
  ];
  return parts.find((part) => part.split("<br>").every((line) => line.length <= letters)) ?? "";
}
