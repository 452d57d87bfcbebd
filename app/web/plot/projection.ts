// Runs a figure's motion. Figures that arrive together start together, and so keep time with each other.
import type { Motion, Trace } from "./figure.ts";
import { momentOf, shareOf, tracesAt } from "./motion.ts";

export class Projection {
  motion?: Motion;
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

  now<Drawn extends Trace>(traces: Drawn[]): { traces: Drawn[]; share: number; heading?: string } {
    const { motion } = this;
    if (!motion) return { traces, share: 1 };
    const elapsed = (performance.now() - this.startedAt) / 1000;
    const { frame, toNext } = momentOf(motion, elapsed);
    const heading = motion.headings?.[frame];
    return { traces: tracesAt(traces, motion, frame, toNext), share: shareOf(motion, elapsed), heading };
  }

  private tick(): void {
    this.repaint();
    this.request = requestAnimationFrame(() => this.tick());
  }
}
