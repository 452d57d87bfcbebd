// Steps through a story (see story.py). It draws recorded frames, and works out nothing of the algorithm itself.
import { glide, trail, viewOf } from "./camera.js";
import { element } from "../shared/dom.ts";
import { captionedPicture, drawInto } from "./picture.js";
import { numberText } from "./svg.js";
import { SCRUBBER_STOPS, createTransport, listenForKeys } from "./transport.js";

const GLIDE_MS = 450;
const WALK_MS = 700;
const READING_MS = 2400;
const SCRUB_REST_MS = 80;
const KEPT_CHAPTERS = 60;

export class Stepper {
  // host.request(number) fetches a chapter; without it, only the chapters given exist. host.moved(place) is optional.
  constructor(keyTarget, signal, host = {}) {
    Object.assign(this, { host, speed: 1, zoom: 1, playing: false });
    this.caption = element("p", { "aria-live": "polite" });
    this.guesses = element("span", { class: "sv-row" }, ...[true, false].map((first) =>
      element("button", { type: "button", onclick: () => this.guess(first) }, first ? "First half (1)" : "Second half (2)")));
    this.canvas = element("div", { class: "sv-picture", role: "img" });
    this.controls = createTransport(this);
    this.root = element("div", { class: "sv-player", tabindex: -1 }, element("div", { class: "sv-caption" }, this.caption, this.guesses), this.canvas, this.controls.root);
    listenForKeys(keyTarget, this, signal);
    this.listenForDrags();
    const resized = new ResizeObserver(() => this.draw());
    resized.observe(this.canvas);
    signal?.addEventListener("abort", () => { resized.disconnect(); this.pause(); });
  }

  load({ outline, chapters, start }) {
    this.pause();
    this.outline = outline;
    this.chapters = new Map(chapters.map((chapter) => [chapter.number, chapter]));
    this.numbers = this.host.request ? [...outline.chapters.keys()] : [...this.chapters.keys()];
    Object.assign(this, { halvings: start.halvings ?? null, predict: start.predict ?? false, turn: start.turn ?? [0, 0] });
    Object.assign(this, { score: [0, 0], awaited: null, view: null });
    this.controls.halvings.replaceChildren(...Array.from({ length: outline.depth }, (_, i) => new Option(i + 1, i + 1)));
    this.controls.halvings.value = Math.min(this.halvings ?? Infinity, outline.depth);
    this.controls.scrubber.max = this.numbers.length * SCRUBBER_STOPS - 1;
    const chapter = this.chapters.get(start.chapter);
    const opening = start.step === null || start.step === undefined;
    if (opening) this.view = { ...viewOf(chapter.frames[chapter.opening], chapter, outline.dim), cursor: 0 };
    this.show(chapter, Math.min(start.step ?? chapter.opening, chapter.frames.length - 1), { milliseconds: 2 * WALK_MS, quiet: true });
  }

  isShown() { return this.root.isConnected && this.outline !== undefined; }
  get frame() { return this.chapter.frames[this.index]; }

  shownIndices(chapter) {
    return [...chapter.frames.keys()].filter((i) => (chapter.frames[i].level ?? 0) <= (this.halvings ?? Infinity));
  }

  // Chapters that have not arrived are asked for one at a time, and only the latest wish counts.
  open(number, pick, options) {
    this.wish = { number, pick, options };
    const chapter = this.chapters.get(number);
    if (chapter) this.show(chapter, pick(chapter), options);
    else this.fetch(number);
  }

  fetch(number) {
    if (this.awaited !== null || number === undefined || this.chapters.has(number)) return;
    this.awaited = number;
    this.host.request(number);
  }

  receive(chapter) {
    if (this.chapters.size >= KEPT_CHAPTERS) this.chapters.delete(this.chapters.keys().next().value);
    this.chapters.set(chapter.number, chapter);
    this.awaited = null;
    if (this.wish) this.open(this.wish.number, this.wish.pick, this.wish.options);
  }

  neighbour(direction) { return this.numbers[this.numbers.indexOf(this.chapter.number) + direction]; }

  step(direction, byPlayback = false) {
    if (!byPlayback) this.pause();
    if (direction > 0 && this.predict && this.frame.question && !this.asking) {
      this.resumeAfterGuess = this.playing;
      this.pause();
      return this.show(this.chapter, this.index, { asking: true });
    }
    const shown = this.shownIndices(this.chapter);
    const index = direction > 0 ? shown.find((i) => i > this.index) : shown.findLast((i) => i < this.index + this.asking);
    if (index !== undefined) return this.show(this.chapter, index);
    if (this.neighbour(direction) === undefined) return this.pause();
    this.open(this.neighbour(direction), (chapter) => this.shownIndices(chapter).at(direction > 0 ? 0 : -1));
  }

