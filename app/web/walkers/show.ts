// A few of the run's own pairs walk over the cloud, or in a corner of the histogram if that is shown alone.
import type { Frame, Walker, Walkers } from "../generated/messages.ts";
import type { Plot } from "../plot/plot.ts";
import type { Point, Scales } from "../plot/scales.ts";
import { element, setAttribute, setTextOrHide } from "../shared/dom.ts";
import { Painter, type Square } from "./painter.ts";
import { eased, INTRODUCTION_SECONDS, presence, progress, windowAt } from "./timeline.ts";

const SHIFT_FROM = 0.45; // of the introduction
const SHIFT_TO = 0.7;
const STILL_REPAINT_MS = 250;

interface Axes {
  scales: Scales;
  /** Of the plot's area, within the layer. */
  corner: Point;
}

export class WalkerShow {
  private readonly canvas = element("canvas");
  private readonly words = element("p");
  /** It covers its positioned parent, which must hold the plots. */
  readonly root = element("div", { class: "sv-walkers", hidden: "" }, this.canvas, this.words);
  private cast?: Walkers;
  private startedAt?: number;
  private hasIntroduced = false;
  private introductionSeconds = 0;
  private frameRequest = 0;
  private timer = 0;

  constructor(private readonly plotOf: (name: string) => Plot | undefined) {}

  play(cast: Walkers): void {
    this.stop();
    this.cast = cast;
    this.introductionSeconds = this.hasIntroduced ? 0 : INTRODUCTION_SECONDS;
    this.root.hidden = false;
    this.tick();
  }

  /** The show ends with the pairs that it is of. */
  follow({ view, shows }: Frame): void {
    const pairs = (parameters: object) => JSON.stringify({ ...parameters, n: 0 });
    if (this.cast && (view !== "distribution" || pairs(shows) !== pairs(this.cast.shows))) this.stop();
  }

  stop(): void {
    cancelAnimationFrame(this.frameRequest);
    clearTimeout(this.timer);
    [this.cast, this.startedAt] = [undefined, undefined];
    this.root.hidden = true;
    delete this.root.dataset.act;
  }

  private tick(): void {
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const [cloud, histogram] = [this.axesOf("cloud"), this.axesOf("histogram")];
    const square = cloud ? squareOf(cloud) : histogram && !isStill && cornerOf(histogram);
    const pen = this.cleanPen();
    this.words.hidden = !square;
    if (square && pen && this.cast) {
      this.startedAt ??= performance.now();
      this.hasIntroduced = true;
      Object.assign(this.words.style, { left: `${square.left}px`, top: `${square.top}px`, width: `${square.side}px` });
      const seconds = (performance.now() - this.startedAt) / 1000 - this.introductionSeconds;
      if (isStill) this.paintPaths(pen, square, this.cast);
      else if (seconds < 0) this.introduce(pen, square, this.cast, 1 + seconds / INTRODUCTION_SECONDS, !cloud);
      else this.walk(pen, square, this.cast, seconds, !cloud, histogram);
    }
    if (!this.cast) return;
    if (isStill) this.timer = window.setTimeout(() => this.tick(), STILL_REPAINT_MS);
    else this.frameRequest = requestAnimationFrame(() => this.tick());
  }

  private introduce(pen: Pen, square: Square, cast: Walkers, share: number, isInset: boolean): void {
    const walker = cast.walkers.find(({ bound }) => !bound.includes(true)) ?? (cast.walkers[0] as Walker);
    const walked = share / 2;
    const seen = walker.points.filter((_, i) => (walker.times[i - 1] ?? 0) <= 0.5);
    const reach = Math.max(1.5 * cast.a, ...seen.map(([x, y]) => Math.hypot(x, y)));
    const painter = new Painter(pen, square, [0, 1.15 * reach]);
    painter.clipped(() => {
      painter.backdrop(isInset);
      painter.molecules(walker, cast.a, walked, eased((share - SHIFT_FROM) / (SHIFT_TO - SHIFT_FROM)));
    });
    this.say("introduction", share < SHIFT_FROM ? "Two molecules diffuse." : "Seen from one, the other walks.", 1);
  }

  private walk(pen: Pen, square: Square, cast: Walkers, seconds: number, isInset: boolean, histogram?: Axes): void {
    const painter = new Painter(pen, square, windowAt(cast, seconds));
    const opacity = presence(cast.walkers.length, seconds);
    painter.clipped(() => {
      painter.backdrop(isInset);
      painter.target(cast);
      for (const [rank, walker] of cast.walkers.entries()) {
        const { walked } = progress(rank, seconds);
        if (walked >= 0) painter.walker(walker, walked);
      }
    });
    for (const [rank, walker] of cast.walkers.entries()) {
      const landing = histogram && walker.lands !== null && landingOf(walker.lands, histogram);
      if (landing) painter.drop(walker, rank, seconds, landing);
    }
    const anySticks = cast.walkers.some(({ bound }) => bound.includes(true));
    this.say(
      opacity < 1 ? "fade" : "walk",
      anySticks ? "Those that bind turn green." : "Each is counted where it ends.",
      opacity,
    );
    if (opacity === 0) this.stop();
  }

  private paintPaths(pen: Pen, square: Square, cast: Walkers): void {
    const painter = new Painter(pen, square, cast.far);
    painter.clipped(() => {
      for (const walker of cast.walkers) painter.walker(walker, 1);
    });
    this.say("still", "Two molecules, seen from one.", 1);
  }

  private say(act: string, words: string, opacity: number): void {
    setAttribute(this.root, "data-act", act);
    setTextOrHide(this.words, words);
    this.root.style.opacity = String(opacity);
  }

  private cleanPen(): Pen | null {
    const { canvas, root } = this;
    const [width, height] = [root.clientWidth, root.clientHeight].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const pen = canvas.getContext("2d");
    pen?.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen?.clearRect(0, 0, root.clientWidth, root.clientHeight);
    return pen;
  }

  private axesOf(name: string): Axes | undefined {
    const plot = this.plotOf(name);
    const scales = plot?.area.offsetParent && plot.scales;
    if (!plot || !scales) return undefined;
    const [area, layer] = [plot.area.getBoundingClientRect(), this.root.getBoundingClientRect()];
    return { scales, corner: [area.left - layer.left, area.top - layer.top] };
  }
}

type Pen = CanvasRenderingContext2D;

function squareOf({ scales: { x, y }, corner }: Axes): Square {
  return { left: corner[0] + x.pixels[0], top: corner[1] + y.pixels[1], side: x.pixels[1] - x.pixels[0] };
}

function cornerOf({ scales: { x, y }, corner }: Axes): Square {
  const side = Math.min(0.48 * (x.pixels[1] - x.pixels[0]), 0.85 * (y.pixels[0] - y.pixels[1]));
  return { left: corner[0] + x.pixels[1] - side, top: corner[1] + y.pixels[1], side };
}

function landingOf(value: number, { scales: { x, y }, corner }: Axes): Point | undefined {
  const pixel = x.toPixel(value);
  return x.covers(pixel) ? [corner[0] + pixel, corner[1] + y.pixels[0]] : undefined;
}
