// Paints the cell and its receptors.
import { basisFrom } from "../player/camera.js";
import { type Basis, seen } from "./camera.ts";
import type { Vector } from "./timeline.ts";

/** Where the cell lies on a canvas, in that canvas's own pixels. */
export interface Frame {
  x: number;
  y: number;
  radius: number;
  /** The size of one CSS pixel, enlarged for a projector or a slide. */
  pixel: number;
  basis: Basis;
}

export const GREEN = "#007a59";
const GREEN_BYTES = [0, 122, 89];
const FULL = 32767;
const LARGEST_DOT = 2; // in CSS pixels, as a radius
const MOST_INK = 0.09; // the share of the cell that enlarged receptors may cover
const MOST_SHAPES = 3000; // more receptors are written straight into the pixels
const LARGEST_FLAT = 0.12; // a larger receptor is drawn with the curve of the cell

/** The radius with which a receptor is drawn, in units of the cell's. */
export function drawnRadius(radius: number, count: number, frame: Frame): number {
  const visible = Math.min((LARGEST_DOT * frame.pixel) / frame.radius, Math.sqrt((4 * MOST_INK) / count));
  return Math.max(radius, visible);
}

export function paintCell(pen: CanvasRenderingContext2D, frame: Frame, centres: Int16Array, radius: number): void {
  const { x, y, radius: size } = frame;
  const light = pen.createRadialGradient(x - 0.35 * size, y - 0.4 * size, 0.1 * size, x, y, size);
  light.addColorStop(0, "#fbfcfd");
  light.addColorStop(1, "#d3dae3");
  Object.assign(pen, { fillStyle: light, strokeStyle: "#556070", lineWidth: 1.4 * frame.pixel });
  pen.beginPath();
  pen.arc(x, y, size, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
  const drawn = drawnRadius(radius, centres.length / 3, frame);
  if (centres.length / 3 > MOST_SHAPES) paintSpecks(pen, frame, centres, drawn);
  else paintShapes(pen, frame, centres, drawn);
}

function paintShapes(pen: CanvasRenderingContext2D, frame: Frame, centres: Int16Array, radius: number): void {
  pen.save();
  pen.setTransform(frame.radius, 0, 0, -frame.radius, frame.x, frame.y);
  pen.fillStyle = GREEN;
  for (let i = 0; i < centres.length; i += 3) {
    const centre = seen([...centres.subarray(i, i + 3)].map((each) => each / FULL) as Vector, frame.basis);
    const [x, y, z] = centre;
    pen.beginPath();
    if (radius > LARGEST_FLAT) for (const corner of outlineOfCap(centre, radius)) pen.lineTo(...corner);
    else if (z > 0) {
      const sunk = 1 - (radius * radius) / 2;
      pen.ellipse(x * sunk, y * sunk, radius * z, radius, Math.atan2(y, x), 0, 2 * Math.PI);
    }
    pen.fill("evenodd");
  }
  const gleam = pen.createRadialGradient(-0.35, 0.4, 0, -0.35, 0.4, 1.1); // or a large receptor would look flat
  gleam.addColorStop(0, "#ffffff48");
  gleam.addColorStop(1, "#ffffff00");
  pen.fillStyle = gleam;
  pen.beginPath();
  pen.arc(0, 0, 1, 0, 2 * Math.PI);
  pen.fill();
  pen.restore();
}

/** Of the part that faces the viewer. It is to be filled by the even-odd rule. */
export function outlineOfCap(centre: Vector, radius: number): Array<[number, number]> {
  const cos = 1 - (radius * radius) / 2;
  const sin = Math.sqrt(Math.max(0, 1 - cos * cos));
  const [axis, across, along] = basisFrom(centre, [0, 0, 1]) as Basis;
  const round = (corners: number) => Array.from({ length: corners + 1 }, (_, i) => (2 * Math.PI * i) / corners);
  const edge = round(radius > 0.4 ? 240 : 40).map((angle): [number, number] => {
    const at = (i: 0 | 1 | 2) => cos * axis[i] + sin * (Math.cos(angle) * across[i] + Math.sin(angle) * along[i]);
    const outward = at(2) < 0 ? Math.hypot(at(0), at(1)) || 1 : 1; // what lies behind goes onto the rim
    return [at(0) / outward, at(1) / outward];
  });
  // If the cap holds the farthest point, the edge encloses all that is not the cap.
  const rim = -axis[2] >= cos ? round(240).map((angle): [number, number] => [Math.cos(angle), Math.sin(angle)]) : [];
  return [...(sin > 0 ? edge : []), ...rim];
}

/** Each receptor's area is shared out among the nearest pixels, so that none flickers as the cell turns. */
function paintSpecks(pen: CanvasRenderingContext2D, frame: Frame, centres: Int16Array, radius: number): void {
  const [size, reach] = [frame.radius, Math.max(radius * frame.radius, 0.5) + 0.5];
  const side = 2 * Math.ceil(size + reach) + 2;
  const [left, top] = [Math.round(frame.x - side / 2), Math.round(frame.y - side / 2)];
  const image = pen.getImageData(left, top, side, side);
  const { data } = image;
  const [[rx, ry, rz], [ux, uy, uz], [tx, ty, tz]] = frame.basis;
  const [red, green, blue] = GREEN_BYTES as Vector;
  const faintness = Math.min(1, Math.PI * (radius * size) ** 2);
  for (let i = 0; i < centres.length; i += 3) {
    const [px, py, pz] = [
      (centres[i] as number) / FULL,
      (centres[i + 1] as number) / FULL,
      (centres[i + 2] as number) / FULL,
    ];
    const facing = px * tx + py * ty + pz * tz;
    if (facing <= 0) continue;
    const x = frame.x - left + size * (px * rx + py * ry + pz * rz) - 0.5;
    const y = frame.y - top - size * (px * ux + py * uy + pz * uz) - 0.5;
    for (let row = Math.ceil(y - reach); row < y + reach; row++) {
      for (let column = Math.ceil(x - reach); column < x + reach; column++) {
        const inside = reach - Math.sqrt((column - x) ** 2 + (row - y) ** 2);
        if (inside <= 0) continue;
        const [ink, at] = [Math.min(inside, 1) * facing * faintness, 4 * (row * side + column)];
        data[at] = (data[at] as number) * (1 - ink) + red * ink;
        data[at + 1] = (data[at + 1] as number) * (1 - ink) + green * ink;
        data[at + 2] = (data[at + 2] as number) * (1 - ink) + blue * ink;
      }
    }
  }
  pen.putImageData(image, left, top);
}
