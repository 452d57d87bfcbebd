// The concentration that a run has measured, as rings of colour under a picture.
import type { Shading } from "../generated/messages.ts";
import type { Space } from "./figure.ts";
import type { Line } from "./paintable.ts";
import { circle, outline } from "./space.ts";

const FULL = [150, 200, 234]; // the colour of the undisturbed solution; none is white
const DARKEST = 1.25;
const BEYOND = 12; // the outermost shade goes on to the picture's edge

/** Between two measurements a level changes evenly. */
export function levelsAt({ shares, levels }: Shading, share: number): number[] {
  const next = shares.findIndex((each) => each > share);
  if (next <= 0) return levels.at(next) ?? [];
  const [from, to] = [shares[next - 1], shares[next]] as [number, number];
  const part = (share - from) / (to - from);
  return (levels[next - 1] ?? []).map((level, shell) => level + part * ((levels[next]?.[shell] ?? level) - level));
}

export function shades(shading: Shading, share: number, { dim }: Space): Line[] {
  const { edges } = shading;
  return levelsAt(shading, share).map((level, shell) => {
    const [inner = 0, edge = 0] = edges.slice(shell);
    const outer = shell === edges.length - 2 ? BEYOND * edge : edge;
    const colour = `rgb(${FULL.map((full) => Math.round(255 - (255 - full) * Math.min(level, DARKEST)))})`;
    if (dim === 1) return outline([inner, outer, outer, inner], [-2, -2, 2, 2], colour, 1, colour);
    const [out, back] = [circle([0, 0], outer), circle([0, 0], inner)];
    return outline([...out[0], ...back[0].reverse()], [...out[1], ...back[1].reverse()], colour, 1, colour);
  });
}
