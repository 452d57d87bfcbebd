// Keeps a dragged slider from queueing moves behind a busy worker: while one input is unanswered, only the latest waits.
import type { Input } from "../generated/messages.ts";

export class LatestInput {
  private sent = 0;
  private heard = 0;
  private waiting: Input[] = [];

  constructor(private readonly send: (input: Input) => void) {}

  offer(input: Input): void {
    const last = this.waiting.at(-1);
    if (last?.name === input.name && typeof last.value === "number") this.waiting.pop();
    this.waiting.push(input);
    this.answered(this.heard);
  }

  /** Each sidebar says how many inputs the presenter has heard. Returns whether that is all of them. */
  answered(heard: number): boolean {
    this.heard = heard;
    const next = heard === this.sent && this.waiting.shift();
    if (next) {
      this.sent++;
      this.send(next);
    }
    return heard === this.sent;
  }
}
