// All that relies on more than plotly's public interface, which tells neither where the axes lie nor how the picture
// is layered. tests/browser/test_canvas.py fails when any of it stops working.
import type { Graph } from "./plotly.ts";
import { Scale, type Scales } from "./scales.ts";

interface DrawnAxis {
  type: string;
  _offset: number;
  _length: number;
  /** Unlike `range`, this follows what is on screen while a zoom box is being dragged. */
  p2l(pixel: number): number;
}

interface DrawnGraph extends Graph {
  _fullLayout: { xaxis: DrawnAxis; yaxis: DrawnAxis; yaxis2?: DrawnAxis };
}

export function scalesOf(graph: Graph): Scales {
  const scale = (axis: DrawnAxis, from: number, to: number) =>
    new Scale([axis.p2l(from), axis.p2l(to)], [axis._offset + from, axis._offset + to], axis.type === "log");
  const upward = (axis: DrawnAxis) => scale(axis, axis._length, 0);
  const { xaxis, yaxis, yaxis2 } = (graph as DrawnGraph)._fullLayout;
  return { x: scale(xaxis, 0, xaxis._length), y: upward(yaxis), y2: yaxis2 && upward(yaxis2) };
}

/** Puts a layer over the grid and the axes, and under the legend, the annotations and the zoom box. */
export function insertLayer(graph: Graph, layer: HTMLElement): void {
  if (!graph.contains(layer)) graph.querySelector(".main-svg")?.after(layer);
}

export function isOnLegend({ target }: Event): boolean {
  return target instanceof Element && target.closest(".legend") !== null;
}
