// Runs a figure's motion. Figures that arrive together start together, and so keep time with each other.
import type { Motion, Trace } from "./figure.ts";
import { momentOf, tracesAt } from "./motion.ts";

export class Projection {
  private motion?: Motion;
  private startedAt = 0;
  private request = 0;

  constructor(private readonly repaint: () => void) {}

  /** Without a motion, or for someone who asks for less of it, the figure stays as it is. */
  load(motion: Motion | undefined): void {
    cancelAnimationFrame(this.request);
    this.motion = matchMedia("(prefers-reduced-motion: reduce)").matches ? undefined : motion;
    this.startedAt = performance.now();
    if (this.motion) this.request = requestAnimationFrame(() => this.tick());
  }

  now<Drawn extends Trace>(traces: Drawn[]): { traces: Drawn[]; heading?: string } {
    if (!this.motion) return { traces };
    const { frame, toNext } = momentOf(this.motion, (performance.now() - this.startedAt) / 1000);
    return { traces: tracesAt(traces, this.motion, frame, toNext), heading: this.motion.headings?.[frame] };
  }

  private tick(): void {
    this.repaint();
    this.request = requestAnimationFrame(() => this.tick());
  }
}
