// The wall round a cell, in the player's panels. One that absorbs is dashed.
import type { Point, Wall } from "./story.ts";
import { COLOUR, pathData, polyline, rectangle, stroke, tag } from "./svg.js";

type Pixel = [x: number, y: number];

/** How a panel sees space. `scale` is in pixels per length. */
export interface Lens {
  scale: number;
  project(point: Point): Pixel;
  width: number;
  height: number;
}

const BEYOND = { fill: "#eef1f4" };
const CORNERS = 120;

const lineOf = ({ absorbs }: Wall) => (absorbs ? stroke(COLOUR.red, 1.8, "7 4") : stroke(COLOUR.muted, 1.6));

export function wallInSpace(wall: Wall, dim: number, { scale, project, width, height }: Lens): string {
  if (dim === 1) {
    const [x] = project([wall.R]);
    const line = [-5, height + 5].map((y) => [x, y]);
    return x > width ? "" : rectangle(x, -5, width - x + 5, height + 10, BEYOND) + polyline(line, lineOf(wall));
  }
  const [[x, y], radius, reach] = [project([0]), wall.R * scale, Math.hypot(width, height)];
  const offCentre = Math.hypot(width / 2 - x, height / 2 - y);
  if (offCentre + reach / 2 < radius) return "";
  // From close up only the arc in sight is drawn, since a browser draws a huge circle coarsely.
  const [facing, span] = [Math.atan2(height / 2 - y, width / 2 - x), Math.min(Math.PI, (3 * reach) / radius)];
  const arc = (r: number) =>
    Array.from({ length: CORNERS + 1 }, (_, i) => facing + span * ((2 * i) / CORNERS - 1)).map((angle) => [
      x + r * Math.cos(angle),
      y + r * Math.sin(angle),
    ]);
  const ring = [...arc(radius), ...arc(Math.max(radius, offCentre) + reach).reverse()];
  return tag("path", { d: pathData(ring), ...BEYOND }) + polyline(arc(radius), { ...lineOf(wall), "data-outer": "" });
}

/** In the plot of distance against time it lies at this height, with all above it beyond. */
export function wallInGraph(wall: Wall, y: number, width: number): string {
  const line = [0, width].map((x) => [x, y]);
  return y < 0 ? "" : rectangle(0, 0, width, y, BEYOND) + polyline(line, lineOf(wall));
}
