// Some of the run's own pairs walk over the picture of the end points, and then drop into the histogram.
import type { Frame, Walker, Walkers } from "../generated/messages.ts";
import type { Size } from "../plot/figure.ts";
import type { Plot } from "../plot/plot.ts";
import type { Point, Scales } from "../plot/scales.ts";
import { element, setAttribute, setTextOrHide } from "../shared/dom.ts";
import { Painter } from "./painter.ts";
import { between, eased, INTRODUCTION_SECONDS, progress } from "./timeline.ts";

const SHIFT_FROM = 0.45; // of the introduction
const SHIFT_TO = 0.7;
const FLIGHT = 0.75; // of a drop; for the rest it lies where it has landed
const MOVING_MS = 28; // every second frame of a screen, which leaves the other to the histogram
const STILL_MS = 250;
const MARGIN = 0.12; // round the paths, for a burst; as a share of the picture's height

type Box = [left: number, top: number, right: number, bottom: number];

export class WalkerShow {
  /** It covers its positioned parent, which must hold the plots. The drops fly in it. */
  readonly root = element("div", { class: "sv-walkers", hidden: "" });
  private readonly canvas = element("canvas", { class: "sv-trails" });
  private readonly words = element("h2", { class: "sv-walker-words" });
  private readonly corners = new WeakMap<Size, Point>();
  private readonly lessMotion = matchMedia("(prefers-reduced-motion: reduce)");
  /** Of all the paths, in the picture's own units. */
  private bounds: Box = [0, 0, 0, 0];
  private cast?: Walkers;
  private startedAt?: number;
  private paintedAt = 0;
  private paintedFor?: Size;
  private introductionSeconds = 0;
  private frameRequest = 0;

  constructor(private readonly plotOf: (name: string) => Plot | undefined) {}

  play(cast: Walkers): void {
    this.stop();
    if (cast.walkers.length === 0) return;
    this.cast = cast;
    const [xs = [], ys = []] = [0, 1].map((axis) =>
      cast.walkers.flatMap(({ points }) => points.map((at) => at[axis] ?? 0)),
    );
    this.bounds = [Math.min(...xs), Math.max(...ys), Math.max(...xs), Math.min(...ys)];
    this.introductionSeconds = cast.introduce ? INTRODUCTION_SECONDS : 0;
    this.root.hidden = false;
    this.root.replaceChildren(...cast.walkers.map(() => element("i", { hidden: "" })));
    this.tick();
  }

  /** The show ends with the pairs that it is of. */
  follow({ panels, shows }: Frame): void {
    const pairs = (parameters: object) => JSON.stringify({ ...parameters, n: 0 });
    const isOfPairs = panels.some(({ name }) => name === "cloud" || name === "histogram");
    if (this.cast && (!isOfPairs || pairs(shows) !== pairs(this.cast.shows))) this.stop();
  }

  skipIntroduction(): void {
    if (this.root.dataset.act === "introduction") [this.introductionSeconds, this.startedAt] = [0, undefined];
  }

  stop(): void {
    cancelAnimationFrame(this.frameRequest);
    [this.cast, this.startedAt, this.paintedAt] = [undefined, undefined, 0];
    this.root.hidden = true;
    this.canvas.remove();
    this.words.remove();
    delete this.root.dataset.act;
  }

  private tick(): void {
    const [{ cast }, now] = [this, performance.now()];
    if (!cast) return;
    this.frameRequest = requestAnimationFrame(() => this.tick());
    const cloud = this.shown("cloud");
    const isDue = now - this.paintedAt >= (this.root.dataset.act === "still" ? STILL_MS : MOVING_MS);
    if (!isDue && cloud?.size === this.paintedFor) return;
    [this.paintedAt, this.paintedFor] = [now, cloud?.size];
    const scales = cloud?.scales;
    this.root.hidden = !scales;
    if (!cloud || !scales) return;
    this.startedAt ??= now;
    const seconds = (now - this.startedAt) / 1000 - this.introductionSeconds;
    const play = this.lessMotion.matches ? "still" : cast.play;
    const isIntroducing = play !== "still" && seconds < 0;
    const whole: Box = [0, 0, cloud.size.width, cloud.size.height];
    const pen = this.cleanPen(cloud.area, isIntroducing ? whole : boxOf(this.bounds, scales, whole));
    if (!pen) return;
    const painter = new Painter(pen, scales, cast);
    if (play === "still") this.rest(painter, cast);
    else if (isIntroducing) this.introduce(painter, cast, 1 + seconds / INTRODUCTION_SECONDS);
    else this.walk(painter, cast, play, seconds, cloud);
  }

