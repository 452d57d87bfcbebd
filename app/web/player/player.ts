// The bisection player: it joins a stepper to the caption, the picture and the controls, in whatever box it is given.
import { element } from "../shared/dom.ts";
import { viewOf } from "./camera.js";
import { Caption } from "./caption.ts";
import { Glider } from "./glider.ts";
import { type Keys, listenForKeys } from "./keys.ts";
import { type Layout, layoutFor } from "./layout.ts";
import { PANEL_NAMES, PANELS, type PanelName } from "./panels.ts";
import { Picture } from "./picture.ts";
import { Score } from "./score.ts";
import { slideOf } from "./slide.ts";
import { anchorOf } from "./spoilers.ts";
import { type Move, Stepper, WALK_MS } from "./stepper.ts";
import type { Chapter, Passages, Scene, Story, Turn, View } from "./story.ts";
import { Transport } from "./transport.ts";

const GLIDE_MS = 450;
const KEY_TURN = 0.2;
const FONT_SIZE = 13;

export interface PlayerHost {
  /** Fetches a chapter. Without it, only the chapters given exist. */
  request?(chapter: number): void;
  moved?(place: unknown[]): void;
}

export class Player {
  readonly root = element("div", { class: "sv-player", tabindex: -1 });
  passages: unknown;
  /** The projector's factor. A box too small for it gets as much as fits. */
  zoom = 1;
  private readonly caption = new Caption((firstHalf) => this.stepper?.guess(firstHalf));
  private readonly picture = new Picture(
    (yaw, pitch) => this.turnBy(yaw, pitch),
    () => this.turnBy(-this.turn[0], -this.turn[1]),
  );
  private readonly glider = new Glider((moving) => {
    this.root.dataset.moving = String(moving);
    this.draw();
  });
  private readonly transport: Transport;
  /** By trajectory, so that a score outlasts a change of units or of view, also where storage is refused. */
  private readonly scores = new Map<string, Score>();
  private stepper: Stepper | undefined;
  private turn: Turn = [0, 0];
  private chosen: PanelName = "space";

  constructor(
    keyTarget: EventTarget,
    signal?: AbortSignal,
    private readonly host: PlayerHost = {},
  ) {
    const keepFocus = () => this.root.focus({ preventScroll: true });
    this.transport = new Transport(
      { stepper: () => this.stepper, choose: (panel) => this.choose(panel), keepFocus },
      signal,
    );
    this.root.append(this.caption.root, this.picture.root, this.transport.root);
    listenForKeys(keyTarget, this.keys(), () => this.isShown(), signal);
    const resized = new ResizeObserver(() => this.draw());
    resized.observe(this.root);
    signal?.addEventListener("abort", () => {
      resized.disconnect();
      this.pause();
    });
  }

  load(told: unknown): void {
    const story = told as Story;
    const { outline, start } = story;
    const score = this.scores.get(outline.identity) ?? new Score(outline.identity);
    this.scores.set(outline.identity, score);
    this.pause();
    const stepper = new Stepper(story, score, {
      request: this.host.request,
      moved: (move) => this.follow(stepper, move),
      paused: () => this.transport.showPlaying(false),
      speed: () => this.transport.speed,
    });
    this.stepper = stepper;
    this.turn = start.turn ?? [0, 0];
    this.transport.load(stepper);
    // A story that is not resumed opens with the walk up to its encounter.
    this.glider.view = typeof start.step === "number" ? undefined : { ...restingView(stepper), cursor: 0 };
    this.show(stepper, 2 * WALK_MS, false);
  }

  receive(chapter: unknown): void {
    this.stepper?.receive(chapter as Chapter);
  }

  isShown(): boolean {
    return this.root.isConnected && this.stepper !== undefined;
  }

  pause(): void {
    this.stepper?.pause();
  }

  draw(): void {
    const [{ stepper }, { view }, layout] = [this, this.glider, this.layout()];
    if (!stepper || !view || !layout) return;
    this.root.style.fontSize = `${FONT_SIZE * layout.scale}px`;
    this.transport.arrange(layout);
    this.caption.arrange(stepper, layout.caption, layout.scale);
    this.picture.draw(this.scene(stepper, view), layout);
  }

