// Which figures the canvas can paint just as plotly would, and what plotly is given in their place.
import type { Figure, Numbers, Trace } from "./figure.ts";
import { canFill } from "./hover_text.ts";
import { DASHES, outlineOf } from "./symbols.ts";

interface Series extends Trace {
  x: Numbers;
  y: Numbers;
}
export interface Bars extends Series {
  type: "bar";
  width: number;
  marker: { color: string };
}
export interface Markers extends Series {
  type: "scatter";
  mode: "markers";
  marker: { color: string; size: number; symbol: string | string[]; opacity?: number };
}
export interface Line extends Series {
  type: "scatter";
  mode: "lines";
  line: { color: string; width: number; dash?: string };
}
export interface Label extends Series {
  type: "scatter";
  mode: "text";
  text: string[];
  textposition: string;
  textfont: { size: number; color: string };
}
export type Paintable = Bars | Markers | Line | Label;

type Check = (value: unknown) => boolean;

const isText = (value: unknown): value is string => typeof value === "string";
const isNumber: Check = (value) => typeof value === "number";
const isNumbers: Check = (value) =>
  value instanceof Float64Array || (Array.isArray(value) && value.every((item) => item === null || isNumber(item)));
const isSymbol: Check = (value) => isText(value) && outlineOf(value) !== undefined;

function oneOf(...allowed: unknown[]): Check {
  return (value) => allowed.includes(value);
}

/** An object with all the required attributes, and with none that is not named. */
function shape(required: Record<string, Check>, optional: Record<string, Check> = {}): Check {
  const checks = new Map(Object.entries({ ...required, ...optional }));
  return (value) =>
    typeof value === "object" &&
    value !== null &&
    Object.keys(required).every((name) => name in value) &&
    Object.entries(value).every(([name, item]) => checks.get(name)?.(item));
}

const DATA = { x: isNumbers, y: isNumbers };
const ANY_TRACE = { name: isText, showlegend: oneOf(true, false), yaxis: oneOf("y", "y2"), hoverinfo: oneOf("skip") };
const ANY_POINTS = {
  ...ANY_TRACE,
  customdata: isNumbers,
  hovertemplate: (value: unknown) => isText(value) && canFill(value),
  error_y: shape({ type: oneOf("data"), array: isNumbers, color: isText, thickness: isNumber, width: oneOf(0) }),
};
const BAR_LOOK = shape({ color: isText }, { line: shape({ width: oneOf(0) }) });
const MARKER_LOOK = shape(
  { color: isText, size: isNumber, symbol: (value) => [value].flat().every(isSymbol) },
  { opacity: isNumber },
);
const LINE_LOOK = shape({ color: isText, width: isNumber }, { dash: oneOf(...DASHES.keys()) });
const LINE = { ...DATA, type: oneOf("scatter"), mode: oneOf("lines"), line: LINE_LOOK };
const LABEL = {
  ...DATA,
  type: oneOf("scatter"),
  mode: oneOf("text"),
  text: (value: unknown) => Array.isArray(value) && value.length === 1 && isText(value[0]) && !value[0].includes("<"),
  textposition: isText,
  textfont: shape({ size: isNumber, color: isText }),
};
const KINDS = [
  shape(LABEL, ANY_TRACE),
  shape({ ...DATA, type: oneOf("bar"), width: isNumber, marker: BAR_LOOK }, ANY_POINTS),
  shape({ ...DATA, type: oneOf("scatter"), mode: oneOf("markers"), marker: MARKER_LOOK }, ANY_POINTS),
  shape(LINE, ANY_TRACE),
  shape({ ...LINE, fill: oneOf("toself"), fillcolor: isText }, ANY_TRACE),
];

function isPaintable(trace: Trace): trace is Paintable {
  const hasPlotlysOwnLabel = trace.hoverinfo === undefined && trace.hovertemplate === undefined;
  return !hasPlotlysOwnLabel && KINDS.some((isKind) => isKind(trace));
}

/** All the traces or none, since the canvas would cover those that were left to plotly. */
export function paintableTraces({ data, layout }: Figure): Paintable[] | null {
  const axes = [layout.xaxis, layout.yaxis, ...(data.some((trace) => trace.yaxis === "y2") ? [layout.yaxis2] : [])];
  const axesNeedNoData = axes.every((axis) => axis?.range && ["linear", "log"].includes(axis.type ?? "linear"));
  const barsAreGrouped = data.filter((trace) => trace.type === "bar").length > 1;
  return axesNeedNoData && !barsAreGrouped && data.every(isPaintable) ? data : null;
}

/** A trace without points, which keeps its panel and its entry in the legend. */
export function stubOf(trace: Paintable): Trace {
  const empty = { x: [null], y: [null], hoverinfo: "skip" };
  if (trace.showlegend === false) return { ...empty, type: "scatter", yaxis: trace.yaxis, showlegend: false };
  const { customdata, error_y, hovertemplate, width, ...look } = trace;
  return { ...look, ...empty };
}
