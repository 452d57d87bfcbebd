// The label beside a hovered point on the canvas, in the look of plotly's own.
import { element, setTextOrHide } from "../shared/dom.ts";
import type { Hit } from "./hits.ts";
import { hoverText } from "./hover_text.ts";
import { type Scales, yScaleOf } from "./scales.ts";

export class HoverLabel {
  readonly root = element("span", { class: "sv-hover", hidden: "" });

  show({ trace, index, at: [x, y] }: Hit, scales: Scales): void {
    const { root } = this;
    const [left, right] = scales.x.pixels;
    const [bottom, top] = yScaleOf(trace, scales).pixels;
    setTextOrHide(root, hoverText(trace, index));
    root.style.setProperty("--colour", trace.marker?.color ?? null);
    root.style.top = `${Math.min(Math.max(y, top), bottom)}px`;
    root.classList.toggle("sv-pale", trace.type === "bar");
    const halfWidth =
      trace.type === "bar"
        ? scales.x.toPixel(Number(trace.x[index]) + trace.width / 2) - x
        : (trace.marker?.size ?? 0) / 2;
    const room = halfWidth + root.offsetWidth;
    const isLeftward = x + room > right && x - room > left;
    root.classList.toggle("sv-leftward", isLeftward);
    root.style.left = `${Math.min(Math.max(isLeftward ? x - halfWidth : x + halfWidth, left), right)}px`;
  }

  hide(): void {
    setTextOrHide(this.root);
  }
}
