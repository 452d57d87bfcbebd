// The gauge of the current test, the pseudocode, and the first-passage times of many pairs.
import { COLOUR, label, numberText, panel, polygon, polyline, rectangle, stroke } from "./svg.js";

// ξ falls somewhere from 0 to 1. The filled part, up to the probability, means yes.
export function gaugePanel(box, { frame, asking }) {
  const { width } = box;
  const gauge = asking ? frame.question : frame.gauge;
  const [left, right, top] = [24, width - 24, 40];
  const x = (value) => left + (right - left) * value;
  const parts = [
    rectangle(left, top, right - left, 16, { ...stroke(gauge ? COLOUR.muted : COLOUR.rule), fill: "white" }),
    label([left - 6, top + 13], "0", { anchor: "end", colour: COLOUR.muted }),
    label([right + 6, top + 13], "1", { colour: COLOUR.muted }),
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

export function codePanel(box, { outline, frame }) {
  // Where the whole listing would be too small to read, it scrolls with the lit line.
  const rows = Math.min(outline.code.length, Math.floor((box.height - 32) / 15));
  const first = Math.max(0, Math.min(frame.line - Math.floor(rows / 2), outline.code.length - rows));
  const pitch = (box.height - 32) / rows;
  const size = Math.min(14, pitch - 3, box.width / 19);
  const lines = outline.code.slice(first, first + rows).map((line, i) => {
    const [y, lit] = [27 + i * pitch, first + i === frame.line && outline.depth > 0];
    const baseline = y + pitch / 2 + size / 3;
    const glow = rectangle(4, y, box.width - 8, pitch, { rx: 4, fill: COLOUR.lit })
      + polygon([[8, y + pitch / 2 - 4], [14, y + pitch / 2], [8, y + pitch / 2 + 4]], { fill: COLOUR.ink });
    const style = { size, bold: lit, colour: lit ? COLOUR.ink : COLOUR.muted, "data-lit": lit ? "" : undefined };
    return (lit ? glow : "") + label([19 + 6 * line.search(/\S/), baseline], line.trim(), style);
  });
  return panel(box, "code", "One step of the method", lines.join(""));
}

export function passagesPanel(box, { outline, passages }) {
  const { width, height } = box;
  const title = "First passages";
  const note = (text, y = height / 2 + 8) => label([width / 2, y], text, { anchor: "middle", colour: COLOUR.muted });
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
    label([width / 2, height - 8], `time${outline.units.time && ` (${outline.units.time.trim()})`}, log scale; the line is exact`, { ...small, anchor: "middle" }),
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
