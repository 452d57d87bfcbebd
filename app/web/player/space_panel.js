// The path and the sphere: a line in 1D, the plane in 2D, an orthographic scene in 3D.
import { basisFrom, dot, marksNow, padded, plus, times, trail, turned, unit } from "./camera.js";
import { wallInSpace } from "./outer_wall.ts";
import { COLOUR, LINK_STYLES, circle, label, marker, panel, pathData, placedLabels, polygon, polyline, rectangle, roundNumberBelow, stroke, tag } from "./svg.js";
import { quantityText } from "./units.ts";

const WALL_STYLE = { ...stroke(COLOUR.muted, 1.6), fill: COLOUR.wall };
const CLOSE_UP = 900; // the sphere's radius in pixels, past which only a patch of it is drawn
const INSET = 78;
const evenly = (count, from, to) => Array.from({ length: count }, (_, i) => from + (to - from) * i / (count - 1));

export function spacePanel(box, scene) {
  const { outline, chapter, frame, view } = scene;
  const { width, height } = box;
  const basis = outline.dim === 3 ? turned(view.basis, scene.turn) : view.basis;
  const scale = Math.min(width / 2 - 6, outline.dim === 1 ? Infinity : height / 2 - (height < 200 ? 4 : 16)) / view.radius;
  const project = projector(basis, view.centre, scale, [width / 2, height / 2 + (height < 200 ? 0 : 6)]);
  const lens = { basis, scale, project, width, height };
  const connect = (p, q, style) => (outline.dim === 1 ? hop(project(p), project(q), Math.min(150, 0.6 * height), style) : polyline([project(p), project(q)], style));

  const atWall = chapter.atWall && frame.cursor === undefined;
  const boundary = atWall ? outline.wall.R : outline.a;
  const parts = [outline.wall ? wallInSpace(outline.wall, outline.dim, lens) : ""];
  if (outline.dim === 1 || !atWall || outline.a * scale < CLOSE_UP) parts.push(outline.dim === 1 ? wallOnLine(outline, lens) : sphere(scene, lens));
  const taken = [[0, 0, outline.dim === 3 ? 170 : 70, 26], [0, height - 40, 130, height]];
  if (frame.cursor === undefined) {
    parts.push(...chapter.recent.slice(1).map((point, i) => connect(chapter.recent[i], point, stroke(COLOUR.faint, 1.5))));
  } else {
    for (const run of trail(outline.path, view.cursor)) {
      const points = run.map(([, point]) => point);
      if (outline.dim > 1) parts.push(polyline(points.map(project), stroke(COLOUR.blue, 1.4)));
      else parts.push(...points.slice(-25).slice(1).map((point, i) => connect(points.slice(-25)[i], point, { ...stroke(COLOUR.blue, 1.2), opacity: "0.5" })));
    }
  }
  if (frame.gaussian) parts.push(gaussian(project(frame.gaussian.centre), frame.gaussian.sigma * scale, outline.dim, height));
  parts.push(...(frame.links ?? []).map((link) => connect(link.from[1], link.to[1], LINK_STYLES[link.style])));
  if (outline.dim === 1) taken.push([0, height / 2 - 2, width, height / 2 + 14]);
  const marks = marksNow(scene).map((mark) => ({ ...mark, at: project(mark.point), label: mark.label && mark.label + depthNote(mark, boundary, outline.dim, basis) }));
  if (outline.dim > 1 && frame.cursor === undefined) {
    const size = Math.round(Math.min(INSET, 0.35 * height, 0.2 * width));
    parts.push(inset(outline, view, basis, width - size - 6, size));
    taken.push([width - size - 8, 0, width, size + 8]);
  }
  parts.push(...marks.map((mark) => marker(mark.role, mark.at)), scaleBar(scale, height, outline.units.length));
  // In a low panel the hints give way to the marks.
  if (!marks.some(({ at: [x, y] }) => x > width - 170 && y > height - 36)) parts.push(label([width - 10, height - 12], greyMeans(outline, atWall), { anchor: "end", colour: COLOUR.muted, halo: true }));
  taken.push([width - 160, height - 28, width, height]);
  const lines = (frame.links ?? []).map((link) => [project(link.from[1]), project(link.to[1])]);
  const walked = frame.cursor === undefined ? [] : trail(outline.path, view.cursor).at(-1).slice(-20).map(([, point]) => project(point));
  lines.push(...walked.slice(1).map((point, i) => [walked[i], point]));
  parts.push(placedLabels(marks, width, height, taken, [...lines, wallLine(boundary, outline.dim, view, lens)]));
  const hasRoomForHint = !marks.some(({ at: [x, y] }) => x < 160 && y < 34);
  return panel(box, "space", outline.dim === 3 && !scene.still && hasRoomForHint ? "Space (drag to turn)" : "Space", parts.join(""));
}

function greyMeans({ dim, wall }, atWall) {
  if (wall) return atWall ? "grey: beyond the wall" : "grey: out of bounds";
  return `grey: inside the ${dim === 1 ? "wall" : "sphere"}`;
}

// In 3D a point outside the sphere can still be drawn on top of it.
function depthNote({ point, role }, a, dim, [right, up, toward]) {
  const covered = dim === 3 && Math.hypot(dot(point, right), dot(point, up)) < a * (1 - 1e-9);
  if (!covered || Math.hypot(...point) < a * (1 + 1e-12) || role === "mean") return "";
  return dot(point, toward) > 0 ? " (in front)" : " (behind)";
}

