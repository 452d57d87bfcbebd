// Generated from app/web by `npm run build`. Do not edit.

// player/svg.js
var COLOUR = {
  ink: "#1b2430",
  muted: "#556070",
  faint: "#b9c2cd",
  rule: "#d5dbe3",
  wall: "#dfe4ea",
  blue: "#0072b2",
  paleBlue: "#dcecf7",
  red: "#c04f00",
  green: "#007a59",
  purple: "#a2497b",
  lit: "#fdf0cf"
};
var FONT = "Inter, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif";
var escaped = (text) => String(text).replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
var rounded = (value) => Math.round(Math.max(-1e6, Math.min(1e6, value)) * 10) / 10;
function tag(name, attributes, content = "") {
  const written = Object.entries(attributes).filter(([, value]) => value !== void 0).map(([key, value]) => `${key}="${typeof value === "number" ? rounded(value) : escaped(value)}"`);
  return `<${name} ${written.join(" ")}>${content}</${name}>`;
}
var stroke = (colour, width = 1, dash) => ({ stroke: colour, "stroke-width": width, "stroke-dasharray": dash, fill: "none", "stroke-linejoin": "round" });
var pathData = (points) => points.map(([x, y], i) => `${i ? "L" : "M"}${rounded(x)} ${rounded(y)}`).join("");
var polyline = (points, style) => tag("path", { d: pathData(points), ...style });
var polygon = (points, style) => tag("path", { d: `${pathData(points)}Z`, ...style });
var circle = ([cx, cy], r, style) => tag("circle", { cx, cy, r, ...style });
var rectangle = (x, y, width, height, style) => tag("rect", { x, y, width: Math.max(width, 0), height: Math.max(height, 0), ...style });
function label([x, y], text, { size = 13, colour = COLOUR.ink, anchor = "start", bold = false, halo = false, ...more } = {}) {
  const content = escaped(text).replace(/P_(\w+)/g, 'P<tspan font-size="80%" baseline-shift="-15%">$1</tspan>');
  const outline = halo ? { stroke: "white", "stroke-width": 3, "paint-order": "stroke", "stroke-linejoin": "round" } : {};
  return tag("text", { x, y, "font-size": size, fill: colour, "text-anchor": anchor, "font-weight": bold ? 600 : void 0, ...outline, ...more }, content);
}
function panel({ x, y, width, height }, name, title, content) {
  const frame = rectangle(0.5, 0.5, width - 1, height - 1, { rx: 8, ...stroke(COLOUR.rule) });
  const heading = label([10, 19], title, { bold: true, halo: true });
  return tag("svg", { x, y, width, height, "data-panel": name }, content + heading + frame);
}
var SUPERSCRIPT = Object.fromEntries([..."-0123456789"].map((c, i) => [c, "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"[i]]));
function numberText(value, digits = 2) {
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e").map(Number);
  if (value === 0 || exponent >= -4 && exponent < 5) return String(Number(value.toPrecision(digits))).replace("-", "−");
  const power = `10${[...String(exponent)].map((c) => SUPERSCRIPT[c]).join("")}`;
  return mantissa === 1 ? power : `${String(mantissa).replace("-", "−")}×${power}`;
}
function roundNumberBelow(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((m) => m * power <= value) ?? 1);
}
var SHAPES = {
  walker: (at) => circle(at, 6, { fill: COLOUR.blue, stroke: "white", "stroke-width": 1.5 }),
  proposal: (at) => circle(at, 5.5, { ...stroke(COLOUR.blue, 2.5), fill: "white" }),
  old: (at) => circle(at, 4.5, { ...stroke(COLOUR.muted, 1.5), fill: "white" }),
  image: ([x, y]) => rectangle(x - 6, y - 6, 12, 12, { ...stroke(COLOUR.purple, 2, "3 2"), fill: "white" }),
  midpoint: ([x, y]) => polygon([[x, y - 8], [x + 8, y], [x, y + 8], [x - 8, y]], { fill: COLOUR.red, stroke: "white" }),
  mean: ([x, y]) => tag("path", { d: `${pathData([[x - 6, y], [x + 6, y]])}${pathData([[x, y - 6], [x, y + 6]])}`, ...stroke(COLOUR.red, 2) }),
  rejected: ([x, y]) => tag("path", { d: `${pathData([[x - 5, y - 5], [x + 5, y + 5]])}${pathData([[x - 5, y + 5], [x + 5, y - 5]])}`, ...stroke(COLOUR.red, 2.5) }),
  contact: ([x, y]) => polygon(
    Array.from({ length: 10 }, (_, i) => [x + (i % 2 ? 4.5 : 10) * Math.sin(i * Math.PI / 5), y - (i % 2 ? 4.5 : 10) * Math.cos(i * Math.PI / 5)]),
    { fill: COLOUR.green, stroke: "white" }
  ),
  bound: (at) => circle(at, 9, stroke(COLOUR.green, 2)) + circle(at, 5, { fill: COLOUR.green }),
  none: () => ""
};
var marker = (role, at) => tag("g", { "data-mark": role }, SHAPES[role](at));
var LINK_STYLES = {
  bridge: stroke(COLOUR.blue, 1.8, "6 4"),
  kept: stroke(COLOUR.blue, 4),
  dropped: stroke(COLOUR.muted, 1.5, "2 4"),
  mirror: stroke(COLOUR.purple, 1.8, "2 3")
};
var dotsAlong = (p, q) => Array.from({ length: 30 }, (_, i) => p.map((x, k) => x + (q[k] - x) * i / 29));
var DIRECTIONS = [[0, -1], [0, 1], [1, 0], [-1, 0], [0.8, -0.8], [-0.8, -0.8], [0.8, 0.8], [-0.8, 0.8]];
var overlaps = ([left, top, right, bottom], boxes) => boxes.some((box) => right > box[0] && left < box[2] && bottom > box[1] && top < box[3]);
function placedLabels(marks, width, height, taken, lines) {
  const boxes = [...taken, ...marks.map(({ at: [x, y] }) => [x - 9, y - 9, x + 9, y + 9])];
  const dots = lines.flatMap((ends) => dotsAlong(...ends)).map((at) => [...at, ...at]);
  return marks.filter((mark) => mark.label).map(({ at: [x, y], label: text }) => {
    const [halfWidth, halfHeight] = [3.9 * text.length + 4, 9];
    const spots = [12, 32, 52, 72, 92].flatMap((reach2) => DIRECTIONS.map(([dx2, dy2]) => {
      const [cx2, cy2] = [x + dx2 * reach2 + Math.sign(dx2) * halfWidth, y + dy2 * reach2 + Math.sign(dy2) * halfHeight];
      return { reach: reach2, dx: dx2, dy: dy2, cx: cx2, cy: cy2, box: [cx2 - halfWidth, cy2 - halfHeight, cx2 + halfWidth, cy2 + halfHeight] };
    })).filter(({ box: box2 }) => box2[0] > 3 && box2[1] > 3 && box2[2] < width - 3 && box2[3] < height - 3 && !overlaps(box2, boxes));
    const spot = spots.find(({ reach: reach2, box: box2 }) => reach2 <= 32 && !overlaps(box2, dots)) ?? spots[0];
    if (!spot) return "";
    const { reach, dx, dy, cx, cy, box } = spot;
    boxes.push(box);
    const leader = reach > 12 ? polyline([[x + 9 * dx, y + 9 * dy], [x + dx * reach, y + dy * reach]], stroke(COLOUR.muted, 0.8)) : "";
    return leader + label([cx, cy + 5], text, { size: 14, anchor: "middle", halo: true, "data-name": "" });
  }).join("");
}

