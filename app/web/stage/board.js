// Draws the kernel's frames: readouts, panels and remarks.
import { debounced, element } from "../shared/dom.js";
import { Player } from "../player/player.js";
import { FONT, label, rectangle, tag } from "../player/svg.js";
import { Plot } from "./plots.js";

const PROJECTOR_ZOOM = 1.15;
const TONE_SIGNS = { good: "✓ ", bad: "▲ ", plain: "" };

export class Board {
  constructor({ act, plotly, keyTarget, signal }) {
    Object.assign(this, { act, plotly, plots: new Map() });
    this.tiles = element("dl", { class: "sv-tiles" });
    this.panels = element("div", { class: "sv-panels" });
    this.remarks = element("div", { class: "sv-remarks" }, "Loading…");
    this.root = element("div", { class: "sv-board" }, this.tiles, this.panels, this.remarks);
    const report = debounced((edition, place) => act("position", [edition, ...place]), 120);
    this.player = new Player(keyTarget, signal, {
      request: (number) => act("chapter", [this.edition, number]),
      moved: (place) => report(this.edition, place),
    });
    signal.addEventListener("abort", () => this.plots.forEach((plot) => plot.remove()));
  }

  async draw(frame, projector) {
    if (frame.keep && this.player.isShown()) return; // the next story is on its way
    const telling = frame.panels.find((panel) => panel.name === "player");
    const panels = frame.panels.filter((panel) => panel !== telling);
    const Plotly = panels.length ? await this.plotly() : null;
    this.writeText(frame);
    for (const [name, plot] of this.plots) {
      if (panels.some((panel) => panel.name === name)) continue;
      plot.remove();
      this.plots.delete(name);
    }
    this.panels.dataset.count = frame.panels.length;
    this.tell(telling, projector);
    for (const panel of panels) {
      if (!this.plots.has(panel.name)) this.plots.set(panel.name, new Plot(Plotly, panel.name, this.act));
      const plot = this.plots.get(panel.name);
      plot.describe(panel);
      if (!plot.root.isConnected) this.panels.append(plot.root);
    }
    this.root.dataset.view = frame.view;
    await Promise.all(panels.filter((panel) => panel.figure).map((panel) => this.plots.get(panel.name).draw(panel.figure)));
  }

  writeText({ tiles = [], remarks = [] }) {
    this.tiles.hidden = !tiles.length;
    this.tiles.replaceChildren(...tiles.map((tile) => element("div", { "data-tile": tile.label },
      element("dt", {}, tile.label), element("dd", {}, element("b", {}, tile.value), " ", tile.detail))));
    this.remarks.hidden = !remarks.length;
    this.remarks.replaceChildren(...remarks.map(({ lead, text, tone }) =>
      element("p", {}, lead && element("b", { class: `sv-${tone}` }, TONE_SIGNS[tone] + lead), element("span", {}, text))));
  }

  tell(panel, projector) {
    const { player } = this;
    if (!panel) {
      player.pause();
      return player.root.remove();
    }
    if (!player.root.isConnected) this.panels.append(player.root);
    Object.assign(player, { passages: panel.passages, zoom: projector ? PROJECTOR_ZOOM : 1 });
    if (!panel.figure) return player.draw();
    this.edition = panel.figure.edition;
    player.load(panel.figure);
  }

  receiveChapter({ edition, chapter }) {
    if (edition === this.edition) this.player.receive(chapter);
  }

  // All panels in one SVG, laid out as on screen.
  async toSvg() {
    if (this.player.isShown()) return this.player.toSvg();
    const whole = this.panels.getBoundingClientRect();
    const parts = await Promise.all([...this.plots.values()].map(async (plot) => {
      const { left, top } = plot.area.getBoundingClientRect();
      const [x, y] = [left - whole.left, top - whole.top];
      return label([x + 10, y - 4], plot.heading.textContent, { bold: true }) + tag("g", { transform: `translate(${x} ${y})` }, await plot.toSvg());
    }));
    const [width, height] = [Math.round(whole.width), Math.round(whole.height)];
    return tag("svg", { xmlns: "http://www.w3.org/2000/svg", width, height, "font-family": FONT }, rectangle(0, 0, width, height, { fill: "white" }) + parts.join(""));
  }
}