  encounter(direction) {
    const { number, opening } = this.chapter;
    const here = Math.sign(opening - this.index) === direction; // this chapter's own may still lie that way
    const wanted = (n) => ["encounter", "dissociation"].includes(this.outline.chapters[n].kind) && (n === number ? here : Math.sign(n - number) === direction);
    return direction > 0 ? this.numbers.find(wanted) : this.numbers.findLast(wanted);
  }

  toEncounter(direction) {
    this.pause();
    if (this.encounter(direction) !== undefined) this.open(this.encounter(direction), (chapter) => chapter.opening);
  }

  scrub(value) {
    this.pause();
    const pick = (chapter) => {
      const shown = this.shownIndices(chapter);
      return shown[Math.floor(shown.length * (value % SCRUBBER_STOPS) / SCRUBBER_STOPS)];
    };
    const [number, options] = [this.numbers[Math.floor(value / SCRUBBER_STOPS)], { milliseconds: 0, scrubbing: true }];
    if (this.chapters.has(number)) return this.open(number, pick, options);
    // The scrubber never waits for the kernel: the walker runs along the outline, and the chapter follows at a rest.
    this.show(this.glimpse(number), 0, { ...options, quiet: true });
    this.timer = setTimeout(() => this.open(number, pick, options), SCRUB_REST_MS);
  }

  glimpse(number) {
    const { overview, chapters, path, units } = this.outline;
    const [time, point] = trail(path, chapters[number].time).at(-1).at(-1);
    const caption = `The walk up to t = ${numberText(time, 4)}${units.time}.`;
    const frame = { ...overview, caption, cursor: time, marks: [{ role: "walker", time, point }] };
    return { number, frames: [frame], opening: 0, anchor: [1, 0, 0] };
  }

  guess(first) {
    if (!this.asking) return;
    const { xi, probability } = this.frame.question;
    const right = first === (xi < probability);
    this.score = [this.score[0] + right, this.score[1] + 1];
    this.playing = this.resumeAfterGuess;
    if (this.guesses.contains(document.activeElement)) this.root.focus();
    this.show(this.chapter, this.index + 1, { lead: `${right ? "✓ Right" : "✗ Not this time"} (${this.score.join(" of ")}). ` });
  }

  togglePlay() {
    if (this.playing) return this.pause();
    this.playing = true;
    if (this.controls.next.disabled) this.open(this.numbers[0], () => 0);
    else this.step(1, true);
  }

  pause() {
    this.playing = false;
    clearTimeout(this.timer);
    this.controls.play.textContent = "Play";
  }

  setSpeed(speed) { this.speed = speed; }

  setHalvings(count) {
    this.halvings = count < this.outline.depth ? count : null;
    this.show(this.chapter, this.shownIndices(this.chapter).find((i) => i >= this.index));
  }

  togglePredict() {
    this.predict = !this.predict;
    this.show(this.chapter, this.index);
  }

  turnBy(yaw, pitch) {
    if (this.outline.dim < 3) return;
    const tidy = (angle) => Math.round(100 * angle) / 100;
    this.turn = [tidy((this.turn[0] + yaw) % 6.28), tidy(Math.max(-1.5, Math.min(1.5, this.turn[1] + pitch)))];
    this.draw();
    this.report();
  }

  listenForDrags() {
    let last = null;
    this.canvas.addEventListener("pointerdown", (event) => {
      if (!event.target.closest('[data-panel="space"]') && event.offsetX > 0.41 * this.canvas.clientWidth) return;
      last = [event.clientX, event.clientY];
      this.canvas.setPointerCapture(event.pointerId);
    });
    this.canvas.addEventListener("pointermove", ({ clientX, clientY }) => {
      if (!last) return;
      this.turnBy((clientX - last[0]) / 100, (clientY - last[1]) / 100);
      last = [clientX, clientY];
    });
    this.canvas.addEventListener("lostpointercapture", () => { last = null; });
    this.canvas.addEventListener("dblclick", () => this.turnBy(-this.turn[0], -this.turn[1]));
  }

