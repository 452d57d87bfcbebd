// Loading plotly.js once per page, and the part of its public interface that is used.
import type { Figure, Layout, Size, Trace } from "./figure.ts";

interface PlotlyEvents {
  plotly_afterplot: unknown;
  plotly_relayouting: unknown;
  plotly_doubleclick: unknown;
  plotly_click: { points: Array<{ customdata?: unknown }> };
}

/** An element in which plotly has drawn. */
export interface Graph extends HTMLElement {
  data: Trace[];
  layout: Layout;
  on<Name extends keyof PlotlyEvents>(name: Name, listener: (event: PlotlyEvents[Name]) => void): void;
}

export interface Plotly {
  react(root: HTMLElement, data: Trace[], layout: Layout, config: object): Promise<Graph>;
  relayout(graph: Graph, changes: Record<string, unknown>): Promise<Graph>;
  toImage(figure: Figure, options: Size & { format: "svg" }): Promise<string>;
  purge(root: HTMLElement): void;
}

declare global {
  interface Window {
    smolvizPlotly?: Promise<Plotly>;
  }
}

/** The smolviz server's page loads plotly.js itself, and the browser caches it. Elsewhere the kernel sends it. */
export function loadPlotly(fetchSource: () => Promise<ArrayBuffer>): Promise<Plotly> {
  window.smolvizPlotly ??= fetchSource().then((bytes) => {
    const loaded = { exports: {} };
    // Run as a CommonJS module, it takes no notice of a loader on the page.
    new Function("module", "exports", "define", new TextDecoder().decode(bytes))(loaded, loaded.exports, undefined);
    return loaded.exports as Plotly;
  });
  return window.smolvizPlotly;
}
