// Generated from app/web by `npm run build`. Do not edit.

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
function setAttribute(node, name, value) {
  if (node && node.getAttribute(name) !== value) node.setAttribute(name, value);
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
  const corners = rectangle(-2, -2, width + 4, height + 4, { rx: 10, ...stroke("white", 4) });
  const heading = label([10, 19], title, { bold: true, halo: true });
  return tag("svg", { x, y, width, height, "data-panel": name }, content + corners + heading + frame);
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

// player/caption.ts
var SMALLEST_FONT = 10;
var Caption = class {
  text = element("p", { "aria-live": "polite" });
  gauge = element("div", { class: "sv-gauge", "aria-hidden": true });
  guesses = element("span", { class: "sv-guesses" });
  root = element("div", { class: "sv-caption" }, this.text, this.guesses, this.gauge);
  written = "";
  fitted = "";
  constructor(guess) {
    const button = (text, key, firstHalf) => element("button", { type: "button", onclick: () => guess(firstHalf) }, text, element("kbd", {}, ` (${key})`));
    this.guesses.append(button("First half", 1, true), button("Second half", 2, false));
  }
  write({ frame, asking, lead }) {
    const test = frame.question && `ξ < ${frame.question.name} = ${frame.question.shown[1]}`;
    const text = asking ? `Does it first touch in the first half or second? The first, if ${test}.` : frame.caption;
    this.guesses.hidden = !asking;
    if (lead + text === this.written) return;
    this.written = lead + text;
    this.text.replaceChildren(element("b", {}, lead && `${lead} `), ...typeset(text));
  }
  arrange(stepper, layout, scale) {
    const state = JSON.stringify([this.written, layout, scale]);
    if (state === this.fitted) return;
    this.fitted = state;
    const { form, width, beside, whileAsking } = layout.gauge;
    const gauge = stepper.asking && !whileAsking ? void 0 : gaugeOf(stepper);
    const height = GAUGE_HEIGHTS[form];
    const size = { viewBox: `0 0 ${width} ${height}`, width: width * scale, height: height * scale };
    this.root.style.height = `${layout.height * scale}px`;
    this.root.dataset.beside = String(beside);
    this.gauge.hidden = !gauge;
    this.gauge.innerHTML = gauge ? tag("svg", size, drawGauge(gauge, stepper.asking, width, form)) : "";
    for (let fontSize = layout.fontSize; fontSize >= SMALLEST_FONT; fontSize -= 0.5) {
      this.text.style.fontSize = `${fontSize * scale}px`;
      if (this.text.scrollHeight <= this.text.clientHeight + 1) break;
    }
  }
};
function typeset(text) {
  return text.split(/(\S+(?: [=−<>] \S+)+)/).map((piece, i) => {
    const parts = piece.split(/P_(\w+)/).flatMap((part, j) => j % 2 ? ["P", element("sub", {}, part)] : [part]);
    return element("span", { class: i % 2 ? "sv-formula" : null }, ...parts);
  });
}

// player/glider.ts
var Glider = class {
  constructor(draw) {
    this.draw = draw;
  }
  draw;
  view;
  animation = 0;
  /** Returns whether a glide has begun. If not, the target has been drawn. */
  glideTo(target, milliseconds) {
    cancelAnimationFrame(this.animation);
    const [from, began] = [this.view, performance.now()];
    const isThere = !from || JSON.stringify(from) === JSON.stringify(target);
    const jumps = isThere || !milliseconds || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const advance = () => {
      const share = jumps ? 1 : (performance.now() - began) / milliseconds;
      this.view = share >= 1 ? target : glide(from, target, share);
      this.draw(share < 1);
      if (share < 1) this.animation = requestAnimationFrame(advance);
    };
    if (jumps) advance();
    else this.animation = requestAnimationFrame(advance);
    return !jumps;
  }
};

// player/keys.ts
var TAKES_ALL_KEYS = "input:not([type=range], [type=checkbox]), textarea, dialog, [contenteditable=true]";
var SLIDER = "[role=slider], input[type=range]";
function listenForKeys(target, keys, isShown, signal) {
  let tabbed = false;
  const actionFor = (event) => {
    const { key, target: focus } = event;
    if (!isShown() || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, key)) return void 0;
    return focus instanceof Element && keeps(focus, key, tabbed) ? void 0 : keys[key];
  };
  const press = (event) => {
    tabbed ||= event.key === "Tab";
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    if (!(event.repeat && event.key === " ")) action();
  };
  const release = (event) => {
    if (event.key === " " && actionFor(event)) event.preventDefault();
  };
  const point = () => {
    tabbed = false;
  };
  target.addEventListener("pointerdown", point, { signal, capture: true });
  target.addEventListener("keydown", press, { signal });
  target.addEventListener("keyup", release, { signal });
}
function keeps(focus, key, tabbed) {
  if (focus.closest(TAKES_ALL_KEYS)) return true;
  if (key === " ") return tabbed && focus.matches("button, select, summary, input[type=checkbox]");
  if (focus.matches("select")) return key === "ArrowUp" || key === "ArrowDown";
  return /^(Arrow|Page)/.test(key) && focus.matches(SLIDER) && !focus.closest(".sv-player");
}

// player/code_panel.ts
var TOP = 27;
var PITCH = { least: 15, most: 28 };
function codePanel(box, { outline, frame }) {
  const room = box.height - TOP - 5;
  const rows = Math.min(outline.code.length, Math.floor(room / PITCH.least));
  const first = Math.max(0, Math.min(frame.line - Math.floor(rows / 2), outline.code.length - rows));
  const pitch = Math.min(PITCH.most, room / rows);
  const size = Math.min(16, pitch - 3, box.width / 20);
  const lines = outline.code.slice(first, first + rows).map((line, i) => {
    const [middle, lit] = [TOP + (i + 0.5) * pitch, first + i === frame.line && outline.depth > 0];
    const arrow = [-4, 0, 4].map((dy) => [dy ? 8 : 14, middle + dy]);
    const glow = rectangle(4, middle - pitch / 2, box.width - 8, pitch, { rx: 4, fill: COLOUR.lit }) + polygon(arrow, { fill: COLOUR.ink });
    const style = { size, bold: lit, colour: lit ? COLOUR.ink : COLOUR.muted, "data-lit": lit ? "" : void 0 };
    return (lit ? glow : "") + label([19 + 6 * line.search(/\S/), middle + size / 3], line.trim(), style);
  });
  return panel(box, "code", "One step of the method", lines.join(""));
}