// player/side_panels.js
function gaugePanel(box, { frame, asking }) {
  const { width } = box;
  const gauge = asking ? frame.question : frame.gauge;
  const [left, right, top] = [24, width - 24, 40];
  const x = (value) => left + (right - left) * value;
  const parts = [
    rectangle(left, top, right - left, 16, { ...stroke(gauge ? COLOUR.muted : COLOUR.rule), fill: "white" }),
    label([left - 6, top + 13], "0", { anchor: "end", colour: COLOUR.muted }),
    label([right + 6, top + 13], "1", { colour: COLOUR.muted })
  ];
  if (!gauge) return panel(box, "gauge", "No test just now", parts.join(""));
  parts.push(rectangle(left, top, x(gauge.probability) - left, 16, { fill: COLOUR.blue }));
  const side = (text, place, anchor) => {
    const won = !asking && text === gauge.verdict;
    return label([place, top + 33], `${won ? "✓ " : ""}${anchor === "start" ? "ξ < P" : "ξ > P"}: ${text}`, { anchor, bold: won, colour: won ? COLOUR.ink : COLOUR.muted });
  };
  parts.push(side(gauge.sides[0], left, "start"), side(gauge.sides[1], right, "end"));
  if (!asking) {
    const needle = x(gauge.xi);
    parts.push(polygon([[needle - 7, top - 11], [needle + 7, top - 11], [needle, top + 1]], { fill: COLOUR.red }));
    parts.push(polyline([[needle, top], [needle, top + 16]], stroke("white", 4)), polyline([[needle, top], [needle, top + 16]], stroke(COLOUR.red, 2)));
  }
  parts.push(label([width - 10, 19], asking ? "ξ = ?" : `▼ ξ = ${numberText(gauge.xi)}`, { anchor: "end", bold: true, colour: COLOUR.red }));
  return panel(box, "gauge", `${gauge.name} = ${numberText(gauge.probability)}`, parts.join(""));
}
function codePanel(box, { outline, frame }) {
  const rows = Math.min(outline.code.length, Math.floor((box.height - 32) / 15));
  const first = Math.max(0, Math.min(frame.line - Math.floor(rows / 2), outline.code.length - rows));
  const pitch = (box.height - 32) / rows;
  const size = Math.min(14, pitch - 3, box.width / 19);
  const lines = outline.code.slice(first, first + rows).map((line, i) => {
    const [y, lit] = [27 + i * pitch, first + i === frame.line && outline.depth > 0];
    const baseline = y + pitch / 2 + size / 3;
    const glow = rectangle(4, y, box.width - 8, pitch, { rx: 4, fill: COLOUR.lit }) + polygon([[8, y + pitch / 2 - 4], [14, y + pitch / 2], [8, y + pitch / 2 + 4]], { fill: COLOUR.ink });
    const style = { size, bold: lit, colour: lit ? COLOUR.ink : COLOUR.muted, "data-lit": lit ? "" : void 0 };
    return (lit ? glow : "") + label([19 + 6 * line.search(/\S/), baseline], line.trim(), style);
  });
  return panel(box, "code", "One step of the method", lines.join(""));
}
function passagesPanel(box, { outline, passages }) {
  const { width, height } = box;
  const title = "First passages";
  const note = (text2, y2 = height / 2 + 8) => label([width / 2, y2], text2, { anchor: "middle", colour: COLOUR.muted });
  if (outline.firstPassage === 0) return panel(box, "passages", title, note("every pair starts at contact"));
  const peak = Math.max(...passages.exact);
  if (!(peak > 1e-9)) return panel(box, "passages", title, note("almost no pair meets by t"));
  const [left, right, top, bottom] = [12, width - 12, 66, height - 42];
  const y = (density) => Math.max(top - 8, bottom - (bottom - top) * density / peak);
  const x = (time) => left + (right - left) * Math.log(time / passages.from) / Math.log(passages.to / passages.from);
  const step = (right - left) / passages.heights.length;
  const small = { size: 12, colour: COLOUR.muted };
  const parts = [
    ...passages.heights.map((h, i) => rectangle(left + i * step, y(h), step - 1, bottom - y(h), { fill: COLOUR.blue, "fill-opacity": "0.35" })),
    polyline(passages.exact.map((d, i, all) => [left + (right - left) * i / (all.length - 1), y(d)]), stroke(COLOUR.ink, 2)),
    polyline([[left, bottom], [right, bottom]], stroke(COLOUR.muted)),
    label([width - 10, 19], `${passages.n.toLocaleString("en")} pairs`, { ...small, anchor: "end" }),
    label([width / 2, height - 8], `time${outline.units.time && ` (${outline.units.time.trim()})`}, log scale; the line is exact`, { ...small, anchor: "middle" })
  ];
  const [lowest, highest] = [Math.ceil(Math.log10(passages.from)), Math.floor(Math.log10(passages.to) + 1e-9)];
  for (let power = highest; power >= lowest; power -= Math.ceil((highest - lowest + 1) / 4)) {
    const place = x(10 ** power);
    parts.push(polyline([[place, bottom], [place, bottom + 4]], stroke(COLOUR.muted)));
    parts.push(label([Math.max(24, Math.min(place, width - 16)), bottom + 17], numberText(10 ** power), { ...small, anchor: "middle" }));
  }
  if (outline.firstPassage === null) return panel(box, "passages", title, parts.join("") + note("this pair never touches", 42));
  const mine = Math.max(left, x(outline.firstPassage));
  parts.push(polyline([[mine, 47], [mine, bottom]], stroke(COLOUR.green, 2.5, "5 3")));
  const text = `this pair: ${numberText(outline.firstPassage, 3)}`;
  const half = 3.7 * text.length + 6;
  parts.push(label([Math.max(half, Math.min(mine, width - half)), 42], text, { anchor: "middle", bold: true, colour: COLOUR.green }));
  return panel(box, "passages", title, parts.join(""));
}