  private introduce(painter: Painter, { walkers }: Walkers, share: number): void {
    const walker = walkers.find(({ bound }) => !bound.includes(true)) ?? (walkers[0] as Walker);
    painter.molecules(walker, share, eased((share - SHIFT_FROM) / (SHIFT_TO - SHIFT_FROM)));
    this.say("introduction", share < SHIFT_FROM ? "Two molecules diffuse." : "Seen from one, the other walks.");
  }

  private walk(painter: Painter, cast: Walkers, play: "loop" | "once", seconds: number, cloud: Plot): void {
    const moments = cast.walkers.map((walker, rank) => ({
      walker,
      ...progress(rank, cast.walkers.length, seconds, play),
    }));
    // After a single round the paths stay, so that a paused run has something to show.
    const opacity = (dropped: number) => (play === "loop" ? 1 - dropped : 1);
    const visible = moments.filter(({ walked, dropped }) => walked >= 0 && opacity(dropped) > 0);
    painter.walkers(visible.map(({ walker, walked, dropped }) => [walker, walked, opacity(dropped)]));
    const histogram = this.shown("histogram");
    for (const [rank, { walker, dropped }] of moments.entries()) {
      const drop = this.root.children[rank] as HTMLElement;
      const landing = dropped > 0 && dropped < 1 && histogram && landingOf(walker, histogram);
      drop.toggleAttribute("hidden", !landing);
      if (!landing) continue;
      const [from, to] = [this.inLayer(painter.placeOf(walker, 1), cloud), this.inLayer(landing, histogram)];
      const flown = Math.min(1, dropped / FLIGHT);
      drop.style.translate = `${between(from[0], to[0], eased(flown))}px ${between(from[1], to[1], flown ** 3)}px`;
    }
    this.say(moments.every(({ dropped }) => dropped === 1) && play === "once" ? "still" : "walk", wordsFor(cast));
  }

  private rest(painter: Painter, cast: Walkers): void {
    painter.walkers(cast.walkers.map((walker) => [walker, 1, 1]));
    for (const drop of this.root.children) drop.toggleAttribute("hidden", true);
    this.say("still", wordsFor(cast));
  }

  private say(act: string, words: string): void {
    setAttribute(this.root, "data-act", act);
    setTextOrHide(this.words, words);
  }

  private shown(name: string): Plot | undefined {
    const plot = this.plotOf(name);
    return plot && !plot.root.hidden && plot.scales ? plot : undefined;
  }

  /** The canvas covers only this part of the plot, since a browser without a GPU pays for each of its pixels. */
  private cleanPen(area: HTMLElement, [left, top, right, bottom]: Box): CanvasRenderingContext2D | null {
    const { canvas } = this;
    if (canvas.parentElement !== area) {
      area.append(canvas);
      area.before(this.words);
    }
    const [across, down] = [right - left, bottom - top];
    const [width, height] = [across, down].map((length) => Math.round(length * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    setAttribute(canvas, "style", `left: ${left}px; top: ${top}px; width: ${across}px; height: ${down}px`);
    const pen = canvas.getContext("2d");
    pen?.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, -left * devicePixelRatio, -top * devicePixelRatio);
    pen?.clearRect(left, top, across, down);
    return pen;
  }

  /** From a plot's pixels to the layer's. It measures only when the plot has another size, as that forces a layout. */
  private inLayer([x, y]: Point, { area, size }: Plot): Point {
    const known = this.corners.get(size);
    const [left, top] = known ?? cornerOf(area, this.root);
    this.corners.set(size, [left, top]);
    return [x + left, y + top];
  }
}

function boxOf([left, top, right, bottom]: Box, { x, y }: Scales, [, , width, height]: Box): Box {
  const within = (pixel: number, most: number) => Math.round(Math.max(0, Math.min(pixel, most)));
  const margin = MARGIN * height;
  return [
    within(x.toPixel(left) - margin, width),
    within(y.toPixel(top) - margin, height),
    within(x.toPixel(right) + margin, width),
    within(y.toPixel(bottom) + margin, height),
  ];
}

function cornerOf(area: Element, layer: Element): Point {
  const [inner, outer] = [area.getBoundingClientRect(), layer.getBoundingClientRect()];
  return [inner.left - outer.left, inner.top - outer.top];
}

function wordsFor({ walkers, shows }: Walkers): string {
  const anyBinds = walkers.some(({ bound }) => bound.includes(true));
  const ends = `${anyBinds ? " Green: bound." : ""}${walkers.some(({ leaves }) => leaves) ? " Orange: gone." : ""}`;
  return `${"R" in shows ? "Grey: target. Blue: searcher." : "Grey: one molecule. Blue: the other, tried many times."}${ends}`;
}

function landingOf({ lands }: Walker, { scales }: Plot): Point | undefined {
  const pixel = scales?.x.toPixel(lands) ?? Number.NaN;
  return scales?.x.covers(pixel) ? [pixel, scales.y.pixels[0]] : undefined;
}
