// Paints one moment of the walkers' show over the picture of their end points.
import type { Walker, Walkers } from "../generated/messages.ts";
import type { Point, Scales } from "../plot/scales.ts";
import { keptOut, lengthPerPixel } from "../plot/space.ts";
import { pathUpTo, twoMolecules } from "./timeline.ts";

const COLOUR = { free: "#005c91", bound: "#007a59", touch: "#d55e00", wall: "#dfe4ea", edge: "#556070" };
const TOUCH_SHARE = 0.05; // how long a contact glows, as a share of t
const BURST_SHARE = 0.15; // how long a binding or a release does
const LARGEST_SOLID = 5000; // in pixels; a larger one is all but flat, and no trail cuts through it

export class Painter {
  private readonly dot: number;
  private readonly shorter: number;

  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly scales: Scales,
    private readonly cast: Walkers,
  ) {
    const { x, y } = scales;
    this.shorter = Math.min(x.pixels[1] - x.pixels[0], y.pixels[0] - y.pixels[1]);
    this.dot = Math.max(5, this.shorter / 62);
  }

  /** The first half of one walk, as two molecules that fill the picture. */
  molecules(walker: Walker, share: number, shift: number): void {
    const [{ x, y }, { a, dim }] = [this.scales, this.cast];
    const inLine = ([along, across]: Point): Point => [along, dim === 1 ? 0 : across];
    const seen = walker.points.filter((_, i) => (walker.times[i - 1] ?? 0) <= 0.5).map(inLine);
    const scale = this.shorter / 2.3 / Math.max(1.5 * a, ...seen.map((point) => Math.hypot(...point)));
    const separation = keptOut(inLine(pathUpTo(walker, share / 2).trail.at(-1) as Point), this.cast, 0);
    const middle: Point = [(x.pixels[0] + x.pixels[1]) / 2, (y.pixels[0] + y.pixels[1]) / 2];
    this.pen.fillStyle = "white";
    this.pen.fillRect(0, 0, 2 * middle[0], 2 * middle[1]);
    for (const [i, [centre, radius]] of twoMolecules(separation, a, shift).entries()) {
      const at: Point = [middle[0] + scale * centre[0], middle[1] - scale * centre[1]];
      this.disc(at, Math.max(this.dot, radius * scale), i ? COLOUR.free : COLOUR.wall, i ? "white" : COLOUR.edge);
    }
  }

  /** Each with how far it has walked, and how clearly its trail still shows. */
  walkers(moments: Array<[Walker, walked: number, opacity: number]>): void {
    for (const moment of moments) this.trail(...moment);
    const radius = this.cast.a / lengthPerPixel(this.scales);
    if (this.cast.dim > 1 && radius < LARGEST_SOLID) this.disc(this.pixel([0, 0]), radius, COLOUR.wall, COLOUR.edge);
    for (const moment of moments) this.tip(...moment);
  }

  placeOf(walker: Walker, walked: number): Point {
    const tip = pathUpTo(walker, walked).trail.at(-1) as Point;
    return this.pixel(keptOut(tip, this.cast, this.dot * lengthPerPixel(this.scales)));
  }

  private trail(walker: Walker, walked: number, opacity: number): void {
    const [{ pen }, { trail, isBound }] = [this, pathUpTo(walker, walked)];
    Object.assign(pen, { strokeStyle: isBound ? COLOUR.bound : COLOUR.free, globalAlpha: 0.55 * opacity });
    Object.assign(pen, { lineWidth: 1, lineJoin: "bevel" }); // a hairline is several times quicker to paint
    pen.beginPath();
    for (const point of trail) pen.lineTo(...this.pixel(point));
    pen.stroke();
    pen.globalAlpha = 1;
  }

  private tip(walker: Walker, walked: number, opacity: number): void {
    const [{ times, bound, touches }, at] = [walker, this.placeOf(walker, walked)];
    const { isBound } = pathUpTo(walker, walked);
    const changedAt = times.filter((time, i) => time <= walked && i > 0 && bound[i] !== bound[i - 1]).at(-1);
    const age = (walked - (changedAt ?? Number.NEGATIVE_INFINITY)) / BURST_SHARE;
    this.pen.globalAlpha = opacity;
    if (age < 1 && walked !== 1) {
      const radius = this.dot * (1.5 + 5 * (isBound ? 1 - age : age));
      this.disc(at, radius, "transparent", isBound ? COLOUR.bound : COLOUR.touch, this.dot / 2);
    } else if (!isBound && touches.some((time) => walked >= time && walked < Math.min(1, time + TOUCH_SHARE))) {
      this.disc(at, 2 * this.dot, `${COLOUR.touch}66`, "transparent");
    }
    if (isBound) this.disc(at, 1.6 * this.dot, "transparent", COLOUR.bound);
    const hasLeft = walker.leaves && walked >= (times.at(-1) ?? 1);
    this.disc(at, this.dot, isBound ? COLOUR.bound : hasLeft ? COLOUR.touch : COLOUR.free, "white");
    this.pen.globalAlpha = 1;
  }

  private pixel([x, y]: Point): Point {
    return [this.scales.x.toPixel(x), this.scales.y.toPixel(y)];
  }

  private disc([x, y]: Point, radius: number, fill: string, edge: string, width = 1.6): void {
    const { pen } = this;
    [pen.fillStyle, pen.strokeStyle, pen.lineWidth] = [fill, edge, width];
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  }
}
