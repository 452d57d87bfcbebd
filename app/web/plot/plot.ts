// One panel. plotly draws its axes and its legend; its traces go on a canvas if they can, and to plotly if not.
import type { Handle, Panel, Shading } from "../generated/messages.ts";
import { element, setAttribute, setTextOrHide } from "../shared/dom.ts";
import { cureButtons } from "../stage/cure.ts";
import { reconcile } from "../stage/reconcile.ts";
import { TraceCanvas } from "./canvas.ts";
import { type Figure, type Ranges, rangesOf, type Size } from "./figure.ts";
import { type Audience, FOR_A_SLIDE, fitted, magnificationFor } from "./fitting.ts";
import { flashes } from "./flashes.ts";
import { Handles } from "./handles.ts";
import { clickedValue, hovered } from "./hits.ts";
import { HoverLabel } from "./hover_label.ts";
import { type Paintable, paintableTraces, stubOf } from "./paintable.ts";
import type { Graph, Plotly } from "./plotly.ts";
import { insertLayer, scalesOf } from "./plotly_insides.ts";
import { PlotlyView } from "./plotly_view.ts";
import { Pointer } from "./pointer.ts";
import { Projection } from "./projection.ts";
import type { Point, Scales } from "./scales.ts";
import { shades } from "./shading.ts";
import { framed, withDotsOutside } from "./space.ts";

export class Plot {
  readonly root: HTMLElement;
  private readonly heading = element("h2");
  readonly area = element("div", { class: "sv-plot", role: "img" });
  private readonly caption = element("p", { class: "sv-plot-caption" });
  private readonly note = element("p", { class: "sv-plot-note" });
  private readonly canvas = new TraceCanvas();
  private readonly label = new HoverLabel();
  private readonly removed = new AbortController();
  private readonly projection = new Projection(() => this.root.hidden || this.isDrawing || this.paint());
  private readonly view: PlotlyView;
  private readonly pointer: Pointer;
  private readonly handles = new Handles(
    (name, value) => this.act("drag", [name, value]),
    () => this.draw(),
  );
  private grips: Handle[] = [];
  private shading?: Shading;
  /** They hold still while a handle is dragged, or the picture would slide from under the pointer. */
  private drawnRanges?: Ranges;
  private clickAction?: string;
  private figure?: Figure;
  private audience: Audience = { projector: false, namedElsewhere: [] };
  private canvasTraces: Paintable[] = [];
  size: Size = { width: 0, height: 0 };
  private isDrawOwed = false;
  private isRepaintOwed = false;
  private isDrawing = false;

  constructor(
    plotly: Plotly,
    name: string,
    private readonly act: (action: string, value: unknown) => void,
  ) {
    const { signal } = this.removed;
    this.view = new PlotlyView(plotly, (graph) => this.listenTo(graph));
    this.area.append(this.view.root, this.note, this.label.root);
    this.root = element("section", { class: "sv-panel", "data-name": name }, this.heading, this.area, this.caption);
    this.root.append(this.handles.root);
    const listener = {
      moved: () => this.showLabel(),
      clicked: (at: Point) => this.clickCanvas(at),
      released: () => this.isDrawOwed && this.draw(),
      wantsDoubleClick: () => this.view.isZoomed(),
    };
    this.note.addEventListener("pointerdown", (event) => event.stopPropagation()); // its button is no bin
    this.pointer = new Pointer(this.area, listener, signal);
    const resizes = new ResizeObserver(() => this.measure() && this.draw());
    resizes.observe(this.area);
    signal.addEventListener("abort", () => resizes.disconnect());
    this.repaintWhenPixelRatioChanges();
  }

  /** From data to pixels within `area`, zoom included. Undefined until the first figure is drawn. */
  get scales(): Scales | undefined {
    return this.view.graph && scalesOf(this.view.graph);
  }

  describe({ title, label, heading, caption, note, cure, clicks, figure, handles = [], shading }: Panel): void {
    setAttribute(this.area, "aria-label", note ? `${label}. ${note}` : label);
    setTextOrHide(this.heading, heading);
    this.heading.classList.toggle("sv-as-titled", heading === title);
    setTextOrHide(this.caption, caption);
    setAttribute(this.area, "role", cure ? "group" : "img"); // an image can hold no button
    this.note.toggleAttribute("hidden", !note);
    reconcile(this.note, [document.createTextNode(note ?? ""), ...cureButtons(cure)]);
    if (figure) this.root.classList.toggle("sv-space", figure.space !== undefined);
    this.isRepaintOwed = JSON.stringify([handles, shading]) !== JSON.stringify([this.grips, this.shading]);
    [this.clickAction, this.grips, this.shading] = [clicks, handles, shading];
  }

