// The parts of a plotly figure that the page reads. The figures are made in smolviz/_figures.

export type Numbers = ArrayLike<number | null>;
export type Range = [number, number];

export interface Trace {
  type?: string;
  mode?: string;
  name?: string;
  x?: Numbers;
  y?: Numbers;
  yaxis?: string;
  width?: number;
  fill?: string;
  fillcolor?: string;
  line?: { color?: string; width?: number; dash?: string };
  marker?: { color?: string; symbol?: string | string[]; size?: number; opacity?: number; line?: { width?: number } };
  error_y?: { type?: string; array?: Numbers; color?: string; thickness?: number; width?: number };
  text?: string[];
  textposition?: string;
  textfont?: { size: number; color: string };
  customdata?: ArrayLike<unknown>;
  hovertemplate?: string;
  hoverinfo?: string;
  showlegend?: boolean;
  visible?: boolean | "legendonly";
  [other: string]: unknown;
}

export interface Font {
  size?: number;
}

export interface Axis {
  type?: string;
  title?: { text?: string; font?: Font; standoff?: number };
  domain?: Range;
  tickvals?: number[] | Float64Array;
  /** In powers of ten, if the axis is logarithmic. */
  range?: Range;
  [other: string]: unknown;
}

export const AXIS_NAMES = ["xaxis", "yaxis", "yaxis2"] as const;
export type AxisName = (typeof AXIS_NAMES)[number];
export type Ranges = Partial<Record<AxisName, Range>>;

export interface Layout extends Partial<Record<AxisName, Axis>> {
  font?: Font;
  margin?: Record<string, number>;
  legend?: Record<string, unknown>;
  annotations?: Array<{ font?: Font }>;
  shapes?: Array<{ line?: Trace["line"]; yref?: string }>;
  [other: string]: unknown;
}

/** Recorded frames of some traces, which the page plays in a loop. */
export interface Motion {
  seconds: number;
  /** When each frame is reached, from 0 to 1. */
  shares: Float64Array;
  /** The points of all frames, one frame after another. */
  traces: Array<{ index: number; x: Float64Array; y: Float64Array }>;
  /** Lines that are drawn point by point from the first frame to the last, and the dots that ride on their tips. */
  trails?: Array<{ line: number; head?: number }>;
  headings?: string[];
  /** Bindings and releases, each with the place at which its ligand was seen. */
  events?: Array<{ share: number; x: number; y: number; release: boolean }>;
}

/** What a picture of molecules has beyond a plot. */
export interface Space {
  dim: number;
  /** The radius of the solid round the origin, or in 1D the place of the wall. With 0 there is none. */
  a: number;
  /** There is little to see beyond this distance from the centre. */
  extent?: number;
  ruler: { length: number; text: string };
}

export interface Figure {
  data: Trace[];
  layout: Layout;
  motion?: Motion;
  space?: Space;
}

export interface Size {
  width: number;
  height: number;
}

export function rangesOf(layout: Layout): Ranges {
  return Object.fromEntries(AXIS_NAMES.flatMap((name) => (layout[name]?.range ? [[name, layout[name].range]] : [])));
}

/** A copy, which plotly is free to write into. */
export function withRanges(layout: Layout, ranges: Ranges): Layout {
  const copy = { ...layout };
  for (const name of AXIS_NAMES) {
    if (layout[name]) copy[name] = { ...layout[name], range: ranges[name] };
  }
  return structuredClone(copy);
}

/** Those of the wanted ranges that differ from the shown ones by more than rounding. */
export function changedRanges(shown: Ranges, wanted: Ranges): Array<[AxisName, Range]> {
  return AXIS_NAMES.flatMap((name): Array<[AxisName, Range]> => {
    const [from, to] = [shown[name], wanted[name]];
    if (!to) return [];
    const slack = 1e-9 * Math.abs(to[1] - to[0]);
    return from && Math.abs(from[0] - to[0]) <= slack && Math.abs(from[1] - to[1]) <= slack ? [] : [[name, to]];
  });
}
