// Loading plotly.js once per page, and drawing one figure with it.
import { element } from "../shared/dom.js";

const PLOT_CONFIG = { displayModeBar: false, showSendToCloud: false, responsive: false, doubleClick: "reset", showTips: false };

// The smolviz server's page loads plotly.js itself, and the browser caches it. Elsewhere the kernel sends it.
export function loadPlotly(fetchSource) {
  window.smolvizPlotly ??= fetchSource().then((bytes) => {
    const module = { exports: {} };
    // Run as a CommonJS module, it takes no notice of a loader on the page.
    new Function("module", "exports", "define", new TextDecoder().decode(bytes))(module, module.exports, undefined);
    return module.exports;
  });
  return window.smolvizPlotly;
}

export class Plot {
  constructor(Plotly, name, onClick) {
    Object.assign(this, { Plotly, onClick });
    this.heading = element("h2");
    this.area = element("div", { class: "sv-plot", role: "img" });
    this.graph = this.area.appendChild(element("div"));
    this.caption = element("p", { class: "sv-plot-caption" });
    this.root = element("section", { class: "sv-panel", "data-name": name }, this.heading, this.area, this.caption);
    this.resized = new ResizeObserver(() => this.size !== this.sizeNow() && this.draw());
    this.resized.observe(this.area);
    // A redraw between press and release would swallow the click, or the zoom.
    this.area.addEventListener("pointerdown", () => {
      this.held = true;
      const release = new AbortController();
      for (const type of ["pointerup", "pointercancel"]) {
        window.addEventListener(type, () => setTimeout(() => { release.abort(); this.held = false; if (this.owed) this.draw(); }, 30), { signal: release.signal });
      }
    });
  }

  sizeNow() { return `${this.area.clientWidth}×${this.area.clientHeight}`; }

  describe({ label, heading, caption, clicks }) {
    this.area.setAttribute("aria-label", label);
    for (const [node, text] of [[this.heading, heading], [this.caption, caption]]) {
      node.hidden = !text;
      node.textContent = text ?? "";
    }
    this.clicks = clicks;
  }

  async draw(figure) {
    this.figure = figure ?? this.figure;
    this.owed = this.held;
    if (!this.figure || this.held || !this.area.clientWidth) return;
    this.size = this.sizeNow();
    const layout = structuredClone(this.figure.layout);
    // A zoom lasts as long as the kernel asks for the same axes.
    const uirevision = JSON.stringify([layout.xaxis.range, layout.yaxis.range]);
    await this.Plotly.react(this.graph, this.figure.data, { ...layout, uirevision, width: this.area.clientWidth, height: this.area.clientHeight }, PLOT_CONFIG);
    if (this.listening) return;
    this.listening = true;
    this.graph.on("plotly_click", ({ points: [point] }) => {
      const value = point.data.customdata?.[point.pointIndex ?? point.pointNumber];
      if (this.clicks && value !== undefined) this.onClick(this.clicks, value);
    });
  }

  async toSvg() {
    const address = await this.Plotly.toImage(this.graph, { format: "svg", width: this.area.clientWidth, height: this.area.clientHeight });
    return decodeURIComponent(address.slice(address.indexOf(",") + 1));
  }

  remove() {
    this.resized.disconnect();
    this.Plotly.purge(this.graph);
    this.root.remove();
  }
}
