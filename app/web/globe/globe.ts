// The panel with a cell that can be turned. Its walkers come one after another, again and again.
import type { Globe, Panel } from "../generated/messages.ts";
import type { Size } from "../plot/figure.ts";
import { type Slide, slideOf } from "../plot/slide.ts";
import { element, setAttribute, setTextOrHide } from "../shared/dom.ts";
import { dragged, FIRST_BASIS, facing, isOnStage, turnedToward } from "./camera.ts";
import { drawnRadius, type Frame, paintCell } from "./surface.ts";
import { END_SECONDS, type Vector, Walk } from "./timeline.ts";
import { listenForTurns } from "./turning.ts";
import { paintWalk } from "./walker.ts";

const FILLED = 0.86; // of the free height or width, by the cell
const MOVING_MS = 28; // every second frame of a screen, which leaves the other to the plots
const LONGEST_TICK_MS = 200; // a hidden tab or panel misses nothing
const TURNING_SECONDS = 0.35;
const PROJECTOR_ZOOM = 1.35;
const SLIDE_PIXELS = 2;

export class GlobePanel {
  private readonly heading = element("h2");
  private readonly caption = element("p", { class: "sv-plot-caption" });
  private readonly next = element("button", { type: "button", onclick: () => this.nextWalker() }, "Next walker");
  /** The cell has a canvas of its own, which is painted only when it turns. */
  private readonly layers = [element("canvas"), element("canvas")] as const;
  private readonly area = element("div", { class: "sv-globe-area", role: "img", tabindex: 0 }, ...this.layers);
  readonly root = element("section", { class: "sv-globe sv-space", "data-name": "globe" });
  private readonly lessMotion = matchMedia("(prefers-reduced-motion: reduce)");
  private panel?: Panel;
  private globe?: Globe;
  private centres = new Int16Array();
  private walks: Walk[] = [];
  private current = 0;
  private seconds = 0;
  private basis = FIRST_BASIS;
  /** The cell turns this side to the front, until the user turns it. */
  private wantedSide?: Vector;
  private isUsersTurn = false;
  private zoom = 1;
  private size: Size = { width: 0, height: 0 };
  private captionHeight = 0;
  private paintedCell = "";
  private tickedAt = 0;
  private frameRequest = 0;

  constructor(signal: AbortSignal) {
    this.root.append(this.heading, this.area, this.next, this.caption);
    listenForTurns(this.area, (right, down) => {
      const perPixel = devicePixelRatio / this.frame().radius;
      [this.basis, this.isUsersTurn] = [dragged(this.basis, right * perPixel, down * perPixel), true];
      this.wake();
    });
    const resizes = new ResizeObserver(() => {
      this.size = { width: this.area.clientWidth, height: this.area.clientHeight };
      this.captionHeight = this.caption.offsetHeight;
      this.wake();
    });
    for (const node of [this.area, this.caption]) resizes.observe(node);
    this.lessMotion.addEventListener("change", () => this.wake(), { signal });
    signal.addEventListener("abort", () => {
      resizes.disconnect();
      this.remove();
    });
  }

  /** Without a figure, the last one stays. */
  show(panel: Panel, projector: boolean): void {
    [this.panel, this.zoom] = [panel, projector ? PROJECTOR_ZOOM : 1];
    setAttribute(this.area, "aria-label", `${panel.label}. Drag it, or use the arrow keys, to turn it.`);
    if (panel.figure) this.load(panel.figure as unknown as Globe);
    this.wake();
  }

  remove(): void {
    cancelAnimationFrame(this.frameRequest);
    [this.frameRequest, this.globe, this.walks] = [0, undefined, []];
    this.root.remove();
  }

  /** It shows the present walker's whole walk. */
  slide(panel: Panel, parameters: string): Slide {
    const [walk, { globe, centres }] = [this.walks[this.current], this];
    const basis = walk && !this.isUsersTurn ? facing(this.basis, walk.bestSide) : this.basis;
    const frameIn = ({ width, height }: Size): Frame => {
      const [x, y] = [(SLIDE_PIXELS * width) / 2, (SLIDE_PIXELS * height) / 2];
      return { x, y, radius: FILLED * y, pixel: SLIDE_PIXELS * PROJECTOR_ZOOM, basis };
    };
    const draw = async (size: Size) => {
      const canvas = element("canvas", { width: SLIDE_PIXELS * size.width, height: SLIDE_PIXELS * size.height });
      const pen = canvas.getContext("2d");
      if (!pen || !globe) return "";
      paintCell(pen, frameIn(size), centres, globe.radius);
      if (walk) paintWalk(pen, frameIn(size), walk, Number.POSITIVE_INFINITY);
      return `<image width="${size.width}" height="${size.height}" href="${canvas.toDataURL()}"/>`;
    };
    const note = this.captionFor(frameIn({ width: 1216, height: 520 }));
    return slideOf({ ...panel, heading: walk?.words(walk.seconds) ?? panel.heading, note }, parameters, draw);
  }

