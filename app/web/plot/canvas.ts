// Paints traces on a canvas, which takes a small part of the time that plotly needs to update them as SVG.
import { element } from "../shared/dom.ts";
import type { Size } from "./figure.ts";
import type { Bars, Label, Line, Markers, Paintable } from "./paintable.ts";
import { type Scale, type Scales, yScaleOf } from "./scales.ts";
import { FONT } from "./slide.ts";
import { dashPattern, isOpen, outlineOf } from "./symbols.ts";

type Pen = CanvasRenderingContext2D;

const LABEL_GAP = 2;
const HALO = 4; // round a label's letters, so that no line or dot runs through them

export class TraceCanvas {
  readonly root = element("canvas", { class: "sv-traces" });

  paint(traces: Paintable[], scales: Scales, size: Size): void {
    const pen = this.blank(size);
    for (const trace of [...traces].sort((one, other) => layerOf(one) - layerOf(other))) {
      const [x, y] = [scales.x, yScaleOf(trace, scales)];
      pen.save();
      clipToAxes(pen, x, y);
      if (trace.type === "bar") {
        paintBars(pen, trace, x, y);
        paintErrors(pen, trace, x, y);
      } else if (trace.mode === "markers") {
        paintErrors(pen, trace, x, y);
        paintMarkers(pen, trace, x, y);
      } else if (trace.mode === "text") {
        paintLabel(pen, trace, x, y);
      } else {
        paintLine(pen, trace, x, y);
      }
      pen.restore();
    }
  }

  private blank(size: Size): Pen {
    const { root } = this;
    const [width, height] = [Math.round(size.width * devicePixelRatio), Math.round(size.height * devicePixelRatio)];
    if (root.width !== width || root.height !== height) Object.assign(root, { width, height });
    const pen = root.getContext("2d");
    if (!pen) throw new Error("This browser cannot draw on a canvas.");
    pen.setTransform(width / size.width, 0, 0, height / size.height, 0, 0);
    pen.clearRect(0, 0, size.width, size.height);
    return pen;
  }
}

/** Whatever their order, bars lie under the rest, as in plotly, and words lie on top. */
function layerOf(trace: Paintable): number {
  return trace.type === "bar" ? 0 : trace.mode === "text" ? 2 : 1;
}

function clipToAxes(pen: Pen, x: Scale, y: Scale): void {
  // A clip on whole pixels needs no mask, and is much cheaper.
  const whole = (pixel: number) => Math.round(pixel * devicePixelRatio) / devicePixelRatio;
  const [left, right, bottom, top] = [whole(x.pixels[0]), whole(x.pixels[1]), whole(y.pixels[0]), whole(y.pixels[1])];
  pen.beginPath();
  pen.rect(left, top, right - left, bottom - top);
  pen.clip();
}

// The canvas ignores a call that has NaN in it, which leaves out the points that have no place.

function paintBars(pen: Pen, bars: Bars, x: Scale, y: Scale): void {
  const base = y.toPixelOrBeyond(0);
  pen.fillStyle = bars.marker.color;
  for (let i = 0; i < bars.x.length; i++) {
    const centre = bars.x[i] ?? Number.NaN;
    const [left, right] = [x.toPixel(centre - bars.width / 2), x.toPixel(centre + bars.width / 2)];
    const top = y.toPixel(bars.y[i]);
    pen.fillRect(left, top, right - left, base - top);
  }
}

function paintErrors(pen: Pen, trace: Bars | Markers, x: Scale, y: Scale): void {
  const { array = [], color = "", thickness = 0 } = trace.error_y ?? {};
  pen.fillStyle = color;
  for (let i = 0; i < array.length; i++) {
    const [value, error] = [trace.y[i] ?? Number.NaN, array[i] ?? Number.NaN];
    if (Number.isNaN(y.toPixel(value))) continue;
    const [top, bottom] = [y.toPixel(value + error), y.toPixelOrBeyond(value - error)];
    pen.fillRect(x.toPixel(trace.x[i]) - thickness / 2, top, thickness, bottom - top);
  }
}

function paintMarkers(pen: Pen, trace: Markers, x: Scale, y: Scale): void {
  const { color, size, symbol: symbols, opacity = 1 } = trace.marker;
  Object.assign(pen, { fillStyle: color, strokeStyle: color, globalAlpha: opacity, lineWidth: 1 });
  const radius = size / 2;
  for (let i = 0; i < trace.x.length; i++) {
    const symbol = typeof symbols === "string" ? symbols : (symbols[i] ?? "circle");
    const [centreX, centreY, corners] = [x.toPixel(trace.x[i]), y.toPixel(trace.y[i]), outlineOf(symbol) ?? []];
    pen.beginPath();
    if (corners.length === 0) pen.arc(centreX, centreY, radius, 0, 2 * Math.PI);
    for (const [right, down] of corners) pen.lineTo(centreX + radius * right, centreY + radius * down);
    pen.closePath();
    if (isOpen(symbol)) pen.stroke();
    else pen.fill();
  }
}

function paintLine(pen: Pen, trace: Line, x: Scale, y: Scale): void {
  let afterGap = true;
  pen.beginPath();
  for (let i = 0; i < trace.x.length; i++) {
    const [atX, atY] = [x.toPixelOrBeyond(trace.x[i]), y.toPixelOrBeyond(trace.y[i])];
    if (afterGap) pen.moveTo(atX, atY);
    else pen.lineTo(atX, atY);
    afterGap = Number.isNaN(atX + atY);
  }
  if (trace.fillcolor) {
    pen.fillStyle = trace.fillcolor;
    pen.fill();
  }
  const { color, width, dash = "solid" } = trace.line;
  Object.assign(pen, { strokeStyle: color, lineWidth: width, miterLimit: 2 });
  pen.setLineDash(dashPattern(dash, width));
  pen.stroke();
}

/** It moves in from the edge of the axes, rather than be cut off. */
function paintLabel(pen: Pen, { text: [words = ""], textposition, textfont, ...at }: Label, x: Scale, y: Scale): void {
  const [pointX, pointY] = [x.toPixel(at.x[0]), y.toPixel(at.y[0])];
  if (!x.covers(pointX + 0.5) || !y.covers(pointY)) return;
  Object.assign(pen, { font: `${textfont.size}px ${FONT}`, textBaseline: "middle", fillStyle: textfont.color });
  const [width, half] = [pen.measureText(words).width, textfont.size / 2 + LABEL_GAP];
  const left = pointX - (textposition.endsWith("left") ? width : 0);
  const middle = pointY + (textposition.startsWith("top") ? -half : textposition.startsWith("bottom") ? half : 0);
  const place = [
    Math.max(x.pixels[0], Math.min(left, x.pixels[1] - width)),
    Math.max(y.pixels[1] + half, Math.min(middle, y.pixels[0] - half)),
  ] as const;
  Object.assign(pen, { strokeStyle: "white", lineWidth: HALO, lineJoin: "round" });
  pen.strokeText(words, ...place);
  pen.fillText(words, ...place);
}
