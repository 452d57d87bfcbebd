// A figure's traces at one moment of its recorded motion. Between two frames a point glides in a straight line.
import type { Motion, Trace } from "./figure.ts";

const REST_SECONDS = 1.5; // on the last frame, before it starts again

/** How much of the film has run. It passes 1 during the rest. */
export const shareOf = ({ seconds }: Motion, elapsed: number): number => (elapsed % (seconds + REST_SECONDS)) / seconds;

/** The frame that has been reached, and how far it is to the next. */
export function momentOf(motion: Motion, elapsed: number): { frame: number; toNext: number } {
  const [{ shares }, share] = [motion, shareOf(motion, elapsed)];
  const next = shares.findIndex((each) => each > share);
  if (next <= 0) return { frame: next < 0 ? shares.length - 1 : 0, toNext: 0 };
  const [from, to] = [shares[next - 1], shares[next]] as [number, number];
  return { frame: next - 1, toNext: (share - from) / (to - from) };
}

/** A point that is in only one of the two frames stays where it is until the next. */
export function tracesAt<Drawn extends Trace>(traces: Drawn[], motion: Motion, frame: number, toNext: number): Drawn[] {
  const glided = (all: Float64Array) => {
    const count = all.length / motion.shares.length;
    return all.slice(frame * count, (frame + 1) * count).map((from, i) => {
      const to = all[(frame + 1) * count + i] ?? Number.NaN;
      return Number.isNaN(to) ? from : from + (to - from) * toNext;
    });
  };
  return traces.map((trace, index) => {
    const moving = motion.traces.find((each) => each.index === index);
    return moving ? { ...trace, x: glided(moving.x), y: glided(moving.y) } : trace;
  });
}
