// Distance against time, and the ladder of brackets.
import { gapOf, marksNow, trail } from "./camera.js";
import { wallInGraph } from "./outer_wall.ts";
import { COLOUR, LINK_STYLES, dotsAlong, label, marker, panel, polygon, polyline, rectangle, roundNumberBelow, stroke, tag } from "./svg.js";
import { quantityText } from "./units.ts";

export function distancePanel(box, scene) {
  const { outline, frame, view } = scene;
  const { width, height } = box;
  const [start, end, low, high] = view.graph;
  const floor = height - (height < 200 ? 21 : 26);
  const [left, right, top, bottom] = [22, width - 22, height < 200 ? 36 : 44, floor - 20];
  const x = (time) => left + (right - left) * (time - start) / (end - start || 1);
  const y = (gap) => bottom - (bottom - top) * (gap - low) / (high - low);
  const at = ([time, point]) => [x(time), y(gapOf(point, outline))];

  const parts = [rectangle(0, y(0), width, floor - y(0), { fill: COLOUR.wall })];
  if (outline.wall) parts.push(wallInGraph(outline.wall, y(outline.wall.R - outline.a), width));
  if (frame.cursor === undefined) {
    const [from, to] = frame.bracket.map(x);
    parts.push(rectangle(from, 28, to - from, floor - 28, { ...stroke(COLOUR.blue, 0.8), fill: COLOUR.blue, "fill-opacity": "0.09" }));
  } else {
    parts.push(...trail(outline.path, outline.t).map((run) => polyline(run.map(at), stroke(COLOUR.faint))));
    parts.push(...trail(outline.path, view.cursor).map((run) => polyline(run.map(at), stroke(COLOUR.blue, 1.6))));
  }
  parts.push(polyline([[0, y(0)], [width, y(0)]], { ...stroke(COLOUR.muted, 1.6), "data-wall": "" }));
  if (frame.gaussian) {
    const [cx, cy] = at([frame.gaussian.time, frame.gaussian.centre]);
    const sigma = y(0) - y(frame.gaussian.sigma);
    const bell = Array.from({ length: 25 }, (_, i) => (i - 12) / 5).map((z) => [cx + 34 * Math.exp(-z * z / 2), cy + z * sigma]);
    parts.push(polygon(bell, { ...stroke(COLOUR.red, 1, "3 3"), fill: COLOUR.red, "fill-opacity": "0.1" }));
  }
  parts.push(...(frame.links ?? []).map((link) => polyline([at(link.from), at(link.to)], LINK_STYLES[link.style])));
  const marks = marksNow(scene).map((mark) => ({ role: mark.role, at: at([mark.time, mark.point]) }));
  parts.push(...marks.map((mark) => marker(mark.role, mark.at)));

  // The wall's name goes where no mark is, and a ruler gives the vertical scale.
  const busy = [...marks.map((mark) => mark.at), ...(frame.links ?? []).flatMap((link) => dotsAlong(at(link.from), at(link.to)))];
  const [name, level] = scene.chapter.atWall && frame.cursor === undefined ? ["r = R", y(outline.wall.R - outline.a) - 20] : ["r = a", y(0)];
  const clearance = (spot) => Math.min(...busy.map(([px, py]) => Math.hypot(px - spot, py - level - 10)));
  const spot = [0.2, 0.8, 0.35, 0.65].map((share) => share * width).reduce((best, next) => (clearance(best) < Math.min(30, clearance(next)) ? next : best));
  parts.push(label([spot, level + 15], name, { size: 14, anchor: "middle", halo: true }));
  const ruler = roundNumberBelow((high - low) * 22 / (bottom - top));
  const length = y(0) - y(ruler);
  parts.push(polyline([[width - 14, 5], [width - 10, 5], [width - 10, 5 + length], [width - 14, 5 + length]], stroke(COLOUR.ink, 1.4)));
  parts.push(label([width - 18, 19], quantityText(ruler, outline.units.length), { anchor: "end", size: 12, halo: true }));

  const digits = Math.min(15, 2 + Math.max(1, Math.ceil(Math.log10(frame.graph[1] / (frame.graph[1] - frame.graph[0])))) || 3);
  const tick = (time) => quantityText(time, outline.units.time, digits, frame.graph[1]);
  parts.push(rectangle(0, floor, width, 26, { fill: "white" }), polyline([[0, floor], [width, floor]], stroke(COLOUR.muted)));
  parts.push(...[left, right].map((place) => polyline([[place, floor], [place, floor + 5]], stroke(COLOUR.muted))));
  const small = { size: digits > 9 && width < 340 ? 10 : 12, colour: COLOUR.muted };
  parts.push(label([10, floor + 16], `t = ${tick(frame.graph[0])}`, small), label([width - 10, floor + 16], tick(frame.graph[1]), { ...small, anchor: "end" }));
  return panel(box, "distance", "Distance against time", parts.join(""));
}

// Each rung is the bracket above it, stretched to full width, with the half that was kept filled in.
export function ladderPanel(box, { outline, chapter, frame }) {
  const { width, height } = box;
  const count = frame.rungs ?? 0;
  if (!count) return panel(box, "ladder", "Halves kept", label([width / 2, height / 2 + 8], "a row for each halving", { anchor: "middle", colour: COLOUR.muted }));
  const rows = Math.min(outline.depth, Math.floor((height - 34) / 14.5));
  const pitch = Math.min(22, (height - 34) / rows);
  const [left, right] = [30, width - 92];
  const middle = (left + right) / 2;
  const first = Math.max(0, count - rows);
  const rungs = chapter.ladder.slice(first, count).map((rung, row) => {
    const [y, thickness, latest] = [30 + row * pitch, 0.5 * pitch, first + row + 1 === count];
    const [from, to] = rung.first ? [left, middle] : [middle, right];
    const text = { size: 12, colour: latest ? COLOUR.ink : COLOUR.muted, bold: latest, anchor: "end" };
    return tag("g", { "data-rung": rung.first ? "first" : "second" }, [
      latest || row + 1 === rows ? "" : polygon([[from, y + thickness], [to, y + thickness], [right, y + pitch], [left, y + pitch]], { fill: COLOUR.paleBlue }),
      rectangle(left, y, right - left, thickness, { ...stroke(COLOUR.muted, 0.7), fill: "white" }),
      rectangle(from, y, to - from, thickness, { fill: latest ? COLOUR.red : COLOUR.blue }),
      label([left - 6, y + thickness / 2 + 4], first + row + 1, text),
      label([width - 10, y + thickness / 2 + 4], rung.width, text),
    ].join(""));
  });
  return panel(box, "ladder", "Halves kept", rungs.join("") + label([width - 10, 19], "bracket’s width", { anchor: "end", size: 12, colour: COLOUR.muted }));
}
