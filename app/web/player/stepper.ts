// The place in a story (see story.py), and the ways to move from it. It works out nothing of the algorithm itself.
import { trail } from "./camera.js";
import type { Score } from "./score.ts";
import type { Chapter, Frame, Outline, Story } from "./story.ts";
import { quantityText } from "./units.ts";

export const SCRUBBER_STOPS = 200; // for each chapter
export const WALK_MS = 700;
const READING_MS = 2400;
const SCRUB_REST_MS = 80;
const KEPT_CHAPTERS = 60;

export type Direction = 1 | -1;
type Pick = (chapter: Chapter) => number;

export interface Move {
  asking?: boolean;
  /** How the guess that led here went. */
  verdict?: string;
  scrubbing?: boolean;
}

export interface StepperHost {
  /** Fetches a chapter. Without it, only the chapters given exist. */
  request?(chapter: number): void;
  moved(move: Move): void;
  paused(): void;
  speed(): number;
}

export class Stepper {
  readonly outline: Outline;
  /** The chapters that can be reached. */
  readonly numbers: number[];
  chapter: Chapter;
  index: number;
  halvings: number | null;
  predict: boolean;
  playing = false;
  asking = false;
  private readonly chapters: Map<number, Chapter>;
  private verdict = "";
  private resumesAfterGuess = false;
  private glimpsed: Chapter | undefined;
  private wish: (() => void) | undefined;
  private isAwaiting = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    { outline, chapters, start }: Story,
    private readonly score: Score,
    private readonly host: StepperHost,
  ) {
    this.outline = outline;
    this.chapters = new Map(chapters.map((chapter) => [chapter.number, chapter]));
    this.numbers = host.request ? [...outline.chapters.keys()] : [...this.chapters.keys()];
    this.chapter = this.chapters.get(start.chapter) as Chapter;
    this.index = Math.min(start.step ?? this.chapter.opening, this.chapter.frames.length - 1);
    this.halvings = start.halvings ?? null;
    this.predict = start.predict ?? false;
    this.fetch(this.neighbour(1));
  }

  get frame(): Frame {
    return this.chapter.frames[this.index] as Frame;
  }

  get isGlimpse(): boolean {
    return this.chapter === this.glimpsed;
  }

  /** What Predict has to say before the caption. */
  get lead(): string {
    if (this.frame.kind === "contact") return this.score.total(this.chapter.number);
    return this.verdict || (this.canStep(1) ? "" : this.score.total());
  }

  get scrubberValue(): number {
    const shown = this.shownIndices(this.chapter);
    const share = (shown.filter((i) => i < this.index).length + 0.5) / Math.max(shown.length, 1);
    return SCRUBBER_STOPS * (this.numbers.indexOf(this.chapter.number) + share) - 0.5;
  }

  receive(chapter: Chapter): void {
    if (this.chapters.size >= KEPT_CHAPTERS) this.chapters.delete(this.chapters.keys().next().value as number);
    this.chapters.set(chapter.number, chapter);
    this.isAwaiting = false;
    this.wish?.();
  }

  canStep(direction: Direction): boolean {
    return this.isGlimpse || (this.nextIndex(direction) ?? this.neighbour(direction)) !== undefined;
  }

  step(direction: Direction): void {
    this.pause();
    this.advance(direction);
  }

  /** The chapter of the next or previous encounter or release. */
  encounter(direction: Direction): number | undefined {
    const { number, opening } = this.chapter;
    const lies = (n: number) => Math.sign(n === number ? opening - this.index : n - number) === direction;
    const isWanted = (n: number) =>
      ["encounter", "wall encounter", "dissociation"].includes(this.outline.chapters[n]?.kind ?? "");
    return this.numbers.filter((n) => isWanted(n) && lies(n)).at(direction > 0 ? 0 : -1);
  }

  toEncounter(direction: Direction): void {
    const number = this.encounter(direction);
    if (number === undefined && this.isGlimpse) return; // its chapter is still to be opened
    this.pause();
    this.open(number, (chapter) => chapter.opening);
  }

  scrub(value: number): void {
    this.pause();
    const number = this.numbers[Math.floor(value / SCRUBBER_STOPS)] ?? 0;
    const pick = (chapter: Chapter) => {
      const shown = this.shownIndices(chapter);
      return shown[Math.floor((shown.length * (value % SCRUBBER_STOPS)) / SCRUBBER_STOPS)] ?? 0;
    };
    const open = () => this.open(number, pick, { scrubbing: true });
    if (this.chapters.has(number)) {
      open();
      return;
    }
    // The scrubber never waits for the kernel: the walker runs along the outline, and the chapter follows at a rest.
    this.glimpsed = glimpse(this.outline, number);
    this.show(this.glimpsed, 0, { scrubbing: true });
    this.timer = setTimeout(open, SCRUB_REST_MS);
  }

  guess(firstHalf: boolean): void {
    const { question, level = 0 } = this.frame;
    if (!this.asking || !question) return;
    // The halving names the question, since a saved file can number a chapter's frames differently.
    const verdict = this.score.note(this.chapter.number, level, firstHalf === question.xi < question.probability);
    this.playing = this.resumesAfterGuess;
    this.show(this.chapter, this.index + 1, { verdict });
  }

  togglePlay(): void {
    if (this.playing) {
      this.pause();
      return;
    }
    this.playing = true;
    if (this.canStep(1)) this.advance(1);
    else this.open(this.numbers[0], () => 0);
  }

  pause(): void {
    this.playing = false;
    clearTimeout(this.timer);
    this.host.paused();
  }

  setHalvings(count: number): void {
    this.halvings = count < this.outline.depth ? count : null;
    const index = this.shownIndices(this.chapter).find((i) => i >= this.index) ?? this.index;
    this.show(this.chapter, index, { asking: this.asking && index === this.index });
  }

  togglePredict(): void {
    this.predict = !this.predict;
    this.show(this.chapter, this.index);
  }

  private advance(direction: Direction): void {
    const [index, neighbour] = [this.nextIndex(direction), this.neighbour(direction)];
    const entrance = (chapter: Chapter) => this.shownIndices(chapter).at(direction > 0 ? 0 : -1) ?? 0;
    if (this.isGlimpse) {
      this.open(this.chapter.number, (chapter) => chapter.opening);
    } else if (direction > 0 && this.predict && this.frame.question && !this.asking) {
      this.resumesAfterGuess = this.playing;
      this.pause();
      this.show(this.chapter, this.index, { asking: true });
    } else if (index !== undefined) {
      this.show(this.chapter, index);
    } else if (neighbour !== undefined) {
      this.open(neighbour, entrance);
    } else {
      this.pause();
    }
  }

  private shownIndices({ frames }: Chapter): number[] {
    return [...frames.keys()].filter((i) => (frames[i]?.level ?? 0) <= (this.halvings ?? Infinity));
  }

  private nextIndex(direction: Direction): number | undefined {
    const shown = this.shownIndices(this.chapter);
    if (direction > 0) return shown.find((i) => i > this.index);
    return this.asking ? this.index : shown.filter((i) => i < this.index).at(-1);
  }

  private neighbour(direction: Direction): number | undefined {
    return this.numbers[this.numbers.indexOf(this.chapter.number) + direction];
  }

  // Chapters that have not arrived are asked for one at a time, and only the latest wish counts.
  private open(number: number | undefined, pick: Pick, move: Move = {}): void {
    if (number === undefined) return;
    this.wish = () => this.open(number, pick, move);
    const chapter = this.chapters.get(number);
    if (chapter) this.show(chapter, pick(chapter), move);
    else this.fetch(number);
  }

  private fetch(number: number | undefined): void {
    if (this.isAwaiting || number === undefined || this.chapters.has(number)) return;
    this.isAwaiting = true;
    this.host.request?.(number);
  }

  private show(chapter: Chapter, index: number, move: Move = {}): void {
    [this.chapter, this.index, this.wish] = [chapter, index, undefined];
    [this.asking, this.verdict] = [move.asking ?? false, move.verdict ?? ""];
    clearTimeout(this.timer);
    const rest = this.frame.cursor !== undefined && index < chapter.opening ? WALK_MS : READING_MS;
    if (this.playing) this.timer = setTimeout(() => this.advance(1), rest / this.host.speed());
    if (!move.scrubbing) this.fetch(this.neighbour(1));
    this.host.moved(move);
  }
}

function glimpse({ overview, chapters, path, t, units }: Outline, number: number): Chapter {
  const walked: Array<[number, number[]]> = trail(path, chapters[number]?.time).flat();
  const [time, point] = walked.at(-1) ?? [0, []];
  const caption = `The walk up to t = ${quantityText(time, units.time, 4, time || t)}.`;
  const frame = { ...overview, caption, cursor: time, marks: [{ role: "walker", time, point }] };
  return { number, frames: [frame], opening: 0, anchor: [1, 0, 0] };
}