// player/camera.js
var padded = (point) => [point[0], point[1] ?? 0, point[2] ?? 0];
var dot = (p, q) => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
var times = (p, factor) => p.map((x) => x * factor);
var plus = (p, q) => p.map((x, i) => x + q[i]);
var between = (p, q, share) => p.map((x, i) => x + (q[i] - x) * share);
var unit = (p) => times(p, 1 / Math.hypot(...p));
var cross = (p, q) => [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
var FLAT = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
var gapOf = (point, { dim, a }) => (dim === 1 ? point[0] : Math.hypot(...point)) - a;
function basisFrom(right, hint) {
  if (!(Math.hypot(...right) > 0)) return FLAT;
  const x = unit(right);
  const up = [hint, FLAT[1], FLAT[2]].map((v) => plus(unit(v), times(x, -dot(unit(v), x)))).find((v) => Math.hypot(...v) > 1e-3);
  return [x, unit(up), cross(x, unit(up))];
}
function viewOf(frame, chapter, dim) {
  const along = chapter.along ?? FLAT[1];
  const basis = dim === 3 ? basisFrom(chapter.anchor, times(along, Math.sign(along[1]) || 1)) : FLAT;
  return { centre: padded(frame.space.centre), radius: frame.space.radius, graph: frame.graph, cursor: frame.cursor, basis };
}
function turned([x, y, z], [yaw, pitch]) {
  const spin = (p, q, angle) => [plus(times(p, Math.cos(angle)), times(q, Math.sin(angle))), plus(times(q, Math.cos(angle)), times(p, -Math.sin(angle)))];
  const [right, depth] = spin(x, z, yaw);
  return [right, ...spin(y, depth, -pitch)];
}
function zoomShare(from, to, share) {
  return Math.abs(Math.log(to / from)) < 0.01 ? share : (from * (to / from) ** share - from) / (to - from);
}
function glide(from, to, share) {
  const eased = share * share * (3 - 2 * share);
  const range = (i) => {
    const [before, after] = [from.graph.slice(i, i + 2), to.graph.slice(i, i + 2)];
    return between(before, after, zoomShare(before[1] - before[0], after[1] - after[0], eased) || 0);
  };
  const zoom = zoomShare(from.radius, to.radius, eased);
  const cursor = from.cursor ?? from.graph[1];
  return {
    centre: between(from.centre, to.centre, zoom),
    radius: from.radius + (to.radius - from.radius) * zoom,
    graph: [...range(0), ...range(2)],
    cursor: to.cursor === void 0 ? void 0 : cursor + (to.cursor - cursor) * share,
    basis: basisFrom(between(from.basis[0], to.basis[0], eased), between(from.basis[1], to.basis[1], eased))
  };
}
function trail({ times: when, points, bound }, until) {
  const runs = [[]];
  for (let i = 0; i < when.length; i++) {
    const share = when[i] > until ? (until - when[i - 1]) / (when[i] - when[i - 1]) : 1;
    if (bound[i - 1]) runs.push([]);
    if (share === 1) runs.at(-1).push([when[i], points[i]]);
    else {
      runs.at(-1).push([until, bound[i - 1] ? points[i - 1] : between(points[i - 1], points[i], share)]);
      break;
    }
  }
  return runs;
}
function marksNow({ outline, frame, view }) {
  if (view.cursor === frame.cursor) return frame.marks;
  const [time, point] = trail(outline.path, view.cursor).at(-1).at(-1);
  return [{ ...frame.marks[0], time, point, label: "" }];
}

// player/space_panel.js
var WALL_STYLE = { ...stroke(COLOUR.muted, 1.6), fill: COLOUR.wall };
var CLOSE_UP = 900;
var INSET = 78;
var evenly = (count, from, to) => Array.from({ length: count }, (_, i) => from + (to - from) * i / (count - 1));
function spacePanel(box, scene) {
  const { outline, chapter, frame, view } = scene;
  const { width, height } = box;
  const basis = outline.dim === 3 ? turned(view.basis, scene.turn) : view.basis;
  const scale = Math.min(width / 2 - 6, outline.dim === 1 ? Infinity : height / 2 - 16) / view.radius;
  const project = projector(basis, view.centre, scale, [width / 2, height / 2 + 6]);
  const lens = { basis, scale, project, width, height };
  const connect = (p, q, style) => outline.dim === 1 ? hop(project(p), project(q), style) : polyline([project(p), project(q)], style);
  const parts = [outline.dim === 1 ? wallOnLine(outline, lens) : sphere(scene, lens)];
  const taken = [[0, 0, outline.dim === 3 ? 170 : 70, 26], [0, height - 40, 130, height]];
  if (frame.cursor === void 0) {
    parts.push(...chapter.recent.slice(1).map((point, i) => connect(chapter.recent[i], point, stroke(COLOUR.faint, 1.5))));
  } else {
    for (const run of trail(outline.path, view.cursor)) {
      const points = run.map(([, point]) => point);
      if (outline.dim > 1) parts.push(polyline(points.map(project), stroke(COLOUR.blue, 1.4)));
      else parts.push(...points.slice(-25).slice(1).map((point, i) => connect(points.slice(-25)[i], point, { ...stroke(COLOUR.blue, 1.2), opacity: "0.5" })));
    }
  }
  if (frame.gaussian) parts.push(gaussian(project(frame.gaussian.centre), frame.gaussian.sigma * scale, outline.dim));
  parts.push(...(frame.links ?? []).map((link) => connect(link.from[1], link.to[1], LINK_STYLES[link.style])));
  if (outline.dim === 1) taken.push([0, height / 2 - 2, width, height / 2 + 14]);
  const marks = marksNow(scene).map((mark) => ({ ...mark, at: project(mark.point), label: mark.label && mark.label + depthNote(mark, outline, basis) }));
  if (outline.dim > 1 && frame.cursor === void 0) {
    parts.push(inset(outline, view, basis, width - INSET - 6));
    taken.push([width - INSET - 8, 0, width, INSET + 8]);
  }
  parts.push(...marks.map((mark) => marker(mark.role, mark.at)), scaleBar(scale, height, outline.units.length));
  parts.push(label([width - 10, height - 12], `grey: inside the ${outline.dim === 1 ? "wall" : "sphere"}`, { anchor: "end", colour: COLOUR.muted, halo: true }));
  taken.push([width - 160, height - 28, width, height]);
  const lines = (frame.links ?? []).map((link) => [project(link.from[1]), project(link.to[1])]);
  const walked = frame.cursor === void 0 ? [] : trail(outline.path, view.cursor).at(-1).slice(-20).map(([, point]) => project(point));
  lines.push(...walked.slice(1).map((point, i) => [walked[i], point]));
  parts.push(placedLabels(marks, width, height, taken, [...lines, wallLine(outline, view, lens)]));
  return panel(box, "space", outline.dim === 3 && !scene.still ? "Space (drag to turn)" : "Space", parts.join(""));
}
function depthNote({ point, role }, { a, dim }, [right, up, toward]) {
  const covered = dim === 3 && Math.hypot(dot(point, right), dot(point, up)) < a * (1 - 1e-9);
  if (!covered || Math.hypot(...point) < a * (1 + 1e-12) || role === "mean") return "";
  return dot(point, toward) > 0 ? " (in front)" : " (behind)";
}
function wallLine({ a, dim }, { centre, radius }, { basis: [right, up], project }) {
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
function hop([x0, y], [x1], style) {
  const rise = Math.max(-150, Math.min(150, 0.6 * (x1 - x0)));
  return tag("path", { d: `${pathData([[x0, y]])}Q${pathData([[(x0 + x1) / 2, y - rise], [x1, y]]).slice(1).replace("L", " ")}`, ...style });
}
function wallOnLine({ a }, { project, width, height }) {
  const [x, y] = project([a]);
  return rectangle(-5, -5, x + 5, height + 10, WALL_STYLE) + polyline([[0, y], [width, y]], stroke(COLOUR.ink, 1.2));
}
function sphere({ outline: { a, dim }, chapter, view }, { basis, scale, project }) {
  if (a * scale < CLOSE_UP) return circle(project([0]), a * scale, WALL_STYLE) + (dim === 3 ? graticule(a, basis, project) : "");
  const span = Math.min(Math.PI, 3 * view.radius / a);
  const normal = unit(padded(dim === 3 ? chapter.anchor : view.centre));
  if (dim === 3 && Math.abs(dot(normal, basis[2])) > 0.12) return patch(a, basisFrom(normal, view.basis[1]), span / 2, project);
  const facing = Math.atan2(dot(view.centre, basis[1]), dot(view.centre, basis[0]));
  const arc = (radius) => evenly(33, facing - span, facing + span).map((angle) => project(plus(times(basis[0], radius * Math.cos(angle)), times(basis[1], radius * Math.sin(angle)))));
  return polygon([...arc(a), ...arc(Math.max(0, a - 5 * view.radius)).reverse()], WALL_STYLE);
}
function graticule(a, basis, project) {
  const [pole, u, v] = basisFrom([0.25, 0.85, 0.45], [1, 0, 0]);
  const at = (lat, lon) => times(plus(times(pole, Math.sin(lat)), times(plus(times(u, Math.cos(lon)), times(v, Math.sin(lon))), Math.cos(lat))), a);
  const round = evenly(73, 0, 2 * Math.PI);
  const lines = [...evenly(5, -1.05, 1.05).map((lat) => round.map((lon) => at(lat, lon))), ...evenly(6, 0, 2.62).map((lon) => round.map((lat) => at(lat, lon)))];
  const isNear = (point) => point !== void 0 && dot(point, basis[2]) > 0;
  const d = lines.flatMap((line) => line.map((p, i) => isNear(p) ? pathData([project(p)]).replace("M", isNear(line[i - 1]) ? "L" : "M") : "")).join("");
  return tag("path", { d, ...stroke(COLOUR.faint, 0.8) });
}
function patch(a, [normal, u, v], span, project) {
  const at = (i, j) => project(times(unit(plus(normal, plus(times(u, i), times(v, j)))), a));
  const grid = evenly(9, -span, span);
  const rim = [...grid.map((i) => at(i, -span)), ...grid.map((j) => at(span, j)), ...grid.map((i) => at(-i, span)), ...grid.map((j) => at(-span, -j))];
  const lines = grid.flatMap((i) => [grid.map((j) => at(i, j)), grid.map((j) => at(j, i))]);
  return polygon(rim, WALL_STYLE) + tag("path", { d: lines.map(pathData).join(""), ...stroke(COLOUR.faint) });
}
function gaussian([x, y], sigma, dim) {
  const style = { ...stroke(COLOUR.red, 1, "3 3"), fill: COLOUR.red, "fill-opacity": "0.1" };
  if (dim > 1) return circle([x, y], 2 * sigma, style) + circle([x, y], sigma, style);
  return polygon(evenly(41, -3, 3).map((z) => [x + z * sigma, y - 90 * Math.exp(-z * z / 2)]), style);
}
function inset({ a }, view, basis, left) {
  const reach = Math.max(1.25 * a, 1.08 * (Math.hypot(...view.centre) + view.radius));
  const scale = INSET / 2 / reach;
  const project = projector(basis, [0, 0, 0], scale, [INSET / 2, INSET / 2]);
  const [[x, y], half] = [project(view.centre), Math.max(3, view.radius * scale)];
  const content = rectangle(0.5, 0.5, INSET - 1, INSET - 1, { rx: 5, ...stroke(COLOUR.rule), fill: "white" }) + circle(project([0]), a * scale, { ...WALL_STYLE, "stroke-width": 1 }) + rectangle(x - half, y - half, 2 * half, 2 * half, stroke(COLOUR.red, 1.5));
  return tag("svg", { x: left, y: 6, width: INSET, height: INSET }, content);
}
function scaleBar(scale, height, unitName) {
  const length = roundNumberBelow(100 / scale);
  const [x, y] = [12 + length * scale, height - 12];
  return polyline([[12, y - 4], [12, y], [x, y], [x, y - 4]], stroke(COLOUR.ink, 1.6)) + label([12, y - 10], numberText(length) + unitName, { halo: true });
}

// player/time_panels.js
function distancePanel(box, scene) {
  const { outline, frame, view } = scene;
  const { width, height } = box;
  const [start, end, low, high] = view.graph;
  const [left, right, top, bottom] = [22, width - 22, 44, height - 46];
  const x = (time) => left + (right - left) * (time - start) / (end - start || 1);
  const y = (gap) => bottom - (bottom - top) * (gap - low) / (high - low);
  const at = ([time, point]) => [x(time), y(gapOf(point, outline))];
  const floor = height - 26;
  const parts = [rectangle(0, y(0), width, floor - y(0), { fill: COLOUR.wall })];
  if (frame.cursor === void 0) {
    const [from, to] = frame.bracket.map(x);
    parts.push(rectangle(from, 28, to - from, floor - 28, { ...stroke(COLOUR.blue, 0.8), fill: COLOUR.blue, "fill-opacity": "0.09" }));
  } else {
    parts.push(...trail(outline.path, outline.t).map((run) => polyline(run.map(at), stroke(COLOUR.faint))));
    parts.push(...trail(outline.path, view.cursor).map((run) => polyline(run.map(at), stroke(COLOUR.blue, 1.6))));
  }
  parts.push(polyline([[0, y(0)], [width, y(0)]], stroke(COLOUR.muted, 1.6)));
  if (frame.gaussian) {
    const [cx, cy] = at([frame.gaussian.time, frame.gaussian.centre]);
    const sigma = y(0) - y(frame.gaussian.sigma);
    const bell = Array.from({ length: 25 }, (_, i) => (i - 12) / 5).map((z) => [cx + 34 * Math.exp(-z * z / 2), cy + z * sigma]);
    parts.push(polygon(bell, { ...stroke(COLOUR.red, 1, "3 3"), fill: COLOUR.red, "fill-opacity": "0.1" }));
  }
  parts.push(...(frame.links ?? []).map((link) => polyline([at(link.from), at(link.to)], LINK_STYLES[link.style])));
  const marks = marksNow(scene).map((mark) => ({ role: mark.role, at: at([mark.time, mark.point]) }));
  parts.push(...marks.map((mark) => marker(mark.role, mark.at)));
  const busy = [...marks.map((mark) => mark.at), ...(frame.links ?? []).flatMap((link) => dotsAlong(at(link.from), at(link.to)))];
  const clearance = (spot2) => Math.min(...busy.map(([px, py]) => Math.hypot(px - spot2, py - y(0) - 10)));
  const spot = [0.2, 0.8, 0.35, 0.65].map((share) => share * width).reduce((best, next) => clearance(best) < Math.min(30, clearance(next)) ? next : best);
  parts.push(label([spot, y(0) + 15], "r = a", { size: 14, anchor: "middle", halo: true }));
  const ruler = roundNumberBelow((high - low) * 22 / (bottom - top));
  const length = y(0) - y(ruler);
  parts.push(polyline([[width - 14, 5], [width - 10, 5], [width - 10, 5 + length], [width - 14, 5 + length]], stroke(COLOUR.ink, 1.4)));
  parts.push(label([width - 18, 19], numberText(ruler) + outline.units.length, { anchor: "end", size: 12, halo: true }));
  const digits = Math.min(15, 2 + Math.max(1, Math.ceil(Math.log10(frame.graph[1] / (frame.graph[1] - frame.graph[0])))) || 3);
  const tick = (time) => numberText(time, digits) + outline.units.time;
  parts.push(rectangle(0, floor, width, 26, { fill: "white" }), polyline([[0, floor], [width, floor]], stroke(COLOUR.muted)));
  parts.push(...[left, right].map((place) => polyline([[place, floor], [place, floor + 5]], stroke(COLOUR.muted))));
  const small = { size: digits > 9 && width < 340 ? 10 : 12, colour: COLOUR.muted };
  parts.push(label([10, height - 8], `t = ${tick(frame.graph[0])}`, small), label([width - 10, height - 8], tick(frame.graph[1]), { ...small, anchor: "end" }));
  return panel(box, "distance", "Distance against time", parts.join(""));
}
function ladderPanel(box, { outline, chapter, frame }) {
  const { width, height } = box;
  const count = frame.rungs ?? 0;
  if (!count) return panel(box, "ladder", "Halves kept", label([width / 2, height / 2 + 8], "one rung for each halving", { anchor: "middle", colour: COLOUR.muted }));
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
      label([width - 10, y + thickness / 2 + 4], rung.width, text)
    ].join(""));
  });
  return panel(box, "ladder", "Halves kept", rungs.join("") + label([width - 10, 19], "bracket’s width", { anchor: "end", size: 12, colour: COLOUR.muted }));
}

