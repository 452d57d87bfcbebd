// The words and numbers of a frame: tiles, remarks, and a verdict that opens into its sentence and the details.
import type { Frame, Remark, Tile } from "../generated/messages.ts";
import type { Figure } from "../plot/figure.ts";
import { outlineOf } from "../plot/symbols.ts";
import { element, subscripted } from "../shared/dom.ts";
import { cureButtons } from "./cure.ts";
import { dropDown } from "./menu.ts";
import { reconcile } from "./reconcile.ts";
import { SteadyHeight } from "./steady.ts";

const TONE_SIGNS = { good: "✓ ", bad: "▲ ", plain: "" };

export class Readouts {
  // Not <dl>: JupyterLab floats its parts, and shows it even inside a closed menu.
  readonly tiles = element("div", { class: "sv-tiles", hidden: "" });
  readonly remarks = element("div", { class: "sv-remarks" }, "Loading…");
  private readonly detailList = element("div");
  readonly verdict = dropDown("Details", this.detailList);
  private readonly heights: SteadyHeight[];
  private subject = "";

  constructor(signal: AbortSignal) {
    this.verdict.classList.add("sv-verdict");
    this.verdict.hidden = true;
    this.heights = [this.tiles, this.remarks].map((box) => new SteadyHeight(box, signal));
  }

  draw(frame: Frame): void {
    const { view, tiles, details } = frame;
    const remarks = frame.remarks.filter(({ folded }) => !folded);
    const marks = frame.remarks.filter(({ folded }) => folded);
    const subject = JSON.stringify([view, tiles.length, remarks.length]);
    if (subject !== this.subject) this.releaseHeights();
    this.subject = subject;
    const tileElements = (list: Tile[]) => list.map((tile) => tileElement(tile, frame));
    fill(this.tiles, tileElements(tiles));
    fill(this.detailList, [...marks.map(remarkElement), ...tileElements(details)], this.verdict);
    const badges = marks.filter(({ lead }) => lead).map((mark) => badge(mark, mark.whose));
    reconcile(this.verdict.firstElementChild as Element, badges.length ? badges : [new Text("Details")]);
    fill(this.remarks, remarks.map(remarkElement));
  }

  releaseHeights(): void {
    for (const height of this.heights) height.release();
  }
}

function fill(list: HTMLElement, children: Node[], whole = list): void {
  whole.toggleAttribute("hidden", children.length === 0);
  reconcile(list, children);
}

function tileElement({ label, value, detail, colour }: Tile, frame: Frame): Node {
  const name = element(
    "div",
    { class: "sv-term", role: "term" },
    colour ? swatch(colour, symbolOf(label, frame)) : "",
    subscripted(label),
  );
  const reading = element(
    "div",
    { class: "sv-reading", role: "definition" },
    element("b", {}, value),
    " ",
    element("span", {}, detail),
  );
  return element("div", { "data-tile": label }, name, reading);
}

function symbolOf(name: string, { panels }: Frame): string {
  const traces = panels.flatMap((panel) => (panel.figure as Partial<Figure> | undefined)?.data ?? []);
  const symbol = traces.find((trace) => trace.name === name)?.marker?.symbol;
  return typeof symbol === "string" ? symbol : "square";
}

/** In the shape of the run's markers, since colour is never the only cue. */
function swatch(colour: string, symbol: string): Node {
  const corners = (outlineOf(symbol) ?? []).map((corner) => corner.map((at) => `${Math.round(50 + 36 * at)}%`));
  const outline = corners.length ? `polygon(${corners.map((corner) => corner.join(" "))})` : "circle(40%)";
  return element("i", { class: "sv-swatch", style: `background: ${colour}; clip-path: ${outline}` });
}

function badge({ lead, tone }: Remark, whose?: string): Node {
  const name = whose ? element("span", { class: "sv-whose" }, `${whose}: `) : "";
  return element("b", { class: `sv-badge sv-${tone}` }, name, TONE_SIGNS[tone] + lead);
}

function remarkElement(remark: Remark): Node {
  const words = element("span", {}, remark.text, " ");
  return element("p", {}, remark.lead && badge(remark), words, ...cureButtons(remark.cure));
}
