// Paints one moment of a walk: the trail, a mark at each touch, and the walker. What is behind the cell is faint.
import { unit } from "../player/camera.js";
import { isHidden, seen } from "./camera.ts";
import { type Frame, GREEN } from "./surface.ts";
import type { Vector, Walk } from "./timeline.ts";

const [BLUE, ORANGE, GREY] = ["#005c91", "#d55e00", "#556070"];
const RIPPLE_SECONDS = 0.5;
const BURST_SECONDS = 0.8;
const BEHIND = 0.22; // opacity
const FRESH_ROWS = 25;
const LOW = 1.15; // in radii, from the centre

export function paintWalk(pen: CanvasRenderingContext2D, frame: Frame, walk: Walk, seconds: number): void {
  const { row, place } = walk.at(seconds);
  const trail = [...walk.points.slice(0, row + 1), place].map((point) => seen(point, frame.basis));
  const tip = trail.at(-1) as Vector;
  const pixelOf = ([x, y]: Vector) => [frame.x + frame.radius * x, frame.y - frame.radius * y] as const;
  const dot = Math.max(5 * frame.pixel, frame.radius / 30);

  const line = (points: Vector[], opacity: number, width: number, isShown: (point: Vector) => boolean) => {
    Object.assign(pen, { strokeStyle: BLUE, globalAlpha: opacity, lineWidth: width, lineJoin: "bevel" });
    pen.beginPath();
    for (const [i, point] of points.entries()) {
      if (i > 0 && isShown(point)) pen.lineTo(...pixelOf(point));
      else pen.moveTo(...pixelOf(point));
    }
    pen.stroke();
  };
  const disc = (at: Vector, radius: number, fill: string, edge: string, width = 1.4, opacity = 1) => {
    Object.assign(pen, { fillStyle: fill, strokeStyle: edge, lineWidth: width * frame.pixel });
    pen.globalAlpha = opacity * (isHidden(at) ? BEHIND : 1);
    pen.beginPath();
    pen.arc(...pixelOf(at), radius, 0, 2 * Math.PI);
    pen.fill();
    if (width) pen.stroke();
  };

  const isOver = seconds >= walk.seconds;
  // The trail is strongest near the surface, so that what only passes in front of a receptor does not seem to hit it.
  const [isLow, isSeen] = [(point: Vector) => Math.hypot(...point) < LOW, (point: Vector) => !isHidden(point)];
  line(trail, 0.16, frame.pixel, (point) => isSeen(point) !== isLow(point));
  line(trail, 0.7, frame.pixel, (point) => isSeen(point) && isLow(point));
  if (!isOver) line(trail.slice(-FRESH_ROWS), 0.9, 1.8 * frame.pixel, isSeen);

  const made = walk.marks.filter((mark) => mark <= row);
  const isCrowded = walk.marks.length > 60;
  for (const mark of made)
    disc(trail[mark] as Vector, dot * (isCrowded ? 0.35 : 0.75), ORANGE, "white", isCrowded ? 0 : 1);
  for (const mark of made.slice(-3)) {
    const age = (seconds - (walk.arrivals[mark] ?? 0)) / RIPPLE_SECONDS;
    if (age < 1) disc(trail[mark] as Vector, dot * (1 + 3 * age), "transparent", ORANGE, 2.5, 1 - age);
  }

  if (isOver && walk.caught) {
    const age = Math.min(1, (seconds - walk.seconds) / BURST_SECONDS);
    for (const [colour, width] of [
      ["white", 6],
      [GREEN, 3],
    ] as const)
      disc(tip, dot * (2.6 + 7 * (1 - age) ** 2), "transparent", colour, width);
  }
  // Its shadow on the cell shows its height, and it grows as it comes toward the viewer.
  const below = unit(tip) as Vector;
  if (!isOver && below[2] > 0) {
    line([below, tip], 0.3, frame.pixel, isSeen);
    disc(below, dot, GREY, GREY, 0, 0.35);
  }
  const nearness = 1 + 0.25 * Math.max(-1, Math.min(tip[2] - 1, 3));
  if (isOver && !walk.caught) paintWayOut(pen, frame, tip, dot);
  else disc(tip, dot * nearness * 1.15, BLUE, "white");
  pen.globalAlpha = 1;
}

/** A lost walker is far out of the picture, so an arrow beside the cell points after it. */
function paintWayOut(pen: CanvasRenderingContext2D, frame: Frame, [x, y]: Vector, dot: number): void {
  pen.save();
  pen.translate(frame.x, frame.y);
  pen.rotate(Math.atan2(-y, x));
  pen.translate(1.14 * frame.radius, 0);
  Object.assign(pen, { fillStyle: BLUE, strokeStyle: "white", lineWidth: frame.pixel, globalAlpha: 1 });
  const half: Array<[number, number]> = [
    [0, 0],
    [-2, 1.5],
    [-2, 0.5],
    [-3.8, 0.5],
  ];
  pen.beginPath();
  for (const [along, across] of half) pen.lineTo(dot * along, dot * across);
  for (const [along, across] of half.reverse()) pen.lineTo(dot * along, -dot * across);
  pen.fill();
  pen.stroke();
  pen.restore();
}