// player/panels.ts
var PANEL_NAMES = ["space", "distance", "ladder", "code", "passages"];
var PANELS = {
  space: { title: "Space", short: "Space", draw: spacePanel },
  distance: { title: "Distance against time", short: "Distance", draw: distancePanel },
  ladder: { title: "Halves kept", short: "Halves", draw: ladderPanel },
  code: { title: "One step of the method", short: "Method", draw: codePanel },
  passages: { title: "First passages", short: "Passages", draw: passagesPanel }
};

// player/gauge.ts
var GAUGE_HEIGHTS = { full: 52, strip: 18 };
var STRIP_MARGIN = 92;
var BAR_HEIGHT = 10;
var gaugeOf = ({ frame, asking }) => asking ? frame.question : frame.gauge;
function drawGauge(gauge, asking, width, form) {
  const outcomes = (baseline) => gauge.sides.map((side, i) => {
    const won = !asking && side === gauge.verdict;
    const look = { anchor: i ? "end" : "start", bold: won, colour: won ? COLOUR.ink : COLOUR.muted };
    return label([i ? width - 1 : 1, baseline], won ? `✓ ${side}` : side, look);
  });
  if (form === "strip") return bar(gauge, asking, STRIP_MARGIN, width - STRIP_MARGIN, 6) + outcomes(14).join("");
  const [probability, xi] = [`${gauge.name} = ${gauge.shown[1]}`, `ξ = ${asking ? "?" : gauge.shown[0]}`];
  const size = Math.min(13, width / (0.56 * (probability.length + xi.length)));
  return [
    label([1, 13], probability, { size, bold: true, colour: COLOUR.blue }),
    label([width - 1, 13], xi, { size, anchor: "end", bold: true, colour: COLOUR.red }),
    bar(gauge, asking, 0, width, 23),
    ...outcomes(48)
  ].join("");
}
function bar({ xi, probability }, asking, from, to, top) {
  const [left, length, bottom] = [from + 14, to - from - 28, top + BAR_HEIGHT];
  const needle = left + length * xi;
  const line = [top, bottom].map((y) => [needle, y]);
  const head = [-5, 5, 0].map((dx) => [needle + dx, dx ? top - 6 : top + 1]);
  return [
    rectangle(left, top, length, BAR_HEIGHT, { ...stroke(COLOUR.muted), fill: "white" }),
    rectangle(left, top, length * probability, BAR_HEIGHT, { fill: COLOUR.blue }),
    label([from + 1, bottom - 1], "0", { size: 12, colour: COLOUR.muted }),
    label([to - 1, bottom - 1], "1", { size: 12, colour: COLOUR.muted, anchor: "end" }),
    asking ? "" : polyline(line, stroke("white", 4)) + polyline(line, stroke(COLOUR.red, 2)),
    asking ? "" : polygon(head, { fill: COLOUR.red })
  ].join("");
}

