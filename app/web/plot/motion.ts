// A figure's traces at one moment of its recorded motion. Between two frames a point glides in a straight line.
import type { Motion, Numbers, Trace } from "./figure.ts";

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
  const drawn = traces.map((trace, index) => {
    const moving = motion.traces.find((each) => each.index === index);
    return moving ? { ...trace, x: glided(moving.x), y: glided(moving.y) } : trace;
  });
  const progress = (frame + toNext) / (motion.shares.length - 1);
  for (const { line, head = -1 } of motion.trails ?? []) {
    const [trail, dot] = [drawn[line], drawn[head]];
    if (!trail) continue;
    const [x, y] = [startOf(trail.x ?? [], progress), startOf(trail.y ?? [], progress)];
    drawn[line] = { ...trail, x, y };
    if (dot) drawn[head] = { ...dot, x: x.slice(-1), y: y.slice(-1) };
  }
  return drawn;
}

/** The first so much of a line's points. The last of them lies on the way to the next. */
function startOf(all: Numbers, share: number): number[] {
  const reached = share * (all.length - 1);
  const start = Array.from({ length: Math.floor(reached) + 1 }, (_, i) => all[i] ?? Number.NaN);
  const [from, to] = [start.at(-1), all[start.length]];
  return from === undefined || typeof to !== "number" ? start : [...start, from + (to - from) * (reached % 1)];
}
