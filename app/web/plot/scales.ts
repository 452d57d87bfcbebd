// From data to CSS pixels, counted from the top left corner of a plot.
import type { Range } from "./figure.ts";

export type Point = [x: number, y: number];

// How many axis lengths away zero lies on a log axis: a line to it leaves the plot all but straight down.
const LOG_ZERO_LENGTHS = 1000;

export class Scale {
  /** The ends of `range` lie at `pixels`. As in plotly, a logarithmic range is in powers of ten. */
  constructor(
    readonly range: Range,
    readonly pixels: Range,
    readonly log = false,
  ) {}

  /** NaN for a value that has no place on the axis. */
  toPixel(value: number | null | undefined): number {
    if (typeof value !== "number" || !Number.isFinite(value) || (this.log && value <= 0)) return Number.NaN;
    const share = ((this.log ? Math.log10(value) : value) - this.range[0]) / (this.range[1] - this.range[0]);
    return this.pixels[0] + share * (this.pixels[1] - this.pixels[0]);
  }

  /** For the end of a line or a bar, which on a log axis runs off the plot when it is not positive. */
  toPixelOrBeyond(value: number | null | undefined): number {
    if (!this.log || typeof value !== "number" || !(value <= 0)) return this.toPixel(value);
    return this.pixels[0] - LOG_ZERO_LENGTHS * (this.pixels[1] - this.pixels[0]);
  }

  toValue(pixel: number): number {
    const share = (pixel - this.pixels[0]) / (this.pixels[1] - this.pixels[0]);
    const value = this.range[0] + share * (this.range[1] - this.range[0]);
    return this.log ? 10 ** value : value;
  }

  covers(pixel: number): boolean {
    return pixel >= Math.min(...this.pixels) && pixel <= Math.max(...this.pixels);
  }
}

/** A plot's axes as they are on screen. `y2` is a second panel under the first, on the same x axis. */
export interface Scales {
  x: Scale;
  y: Scale;
  y2?: Scale;
}

export function yScaleOf({ yaxis }: { yaxis?: string }, scales: Scales): Scale {
  return yaxis === "y2" && scales.y2 ? scales.y2 : scales.y;
}