// player/slide.ts
var [WIDTH, HEIGHT] = [688, 387];
var SLIDE = { width: 1280, height: 720, viewBox: `0 0 ${WIDTH} ${HEIGHT}` };
var MARGIN = 14;
var PANEL_WIDTH = 424;
var LETTER_WIDTH = 0.52;
function slideOf(name, scene, parameters) {
  const footer = wrapped(parameters, WIDTH - 2 * MARGIN, 12);
  const floor = HEIGHT - MARGIN - 16 * footer.length - 4;
  const left = PANEL_WIDTH + 2 * MARGIN;
  const width = WIDTH - MARGIN - left;
  const caption = wrapped(scene.frame.caption, width, 16);
  const gauge = gaugeOf(scene);
  const gaugeTop = Math.min(MARGIN + 22 * caption.length + 24, floor - GAUGE_HEIGHTS.full);
  const content = [
    rectangle(0, 0, WIDTH, HEIGHT, { fill: "white" }),
    PANELS[name].draw({ x: MARGIN, y: MARGIN, width: PANEL_WIDTH, height: floor - MARGIN }, { ...scene, still: true }),
    ...caption.map((line, i) => label([left, MARGIN + 19 + 22 * i], line, { size: 16 })),
    gauge ? tag("g", { transform: `translate(${left} ${gaugeTop})` }, drawGauge(gauge, scene.asking, width, "full")) : "",
    ...footer.map((line, i) => label([MARGIN, floor + 20 + 16 * i], line, { size: 12, colour: COLOUR.muted }))
  ];
  return tag("svg", { xmlns: "http://www.w3.org/2000/svg", ...SLIDE, "font-family": FONT }, content.join(""));
}
function wrapped(text, width, size) {
  const lines = [];
  for (const word of text.match(/\S+(?: [=−] \S+)*/g) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && longer.length * LETTER_WIDTH * size <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

// shared/dom.ts
function element(tag2, attributes = {}, ...children) {
  const node = document.createElement(tag2);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== void 0 && value !== null) node.setAttribute(name, String(value));
  }
  node.append(...children.filter((child) => child !== ""));
  return node;
}