  /** Without a figure, the last one stays. */
  async show(figure: Figure | undefined, audience: Audience): Promise<void> {
    const isUpToDate = !figure && audience.projector === this.audience.projector;
    this.figure = figure ?? this.figure;
    if (figure) this.projection.load(figure.motion);
    this.audience = audience;
    if (!isUpToDate) await this.draw();
    else if (this.isRepaintOwed && !this.isDrawing && !this.root.hidden) this.paint();
  }

  /** For a slide. plotly draws this from the whole figure, so it is all vectors. */
  async toSvg(size: Size): Promise<string> {
    if (!this.figure) return "";
    const figure = framed(this.figure, size);
    const under = this.shading && figure.space ? shades(this.shading, 1, figure.space) : [];
    return this.view.toSvg(fitted({ ...figure, data: [...under, ...figure.data] }, size, FOR_A_SLIDE), size);
  }

  remove(): void {
    this.removed.abort();
    this.projection.load(undefined);
    this.view.remove();
    this.root.remove();
  }

  private async draw(): Promise<void> {
    if (this.root.hidden) {
      this.size = { width: 0, height: 0 }; // so that it is drawn when it comes back, whatever its size
      return;
    }
    if (!this.size.width) this.measure(); // it forces a layout, so later sizes are left to the ResizeObserver
    const { size, audience } = this;
    if (!this.figure || !size.width || !size.height || this.removed.signal.aborted) return;
    const inFrame = framed(this.figure, size, this.handles.isDragging ? this.drawnRanges : undefined);
    this.drawnRanges = rangesOf(inFrame.layout);
    const figure = fitted(inFrame, size, magnificationFor(size, audience.projector), audience.namedElsewhere);
    const traces = paintableTraces(figure);
    const stubs = traces && { data: traces.map(stubOf), layout: figure.layout };
    const needsPlotly = !stubs || !this.view.showsStubs(stubs, this.size);
    // If plotly redrew between press and release, it would swallow the click, or the zoom.
    this.isDrawOwed = needsPlotly && this.pointer.isDown;
    if (this.isDrawOwed) return;
    this.canvasTraces = traces ?? [];
    if (needsPlotly) {
      this.isDrawing = true;
      await (stubs ? this.view.drawStubs(stubs, this.size) : this.view.draw(figure, this.size)).finally(() => {
        this.isDrawing = false;
      });
    }
    this.paint();
  }

  /** Returns whether the size has changed. */
  private measure(): boolean {
    const before = this.size;
    this.size = { width: this.area.clientWidth, height: this.area.clientHeight };
    return this.size.width !== before.width || this.size.height !== before.height;
  }

  private listenTo(graph: Graph): void {
    const followUser = () => this.isDrawing || this.paint();
    graph.on("plotly_afterplot", followUser);
    graph.on("plotly_relayouting", followUser);
    graph.on("plotly_click", ({ points }) => this.answer(points[0]?.customdata));
  }

  // As when the window is moved to a projector.
  private repaintWhenPixelRatioChanges(): void {
    const repaint = () => {
      this.paint();
      this.repaintWhenPixelRatioChanges();
    };
    const options = { once: true, signal: this.removed.signal };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", repaint, options);
  }

  private visibleTraces(traces = this.canvasTraces): Paintable[] {
    return traces.filter((_, index) => this.view.isVisible(index));
  }

  private paint(): void {
    const { graph } = this.view;
    if (graph && this.canvasTraces.length > 0) {
      insertLayer(graph, this.canvas.root);
      const [{ traces, share, heading }, scales] = [this.projection.now(this.canvasTraces), scalesOf(graph)];
      this.canvas.paint(this.dressed(this.visibleTraces(traces), share, scales), scales, this.size);
      if (this.figure?.space) this.handles.place(this.grips, scales, this.figure.space);
      if (heading) setTextOrHide(this.heading, heading);
    } else {
      this.canvas.root.remove();
    }
    this.showLabel();
  }

  /** A picture of molecules gets its shading and its flashes. A handle stands in for the trace of its name. */
  private dressed(traces: Paintable[], share: number, scales: Scales): Paintable[] {
    const [space, { motion }] = [this.figure?.space, this.projection];
    if (!space) return traces;
    const own = traces.filter(({ name }) => !this.grips.some(({ label }) => label === name));
    return [
      ...(this.shading ? shades(this.shading, share, space) : []),
      ...withDotsOutside(own, space, scales),
      ...(motion ? flashes(motion, share, space, scales) : []),
    ];
  }

  private showLabel(): void {
    const { scales } = this;
    const hit = scales && this.pointer.at && hovered(this.visibleTraces(), scales, this.pointer.at);
    if (hit) this.label.show(hit, scales);
    else this.label.hide();
  }

  private clickCanvas(at: Point): void {
    const { scales } = this;
    if (scales) this.answer(clickedValue(this.visibleTraces(), scales, at));
  }

  private answer(customdata: unknown): void {
    if (this.clickAction && customdata !== undefined) this.act(this.clickAction, customdata);
  }
}