  /** The panels that can be exported. */
  slides(): { name: string; title: string }[] {
    return PANEL_NAMES.map((name) => ({ name, title: PANELS[name].title }));
  }

  /** One panel at the current step, as an SVG of 1280×720. */
  toSlide(name: string, parameters: string): string {
    const [{ stepper }, panel] = [this, PANEL_NAMES.find((known) => known === name)];
    if (!stepper || !panel) throw new Error(`The player has no slide "${name}".`);
    return slideOf(panel, this.scene(stepper, restingView(stepper)), parameters);
  }

  toSvg(): string {
    return this.toSlide(this.chosen, this.stepper?.outline.title ?? "");
  }

  private keys(): Keys {
    return {
      ArrowRight: () => this.stepper?.step(1),
      ArrowLeft: () => this.stepper?.step(-1),
      PageDown: () => this.stepper?.step(1), // what a lecturer's remote sends
      PageUp: () => this.stepper?.step(-1),
      ArrowDown: () => this.stepper?.toEncounter(1),
      ArrowUp: () => this.stepper?.toEncounter(-1),
      " ": () => this.stepper?.togglePlay(),
      1: () => this.stepper?.guess(true),
      2: () => this.stepper?.guess(false),
      v: () => this.chooseNext(),
      a: () => this.turnBy(-KEY_TURN, 0),
      d: () => this.turnBy(KEY_TURN, 0),
      w: () => this.turnBy(0, -KEY_TURN),
      s: () => this.turnBy(0, KEY_TURN),
    };
  }

  private layout(): Layout | undefined {
    const { clientWidth: width, clientHeight: height } = this.root;
    const touch = matchMedia("(pointer: coarse)").matches;
    return width > 0 && height > 0 ? layoutFor({ width, height, zoom: this.zoom, touch }, this.chosen) : undefined;
  }

  private scene({ outline, chapter, frame, predict, asking }: Stepper, view: View): Scene {
    return { outline, chapter, frame, predict, asking, view, turn: this.turn, passages: this.passages as Passages };
  }

  private follow(stepper: Stepper, { scrubbing = false }: Move): void {
    const milliseconds = stepper.frame.cursor === undefined ? GLIDE_MS : WALK_MS;
    this.show(stepper, scrubbing ? 0 : milliseconds, scrubbing);
    this.report();
  }

  private show(stepper: Stepper, milliseconds: number, scrubbing: boolean): void {
    const { frame, chapter, index } = stepper;
    if (!stepper.asking && this.caption.guesses.contains(document.activeElement)) this.root.focus();
    this.caption.write(stepper);
    this.transport.update(stepper, scrubbing);
    const place = { kind: frame.kind, chapter: chapter.number, step: index, level: frame.level ?? 0 };
    Object.assign(this.root.dataset, place);
    if (this.glider.glideTo(restingView(stepper), milliseconds / this.transport.speed))
      this.root.dataset.moving = "true";
  }

  private report(): void {
    if (!this.stepper || this.stepper.isGlimpse) return;
    const { chapter, index, halvings, predict } = this.stepper;
    this.host.moved?.([chapter.number, index, halvings, predict, this.turn]);
  }

  private choose(panel: PanelName): void {
    this.chosen = panel;
    this.draw();
  }

  private chooseNext(): void {
    const layout = this.layout();
    const shown = layout?.picture.panels.at(-1);
    const next = shown && layout?.choices[(layout.choices.indexOf(shown.name) + 1) % layout.choices.length];
    if (next) this.choose(next);
  }

  private turnBy(yaw: number, pitch: number): void {
    if (this.stepper?.outline.dim !== 3) return;
    const tidy = (angle: number) => Math.round(100 * angle) / 100;
    this.turn = [tidy((this.turn[0] + yaw) % 6.28), tidy(Math.max(-1.5, Math.min(1.5, this.turn[1] + pitch)))];
    this.draw();
    this.report();
  }
}

function restingView(stepper: Stepper): View {
  return viewOf(stepper.frame, { ...stepper.chapter, anchor: anchorOf(stepper) }, stepper.outline.dim);
}