// player/spoilers.ts
function hidesFirstPassage({ outline, chapter, frame, predict }) {
  const first = outline.chapters.findIndex(({ kind }) => kind === "encounter");
  if (!predict || chapter.number !== first) return predict && chapter.number < first;
  return !chapter.frames.slice(0, chapter.frames.indexOf(frame) + 1).some(({ kind }) => kind === "contact");
}
function anchorOf({ chapter: { frames, opening, anchor }, frame, predict }) {
  const index = frames.indexOf(frame);
  const isWithheld = predict && index < frames.findIndex(({ kind }) => kind === "contact");
  return isWithheld && frames[Math.max(index, opening)]?.marks[0]?.point || anchor;
}

// player/units.ts
function unitFor(units, value) {
  return units.filter(({ factor }) => Math.abs(value) * factor > 0.9999).at(-1) ?? units[0];
}
function quantityText(value, units, digits = 2, typical = value) {
  const { label: label2, factor } = unitFor(units, typical);
  return `${numberText(value * factor, digits)} ${label2}`.trim();
}

// player/passages_panel.ts
var SMALL = { size: 12, colour: COLOUR.muted };
var ROOMY_HEIGHT = 150;
function passagesPanel(box, scene) {
  const { outline, passages } = scene;
  const { width, height } = box;
  const framed = (...parts2) => panel(box, "passages", outline.wall ? "To the target" : "First passages", parts2.join(""));
  const note = (text2, y2 = height / 2 + 8) => label([width / 2, y2], text2, { anchor: "middle", colour: COLOUR.muted });
  if (outline.firstPassage === 0) return framed(note("every pair starts at contact"));
  const peak = Math.max(...passages.exact);
  if (!(peak > 1e-9)) return framed(note("almost no pair meets by t"));
  const isRoomy = height >= ROOMY_HEIGHT;
  const [left, right, top, bottom] = [12, width - 12, 50, height - (isRoomy ? 39 : 23)];
  const y = (density) => Math.max(top - 6, bottom - (bottom - top) * density / peak);
  const x = (time) => left + (right - left) * Math.log(time / passages.from) / Math.log(passages.to / passages.from);
  const upright = (place, from, to) => [from, to].map((level) => [place, level]);
  const step = (right - left) / passages.heights.length;
  const barLook = { fill: COLOUR.blue, "fill-opacity": "0.35" };
  const curve = passages.exact.map((density, i, all) => [left + (right - left) * i / (all.length - 1), y(density)]);
  const parts = [
    ...passages.heights.map((h, i) => rectangle(left + i * step, y(h), step - 1, bottom - y(h), barLook)),
    passages.theory ? polyline(curve, { ...stroke(COLOUR.ink, 2), "data-exact": "" }) : "",
    rectangle(left, bottom, right - left, 1, { fill: COLOUR.muted }),
    label([width - 10, 19], `${passages.n.toLocaleString("en")} pairs`, { ...SMALL, anchor: "end" })
  ];
  const unit2 = unitFor(outline.units.time, passages.to);
  if (isRoomy) {
    const name = `time${unit2.label && ` (${unit2.label})`}, log scale${passages.theory ? "; the line is exact" : ""}`;
    parts.push(label([width / 2, height - 7], name, { ...SMALL, anchor: "middle" }));
  }
  const centred = (place, halfWidth) => Math.max(halfWidth, Math.min(place, width - halfWidth));
  const decade = (time) => Math.log10(time * unit2.factor);
  const [lowest, highest] = [Math.ceil(decade(passages.from)), Math.floor(decade(passages.to) + 1e-9)];
  for (let power = highest; power >= lowest; power -= Math.ceil((highest - lowest + 1) / 4)) {
    const [place, number] = [x(10 ** power / unit2.factor), numberText(10 ** power)];
    const text2 = isRoomy || power < highest ? number : `t = ${number} ${unit2.label}`.trim();
    parts.push(polyline(upright(place, bottom, bottom + 4), stroke(COLOUR.muted)));
    parts.push(label([centred(place, 3.2 * text2.length + 6), bottom + 16], text2, { ...SMALL, anchor: "middle" }));
  }
  if (outline.firstPassage === null)
    return framed(...parts, note(`this pair never touches${outline.wall ? " it" : ""}`, 38));
  if (hidesFirstPassage(scene)) return framed(...parts, note("this pair: still to be found", 38));
  const mine = Math.max(left, x(outline.firstPassage));
  const text = `this pair: ${quantityText(outline.firstPassage, outline.units.time, 3)}`;
  return framed(
    ...parts,
    polyline(upright(mine, 43, bottom), stroke(COLOUR.green, 2.5, "5 3")),
    label([centred(mine, 3.7 * text.length + 6), 38], text, { anchor: "middle", bold: true, colour: COLOUR.green })
  );
}