// player/picture.js
var GUTTER = 8;
var GAUGE_HEIGHT = 84;
var NARROW = 760;
function picturePanels(scene, width, height) {
  const column = (x, columnWidth, y, ...rows) => rows.map(([draw, rowHeight]) => {
    const box = { x, y, width: columnWidth, height: rowHeight };
    y += rowHeight + GUTTER;
    return draw(box, scene);
  });
  const split = (total, share, upper2, lower) => [[upper2, Math.round(total * share)], [lower, total - Math.round(total * share) - GUTTER]];
  if (width >= NARROW) {
    const [first, second] = [Math.round(0.41 * width), Math.round(0.31 * width)];
    return [
      ...column(0, first, 0, [spacePanel, height - GAUGE_HEIGHT - GUTTER], [gaugePanel, GAUGE_HEIGHT]),
      ...column(first + GUTTER, second, 0, ...split(height, 0.54, distancePanel, ladderPanel)),
      ...column(first + second + 2 * GUTTER, width - first - second - 2 * GUTTER, 0, ...split(height, 0.54, codePanel, passagesPanel))
    ];
  }
  const [upper, half] = [Math.round(0.36 * height), (width - GUTTER) / 2];
  const below = upper + GAUGE_HEIGHT + 2 * GUTTER;
  return [
    ...column(0, width, 0, [spacePanel, upper], [gaugePanel, GAUGE_HEIGHT]),
    ...column(0, half, below, ...split(height - below, 0.54, distancePanel, ladderPanel)),
    ...column(half + GUTTER, half, below, ...split(height - below, 0.54, codePanel, passagesPanel))
  ];
}
function drawInto(container, scene, width, height) {
  const panels = picturePanels(scene, width, height);
  if (!container.firstChild) container.innerHTML = tag("svg", { "font-family": FONT }, "<g></g>".repeat(panels.length));
  container.firstChild.setAttribute("viewBox", `0 0 ${width} ${height}`);
  container.firstChild.childNodes.forEach((group, i) => {
    if (group.drawn !== panels[i]) group.innerHTML = group.drawn = panels[i];
  });
}
function captionedPicture(scene, width, height) {
  const lines = scene.frame.caption.match(new RegExp(`\\S.{0,${Math.floor(width / 8.5)}}(?=\\s|$)`, "g"));
  const top = 34 + 22 * lines.length;
  const content = rectangle(0, 0, width + 16, top + height + 8, { fill: "white" }) + label([10, 18], scene.outline.title, { size: 12, colour: COLOUR.muted }) + lines.map((line, i) => label([10, 42 + 22 * i], line, { size: 16 })).join("") + tag("svg", { x: 8, y: top, width, height }, picturePanels(scene, width, height).join(""));
  return tag("svg", { xmlns: "http://www.w3.org/2000/svg", width: width + 16, height: top + height + 8, "font-family": FONT }, content);
}

// player/transport.js
var SCRUBBER_STOPS = 200;
function createTransport(player) {
  const button = (text, action, more = {}) => element("button", { type: "button", onclick: action, ...more }, text);
  const choose = (name, action, ...options) => {
    const select = element("select", { onchange: () => action(Number(select.value)) }, ...options);
    return [select, element("label", { class: "sv-select" }, name, select)];
  };
  const [speed, speedLabel] = choose("Speed", (value) => player.setSpeed(value), ...[0.5, 1, 2, 4].map((value) => new Option(`${value}×`, value, false, value === 1)));
  const [halvings, halvingsLabel] = choose("Halvings shown", (value) => player.setHalvings(value));
  const controls = {
    earlier: button("◀ Encounter", () => player.toEncounter(-1), { "aria-label": "Previous encounter" }),
    back: button("Back", () => player.step(-1), { title: "←" }),
    play: button("Play", () => player.togglePlay(), { class: "sv-primary sv-wide", title: "Space" }),
    next: button("Next", () => player.step(1), { title: "→" }),
    later: button("Encounter ▶", () => player.toEncounter(1), { "aria-label": "Next encounter" }),
    predict: button("Predict", () => player.togglePredict(), { title: "Stop before each verdict, and guess" }),
    scrubber: element("input", { type: "range", min: 0, "aria-label": "Position in the trajectory", oninput: (event) => player.scrub(Number(event.target.value)) }),
    where: element("span", { class: "sv-where" }),
    speed,
    halvings
  };
  const { earlier, back, play, next, later, predict, scrubber, where } = controls;
  const root = element(
    "div",
    { class: "sv-transport" },
    element("div", { class: "sv-row" }, scrubber, where),
    element("div", { class: "sv-row" }, earlier, element("span", { class: "sv-group" }, back, play, next), later, element("span", { class: "sv-spring" }), speedLabel, halvingsLabel, predict)
  );
  return { root, ...controls };
}
function listenForKeys(target, player, signal) {
  let tabbed = false;
  target.addEventListener("pointerdown", () => {
    tabbed = false;
  }, { signal, capture: true });
  const takes = (event) => player.isShown() && !(event.ctrlKey || event.metaKey || event.altKey) && !event.target.closest("input:not([type=range], [type=checkbox]), textarea, select, dialog") && !(event.key === " " ? tabbed && event.target.closest("button, input[type=checkbox]") : event.target.closest("[role=slider]"));
  const keys = {
    ArrowRight: () => player.step(1),
    ArrowLeft: () => player.step(-1),
    ArrowDown: () => player.toEncounter(1),
    ArrowUp: () => player.toEncounter(-1),
    " ": () => player.togglePlay(),
    1: () => player.guess(true),
    2: () => player.guess(false),
    a: () => player.turnBy(-0.2, 0),
    d: () => player.turnBy(0.2, 0),
    w: () => player.turnBy(0, -0.2),
    s: () => player.turnBy(0, 0.2)
  };
  target.addEventListener("keydown", (event) => {
    tabbed ||= event.key === "Tab";
    if (!Object.hasOwn(keys, event.key) || !takes(event)) return;
    event.preventDefault();
    event.stopPropagation();
    keys[event.key]();
  }, { signal });
  target.addEventListener("keyup", (event) => event.key === " " && takes(event) && event.preventDefault(), { signal });
}

