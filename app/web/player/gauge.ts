// The gauge of a test: ξ falls somewhere from 0 to 1, and the filled part, up to the probability, means yes.
import type { Gauge, Scene } from "./story.ts";
import { COLOUR, label, polygon, polyline, rectangle, stroke } from "./svg.js";

/** A strip is the bar between its two outcomes, and leaves the numbers to the caption. */
export const GAUGE_HEIGHTS = { full: 52, strip: 18 };
export type GaugeForm = keyof typeof GAUGE_HEIGHTS;

const STRIP_MARGIN = 92;
const BAR_HEIGHT = 10;

export const gaugeOf = ({ frame, asking }: Pick<Scene, "frame" | "asking">) => (asking ? frame.question : frame.gauge);

/** While Predict is asking, ξ and the verdict are withheld. */
export function drawGauge(gauge: Gauge, asking: boolean, width: number, form: GaugeForm): string {
  const outcomes = (baseline: number) =>
    gauge.sides.map((side, i) => {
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
    ...outcomes(48),
  ].join("");
}

function bar({ xi, probability }: Gauge, asking: boolean, from: number, to: number, top: number): string {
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
    asking ? "" : polygon(head, { fill: COLOUR.red }),
  ].join("");
}