  show(chapter, index, { milliseconds, asking = false, lead = "", scrubbing = false, quiet = false } = {}) {
    Object.assign(this, { chapter, index, asking, wish: null });
    const walking = this.frame.cursor !== undefined;
    this.writeCaption(lead, asking ? "Where does the path first touch the sphere: first half or second?" : this.frame.caption);
    this.updateControls(scrubbing);
    this.glideTo(viewOf(this.frame, chapter, this.outline.dim), (milliseconds ?? (walking ? WALK_MS : GLIDE_MS)) / this.speed);
    clearTimeout(this.timer);
    const pause = walking && index < chapter.opening ? WALK_MS : READING_MS;
    if (this.playing) this.timer = setTimeout(() => this.step(1, true), pause / this.speed);
    if (this.host.request && !scrubbing) this.fetch(this.neighbour(1));
    if (!quiet) this.report();
  }

  report() { this.host.moved?.([this.chapter.number, this.index, this.halvings, this.predict, this.turn]); }

  writeCaption(lead, text) {
    const pieces = text.split(/(?<=P)_(\w+)/).map((piece, i) => (i % 2 ? element("sub", {}, piece) : piece));
    this.caption.replaceChildren(element("b", {}, lead), ...pieces);
    this.canvas.setAttribute("aria-label", `${this.outline.title}. Space, distance against time, and the halves kept.`);
    this.guesses.hidden = !this.asking;
    Object.assign(this.root.dataset, { kind: this.frame.kind, chapter: this.chapter.number, step: this.index, level: this.frame.level ?? 0 });
  }

  updateControls(scrubbing) {
    const { controls, chapter, outline } = this;
    const shown = this.shownIndices(chapter);
    const disable = (control, off) => {
      if (off && document.activeElement === control) this.root.focus(); // a disabled button would swallow the keys
      control.disabled = off;
    };
    controls.play.textContent = this.playing ? "Pause" : "Play";
    controls.predict.setAttribute("aria-pressed", this.predict);
    disable(controls.back, this.index === 0 && this.neighbour(-1) === undefined);
    disable(controls.next, this.index === shown.at(-1) && this.neighbour(1) === undefined);
    disable(controls.earlier, this.encounter(-1) === undefined);
    disable(controls.later, this.encounter(1) === undefined);
    disable(controls.halvings, outline.depth === 0);
    if (!scrubbing) controls.scrubber.value = SCRUBBER_STOPS * (this.numbers.indexOf(chapter.number) + (shown.indexOf(this.index) + 0.5) / shown.length) - 0.5;
    const { kind } = outline.chapters[chapter.number];
    const alike = [...outline.chapters.keys()].filter((n) => outline.chapters[n].kind === kind);
    const saved = this.numbers.length < outline.chapters.length ? ` · ${this.numbers.length} parts saved` : "";
    controls.where.textContent = `${kind === "end" ? "last stretch" : `${kind} ${alike.indexOf(chapter.number) + 1} of ${alike.length}`} · ${outline.ending}${saved}`;
    controls.scrubber.setAttribute("aria-valuetext", `${controls.where.textContent}, ${this.frame.kind}`);
  }

  glideTo(target, milliseconds) {
    cancelAnimationFrame(this.animation);
    const [from, began] = [this.view, performance.now()];
    const still = !from || JSON.stringify(from) === JSON.stringify(target) || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const advance = () => {
      const share = still || !milliseconds ? 1 : (performance.now() - began) / milliseconds;
      this.view = share >= 1 ? target : glide(from, target, share);
      this.root.dataset.moving = share < 1;
      this.draw();
      if (share < 1) this.animation = requestAnimationFrame(advance);
    };
    if (still || !milliseconds) return advance();
    // A picture drawn now would be replaced before it is painted.
    this.root.dataset.moving = true;
    this.animation = requestAnimationFrame(advance);
  }

  drawnWith(draw) {
    const { outline, chapter, frame, view, turn, asking, passages } = this;
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight].map((size) => Math.floor(size / this.zoom));
    return width > 0 && height > 0 ? draw({ outline, chapter, frame, view, turn, asking, passages }, width, height) : "";
  }

  draw() { if (this.view) this.drawnWith((...drawing) => drawInto(this.canvas, ...drawing)); }
  toSvg() { return this.drawnWith(captionedPicture); }

  restingScene() {
    const { outline, chapter, frame, turn, asking, passages } = this;
    return { outline, chapter, frame, turn, asking, passages, view: viewOf(frame, chapter, outline.dim) };
  }
}
