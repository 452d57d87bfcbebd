// The box above the picture: the step in words, with the gauge of its test or Predict's question. Its height is fixed.
import { element } from "../shared/dom.ts";
import { drawGauge, GAUGE_HEIGHTS, gaugeOf } from "./gauge.ts";
import type { CaptionLayout } from "./layout.ts";
import type { Stepper } from "./stepper.ts";
import { tag } from "./svg.js";

const SMALLEST_FONT = 10;

export class Caption {
  private readonly text = element("p", { "aria-live": "polite" });
  private readonly gauge = element("div", { class: "sv-gauge", "aria-hidden": true });
  readonly guesses = element("span", { class: "sv-guesses" });
  readonly root = element("div", { class: "sv-caption" }, this.text, this.guesses, this.gauge);
  private written = "";
  private fitted = "";

  constructor(guess: (firstHalf: boolean) => void) {
    const button = (text: string, key: number, firstHalf: boolean) =>
      element("button", { type: "button", onclick: () => guess(firstHalf) }, text, element("kbd", {}, ` (${key})`));
    this.guesses.append(button("First half", 1, true), button("Second half", 2, false));
  }

  write({ frame, asking, lead }: Stepper): void {
    const test = frame.question && `ξ < ${frame.question.name} = ${frame.question.shown[1]}`;
    const text = asking ? `Does it first touch in the first half or second? The first, if ${test}.` : frame.caption;
    this.guesses.hidden = !asking;
    if (lead + text === this.written) return; // a screen reader would say it again
    this.written = lead + text;
    this.text.replaceChildren(element("b", {}, lead && `${lead} `), ...typeset(text));
  }

  arrange(stepper: Stepper, layout: CaptionLayout, scale: number): void {
    const state = JSON.stringify([this.written, layout, scale]);
    if (state === this.fitted) return;
    this.fitted = state;
    const { form, width, beside, whileAsking } = layout.gauge;
    const gauge = stepper.asking && !whileAsking ? undefined : gaugeOf(stepper);
    const height = GAUGE_HEIGHTS[form];
    const size = { viewBox: `0 0 ${width} ${height}`, width: width * scale, height: height * scale };
    this.root.style.height = `${layout.height * scale}px`;
    this.root.dataset.beside = String(beside);
    this.gauge.hidden = !gauge;
    this.gauge.innerHTML = gauge ? tag("svg", size, drawGauge(gauge, stepper.asking, width, form)) : "";
    // Fonts and numbers vary in width, so the type gives way where the box does not.
    for (let fontSize = layout.fontSize; fontSize >= SMALLEST_FONT; fontSize -= 0.5) {
      this.text.style.fontSize = `${fontSize * scale}px`;
      if (this.text.scrollHeight <= this.text.clientHeight + 1) break;
    }
  }
}

/** P_enc gets a subscript, and a formula such as "r − a = 0.1" stays on one line. */
function typeset(text: string): Array<Node | string> {
  return text.split(/(\S+(?: [=−<>] \S+)+)/).map((piece, i) => {
    const parts = piece.split(/P_(\w+)/).flatMap((part, j) => (j % 2 ? ["P", element("sub", {}, part)] : [part]));
    return element("span", { class: i % 2 ? "sv-formula" : null }, ...parts);
  });
}
