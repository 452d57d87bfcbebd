// SVG as text. Styles are attributes, so that a picture stands alone when it is saved.

export const COLOUR = {
  ink: "#1b2430", muted: "#556070", faint: "#b9c2cd", rule: "#d5dbe3", wall: "#dfe4ea",
  blue: "#0072b2", paleBlue: "#dcecf7", red: "#c04f00", green: "#007a59", purple: "#a2497b", lit: "#fdf0cf",
};
export const FONT = "Inter, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif";

export const escaped = (text) => String(text).replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
const rounded = (value) => Math.round(Math.max(-1e6, Math.min(1e6, value)) * 10) / 10;

export function tag(name, attributes, content = "") {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}="${typeof value === "number" ? rounded(value) : escaped(value)}"`);
  return `<${name} ${written.join(" ")}>${content}</${name}>`;
}

export const stroke = (colour, width = 1, dash) =>
  ({ stroke: colour, "stroke-width": width, "stroke-dasharray": dash, fill: "none", "stroke-linejoin": "round" });
export const pathData = (points) => points.map(([x, y], i) => `${i ? "L" : "M"}${rounded(x)} ${rounded(y)}`).join("");
export const polyline = (points, style) => tag("path", { d: pathData(points), ...style });
export const polygon = (points, style) => tag("path", { d: `${pathData(points)}Z`, ...style });
export const circle = ([cx, cy], r, style) => tag("circle", { cx, cy, r, ...style });
export const rectangle = (x, y, width, height, style) => tag("rect", { x, y, width: Math.max(width, 0), height: Math.max(height, 0), ...style });

// P_enc is written with a subscript.
export function label([x, y], text, { size = 13, colour = COLOUR.ink, anchor = "start", bold = false, halo = false, ...more } = {}) {
  const content = escaped(text).replace(/P_(\w+)/g, 'P<tspan font-size="80%" baseline-shift="-15%">$1</tspan>');
  const outline = halo ? { stroke: "white", "stroke-width": 3, "paint-order": "stroke", "stroke-linejoin": "round" } : {};
  return tag("text", { x, y, "font-size": size, fill: colour, "text-anchor": anchor, "font-weight": bold ? 600 : undefined, ...outline, ...more }, content);
}

// A titled box with coordinates of its own. What is drawn in it is clipped to it.
export function panel({ x, y, width, height }, name, title, content) {
  const frame = rectangle(0.5, 0.5, width - 1, height - 1, { rx: 8, ...stroke(COLOUR.rule) });
  const corners = rectangle(-2, -2, width + 4, height + 4, { rx: 10, ...stroke("white", 4) });
  const heading = label([10, 19], title, { bold: true, halo: true });
  return tag("svg", { x, y, width, height, "data-panel": name }, content + corners + heading + frame);
}

const SUPERSCRIPT = Object.fromEntries([..."-0123456789"].map((c, i) => [c, "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"[i]]));

export function numberText(value, digits = 2) {
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e").map(Number);
  if (value === 0 || (exponent >= -4 && exponent < 5)) return String(Number(value.toPrecision(digits))).replace("-", "−");
  const power = `10${[...String(exponent)].map((c) => SUPERSCRIPT[c]).join("")}`;
  return mantissa === 1 ? power : `${String(mantissa).replace("-", "−")}×${power}`;
}

// The largest of 1, 2, 5, 10, 20, … that is not above the value.
export function roundNumberBelow(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((m) => m * power <= value) ?? 1);
}

// Each role has a shape of its own, so that colour is never the only cue.
const SHAPES = {
  walker: (at) => circle(at, 6, { fill: COLOUR.blue, stroke: "white", "stroke-width": 1.5 }),
  proposal: (at) => circle(at, 5.5, { ...stroke(COLOUR.blue, 2.5), fill: "white" }),
  old: (at) => circle(at, 4.5, { ...stroke(COLOUR.muted, 1.5), fill: "white" }),
  image: ([x, y]) => rectangle(x - 6, y - 6, 12, 12, { ...stroke(COLOUR.purple, 2, "3 2"), fill: "white" }),
  midpoint: ([x, y]) => polygon([[x, y - 8], [x + 8, y], [x, y + 8], [x - 8, y]], { fill: COLOUR.red, stroke: "white" }),
  mean: ([x, y]) => tag("path", { d: `${pathData([[x - 6, y], [x + 6, y]])}${pathData([[x, y - 6], [x, y + 6]])}`, ...stroke(COLOUR.red, 2) }),
  rejected: ([x, y]) => tag("path", { d: `${pathData([[x - 5, y - 5], [x + 5, y + 5]])}${pathData([[x - 5, y + 5], [x + 5, y - 5]])}`, ...stroke(COLOUR.red, 2.5) }),
  contact: ([x, y]) => polygon(
    Array.from({ length: 10 }, (_, i) => [x + (i % 2 ? 4.5 : 10) * Math.sin(i * Math.PI / 5), y - (i % 2 ? 4.5 : 10) * Math.cos(i * Math.PI / 5)]),
    { fill: COLOUR.green, stroke: "white" },
  ),
  bound: (at) => circle(at, 9, stroke(COLOUR.green, 2)) + circle(at, 5, { fill: COLOUR.green }),
  none: () => "",
};
export const marker = (role, at) => tag("g", { "data-mark": role }, SHAPES[role](at));

export const LINK_STYLES = {
  bridge: stroke(COLOUR.blue, 1.8, "6 4"),
  kept: stroke(COLOUR.blue, 4),
  dropped: stroke(COLOUR.muted, 1.5, "2 4"),
  mirror: stroke(COLOUR.purple, 1.8, "2 3"),
};

export const dotsAlong = (p, q) => Array.from({ length: 30 }, (_, i) => p.map((x, k) => x + (q[k] - x) * i / 29));

const DIRECTIONS = [[0, -1], [0, 1], [1, 0], [-1, 0], [0.8, -0.8], [-0.8, -0.8], [0.8, 0.8], [-0.8, 0.8]];
const overlaps = ([left, top, right, bottom], boxes) => boxes.some((box) => right > box[0] && left < box[2] && bottom > box[1] && top < box[3]);

// Puts each mark's label on the nearest free spot in the panel, if it can on one that no line crosses.
// `taken` holds the [left, top, right, bottom] of other things, and `lines` holds pairs of points.
export function placedLabels(marks, width, height, taken, lines) {
  const boxes = [...taken, ...marks.map(({ at: [x, y] }) => [x - 9, y - 9, x + 9, y + 9])];
  const dots = lines.flatMap((ends) => dotsAlong(...ends)).map((at) => [...at, ...at]);
  return marks.filter((mark) => mark.label).map(({ at: [x, y], label: text }) => {
    const [halfWidth, halfHeight] = [3.9 * text.length + 4, 9];
    const spots = [12, 32, 52, 72, 92].flatMap((reach) => DIRECTIONS.map(([dx, dy]) => {
      const [cx, cy] = [x + dx * reach + Math.sign(dx) * halfWidth, y + dy * reach + Math.sign(dy) * halfHeight];
      return { reach, dx, dy, cx, cy, box: [cx - halfWidth, cy - halfHeight, cx + halfWidth, cy + halfHeight] };
    })).filter(({ box }) => box[0] > 3 && box[1] > 3 && box[2] < width - 3 && box[3] < height - 3 && !overlaps(box, boxes));
    const spot = spots.find(({ reach, box }) => reach <= 32 && !overlaps(box, dots)) ?? spots[0];
    if (!spot) return "";
    const { reach, dx, dy, cx, cy, box } = spot;
    boxes.push(box);
    const leader = reach > 12 ? polyline([[x + 9 * dx, y + 9 * dy], [x + dx * reach, y + dy * reach]], stroke(COLOUR.muted, 0.8)) : "";
    return leader + label([cx, cy + 5], text, { size: 14, anchor: "middle", halo: true, "data-name": "" });
  }).join("");
}
