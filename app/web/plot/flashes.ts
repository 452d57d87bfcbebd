// A binding or a release bursts as a ring on the target's rim, large enough for the back row.
import type { Motion, Space } from "./figure.ts";
import type { Line } from "./paintable.ts";
import type { Point, Scales } from "./scales.ts";
import { circle, outline } from "./space.ts";

const FLASH_SECONDS = 0.6;
const COLOUR = { binding: "0,122,89", release: "213,94,0" };
const RADIUS = { most: 0.13, least: 0.035 }; // of the picture's height; many events get the smaller

export function flashes({ events = [], seconds }: Motion, share: number, { dim, a }: Space, scales: Scales): Line[] {
  const size = Math.max(RADIUS.least, RADIUS.most / Math.max(1, Math.sqrt(events.length / 30)));
  const reach = size * (scales.y.pixels[0] - scales.y.pixels[1]);
  return events.flatMap(({ share: at, x, y, release }) => {
    const age = ((share - at) * seconds) / FLASH_SECONDS;
    if (age < 0 || age >= 1) return [];
    const onRim: Point = dim === 1 ? [a, y] : [(a * x) / Math.hypot(x, y), (a * y) / Math.hypot(x, y)];
    // A binding closes in on the rim, and a release spreads from it, so colour is not the only cue.
    const radius = reach * (0.2 + 0.8 * (release ? age : 1 - age));
    const [xs, ys] = circle([scales.x.toPixel(onRim[0]), scales.y.toPixel(onRim[1])], radius, 24);
    const colour = `rgba(${release ? COLOUR.release : COLOUR.binding},${Math.min(1, 2 - 2 * age).toFixed(2)})`;
    const [across, up] = [xs.map((pixel) => scales.x.toValue(pixel)), ys.map((pixel) => scales.y.toValue(pixel))];
    return outline(across, up, colour, Math.max(2.5, reach / 12));
  });
}