  private get isStill(): boolean {
    return this.lessMotion.matches || this.globe?.still === true;
  }

  private load(globe: Globe): void {
    const walks = globe.walks.map((walk) => new Walk(walk));
    const ends = (list: Walk[]) => String(list.map(({ points }) => points.at(-1)));
    const areSameWalks = ends(walks) === ends(this.walks);
    if (globe.cell !== this.globe?.cell) [this.basis, this.isUsersTurn] = [FIRST_BASIS, false];
    // While many receptors are being placed, the earlier ones stay, or the cell would flicker under a slider.
    const { centres, radius } = globe.centres.byteLength ? globe : (this.globe ?? globe);
    this.globe = { ...globe, centres, radius };
    [this.centres, this.walks, this.paintedCell] = [new Int16Array(centres), walks, ""];
    if (!areSameWalks) this.begin(0);
    this.next.toggleAttribute("hidden", walks.length === 0);
  }

  private begin(walker: number): void {
    [this.current, this.seconds, this.wantedSide] = [walker, 0, this.walks[walker]?.bestSide];
  }

  private nextWalker(): void {
    this.isUsersTurn = false;
    this.begin((this.current + 1) % this.walks.length);
    this.wake();
  }

  private wake(): void {
    if (this.frameRequest) return;
    this.tickedAt = performance.now() - MOVING_MS;
    this.frameRequest = requestAnimationFrame(() => this.tick());
  }

  private tick(): void {
    this.frameRequest = 0;
    if (!this.globe || !this.size.width || !this.size.height) return;
    const elapsed = performance.now() - this.tickedAt;
    const isMoving = !this.isStill && this.walks.length > 0;
    if (isMoving) this.frameRequest = requestAnimationFrame(() => this.tick());
    if (elapsed < MOVING_MS && isMoving && this.paintedCell === JSON.stringify(this.frame())) return;
    this.tickedAt += elapsed;
    this.pass(Math.min(elapsed, LONGEST_TICK_MS) / 1000);
    this.paint(this.globe);
  }

  private pass(seconds: number): void {
    const walk = this.walks[this.current];
    if (!walk) return;
    this.seconds = this.isStill ? walk.seconds + END_SECONDS / 2 : this.seconds + seconds;
    if (this.seconds > walk.seconds + END_SECONDS) this.begin((this.current + 1) % this.walks.length);
    const side = this.wantedSide;
    if (!side || this.isUsersTurn || isOnStage(this.basis, side)) return;
    const share = 1 - Math.exp(-seconds / TURNING_SECONDS);
    this.basis = this.isStill ? facing(this.basis, side) : turnedToward(this.basis, side, share);
  }

  private frame(): Frame {
    const [{ width, height }, ratio] = [this.size, devicePixelRatio];
    const top = Math.min(24 * this.zoom, height / 10);
    const free = Math.max(height - top - this.captionHeight, height / 2);
    const radius = (FILLED * Math.min(width, free) * ratio) / 2;
    return { x: (width * ratio) / 2, y: (top + free / 2) * ratio, radius, pixel: this.zoom * ratio, basis: this.basis };
  }

  private paint(globe: Globe): void {
    const [frame, walk] = [this.frame(), this.walks[this.current]];
    if (this.paintedCell !== JSON.stringify(frame)) {
      const pen = this.cleanPen(this.layers[0], true);
      if (pen) paintCell(pen, frame, this.centres, globe.radius);
      this.paintedCell = JSON.stringify(frame);
    }
    const pen = this.cleanPen(this.layers[1], false);
    if (pen && walk) paintWalk(pen, frame, walk, this.seconds);
    const isOver = walk && this.seconds >= walk.seconds;
    setAttribute(this.root, "data-fate", isOver ? (walk.caught ? "caught" : "lost") : "");
    setAttribute(this.root, "data-walker", walk ? String(this.current) : "");
    setTextOrHide(this.heading, walk?.words(this.seconds) ?? this.panel?.heading);
    setTextOrHide(this.caption, this.captionFor(frame));
  }

  private captionFor(frame: Frame): string {
    const [radius, count] = [this.globe?.radius ?? 1, this.centres.length / 3];
    const enlarged = count ? drawnRadius(radius, count, frame) / radius : 1;
    const times = Number(enlarged.toPrecision(enlarged < 2 ? 2 : 1)).toLocaleString("en");
    const warning = enlarged > 1.1 ? ` Receptors are drawn about ${times} times too wide.` : "";
    return (this.panel?.caption ?? "") + warning;
  }

  private cleanPen(canvas: HTMLCanvasElement, willReadFrequently: boolean): CanvasRenderingContext2D | null {
    const [width, height] = [this.size.width, this.size.height].map((length) => Math.round(length * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const pen = canvas.getContext("2d", { willReadFrequently });
    pen?.clearRect(0, 0, canvas.width, canvas.height);
    return pen;
  }
}