// player/outer_wall.ts
var BEYOND = { fill: "#eef1f4" };
var CORNERS = 120;
var lineOf = ({ absorbs }) => absorbs ? stroke(COLOUR.red, 1.8, "7 4") : stroke(COLOUR.muted, 1.6);
function wallInSpace(wall, dim, { scale, project, width, height }) {
  if (dim === 1) {
    const [x2] = project([wall.R]);
    const line = [-5, height + 5].map((y2) => [x2, y2]);
    return x2 > width ? "" : rectangle(x2, -5, width - x2 + 5, height + 10, BEYOND) + polyline(line, lineOf(wall));
  }
  const [[x, y], radius, reach] = [project([0]), wall.R * scale, Math.hypot(width, height)];
  const offCentre = Math.hypot(width / 2 - x, height / 2 - y);
  if (offCentre + reach / 2 < radius) return "";
  const [facing, span] = [Math.atan2(height / 2 - y, width / 2 - x), Math.min(Math.PI, 3 * reach / radius)];
  const arc = (r) => Array.from({ length: CORNERS + 1 }, (_, i) => facing + span * (2 * i / CORNERS - 1)).map((angle) => [
    x + r * Math.cos(angle),
    y + r * Math.sin(angle)
  ]);
  const ring = [...arc(radius), ...arc(Math.max(radius, offCentre) + reach).reverse()];
  return tag("path", { d: pathData(ring), ...BEYOND }) + polyline(arc(radius), { ...lineOf(wall), "data-outer": "" });
}
function wallInGraph(wall, y, width) {
  const line = [0, width].map((x) => [x, y]);
  return y < 0 ? "" : rectangle(0, 0, width, y, BEYOND) + polyline(line, lineOf(wall));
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
  const scale = Math.min(width / 2 - 6, outline.dim === 1 ? Infinity : height / 2 - (height < 200 ? 4 : 16)) / view.radius;
  const project = projector(basis, view.centre, scale, [width / 2, height / 2 + (height < 200 ? 0 : 6)]);
  const lens = { basis, scale, project, width, height };
  const connect = (p, q, style) => outline.dim === 1 ? hop(project(p), project(q), Math.min(150, 0.6 * height), style) : polyline([project(p), project(q)], style);
  const atWall = chapter.atWall && frame.cursor === void 0;
  const boundary = atWall ? outline.wall.R : outline.a;
  const parts = [outline.wall ? wallInSpace(outline.wall, outline.dim, lens) : ""];
  if (outline.dim === 1 || !atWall || outline.a * scale < CLOSE_UP) parts.push(outline.dim === 1 ? wallOnLine(outline, lens) : sphere(scene, lens));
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
  if (frame.gaussian) parts.push(gaussian(project(frame.gaussian.centre), frame.gaussian.sigma * scale, outline.dim, height));
  parts.push(...(frame.links ?? []).map((link) => connect(link.from[1], link.to[1], LINK_STYLES[link.style])));
  if (outline.dim === 1) taken.push([0, height / 2 - 2, width, height / 2 + 14]);
  const marks = marksNow(scene).map((mark) => ({ ...mark, at: project(mark.point), label: mark.label && mark.label + depthNote(mark, boundary, outline.dim, basis) }));
  if (outline.dim > 1 && frame.cursor === void 0) {
    const size = Math.round(Math.min(INSET, 0.35 * height, 0.2 * width));
    parts.push(inset(outline, view, basis, width - size - 6, size));
    taken.push([width - size - 8, 0, width, size + 8]);
  }
  parts.push(...marks.map((mark) => marker(mark.role, mark.at)), scaleBar(scale, height, outline.units.length));
  if (!marks.some(({ at: [x, y] }) => x > width - 170 && y > height - 36)) parts.push(label([width - 10, height - 12], greyMeans(outline, atWall), { anchor: "end", colour: COLOUR.muted, halo: true }));
  taken.push([width - 160, height - 28, width, height]);
  const lines = (frame.links ?? []).map((link) => [project(link.from[1]), project(link.to[1])]);
  const walked = frame.cursor === void 0 ? [] : trail(outline.path, view.cursor).at(-1).slice(-20).map(([, point]) => project(point));
  lines.push(...walked.slice(1).map((point, i) => [walked[i], point]));
  parts.push(placedLabels(marks, width, height, taken, [...lines, wallLine(boundary, outline.dim, view, lens)]));
  const hasRoomForHint = !marks.some(({ at: [x, y] }) => x < 160 && y < 34);
  return panel(box, "space", outline.dim === 3 && !scene.still && hasRoomForHint ? "Space (drag to turn)" : "Space", parts.join(""));
}
function greyMeans({ dim, wall }, atWall) {
  if (wall) return atWall ? "grey: beyond the wall" : "grey: out of bounds";
  return `grey: inside the ${dim === 1 ? "wall" : "sphere"}`;
}
function depthNote({ point, role }, a, dim, [right, up, toward]) {
  const covered = dim === 3 && Math.hypot(dot(point, right), dot(point, up)) < a * (1 - 1e-9);
  if (!covered || Math.hypot(...point) < a * (1 + 1e-12) || role === "mean") return "";
  return dot(point, toward) > 0 ? " (in front)" : " (behind)";
}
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
  const content = rectangle(0.5, 0.5, size - 1, size - 1, { rx: 5, ...stroke(COLOUR.rule), fill: "white" }) + (wall ? circle(project([0]), wall.R * scale, stroke(COLOUR.muted)) : "") + circle(project([0]), a * scale, { ...WALL_STYLE, "stroke-width": 1 }) + rectangle(x - half, y - half, 2 * half, 2 * half, stroke(COLOUR.red, 1.5));
  return tag("svg", { x: left, y: 6, width: size, height: size }, content);
}
function scaleBar(scale, height, units) {
  const length = roundNumberBelow(100 / scale);
  const [x, y] = [12 + length * scale, height - 12];
  return polyline([[12, y - 4], [12, y], [x, y], [x, y - 4]], stroke(COLOUR.ink, 1.6)) + label([12, y - 10], quantityText(length, units), { halo: true });
}

