// Fits a picture of molecules to its room, and keeps its dots out of the solid.
import { type Figure, type Range, type Ranges, type Size, type Space, type Trace, withRanges } from "./figure.ts";
import type { Label, Line, Paintable } from "./paintable.ts";
import type { Point, Scales } from "./scales.ts";

const MUTED = "#39434f";
const ROOM_ROUND_SOLID = 1.3; // in its radii
const RULER_INSET: Point = [14, 30]; // from the upper right corner, in pixels

/** The figure's square grows into the panel's shape. It zooms in where the corners would otherwise be empty. */
export function rangesToFill({ layout, space }: Figure, { width, height }: Size): Ranges {
  const [xaxis, yaxis] = [layout.xaxis?.range as Range, layout.yaxis?.range as Range];
  if (!space || space.dim === 1) return { xaxis, yaxis };
  const [centre, half, shorter] = [(xaxis[0] + xaxis[1]) / 2, yaxis[1], Math.min(width, height)];
  const filled = ((space.extent ?? Number.POSITIVE_INFINITY) * shorter) / Math.hypot(width, height);
  const perPixel = Math.min(half, Math.max(filled, ROOM_ROUND_SOLID * space.a)) / shorter;
  return {
    xaxis: [centre - perPixel * width, centre + perPixel * width],
    yaxis: [-perPixel * height, perPixel * height],
  };
}

/** With these ranges, and with a ruler in place of axes. */
export function framed(figure: Figure, size: Size, ranges = rangesToFill(figure, size)): Figure {
  const [{ space }, { xaxis, yaxis }] = [figure, ranges];
  if (!space || !xaxis || !yaxis) return figure;
  const right = xaxis[1] - (RULER_INSET[0] * (xaxis[1] - xaxis[0])) / size.width;
  const y = yaxis[1] - (RULER_INSET[1] * (yaxis[1] - yaxis[0])) / size.height;
  const bar = outline([right - space.ruler.length, right], [y, y], MUTED, 2);
  const label: Label = {
    ...QUIET,
    mode: "text",
    x: [right],
    y: [y],
    text: [space.ruler.text],
    textposition: "top left",
    textfont: { size: 13, color: MUTED },
  };
  return { ...figure, data: [...figure.data, bar, label], layout: withRanges(figure.layout, ranges) };
}

const QUIET = { type: "scatter", hoverinfo: "skip", showlegend: false } as const;

export function outline(x: number[], y: number[], color: string, width: number, fillcolor?: string): Line {
  return { ...QUIET, mode: "lines", x, y, line: { color, width }, ...(fillcolor && { fill: "toself", fillcolor }) };
}

export function circle([x, y]: Point, radius: number, corners = 48): [x: number[], y: number[]] {
  const angles = Array.from({ length: corners + 1 }, (_, i) => (2 * Math.PI * i) / corners);
  return [angles.map((angle) => x + radius * Math.cos(angle)), angles.map((angle) => y + radius * Math.sin(angle))];
}

export const lengthPerPixel = ({ x }: Scales): number => (x.range[1] - x.range[0]) / (x.pixels[1] - x.pixels[0]);

/** The point, moved straight out from the solid until it is at least `gap` away. */
export function keptOut([x, y]: Point, { dim, a }: Pick<Space, "dim" | "a">, gap: number): Point {
  if (dim === 1) return [Math.max(x, a + gap), y];
  const factor = Math.max(1, (a + gap) / Math.hypot(x, y));
  return Number.isFinite(factor) ? [x * factor, y * factor] : [x, y];
}

/** A dot has a size, and it glides in a straight line, so either could put it over the solid. */
export function withDotsOutside(traces: Paintable[], space: Space, scales: Scales): Paintable[] {
  if (space.a === 0) return traces;
  return traces.map((trace) => {
    if (trace.type === "bar" || trace.mode !== "markers" || trace.marker.symbol !== "circle") return trace;
    const gap = (trace.marker.size / 2) * lengthPerPixel(scales);
    const points = Array.from(trace.x, (x, i) => keptOut([x ?? Number.NaN, trace.y[i] ?? Number.NaN], space, gap));
    return { ...trace, x: points.map(([x]) => x), y: points.map(([, y]) => y) } satisfies Trace;
  });
}
