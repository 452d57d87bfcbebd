// Where everything is at each moment of the walkers' show. Nothing here is simulated: it only times recorded paths.
import type { Walker } from "../generated/messages.ts";
import type { Point } from "../plot/scales.ts";

export const INTRODUCTION_SECONDS = 4;
const WALK_SECONDS = 3.6;
const STAGGER_SECONDS = { loop: 0.7, once: 0.3 };
const DROP_SECONDS = 1.4;

export const clamped = (share: number): number => Math.max(0, Math.min(1, share));
export const eased = (share: number): number => clamped(share) ** 2 * (3 - 2 * clamped(share));
export const between = (from: number, to: number, share: number): number => from + (to - from) * share;

/** The path up to a share of t, and whether the pair is then bound. A bound pair does not slide to its release. */
export function pathUpTo({ times, points, bound }: Walker, share: number): { trail: Point[]; isBound: boolean } {
  const next = times.findIndex((time) => time > share);
  if (next <= 0) return { trail: next < 0 ? points : points.slice(0, 1), isBound: bound.at(next) ?? false };
  const [from, to] = [points[next - 1], points[next]] as [Point, Point];
  const [start, end] = [times[next - 1], times[next]] as [number, number];
  const isBound = bound[next - 1] ?? false;
  const tip = from.map((x, axis) => between(x, to[axis] ?? 0, isBound ? 0 : (share - start) / (end - start)));
  return { trail: [...points.slice(0, next), tip as Point], isBound };
}

/**
 * How far the walker of this rank has walked, and how far it has then dropped into the histogram. In a loop it starts
 * again when all have had their turn, and some are under way from the first moment.
 */
export function progress(rank: number, count: number, seconds: number, play: "loop" | "once") {
  const stagger = STAGGER_SECONDS[play];
  const round = Math.max(count * stagger, WALK_SECONDS + DROP_SECONDS);
  const own = play === "loop" ? (seconds + WALK_SECONDS / 2 - rank * stagger) % round : seconds - rank * stagger;
  return { walked: own / WALK_SECONDS, dropped: clamped((own - WALK_SECONDS) / DROP_SECONDS) };
}

/**
 * Two molecules at a given separation, as [centre, radius] each. At `shift` 0 they are seen from their midpoint, and
 * are of one size. At 1 the first stands still and has both radii, and the second is a point.
 */
export function twoMolecules(separation: Point, a: number, shift: number): Array<[Point, number]> {
  const at = (share: number) => separation.map((x) => x * share) as Point;
  return [
    [at((shift - 1) / 2), (a * (1 + shift)) / 2],
    [at((shift + 1) / 2), (a * (1 - shift)) / 2],
  ];
}
