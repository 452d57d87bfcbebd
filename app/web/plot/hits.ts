// What lies under the pointer.
import type { Paintable } from "./paintable.ts";
import { type Point, type Scales, yScaleOf } from "./scales.ts";

/** In pixels: half a fingertip. */
export const REACH = 22;
// Fewer points might be evenly spaced by chance.
const FEWEST_BINS = 8;

export interface Hit {
  trace: Paintable;
  index: number;
  /** Where the point is drawn, or the top of the bar. */
  at: Point;
  distance: number;
}

/** The distance between a histogram's bins, or null for scattered points. */
export function binWidth({ x }: Paintable): number | null {
  if (x.length < FEWEST_BINS) return null;
  const first = Number(x[0]);
  const width = (Number(x[x.length - 1]) - first) / (x.length - 1);
  return Array.from(x).every((centre, i) => Math.abs(Number(centre) - first - i * width) < 0.01 * width) ? width : null;
}

function hitInColumn(trace: Paintable, width: number, scales: Scales, [x, y]: Point): Hit[] {
  const index = Math.floor((scales.x.toValue(x) - Number(trace.x[0])) / width + 0.5);
  if (index < 0 || index >= trace.x.length) return [];
  const yScale = yScaleOf(trace, scales);
  const at: Point = [scales.x.toPixel(trace.x[index]), yScale.toPixel(trace.y[index])];
  const isOnBar = trace.type === "bar" && y >= at[1] && y <= yScale.toPixelOrBeyond(0);
  // A marker that is within reach lies on top of the bar, and so comes first.
  const distance = isOnBar ? REACH : Math.abs(y - at[1]);
  return [{ trace, index, at, distance: Number.isNaN(distance) ? Number.MAX_VALUE : distance }];
}

function hitsInReach(trace: Paintable, scales: Scales, [x, y]: Point): Hit[] {
  const yScale = yScaleOf(trace, scales);
  return Array.from(trace.x, (value, index): Hit => {
    const at: Point = [scales.x.toPixel(value), yScale.toPixel(trace.y[index])];
    return { trace, index, at, distance: Math.hypot(x - at[0], y - at[1]) };
  }).filter(({ at, distance }) => distance <= REACH && scales.x.covers(at[0]) && yScale.covers(at[1]));
}

function nearest(traces: Paintable[], scales: Scales, pointer: Point): Hit | undefined {
  const [top, bottom] = [scales.y.pixels[1], (scales.y2 ?? scales.y).pixels[0]];
  if (!scales.x.covers(pointer[0]) || pointer[1] < top || pointer[1] > bottom) return undefined;
  const hits = traces.flatMap((trace) => {
    const width = binWidth(trace);
    return width === null ? hitsInReach(trace, scales, pointer) : hitInColumn(trace, width, scales, pointer);
  });
  return hits.sort((one, other) => one.distance - other.distance)[0];
}

/** The customdata of a bin anywhere in its column, or of the nearest point within reach. */
export function clickedValue(traces: Paintable[], scales: Scales, pointer: Point): unknown {
  const clickable = traces.filter((trace) => trace.customdata);
  const hit = nearest(clickable, scales, pointer);
  return hit?.trace.customdata?.[hit.index];
}

export function hovered(traces: Paintable[], scales: Scales, pointer: Point): Hit | undefined {
  const labelled = traces.filter((trace) => trace.hovertemplate && yScaleOf(trace, scales).covers(pointer[1]));
  const hit = nearest(labelled, scales, pointer);
  return hit && hit.distance <= REACH ? hit : undefined;
}