// The sphere's outline near the middle of the picture, as a straight line for labels to keep off.
function wallLine(a, dim, { centre, radius }, { basis: [right, up], project }) {
  const facing = dim === 1 ? 0 : Math.atan2(dot(centre, up), dot(centre, right));
  const [cos, sin] = [Math.cos(facing), Math.sin(facing)];
  return [-radius, radius].map((along) => project(plus(times(right, a * cos - along * sin), times(up, a * sin + along * cos))));
}

function projector([right, up], centre, scale, [x, y]) {
  return (point) => {
    const offset = plus(padded(point), times(centre, -1));
    return [x + scale * dot(offset, right), y - scale * dot(offset, up)];
  };
}

// On a line every move would lie on top of the last, so moves are drawn as arches: rightward above, leftward below.
function hop([x0, y], [x1], highest, style) {
  const rise = Math.max(-highest, Math.min(highest, 0.6 * (x1 - x0)));
  return tag("path", { d: `${pathData([[x0, y]])}Q${pathData([[(x0 + x1) / 2, y - rise], [x1, y]]).slice(1).replace("L", " ")}`, ...style });
}

function wallOnLine({ a }, { project, width, height }) {
  const [x, y] = project([a]);
  return rectangle(-5, -5, x + 5, height + 10, WALL_STYLE) + polyline([[0, y], [width, y]], stroke(COLOUR.ink, 1.2));
}

function sphere({ outline: { a, dim }, view }, { basis, scale, project }) {
  if (a * scale < CLOSE_UP) return circle(project([0]), a * scale, WALL_STYLE) + (dim === 3 ? graticule(a, basis, project) : "");
  const span = Math.min(Math.PI, 3 * view.radius / a);
  const normal = unit(padded(dim === 3 ? view.basis[0] : view.centre));
  if (dim === 3 && Math.abs(dot(normal, basis[2])) > 0.12) return patch(a, basisFrom(view.centre, view.basis[1]), span / 2, project);
  const facing = Math.atan2(dot(view.centre, basis[1]), dot(view.centre, basis[0]));
  const arc = (radius) => evenly(33, facing - span, facing + span)
    .map((angle) => project(plus(times(basis[0], radius * Math.cos(angle)), times(basis[1], radius * Math.sin(angle)))));
  return polygon([...arc(a), ...arc(Math.max(0, a - 5 * view.radius)).reverse()], WALL_STYLE);
}

// Lines of latitude and longitude on the near side, about an axis that is tilted so that none looks straight.
function graticule(a, basis, project) {
  const [pole, u, v] = basisFrom([0.25, 0.85, 0.45], [1, 0, 0]);
  const at = (lat, lon) => times(plus(times(pole, Math.sin(lat)), times(plus(times(u, Math.cos(lon)), times(v, Math.sin(lon))), Math.cos(lat))), a);
  const round = evenly(73, 0, 2 * Math.PI);
  const lines = [...evenly(5, -1.05, 1.05).map((lat) => round.map((lon) => at(lat, lon))), ...evenly(6, 0, 2.62).map((lon) => round.map((lat) => at(lat, lon)))];
  const isNear = (point) => point !== undefined && dot(point, basis[2]) > 0;
  const d = lines.flatMap((line) => line.map((p, i) => (isNear(p) ? pathData([project(p)]).replace("M", isNear(line[i - 1]) ? "L" : "M") : ""))).join("");
  return tag("path", { d, ...stroke(COLOUR.faint, 0.8) });
}

// From close up and at an angle, the surface is a tiled floor under the middle of the picture.
function patch(a, [normal, u, v], span, project) {
  const at = (i, j) => project(times(unit(plus(normal, plus(times(u, i), times(v, j)))), a));
  const grid = evenly(9, -span, span);
  const rim = [...grid.map((i) => at(i, -span)), ...grid.map((j) => at(span, j)), ...grid.map((i) => at(-i, span)), ...grid.map((j) => at(-span, -j))];
  const lines = grid.flatMap((i) => [grid.map((j) => at(i, j)), grid.map((j) => at(j, i))]);
  return polygon(rim, WALL_STYLE) + tag("path", { d: lines.map(pathData).join(""), ...stroke(COLOUR.faint) });
}

function gaussian([x, y], sigma, dim, height) {
  const style = { ...stroke(COLOUR.red, 1, "3 3"), fill: COLOUR.red, "fill-opacity": "0.1" };
  if (dim > 1) return circle([x, y], 2 * sigma, style) + circle([x, y], sigma, style);
  return polygon(evenly(41, -3, 3).map((z) => [x + z * sigma, y - Math.min(90, 0.3 * height) * Math.exp(-z * z / 2)]), style);
}

function inset({ a, wall }, view, basis, left, size) {
  const reach = Math.max(1.25 * a, 1.08 * (Math.hypot(...view.centre) + view.radius));
  const scale = size / 2 / reach;
  const project = projector(basis, [0, 0, 0], scale, [size / 2, size / 2]);
  const [[x, y], half] = [project(view.centre), Math.max(3, view.radius * scale)];
  const content = rectangle(0.5, 0.5, size - 1, size - 1, { rx: 5, ...stroke(COLOUR.rule), fill: "white" })
    + (wall ? circle(project([0]), wall.R * scale, stroke(COLOUR.muted)) : "")
    + circle(project([0]), a * scale, { ...WALL_STYLE, "stroke-width": 1 })
    + rectangle(x - half, y - half, 2 * half, 2 * half, stroke(COLOUR.red, 1.5));
  return tag("svg", { x: left, y: 6, width: size, height: size }, content);
}

function scaleBar(scale, height, units) {
  const length = roundNumberBelow(100 / scale);
  const [x, y] = [12 + length * scale, height - 12];
  return polyline([[12, y - 4], [12, y], [x, y], [x, y - 4]], stroke(COLOUR.ink, 1.6)) + label([12, y - 10], quantityText(length, units), { halo: true });
}
