// Where everything is at each moment of the walkers' show. Nothing here is simulated: it only times recorded paths.
import type { Walker, Walkers } from "../generated/messages.ts";

export type Place = [x: number, y: number, z: number];
/** A square around a point of the x axis. */
export type Window = [centre: number, half: number];

export const INTRODUCTION_SECONDS = 4;
const WALK_SECONDS = 3.6;
const STAGGER_SECONDS = 0.3;
const DROP_SECONDS = 0.8;
const FADE_SECONDS = 0.6;

export const clamped = (share: number): number => Math.max(0, Math.min(1, share));
export const eased = (share: number): number => clamped(share) ** 2 * (3 - 2 * clamped(share));
export const between = (from: number, to: number, share: number): number => from + (to - from) * share;

/** The path up to a share of t, and whether the pair is then bound. A bound pair does not slide to its release. */
export function pathUpTo({ times, points, bound }: Walker, share: number): { trail: Place[]; isBound: boolean } {
  const next = times.findIndex((time) => time > share);
  if (next <= 0) return { trail: next < 0 ? points : points.slice(0, 1), isBound: bound.at(next) ?? false };
  const [from, to] = [points[next - 1], points[next]] as [Place, Place];
  const [start, end] = [times[next - 1], times[next]] as [number, number];
  const isBound = bound[next - 1] ?? false;
  const tip = from.map((x, axis) => between(x, to[axis] ?? 0, isBound ? 0 : (share - start) / (end - start)));
  return { trail: [...points.slice(0, next), tip as Place], isBound };
}

/** How far the walker of this rank has walked, and how far it has then dropped into the histogram. */
export function progress(rank: number, seconds: number): { walked: number; dropped: number } {
  const own = seconds - rank * STAGGER_SECONDS;
  return { walked: own / WALK_SECONDS, dropped: clamped((own - WALK_SECONDS) / DROP_SECONDS) };
}

/** 1 while anything moves, and then down to 0. */
export function presence(count: number, seconds: number): number {
  const end = (count - 1) * STAGGER_SECONDS + WALK_SECONDS + DROP_SECONDS;
  return 1 - clamped((seconds - end) / FADE_SECONDS);
}

/** The view widens as the walkers spread, and ends as that of the cloud, which then shows through. */
export function windowAt({ near, far }: Walkers, seconds: number): Window {
  const spread = Math.sqrt(clamped(seconds / WALK_SECONDS));
  return [between(near[0], far[0], spread), between(near[1], far[1], spread)];
}

/**
 * Two molecules at a given separation, as [centre, radius] each. At `shift` 0 they are seen from their midpoint, and
 * are of one size. At 1 the first stands still and has both radii, and the second is a point.
 */
export function twoMolecules(separation: Place, a: number, shift: number): Array<[Place, number]> {
  const at = (share: number) => separation.map((x) => x * share) as Place;
  return [
    [at((shift - 1) / 2), (a * (1 + shift)) / 2],
    [at((shift + 1) / 2), (a * (1 - shift)) / 2],
  ];
}
