// Paints one moment of the walkers' show into a square of a canvas.
import type { Walker, Walkers } from "../generated/messages.ts";
import type { Point } from "../plot/scales.ts";
import { between, eased, type Place, pathUpTo, progress, twoMolecules, type Window } from "./timeline.ts";

export interface Square {
  left: number;
  top: number;
  side: number;
}

const COLOUR = { free: "#0072b2", bound: "#007a59", touch: "#d55e00", wall: "#dfe4ea", edge: "#556070" };
const TOUCH_SHARE = 0.05; // how long a contact glows, as a share of t

export class Painter {
  private readonly scale: number;
  private readonly dot: number;

  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly square: Square,
    private readonly window: Window,
  ) {
    this.scale = square.side / 2 / window[1];
    this.dot = Math.max(3.5, square.side / 55);
  }

  clipped(paint: () => void): void {
    const { pen, square } = this;
    pen.save();
    pen.beginPath();
    pen.rect(square.left, square.top, square.side, square.side);
    pen.clip();
    paint();
    pen.restore();
  }

  backdrop(isFramed: boolean): void {
    const { pen, square } = this;
    pen.fillStyle = "white";
    pen.fillRect(square.left, square.top, square.side, square.side);
    [pen.strokeStyle, pen.lineWidth] = [COLOUR.wall, 3];
    if (isFramed) pen.strokeRect(square.left, square.top, square.side, square.side);
  }

  target({ dim, a }: Walkers): void {
    const { pen, square } = this;
    if (dim > 1) {
      this.disc(this.pixel([0, 0, 0]), a * this.scale, COLOUR.wall, COLOUR.edge);
      return;
    }
    [pen.fillStyle, pen.strokeStyle, pen.lineWidth] = [COLOUR.wall, COLOUR.edge, 1.2];
    pen.beginPath();
    pen.rect(square.left - 9, square.top - 9, this.pixel([a, 0, 0])[0] - square.left + 9, square.side + 18);
    pen.fill();
    pen.stroke();
  }

  molecules(walker: Walker, a: number, walked: number, shift: number): void {
    const separation = pathUpTo(walker, walked).trail.at(-1) as Place;
    const molecules = twoMolecules(separation, a, shift).map(([centre, radius], i) => () => {
      const size = Math.max(this.dot, radius * this.scale);
      this.disc(this.pixel(centre), size, i ? COLOUR.free : COLOUR.wall, i ? "white" : COLOUR.edge);
    });
    for (const paint of separation[2] < 0 ? molecules.reverse() : molecules) paint();
  }

  walker(walker: Walker, walked: number): void {
    const { pen } = this;
    const { trail, isBound } = pathUpTo(walker, walked);
    const pixels = trail.map((place) => this.pixel(place, walker.lane));
    const tip = pixels.at(-1) as Point;
    [pen.strokeStyle, pen.lineWidth, pen.lineJoin] = [`${isBound ? COLOUR.bound : COLOUR.free}55`, 1.3, "round"];
    pen.beginPath();
    for (const [x, y] of pixels) pen.lineTo(x, y);
    pen.stroke();
    if (isBound) this.disc(tip, 1.8 * this.dot, "transparent", COLOUR.bound);
    else if (walker.touches.some((time) => walked >= time && walked < Math.min(1, time + TOUCH_SHARE)))
      this.disc(tip, 2.2 * this.dot, `${COLOUR.touch}66`, "transparent");
    this.disc(tip, this.dot, isBound ? COLOUR.bound : COLOUR.free, "white");
  }

  /** A walker that has ended free flies to its place on the histogram's axis. */
  drop(walker: Walker, rank: number, seconds: number, landing: Point): void {
    const { dropped } = progress(rank, seconds);
    if (dropped === 0) return;
    const from = this.pixel(walker.points.at(-1) as Place, walker.lane);
    const at: Point = [between(from[0], landing[0], eased(dropped)), between(from[1], landing[1], dropped ** 3)];
    this.disc([at[0], at[1] - this.dot], this.dot, COLOUR.free, "white");
  }

  private pixel([x, y]: Place, lane = 0): Point {
    const { left, top, side } = this.square;
    return [left + side / 2 + (x - this.window[0]) * this.scale, top + (side / 2) * (1 - lane) - y * this.scale];
  }

  private disc([x, y]: Point, radius: number, fill: string, edge: string): void {
    const { pen } = this;
    [pen.fillStyle, pen.strokeStyle, pen.lineWidth] = [fill, edge, 1.4];
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  }
}