// player/stepper.js
var GLIDE_MS = 450;
var WALK_MS = 700;
var READING_MS = 2400;
var SCRUB_REST_MS = 80;
var KEPT_CHAPTERS = 60;
var Stepper = class {
  // host.request(number) fetches a chapter; without it, only the chapters given exist. host.moved(place) is optional.
  constructor(keyTarget, signal, host = {}) {
    Object.assign(this, { host, speed: 1, zoom: 1, playing: false });
    this.caption = element("p", { "aria-live": "polite" });
    this.guesses = element("span", { class: "sv-row" }, ...[true, false].map((first) => element("button", { type: "button", onclick: () => this.guess(first) }, first ? "First half (1)" : "Second half (2)")));
    this.canvas = element("div", { class: "sv-picture", role: "img" });
    this.controls = createTransport(this);
    this.root = element("div", { class: "sv-player", tabindex: -1 }, element("div", { class: "sv-caption" }, this.caption, this.guesses), this.canvas, this.controls.root);
    listenForKeys(keyTarget, this, signal);
    this.listenForDrags();
    const resized = new ResizeObserver(() => this.draw());
    resized.observe(this.canvas);
    signal?.addEventListener("abort", () => {
      resized.disconnect();
      this.pause();
    });
  }
  load({ outline, chapters, start }) {
    this.pause();
    this.outline = outline;
    this.chapters = new Map(chapters.map((chapter2) => [chapter2.number, chapter2]));
    this.numbers = this.host.request ? [...outline.chapters.keys()] : [...this.chapters.keys()];
    Object.assign(this, { halvings: start.halvings ?? null, predict: start.predict ?? false, turn: start.turn ?? [0, 0] });
    Object.assign(this, { score: [0, 0], awaited: null, view: null });
    this.controls.halvings.replaceChildren(...Array.from({ length: outline.depth }, (_, i) => new Option(i + 1, i + 1)));
    this.controls.halvings.value = Math.min(this.halvings ?? Infinity, outline.depth);
    this.controls.scrubber.max = this.numbers.length * SCRUBBER_STOPS - 1;
    const chapter = this.chapters.get(start.chapter);
    const opening = start.step === null || start.step === void 0;
    if (opening) this.view = { ...viewOf(chapter.frames[chapter.opening], chapter, outline.dim), cursor: 0 };
    this.show(chapter, Math.min(start.step ?? chapter.opening, chapter.frames.length - 1), { milliseconds: 2 * WALK_MS, quiet: true });
  }
  isShown() {
    return this.root.isConnected && this.outline !== void 0;
  }
  get frame() {
    return this.chapter.frames[this.index];
  }
  shownIndices(chapter) {
    return [...chapter.frames.keys()].filter((i) => (chapter.frames[i].level ?? 0) <= (this.halvings ?? Infinity));
  }
  // Chapters that have not arrived are asked for one at a time, and only the latest wish counts.
  open(number, pick, options) {
    this.wish = { number, pick, options };
    const chapter = this.chapters.get(number);
    if (chapter) this.show(chapter, pick(chapter), options);
    else this.fetch(number);
  }
  fetch(number) {
    if (this.awaited !== null || number === void 0 || this.chapters.has(number)) return;
    this.awaited = number;
    this.host.request(number);
  }
  receive(chapter) {
    if (this.chapters.size >= KEPT_CHAPTERS) this.chapters.delete(this.chapters.keys().next().value);
    this.chapters.set(chapter.number, chapter);
    this.awaited = null;
    if (this.wish) this.open(this.wish.number, this.wish.pick, this.wish.options);
  }
  neighbour(direction) {
    return this.numbers[this.numbers.indexOf(this.chapter.number) + direction];
  }
  step(direction, byPlayback = false) {
    if (!byPlayback) this.pause();
    if (direction > 0 && this.predict && this.frame.question && !this.asking) {
      this.resumeAfterGuess = this.playing;
      this.pause();
      return this.show(this.chapter, this.index, { asking: true });
    }
    const shown = this.shownIndices(this.chapter);
    const index = direction > 0 ? shown.find((i) => i > this.index) : shown.findLast((i) => i < this.index + this.asking);
    if (index !== void 0) return this.show(this.chapter, index);
    if (this.neighbour(direction) === void 0) return this.pause();
    this.open(this.neighbour(direction), (chapter) => this.shownIndices(chapter).at(direction > 0 ? 0 : -1));
  }
  encounter(direction) {
    const { number, opening } = this.chapter;
    const here = Math.sign(opening - this.index) === direction;
    const wanted = (n) => ["encounter", "dissociation"].includes(this.outline.chapters[n].kind) && (n === number ? here : Math.sign(n - number) === direction);
    return direction > 0 ? this.numbers.find(wanted) : this.numbers.findLast(wanted);
  }
  toEncounter(direction) {
    this.pause();
    if (this.encounter(direction) !== void 0) this.open(this.encounter(direction), (chapter) => chapter.opening);
  }
  scrub(value) {
    this.pause();
    const pick = (chapter) => {
      const shown = this.shownIndices(chapter);
      return shown[Math.floor(shown.length * (value % SCRUBBER_STOPS) / SCRUBBER_STOPS)];
    };
    const [number, options] = [this.numbers[Math.floor(value / SCRUBBER_STOPS)], { milliseconds: 0, scrubbing: true }];
    if (this.chapters.has(number)) return this.open(number, pick, options);
    this.show(this.glimpse(number), 0, { ...options, quiet: true });
    this.timer = setTimeout(() => this.open(number, pick, options), SCRUB_REST_MS);
  }
  glimpse(number) {
    const { overview, chapters, path, units } = this.outline;
    const [time, point] = trail(path, chapters[number].time).at(-1).at(-1);
    const caption = `The walk up to t = ${numberText(time, 4)}${units.time}.`;
    const frame = { ...overview, caption, cursor: time, marks: [{ role: "walker", time, point }] };
    return { number, frames: [frame], opening: 0, anchor: [1, 0, 0] };
  }
  guess(first) {
    if (!this.asking) return;
    const { xi, probability } = this.frame.question;
    const right = first === xi < probability;
    this.score = [this.score[0] + right, this.score[1] + 1];
    this.playing = this.resumeAfterGuess;
    if (this.guesses.contains(document.activeElement)) this.root.focus();
    this.show(this.chapter, this.index + 1, { lead: `${right ? "✓ Right" : "✗ Not this time"} (${this.score.join(" of ")}). ` });
  }
  togglePlay() {
    if (this.playing) return this.pause();
    this.playing = true;
    if (this.controls.next.disabled) this.open(this.numbers[0], () => 0);
    else this.step(1, true);
  }
  pause() {
    this.playing = false;
    clearTimeout(this.timer);
    this.controls.play.textContent = "Play";
  }
  setSpeed(speed) {
    this.speed = speed;
  }
  setHalvings(count) {
    this.halvings = count < this.outline.depth ? count : null;
    this.show(this.chapter, this.shownIndices(this.chapter).find((i) => i >= this.index));
  }
  togglePredict() {
    this.predict = !this.predict;
    this.show(this.chapter, this.index);
  }
  turnBy(yaw, pitch) {
    if (this.outline.dim < 3) return;
    const tidy = (angle) => Math.round(100 * angle) / 100;
    this.turn = [tidy((this.turn[0] + yaw) % 6.28), tidy(Math.max(-1.5, Math.min(1.5, this.turn[1] + pitch)))];
    this.draw();
    this.report();
  }
  listenForDrags() {
    let last = null;
    this.canvas.addEventListener("pointerdown", (event) => {
      if (!event.target.closest('[data-panel="space"]') && event.offsetX > 0.41 * this.canvas.clientWidth) return;
      last = [event.clientX, event.clientY];
      this.canvas.setPointerCapture(event.pointerId);
    });
    this.canvas.addEventListener("pointermove", ({ clientX, clientY }) => {
      if (!last) return;
      this.turnBy((clientX - last[0]) / 100, (clientY - last[1]) / 100);
      last = [clientX, clientY];
    });
    this.canvas.addEventListener("lostpointercapture", () => {
      last = null;
    });
    this.canvas.addEventListener("dblclick", () => this.turnBy(-this.turn[0], -this.turn[1]));
  }
  show(chapter, index, { milliseconds, asking = false, lead = "", scrubbing = false, quiet = false } = {}) {
    Object.assign(this, { chapter, index, asking, wish: null });
    const walking = this.frame.cursor !== void 0;
    this.writeCaption(lead, asking ? "Where does the path first touch the sphere: first half or second?" : this.frame.caption);
    this.updateControls(scrubbing);
    this.glideTo(viewOf(this.frame, chapter, this.outline.dim), (milliseconds ?? (walking ? WALK_MS : GLIDE_MS)) / this.speed);
    clearTimeout(this.timer);
    const pause = walking && index < chapter.opening ? WALK_MS : READING_MS;
    if (this.playing) this.timer = setTimeout(() => this.step(1, true), pause / this.speed);
    if (this.host.request && !scrubbing) this.fetch(this.neighbour(1));
    if (!quiet) this.report();
  }
  report() {
    this.host.moved?.([this.chapter.number, this.index, this.halvings, this.predict, this.turn]);
  }
  writeCaption(lead, text) {
    const pieces = text.split(/(?<=P)_(\w+)/).map((piece, i) => i % 2 ? element("sub", {}, piece) : piece);
    this.caption.replaceChildren(element("b", {}, lead), ...pieces);
    this.canvas.setAttribute("aria-label", `${this.outline.title}. Space, distance against time, and the halves kept.`);
    this.guesses.hidden = !this.asking;
    Object.assign(this.root.dataset, { kind: this.frame.kind, chapter: this.chapter.number, step: this.index, level: this.frame.level ?? 0 });
  }
  updateControls(scrubbing) {
    const { controls, chapter, outline } = this;
    const shown = this.shownIndices(chapter);
    const disable = (control, off) => {
      if (off && document.activeElement === control) this.root.focus();
      control.disabled = off;
    };
    controls.play.textContent = this.playing ? "Pause" : "Play";
    controls.predict.setAttribute("aria-pressed", this.predict);
    disable(controls.back, this.index === 0 && this.neighbour(-1) === void 0);
    disable(controls.next, this.index === shown.at(-1) && this.neighbour(1) === void 0);
    disable(controls.earlier, this.encounter(-1) === void 0);
    disable(controls.later, this.encounter(1) === void 0);
    disable(controls.halvings, outline.depth === 0);
    if (!scrubbing) controls.scrubber.value = SCRUBBER_STOPS * (this.numbers.indexOf(chapter.number) + (shown.indexOf(this.index) + 0.5) / shown.length) - 0.5;
    const { kind } = outline.chapters[chapter.number];
    const alike = [...outline.chapters.keys()].filter((n) => outline.chapters[n].kind === kind);
    const saved2 = this.numbers.length < outline.chapters.length ? ` · ${this.numbers.length} parts saved` : "";
    controls.where.textContent = `${kind === "end" ? "last stretch" : `${kind} ${alike.indexOf(chapter.number) + 1} of ${alike.length}`} · ${outline.ending}${saved2}`;
    controls.scrubber.setAttribute("aria-valuetext", `${controls.where.textContent}, ${this.frame.kind}`);
  }
  glideTo(target, milliseconds) {
    cancelAnimationFrame(this.animation);
    const [from, began] = [this.view, performance.now()];
    const still = !from || JSON.stringify(from) === JSON.stringify(target) || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const advance = () => {
      const share = still || !milliseconds ? 1 : (performance.now() - began) / milliseconds;
      this.view = share >= 1 ? target : glide(from, target, share);
      this.root.dataset.moving = share < 1;
      this.draw();
      if (share < 1) this.animation = requestAnimationFrame(advance);
    };
    if (still || !milliseconds) return advance();
    this.root.dataset.moving = true;
    this.animation = requestAnimationFrame(advance);
  }
  drawnWith(draw) {
    const { outline, chapter, frame, view, turn, asking, passages } = this;
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight].map((size) => Math.floor(size / this.zoom));
    return width > 0 && height > 0 ? draw({ outline, chapter, frame, view, turn, asking, passages }, width, height) : "";
  }
  draw() {
    if (this.view) this.drawnWith((...drawing) => drawInto(this.canvas, ...drawing));
  }
  toSvg() {
    return this.drawnWith(captionedPicture);
  }
  restingScene() {
    const { outline, chapter, frame, turn, asking, passages } = this;
    return { outline, chapter, frame, turn, asking, passages, view: viewOf(frame, chapter, outline.dim) };
  }
};

// player/player.ts
var Player = class extends Stepper {
  /** The panels that can be exported. */
  slides() {
    return PANEL_NAMES.map((name) => ({ name, title: PANELS[name].title }));
  }
  /** One panel at the current step, as an SVG of 1280×720. */
  toSlide(name, parameters) {
    return slideOf(PANEL_NAMES.find((known) => known === name) ?? "space", this.restingScene(), parameters);
  }
};

// player/standalone.js
var saved = JSON.parse(document.getElementById("saved").textContent);
var standalonePlayer = new Player(document);
document.querySelector("main").append(standalonePlayer.root);
standalonePlayer.passages = saved.passages;
standalonePlayer.load(saved);