// player/time_panels.js
function distancePanel(box, scene) {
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
  if (frame.cursor === void 0) {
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
  const busy = [...marks.map((mark) => mark.at), ...(frame.links ?? []).flatMap((link) => dotsAlong(at(link.from), at(link.to)))];
  const [name, level] = scene.chapter.atWall && frame.cursor === void 0 ? ["r = R", y(outline.wall.R - outline.a) - 20] : ["r = a", y(0)];
  const clearance = (spot2) => Math.min(...busy.map(([px, py]) => Math.hypot(px - spot2, py - level - 10)));
  const spot = [0.2, 0.8, 0.35, 0.65].map((share) => share * width).reduce((best, next) => clearance(best) < Math.min(30, clearance(next)) ? next : best);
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
function ladderPanel(box, { outline, chapter, frame }) {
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
  code: { title: "One step of the method", short: "Code", draw: codePanel },
  passages: { title: "First passages", short: "Passages", draw: passagesPanel }
};

// player/layout.ts
var GAP = 6;
var SMALLEST_PANEL = { width: 240, height: 110 };
var SMALLEST_ROOM = { width: 340, height: 230 };
var MAIN_PANEL_WIDTH = 280;
var SHARED_PANEL_HEIGHT = 160;
var ONE_ROW_WIDTH = 1200;
var WIDTHS = { steps: 170, choice: 108, more: 44 };
var EXTRA_WIDTHS = { predict: 70, scrubber: 130, encounters: 208, speed: 114, halvings: 166 };
function layoutFor(room, chosen) {
  const scale = Math.min(room.zoom, room.width / SMALLEST_ROOM.width, room.height / SMALLEST_ROOM.height);
  const [width, height] = [Math.round(room.width / scale), Math.round(room.height / scale)];
  const caption = captionFor(width, height);
  const buttonHeight = room.touch ? height < 500 || width >= 820 ? 36 : 44 : 30;
  const hasTrack = width < ONE_ROW_WIDTH && height >= (width < 580 ? 640 : 420);
  const trackHeight = !hasTrack ? 0 : room.touch && width < 820 ? 36 : 24;
  const pictureHeight = height - caption.height - buttonHeight - trackHeight - 2 * GAP;
  const panels = panelsFor({ x: 0, y: 0, width, height: pictureHeight }, chosen);
  const choices = panels.length === PANEL_NAMES.length ? [] : PANEL_NAMES.slice(panels.length - 1);
  const extras = extrasFor(width, trackHeight > 0, choices.length > 0);
  return {
    scale,
    caption,
    picture: { width, height: pictureHeight, panels },
    choices,
    transport: { height: buttonHeight + trackHeight, buttonHeight, ...extras }
  };
}
function captionFor(width, height) {
  if (width >= 580) {
    const wide = width >= 820;
    const gauge2 = { form: "full", width: wide ? 230 : 200, beside: true, whileAsking: wide };
    return { height: wide ? 60 : 64, fontSize: wide ? 17 : 15, gauge: gauge2 };
  }
  const gauge = { width: width - 20, beside: false, whileAsking: false };
  if (height >= 640) return { height: 68 + GAUGE_HEIGHTS.full, fontSize: 15, gauge: { ...gauge, form: "full" } };
  return { height: height < 330 ? 72 : 84, fontSize: height < 330 ? 13 : 15, gauge: { ...gauge, form: "strip" } };
}
function panelsFor(whole, chosen) {
  const { width, height } = whole;
  const named = (names, boxes) => names.map((name, i) => ({ name, box: boxes[i] ?? whole }));
  const hasTwoRows = height >= 2 * SHARED_PANEL_HEIGHT + GAP;
  if (hasTwoRows && width >= 850 && width >= 1.9 * height) {
    const boxes = across(whole, 0.38, 0.33, 0.29).flatMap((column, i) => i ? down(column, 0.52, 0.48) : column);
    return named(PANEL_NAMES, boxes);
  }
  if (height >= 400 && width >= 3 * SMALLEST_PANEL.width + 2 * GAP) {
    const boxes = down(whole, 0.57, 0.43).flatMap((row, i) => i ? across(row, 1, 1, 1) : across(row, 1, 1));
    return named(PANEL_NAMES, boxes);
  }
  const pair = ["space", chosen === "space" ? "distance" : chosen];
  if (width >= 2 * MAIN_PANEL_WIDTH + GAP && width >= height) return named(pair, across(whole, 1, 1));
  if (height >= 360) return named(pair, down(whole, 0.54, 0.46));
  return named([chosen], [whole]);
}
var across = (box, ...shares) => divided(box.width, shares).map(([x, width]) => ({ ...box, x: box.x + x, width }));
var down = (box, ...shares) => divided(box.height, shares).map(([y, height]) => ({ ...box, y: box.y + y, height }));
function divided(length, shares) {
  const sum = (count) => shares.slice(0, count).reduce((total, share) => total + share, 0);
  const edge = (i) => Math.round((length + GAP) * sum(i) / sum(shares.length));
  return shares.map((_, i) => [edge(i), edge(i + 1) - edge(i) - GAP]);
}
function extrasFor(width, hasTrack, hasSwitch) {
  if (width >= ONE_ROW_WIDTH && !hasSwitch) {
    const bar3 = ["predict", "scrubber", "where", "ending", "encounters", "speed", "halvings"];
    return { track: [], bar: bar3, menu: [] };
  }
  const track = hasTrack ? ["scrubber", "where"] : [];
  if (hasTrack && width >= 580) track.push("ending");
  const wanted = Object.keys(EXTRA_WIDTHS).filter((e) => !track.includes(e));
  const fitting = (free2) => wanted.filter((_, i) => wanted.slice(0, i + 1).reduce((sum, extra) => sum + EXTRA_WIDTHS[extra] + GAP, 0) <= free2);
  const free = width - WIDTHS.steps - (hasSwitch ? WIDTHS.choice + GAP : 0);
  const needsMenu = !track.includes("ending") || fitting(free).length < wanted.length;
  const bar2 = fitting(needsMenu ? free - WIDTHS.more - GAP : free);
  const all = ["scrubber", "where", "ending", "encounters", "predict", "speed", "halvings"];
  return { track, bar: bar2, menu: all.filter((extra) => !track.includes(extra) && !bar2.includes(extra)) };
}

// player/picture.ts
var SVG = "http://www.w3.org/2000/svg";
var PIXELS_PER_RADIAN = 100;
var Picture = class {
  svg = document.createElementNS(SVG, "svg");
  // It lies over Space, whose own elements are replaced during a drag, and keeps a finger from scrolling the page.
  grip = element("div", { class: "sv-grip" });
  root = element("div", { class: "sv-picture", role: "img" }, this.svg, this.grip);
  drawn = [];
  constructor(turnBy, turnBack) {
    let last;
    this.grip.addEventListener("pointerdown", (event) => {
      last = event;
      this.grip.setPointerCapture(event.pointerId);
    });
    this.grip.addEventListener("pointermove", (event) => {
      if (last?.pointerId !== event.pointerId) return;
      turnBy((event.clientX - last.clientX) / PIXELS_PER_RADIAN, (event.clientY - last.clientY) / PIXELS_PER_RADIAN);
      last = event;
    });
    this.grip.addEventListener("lostpointercapture", () => {
      last = void 0;
    });
    this.grip.addEventListener("dblclick", turnBack);
  }
  draw(scene, { picture: { width, height, panels }, scale }) {
    const titles = panels.map(({ name }) => PANELS[name].title).join(", ");
    setAttribute(this.root, "aria-label", `${scene.outline.title}. ${titles}.`);
    setAttribute(this.svg, "viewBox", `0 0 ${width} ${height}`);
    if (panels.length !== this.drawn.length) {
      this.svg.replaceChildren(...panels.map(() => document.createElementNS(SVG, "g")));
      this.drawn = [];
    }
    this.drawn = panels.map(({ name, box }, i) => {
      const [markup, group] = [PANELS[name].draw(box, scene), this.svg.children[i]];
      if (group && markup !== this.drawn[i]) group.innerHTML = markup;
      return markup;
    });
    const space = scene.outline.dim === 3 && panels.find(({ name }) => name === "space")?.box;
    const size = space && `width: ${space.width * scale}px; height: ${space.height * scale}px`;
    setAttribute(this.grip, "style", size || "display: none");
  }
};

// player/score.ts
var isGuess = (value) => Array.isArray(value) && value.map((part) => typeof part).join() === "number,number,boolean";
var Score = class {
  guesses = [];
  key;
  /** The tab's storage keeps the guesses through a reload. Where it is refused, they last as long as the page. */
  constructor(trajectory) {
    this.key = `smolviz-predict ${trajectory}`;
    this.recall();
  }
  /** Notes a guess, and says how it went. */
  note(chapter, halving, right) {
    this.recall();
    const isRepeat = !this.add([chapter, halving, right]);
    this.keep();
    return `${right ? "✓ Right" : "✗ Not this time"} (${isRepeat ? "still " : ""}${this.tally()}).`;
  }
  /** The total of one chapter, or of the whole run. It is empty if nothing was guessed there. */
  total(chapter) {
    const tally = this.tally(chapter);
    return tally && `You got ${tally} right in this ${chapter === void 0 ? "run" : "encounter"}.`;
  }
  tally(chapter) {
    const guesses = this.guesses.filter(([where]) => chapter === void 0 || where === chapter);
    return guesses.length > 0 ? `${guesses.filter(([, , right]) => right).length} of ${guesses.length}` : "";
  }
  /** Returns whether it is the first guess at its question. */
  add(guess) {
    const isFirst = !this.guesses.some(([chapter, halving]) => chapter === guess[0] && halving === guess[1]);
    if (isFirst) this.guesses.push(guess);
    return isFirst;
  }
  recall() {
    try {
      const kept = JSON.parse(sessionStorage.getItem(this.key) ?? "[]");
      if (Array.isArray(kept)) for (const guess of kept.filter(isGuess)) this.add(guess);
    } catch {
    }
  }
  keep() {
    try {
      sessionStorage.setItem(this.key, JSON.stringify(this.guesses));
    } catch {
    }
  }
};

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
  for (const word of text.match(/(?:[<>] )?\S+(?: [=−] \S+)*(?: [pnµm]?[ms]\b\S*)?/g) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && longer.length * LETTER_WIDTH * size <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

// player/stepper.ts
var SCRUBBER_STOPS = 200;
var WALK_MS = 700;
var READING_MS = 2400;
var SCRUB_REST_MS = 80;
var KEPT_CHAPTERS = 60;
var Stepper = class {
  constructor({ outline, chapters, start }, score, host) {
    this.score = score;
    this.host = host;
    this.outline = outline;
    this.chapters = new Map(chapters.map((chapter) => [chapter.number, chapter]));
    this.numbers = host.request ? [...outline.chapters.keys()] : [...this.chapters.keys()];
    this.chapter = this.chapters.get(start.chapter);
    this.index = Math.min(start.step ?? this.chapter.opening, this.chapter.frames.length - 1);
    this.halvings = start.halvings ?? null;
    this.predict = start.predict ?? false;
    this.fetch(this.neighbour(1));
  }
  score;
  host;
  outline;
  /** The chapters that can be reached. */
  numbers;
  chapter;
  index;
  halvings;
  predict;
  playing = false;
  asking = false;
  chapters;
  verdict = "";
  resumesAfterGuess = false;
  glimpsed;
  wish;
  isAwaiting = false;
  timer;
  get frame() {
    return this.chapter.frames[this.index];
  }
  get isGlimpse() {
    return this.chapter === this.glimpsed;
  }
  /** What Predict has to say before the caption. */
  get lead() {
    if (this.frame.kind === "contact") return this.score.total(this.chapter.number);
    return this.verdict || (this.canStep(1) ? "" : this.score.total());
  }
  get scrubberValue() {
    const shown = this.shownIndices(this.chapter);
    const share = (shown.filter((i) => i < this.index).length + 0.5) / Math.max(shown.length, 1);
    return SCRUBBER_STOPS * (this.numbers.indexOf(this.chapter.number) + share) - 0.5;
  }
  receive(chapter) {
    if (this.chapters.size >= KEPT_CHAPTERS) this.chapters.delete(this.chapters.keys().next().value);
    this.chapters.set(chapter.number, chapter);
    this.isAwaiting = false;
    this.wish?.();
  }
  canStep(direction) {
    return this.isGlimpse || (this.nextIndex(direction) ?? this.neighbour(direction)) !== void 0;
  }
  step(direction) {
    this.pause();
    this.advance(direction);
  }
  /** The chapter of the next or previous encounter or release. */
  encounter(direction) {
    const { number, opening } = this.chapter;
    const lies = (n) => Math.sign(n === number ? opening - this.index : n - number) === direction;
    const isWanted = (n) => ["encounter", "wall encounter", "dissociation"].includes(this.outline.chapters[n]?.kind ?? "");
    return this.numbers.filter((n) => isWanted(n) && lies(n)).at(direction > 0 ? 0 : -1);
  }
  toEncounter(direction) {
    const number = this.encounter(direction);
    if (number === void 0 && this.isGlimpse) return;
    this.pause();
    this.open(number, (chapter) => chapter.opening);
  }
  scrub(value) {
    this.pause();
    const number = this.numbers[Math.floor(value / SCRUBBER_STOPS)] ?? 0;
    const pick = (chapter) => {
      const shown = this.shownIndices(chapter);
      return shown[Math.floor(shown.length * (value % SCRUBBER_STOPS) / SCRUBBER_STOPS)] ?? 0;
    };
    const open = () => this.open(number, pick, { scrubbing: true });
    if (this.chapters.has(number)) {
      open();
      return;
    }
    this.glimpsed = glimpse(this.outline, number);
    this.show(this.glimpsed, 0, { scrubbing: true });
    this.timer = setTimeout(open, SCRUB_REST_MS);
  }
  guess(firstHalf) {
    const { question, level = 0 } = this.frame;
    if (!this.asking || !question) return;
    const verdict = this.score.note(this.chapter.number, level, firstHalf === question.xi < question.probability);
    this.playing = this.resumesAfterGuess;
    this.show(this.chapter, this.index + 1, { verdict });
  }
  togglePlay() {
    if (this.playing) {
      this.pause();
      return;
    }
    this.playing = true;
    if (this.canStep(1)) this.advance(1);
    else this.open(this.numbers[0], () => 0);
  }
  pause() {
    this.playing = false;
    clearTimeout(this.timer);
    this.host.paused();
  }
  setHalvings(count) {
    this.halvings = count < this.outline.depth ? count : null;
    const index = this.shownIndices(this.chapter).find((i) => i >= this.index) ?? this.index;
    this.show(this.chapter, index, { asking: this.asking && index === this.index });
  }
  togglePredict() {
    this.predict = !this.predict;
    this.show(this.chapter, this.index);
  }
  advance(direction) {
    const [index, neighbour] = [this.nextIndex(direction), this.neighbour(direction)];
    const entrance = (chapter) => this.shownIndices(chapter).at(direction > 0 ? 0 : -1) ?? 0;
    if (this.isGlimpse) {
      this.open(this.chapter.number, (chapter) => chapter.opening);
    } else if (direction > 0 && this.predict && this.frame.question && !this.asking) {
      this.resumesAfterGuess = this.playing;
      this.pause();
      this.show(this.chapter, this.index, { asking: true });
    } else if (index !== void 0) {
      this.show(this.chapter, index);
    } else if (neighbour !== void 0) {
      this.open(neighbour, entrance);
    } else {
      this.pause();
    }
  }
  shownIndices({ frames }) {
    return [...frames.keys()].filter((i) => (frames[i]?.level ?? 0) <= (this.halvings ?? Infinity));
  }
  nextIndex(direction) {
    const shown = this.shownIndices(this.chapter);
    if (direction > 0) return shown.find((i) => i > this.index);
    return this.asking ? this.index : shown.filter((i) => i < this.index).at(-1);
  }
  neighbour(direction) {
    return this.numbers[this.numbers.indexOf(this.chapter.number) + direction];
  }
  // Chapters that have not arrived are asked for one at a time, and only the latest wish counts.
  open(number, pick, move = {}) {
    if (number === void 0) return;
    this.wish = () => this.open(number, pick, move);
    const chapter = this.chapters.get(number);
    if (chapter) this.show(chapter, pick(chapter), move);
    else this.fetch(number);
  }
  fetch(number) {
    if (this.isAwaiting || number === void 0 || this.chapters.has(number)) return;
    this.isAwaiting = true;
    this.host.request?.(number);
  }
  show(chapter, index, move = {}) {
    [this.chapter, this.index, this.wish] = [chapter, index, void 0];
    [this.asking, this.verdict] = [move.asking ?? false, move.verdict ?? ""];
    clearTimeout(this.timer);
    const rest = this.frame.cursor !== void 0 && index < chapter.opening ? WALK_MS : READING_MS;
    if (this.playing) this.timer = setTimeout(() => this.advance(1), rest / this.host.speed());
    if (!move.scrubbing) this.fetch(this.neighbour(1));
    this.host.moved(move);
  }
};
function glimpse({ overview, chapters, path, t, units }, number) {
  const walked = trail(path, chapters[number]?.time).flat();
  const [time, point] = walked.at(-1) ?? [0, []];
  const caption = `The walk up to t = ${quantityText(time, units.time, 4, time || t)}.`;
  const frame = { ...overview, caption, cursor: time, marks: [{ role: "walker", time, point }] };
  return { number, frames: [frame], opening: 0, anchor: [1, 0, 0] };
}

// player/transport.ts
var SPEEDS = [0.5, 1, 2, 4];
var Transport = class {
  constructor(host, signal) {
    this.host = host;
    this.scrubber.addEventListener("input", () => host.stepper()?.scrub(Number(this.scrubber.value)));
    this.halvings.addEventListener("change", () => host.stepper()?.setHalvings(Number(this.halvings.value)));
    this.choice.addEventListener("change", () => host.choose(this.choice.value));
    this.more.addEventListener("click", () => this.setMenuOpen(Boolean(this.menu.hidden)));
    this.predict.addEventListener("click", () => this.setMenuOpen(false));
    const closeIfOutside = ({ target }) => {
      if (![this.menu, this.more].some((part) => part.contains(target))) this.setMenuOpen(false);
    };
    document.addEventListener("pointerdown", closeIfOutside, { signal });
    document.addEventListener("keydown", ({ key }) => key === "Escape" && this.setMenuOpen(false), { signal });
    this.root.addEventListener("focusin", closeIfOutside);
  }
  host;
  back = this.button("Back", (stepper) => stepper.step(-1), { title: "←" });
  play = this.button("Play", (stepper) => stepper.togglePlay(), {
    class: "sv-primary",
    title: "Space"
  });
  next = this.button("Next", (stepper) => stepper.step(1), { title: "→" });
  earlier = this.button("‹ Encounter", (stepper) => stepper.toEncounter(-1), {
    "aria-label": "Previous encounter",
    title: "↑"
  });
  later = this.button("Encounter ›", (stepper) => stepper.toEncounter(1), {
    "aria-label": "Next encounter",
    title: "↓"
  });
  predict = this.button("Predict", (stepper) => stepper.togglePredict(), {
    title: "Stop before each verdict, and guess"
  });
  scrubber = element("input", { type: "range", min: 0, "aria-label": "Position in the trajectory" });
  speeds = element("select", {}, ...SPEEDS.map((x) => new Option(`${x}×`, `${x}`, x === 1, x === 1)));
  halvings = element("select");
  choice = element("select", { class: "sv-choice", "aria-label": "Panel", title: "Panel shown (V)" });
  extras = {
    scrubber: this.scrubber,
    where: element("span", { class: "sv-where" }),
    ending: element("span", { class: "sv-ending" }),
    encounters: element("span", { class: "sv-group" }, this.earlier, this.later),
    predict: this.predict,
    speed: element("label", { class: "sv-select" }, "Speed", this.speeds),
    halvings: element("label", { class: "sv-select" }, "Halvings shown", this.halvings)
  };
  more = element(
    "button",
    { type: "button", class: "sv-more", "aria-label": "More controls", "aria-expanded": false },
    "•••"
  );
  track = element("div", { class: "sv-track" });
  middle = element("div", { class: "sv-extras" });
  menu = element("div", { class: "sv-more-items", hidden: "" });
  root = element(
    "div",
    { class: "sv-transport" },
    this.track,
    element(
      "div",
      { class: "sv-buttons" },
      element("span", { class: "sv-group sv-steps" }, this.back, this.play, this.next),
      this.middle,
      this.choice,
      this.more,
      this.menu
    )
  );
  arranged = "";
  get speed() {
    return Number(this.speeds.value);
  }
  load({ outline: { depth }, halvings, numbers }) {
    this.halvings.replaceChildren(...Array.from({ length: depth }, (_, i) => new Option(`${i + 1}`)));
    this.halvings.value = String(Math.min(halvings ?? depth, depth));
    this.scrubber.max = String(numbers.length * SCRUBBER_STOPS - 1);
    this.enable(this.halvings, depth > 0);
    this.enable(this.predict, depth > 0);
  }
  showPlaying(playing) {
    this.play.textContent = playing ? "Pause" : "Play";
  }
  update(stepper, scrubbing) {
    const { outline, chapter, numbers, frame } = stepper;
    this.showPlaying(stepper.playing);
    this.predict.setAttribute("aria-pressed", String(stepper.predict));
    this.enable(this.back, stepper.canStep(-1));
    this.enable(this.next, stepper.canStep(1));
    this.enable(this.earlier, stepper.encounter(-1) !== void 0);
    this.enable(this.later, stepper.encounter(1) !== void 0);
    if (!scrubbing) this.scrubber.value = String(stepper.scrubberValue);
    const kind = outline.chapters[chapter.number]?.kind;
    const alike = [...outline.chapters.keys()].filter((n) => outline.chapters[n]?.kind === kind);
    const where = kind === "end" ? "last stretch" : `${kind} ${alike.indexOf(chapter.number) + 1} of ${alike.length}`;
    const saved2 = numbers.length < outline.chapters.length ? ` · ${numbers.length} parts saved` : "";
    this.extras.where.textContent = where;
    this.extras.ending.textContent = outline.ending + saved2;
    this.scrubber.setAttribute("aria-valuetext", `${where}, ${frame.kind}`);
  }
  arrange({ transport, choices, picture, scale }) {
    const state = JSON.stringify([transport, choices, scale]);
    if (state !== this.arranged) {
      this.arranged = state;
      const focus = document.activeElement;
      this.root.style.cssText = `height: ${transport.height * scale}px; --button: ${transport.buttonHeight * scale}px`;
      this.track.replaceChildren(...transport.track.map((extra) => this.extras[extra]));
      this.middle.replaceChildren(...transport.bar.map((extra) => this.extras[extra]));
      this.menu.replaceChildren(...transport.menu.map((extra) => this.extras[extra]));
      this.choice.replaceChildren(...choices.map((name) => new Option(PANELS[name].short, name)));
      this.choice.hidden = choices.length === 0;
      this.more.hidden = transport.menu.length === 0;
      if (this.more.hidden) this.setMenuOpen(false);
      if (focus !== document.activeElement) this.host.keepFocus();
    }
    const chosen = picture.panels.at(-1)?.name ?? "";
    if (this.choice.value !== chosen) this.choice.value = chosen;
  }
  setMenuOpen(open) {
    if (open !== this.menu.hidden) return;
    if (this.menu.contains(document.activeElement)) this.more.focus();
    this.menu.hidden = !open;
    this.more.setAttribute("aria-expanded", String(open));
  }
  button(text, act, attributes) {
    const onclick = () => {
      const stepper = this.host.stepper();
      if (stepper) act(stepper);
    };
    return element("button", { type: "button", onclick, ...attributes }, text);
  }
  enable(control, enabled) {
    if (!enabled && document.activeElement === control) this.host.keepFocus();
    control.disabled = !enabled;
  }
};

// player/player.ts
var GLIDE_MS = 450;
var KEY_TURN = 0.2;
var FONT_SIZE = 13;
var Player = class {
  constructor(keyTarget, signal, host = {}) {
    this.host = host;
    const keepFocus = () => this.root.focus({ preventScroll: true });
    this.transport = new Transport(
      { stepper: () => this.stepper, choose: (panel2) => this.choose(panel2), keepFocus },
      signal
    );
    this.root.append(this.caption.root, this.picture.root, this.transport.root);
    listenForKeys(keyTarget, this.keys(), () => this.isShown(), signal);
    const resized = new ResizeObserver(() => this.draw());
    resized.observe(this.root);
    signal?.addEventListener("abort", () => {
      resized.disconnect();
      this.pause();
    });
  }
  host;
  root = element("div", { class: "sv-player", tabindex: -1 });
  passages;
  /** The projector's factor. A box too small for it gets as much as fits. */
  zoom = 1;
  caption = new Caption((firstHalf) => this.stepper?.guess(firstHalf));
  picture = new Picture(
    (yaw, pitch) => this.turnBy(yaw, pitch),
    () => this.turnBy(-this.turn[0], -this.turn[1])
  );
  glider = new Glider((moving) => {
    this.root.dataset.moving = String(moving);
    this.draw();
  });
  transport;
  /** By trajectory, so that a score outlasts a change of units or of view, also where storage is refused. */
  scores = /* @__PURE__ */ new Map();
  stepper;
  turn = [0, 0];
  chosen = "space";
  load(told) {
    const story = told;
    const { outline, start } = story;
    const score = this.scores.get(outline.identity) ?? new Score(outline.identity);
    this.scores.set(outline.identity, score);
    this.pause();
    const stepper = new Stepper(story, score, {
      request: this.host.request,
      moved: (move) => this.follow(stepper, move),
      paused: () => this.transport.showPlaying(false),
      speed: () => this.transport.speed
    });
    this.stepper = stepper;
    this.turn = start.turn ?? [0, 0];
    this.transport.load(stepper);
    this.glider.view = typeof start.step === "number" ? void 0 : { ...restingView(stepper), cursor: 0 };
    this.show(stepper, 2 * WALK_MS, false);
  }
  receive(chapter) {
    this.stepper?.receive(chapter);
  }
  isShown() {
    return this.root.isConnected && this.stepper !== void 0;
  }
  pause() {
    this.stepper?.pause();
  }
  draw() {
    const [{ stepper }, { view }, layout] = [this, this.glider, this.layout()];
    if (!stepper || !view || !layout) return;
    this.root.style.fontSize = `${FONT_SIZE * layout.scale}px`;
    this.transport.arrange(layout);
    this.caption.arrange(stepper, layout.caption, layout.scale);
    this.picture.draw(this.scene(stepper, view), layout);
  }
  /** The panels that can be exported. */
  slides() {
    return PANEL_NAMES.map((name) => ({ name, title: PANELS[name].title }));
  }
  /** One panel at the current step, as an SVG of 1280×720. */
  toSlide(name, parameters) {
    const [{ stepper }, panel2] = [this, PANEL_NAMES.find((known) => known === name)];
    if (!stepper || !panel2) throw new Error(`The player has no slide "${name}".`);
    return slideOf(panel2, this.scene(stepper, restingView(stepper)), parameters);
  }
  toSvg() {
    return this.toSlide(this.chosen, this.stepper?.outline.title ?? "");
  }
  keys() {
    return {
      ArrowRight: () => this.stepper?.step(1),
      ArrowLeft: () => this.stepper?.step(-1),
      PageDown: () => this.stepper?.step(1),
      // what a lecturer's remote sends
      PageUp: () => this.stepper?.step(-1),
      ArrowDown: () => this.stepper?.toEncounter(1),
      ArrowUp: () => this.stepper?.toEncounter(-1),
      " ": () => this.stepper?.togglePlay(),
      1: () => this.stepper?.guess(true),
      2: () => this.stepper?.guess(false),
      v: () => this.chooseNext(),
      a: () => this.turnBy(-KEY_TURN, 0),
      d: () => this.turnBy(KEY_TURN, 0),
      w: () => this.turnBy(0, -KEY_TURN),
      s: () => this.turnBy(0, KEY_TURN)
    };
  }
  layout() {
    const { clientWidth: width, clientHeight: height } = this.root;
    const touch = matchMedia("(pointer: coarse)").matches;
    return width > 0 && height > 0 ? layoutFor({ width, height, zoom: this.zoom, touch }, this.chosen) : void 0;
  }
  scene({ outline, chapter, frame, predict, asking }, view) {
    return { outline, chapter, frame, predict, asking, view, turn: this.turn, passages: this.passages };
  }
  follow(stepper, { scrubbing = false }) {
    const milliseconds = stepper.frame.cursor === void 0 ? GLIDE_MS : WALK_MS;
    this.show(stepper, scrubbing ? 0 : milliseconds, scrubbing);
    this.report();
  }
  show(stepper, milliseconds, scrubbing) {
    const { frame, chapter, index } = stepper;
    if (!stepper.asking && this.caption.guesses.contains(document.activeElement)) this.root.focus();
    this.caption.write(stepper);
    this.transport.update(stepper, scrubbing);
    const place = { kind: frame.kind, chapter: chapter.number, step: index, level: frame.level ?? 0 };
    Object.assign(this.root.dataset, place);
    if (this.glider.glideTo(restingView(stepper), milliseconds / this.transport.speed))
      this.root.dataset.moving = "true";
  }
  report() {
    if (!this.stepper || this.stepper.isGlimpse) return;
    const { chapter, index, halvings, predict } = this.stepper;
    this.host.moved?.([chapter.number, index, halvings, predict, this.turn]);
  }
  choose(panel2) {
    this.chosen = panel2;
    this.draw();
  }
  chooseNext() {
    const layout = this.layout();
    const shown = layout?.picture.panels.at(-1);
    const next = shown && layout?.choices[(layout.choices.indexOf(shown.name) + 1) % layout.choices.length];
    if (next) this.choose(next);
  }
  turnBy(yaw, pitch) {
    if (this.stepper?.outline.dim !== 3) return;
    const tidy = (angle) => Math.round(100 * angle) / 100;
    this.turn = [tidy((this.turn[0] + yaw) % 6.28), tidy(Math.max(-1.5, Math.min(1.5, this.turn[1] + pitch)))];
    this.draw();
    this.report();
  }
};
function restingView(stepper) {
  return viewOf(stepper.frame, { ...stepper.chapter, anchor: anchorOf(stepper) }, stepper.outline.dim);
}

// player/standalone.ts
var PLAIN_WINDOW = { width: 900, height: 600 };
var saved = JSON.parse(document.getElementById("saved")?.textContent ?? "");
var player = new Player(document);
var enlarge = () => {
  player.zoom = Math.max(1, Math.min(innerWidth / PLAIN_WINDOW.width, innerHeight / PLAIN_WINDOW.height));
  document.querySelector("main")?.style.setProperty("--zoom", String(player.zoom));
};
enlarge();
addEventListener("resize", enlarge);
player.passages = saved.passages;
player.load(saved);
document.querySelector(".sv-unplayable")?.replaceWith(player.root);
player.draw();
