// Draws frames: readouts, panels and remarks.
import type { Chapter, Frame, Panel, Remark, Tile } from "../generated/messages.ts";
import { Player } from "../player/player.ts";
import { FONT, label, rectangle, tag } from "../player/svg.js";
import type { Figure } from "../plot/figure.ts";
import { Plot } from "../plot/plot.ts";
import type { Plotly } from "../plot/plotly.ts";
import { debounced, element, setAttribute } from "../shared/dom.ts";
import { WalkerShow } from "../walkers/show.ts";
import type { Act } from "./channel.ts";
import { reconcile } from "./reconcile.ts";

const PROJECTOR_ZOOM = 1.15;
const POSITION_REST_MS = 120;
const HEADING_LOOK = { size: 13, bold: true };
const TONE_SIGNS = { good: "✓ ", bad: "▲ ", plain: "" };

export class Board {
  private readonly tiles = element("dl", { class: "sv-tiles" });
  private readonly panels = element("div", { class: "sv-panels" });
  private readonly remarks = element("div", { class: "sv-remarks" }, "Loading…");
  readonly walkers = new WalkerShow((name) => this.plots.get(name));
  readonly root = element("div", { class: "sv-board" }, this.tiles, this.panels, this.remarks, this.walkers.root);
  private readonly plots = new Map<string, Plot>();
  private readonly player: Player;
  /** Which story the player has. What is said about another one is out of date. */
  private edition: unknown;

  constructor(
    private readonly act: Act,
    private readonly loadPlotly: () => Promise<Plotly>,
    keyTarget: EventTarget,
    signal: AbortSignal,
  ) {
    const report = debounced((position: unknown[]) => act("position", position), POSITION_REST_MS);
    this.player = new Player(keyTarget, signal, {
      request: (chapter) => act("chapter", [this.edition, chapter]),
      moved: (place) => report([this.edition, ...place]),
    });
    this.panels.addEventListener("pointerdown", () => this.walkers.stop());
    signal.addEventListener("abort", () => {
      this.walkers.stop();
      this.removePlotsExcept([]);
    });
  }

  async draw(frame: Frame, projector: boolean): Promise<void> {
    this.walkers.follow(frame);
    if (frame.keep && this.player.isShown()) return;
    const story = frame.panels.find((panel) => panel.name === "player");
    const panels = frame.panels.filter((panel) => panel !== story);
    const plotly = panels.length > 0 ? await this.loadPlotly() : undefined;
    fill(this.tiles, frame.tiles.map(tileElement));
    fill(this.remarks, frame.remarks.map(remarkElement));
    setAttribute(this.root, "data-view", frame.view);
    setAttribute(this.panels, "data-count", String(frame.panels.length));
    this.removePlotsExcept(panels);
    this.drawPlayer(story, projector);
    if (!plotly) return;
    // All are placed before any is drawn, since each takes room from the others.
    const placed = panels.map((panel) => ({
      plot: this.place(panel, plotly),
      figure: panel.figure as Figure | undefined,
    }));
    await Promise.all(placed.map(({ plot, figure }) => figure && plot.draw(figure)));
  }

  receiveChapter({ edition, chapter }: Chapter): void {
    if (edition === this.edition) this.player.receive(chapter);
  }

  /** All panels in one SVG, laid out as on screen. */
  async toSvg(): Promise<string> {
    if (this.player.isShown()) return this.player.toSvg();
    const whole = this.panels.getBoundingClientRect();
    const parts = [...this.plots.values()].map(async (plot) => {
      const { left, top } = plot.area.getBoundingClientRect();
      const [x, y] = [left - whole.left, top - whole.top];
      const heading = label([x + 10, y - 4], plot.heading.textContent, HEADING_LOOK);
      return heading + tag("g", { transform: `translate(${x} ${y})` }, await plot.toSvg());
    });
    const [width, height] = [Math.round(whole.width), Math.round(whole.height)];
    const content = rectangle(0, 0, width, height, { fill: "white" }) + (await Promise.all(parts)).join("");
    return tag("svg", { xmlns: "http://www.w3.org/2000/svg", width, height, "font-family": FONT }, content);
  }

  private place(panel: Panel, plotly: Plotly): Plot {
    const plot = this.plots.get(panel.name) ?? new Plot(plotly, panel.name, this.act);
    this.plots.set(panel.name, plot);
    plot.describe(panel);
    if (!plot.root.isConnected) this.panels.append(plot.root);
    return plot;
  }

  private removePlotsExcept(panels: Panel[]): void {
    for (const [name, plot] of this.plots) {
      if (panels.some((panel) => panel.name === name)) continue;
      plot.remove();
      this.plots.delete(name);
    }
  }

  private drawPlayer(panel: Panel | undefined, projector: boolean): void {
    const { player } = this;
    if (!panel) {
      if (player.root.isConnected) player.pause();
      player.root.remove();
      return;
    }
    if (!player.root.isConnected) this.panels.append(player.root);
    player.passages = panel.passages;
    player.zoom = projector ? PROJECTOR_ZOOM : 1;
    if (panel.figure) {
      this.edition = panel.figure.edition;
      player.load(panel.figure);
    } else {
      player.draw();
    }
  }
}

function fill(part: HTMLElement, children: Node[]): void {
  part.toggleAttribute("hidden", children.length === 0);
  reconcile(part, children);
}

function tileElement({ label, value, detail }: Tile): Node {
  const reading = element("dd", {}, element("b", {}, value), " ", detail);
  return element("div", { "data-tile": label }, element("dt", {}, label), reading);
}

function remarkElement({ lead, text, tone }: Remark): Node {
  const badge = lead && element("b", { class: `sv-${tone}` }, TONE_SIGNS[tone] + lead);
  return element("p", {}, badge, element("span", {}, text));
}
