// Keeps a dragged slider from queueing moves behind a busy worker: while one input is unanswered, only the latest waits.
import type { Input } from "../generated/messages.ts";

export class LatestInput {
  private isUnanswered = false;
  private waiting: Input[] = [];

  constructor(private readonly send: (input: Input) => void) {}

  offer(input: Input): void {
    const last = this.waiting.at(-1);
    if (last?.name === input.name && typeof last.value === "number") this.waiting.pop();
    this.waiting.push(input);
    if (!this.isUnanswered) this.answered();
  }

  /** The presenter answers every input with the sidebar. Returns whether that was the last. */
  answered(): boolean {
    const next = this.waiting.shift();
    this.isUnanswered = next !== undefined;
    if (next) this.send(next);
    return !next;
  }
}
