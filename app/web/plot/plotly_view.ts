// Keeps plotly's picture up to date with as little of its work as can be. A zoom, and what was switched off in the
// legend, last as long as the figures ask for the same ranges.
import { element } from "../shared/dom.ts";
import { changedRanges, type Figure, type Ranges, rangesOf, type Size, withRanges } from "./figure.ts";
import type { Graph, Plotly } from "./plotly.ts";

// plotly's own double click would go back to the ranges of an earlier figure.
const CONFIG = {
  displayModeBar: false,
  showSendToCloud: false,
  responsive: false,
  doubleClick: false,
  showTips: false,
};

export class PlotlyView {
  readonly root = element("div");
  graph?: Graph;
  private askedRanges: Ranges = {};
  private drawnOutline?: string;

  constructor(
    private readonly plotly: Plotly,
    private readonly onFirstDraw: (graph: Graph) => void,
  ) {}

  /** Whether `drawStubs` would have nothing to do. */
  showsStubs(stubs: Figure, size: Size): boolean {
    return outlineOf(stubs, size) === this.drawnOutline && this.asksForSameRanges(stubs);
  }

  /** For a figure whose traces hold no points. New ranges alone take a much shorter way through plotly. */
  async drawStubs(stubs: Figure, size: Size): Promise<void> {
    const outline = outlineOf(stubs, size);
    if (outline === this.drawnOutline && this.graph?.data.every((_, index) => this.isVisible(index))) {
      this.askedRanges = rangesOf(stubs.layout);
      await this.resetZoom();
    } else {
      await this.draw({ ...stubs, data: structuredClone(stubs.data) }, size);
      this.drawnOutline = outline;
    }
  }

  async draw(figure: Figure, size: Size): Promise<void> {
    const { data, layout } = this.asUserLeftIt(figure);
    this.askedRanges = rangesOf(figure.layout);
    this.drawnOutline = undefined;
    const graph = await this.plotly.react(this.root, data, { ...layout, ...size }, CONFIG);
    if (this.graph) return;
    this.graph = graph;
    graph.on("plotly_doubleclick", () => this.resetZoom());
    this.onFirstDraw(graph);
  }

  isVisible(traceIndex: number): boolean {
    return this.graph?.data[traceIndex]?.visible !== "legendonly";
  }

  isZoomed(): boolean {
    return changedRanges(this.shownRanges(), this.askedRanges).length > 0;
  }

  async toSvg(figure: Figure, size: Size): Promise<string> {
    const address = await this.plotly.toImage(this.asUserLeftIt(figure), { format: "svg", ...size });
    return decodeURIComponent(address.slice(address.indexOf(",") + 1));
  }

  remove(): void {
    this.plotly.purge(this.root);
    this.graph = undefined;
  }

  private async resetZoom(): Promise<void> {
    const changes = changedRanges(this.shownRanges(), this.askedRanges);
    if (!this.graph || changes.length === 0) return;
    const edits = changes.map(([axis, range]) => [`${axis}.range`, [...range]]);
    await this.plotly.relayout(this.graph, Object.fromEntries(edits));
  }

  private shownRanges(): Ranges {
    return rangesOf(this.graph?.layout ?? {});
  }

  private asksForSameRanges({ layout }: Figure): boolean {
    return changedRanges(this.askedRanges, rangesOf(layout)).length === 0;
  }

  private asUserLeftIt(figure: Figure): Figure {
    const keep = this.asksForSameRanges(figure);
    const zoom = keep && this.isZoomed() ? this.shownRanges() : {};
    return {
      data: figure.data.map((trace, i) =>
        keep && !this.isVisible(i) ? { ...trace, visible: "legendonly" } : { ...trace },
      ),
      layout: withRanges(figure.layout, { ...rangesOf(figure.layout), ...zoom }),
    };
  }
}

/** Everything about a figure of stubs but its ranges. */
function outlineOf({ data, layout }: Figure, size: Size): string {
  return JSON.stringify([data, layout, size], (name, value) => (name === "range" ? undefined : value));
}
