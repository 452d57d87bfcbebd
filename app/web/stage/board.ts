// Draws frames and the equations, and shows as many of their panels as there is room for.
import type { Frame } from "../generated/messages.ts";
import type { Size } from "../plot/figure.ts";
import type { Plotly } from "../plot/plotly.ts";
import { element, setAttribute } from "../shared/dom.ts";
import { WalkerShow } from "../walkers/show.ts";
import type { Act } from "./channel.ts";
import { needsPlotly, Panels } from "./panels.ts";
import { Readouts } from "./readouts.ts";
import { arrangementOf } from "./room.ts";
import { type Tab, Tabs } from "./tabs.ts";

export class Board {
  readonly root = element("div", { class: "sv-board" });
  readonly panels: Panels;
  readonly walkers = new WalkerShow((name) => this.panels.plots.get(name));
  private readonly readouts: Readouts;
  private readonly switch = new Tabs("sv-switch", "Panels", "Panel");
  private readonly equations = element("section", { class: "sv-equations", "aria-label": "Equations", tabindex: 0 });
  private frame?: Frame;
  private size: Size = { width: 0, height: 0 };
  private projector = false;
  private equationsMarkup?: string;
  /** Where the equations are one of the panels. The presenter does not know them as one. */
  private areEquationsChosen = false;

  constructor(
    private readonly act: Act,
    private readonly loadPlotly: () => Promise<Plotly>,
    keyTarget: EventTarget,
    signal: AbortSignal,
  ) {
    this.panels = new Panels(act, keyTarget, signal);
    this.readouts = new Readouts(signal);
    const { tiles, details, remarks } = this.readouts;
    this.root.append(tiles, details, this.switch.root, this.panels.root, this.equations, remarks, this.walkers.root);
    this.panels.root.addEventListener("pointerdown", () => this.walkers.stop());
    const resizes = new ResizeObserver(() => this.measure());
    for (const node of [this.root, this.switch.buttons]) resizes.observe(node);
    signal.addEventListener("abort", () => {
      resizes.disconnect();
      this.walkers.stop();
    });
    this.arrange();
  }

  async draw(frame: Frame): Promise<void> {
    this.walkers.follow(frame);
    if (frame.keep && this.panels.hasPlayer()) return;
    const plotly = needsPlotly(frame) ? await this.loadPlotly() : undefined;
    this.frame = frame;
    setAttribute(this.root, "data-view", frame.view);
    this.readouts.draw(frame);
    this.panels.place(frame, plotly);
    this.arrange();
    await this.panels.draw(frame, this.projector);
  }

  /** This markup holds no text of the user's. */
  drawEquations(markup: string, isNewVisit: boolean): void {
    if (isNewVisit || markup === "") this.areEquationsChosen = false;
    else if (this.equationsMarkup === "") this.areEquationsChosen = true; // they have just been asked for
    if (markup !== this.equationsMarkup) this.equations.innerHTML = `<div>${markup}</div>`;
    if (isNewVisit || Boolean(markup) !== Boolean(this.equationsMarkup)) this.readouts.releaseHeights();
    this.equationsMarkup = markup;
    this.arrange();
  }

  setProjector(projector: boolean): void {
    if (projector === this.projector) return;
    this.projector = projector;
    this.readouts.releaseHeights();
    this.panels.setProjector(projector);
  }

  /** Where height is dear, the switch joins a row that is there anyway. Without a row, it comes back. */
  lendSwitchTo(row: HTMLElement | undefined): void {
    const { root } = this.switch;
    if (root.parentElement === (row ?? this.root)) return;
    if (row) row.prepend(root);
    else this.panels.root.before(root);
    this.measure();
  }

  private measure(): void {
    const { root, size } = this;
    this.size = { width: root.clientWidth, height: root.clientHeight };
    if (this.size.width !== size.width) this.readouts.releaseHeights();
    this.arrange();
    const isLent = this.switch.root.parentElement !== root;
    const beside =
      this.readouts.details.offsetWidth + (root.hasAttribute("data-beside") ? this.equations.offsetWidth : 0);
    this.switch.fitInto(isLent ? 0 : this.size.width - beside);
  }

  private arrange(): void {
    const { panels = [], focus = "" } = this.frame ?? {};
    const { equationsBeside, showsAll } = arrangementOf(this.size, panels.length, Boolean(this.equationsMarkup));
    const hasEquationsTab = Boolean(this.equationsMarkup) && !equationsBeside;
    this.areEquationsChosen &&= hasEquationsTab;
    const showsOnlyEquations = this.areEquationsChosen;
    const shown = panels.map(({ name }) => name).filter((name) => showsAll || (name === focus && !showsOnlyEquations));
    const tabs = panels.map(
      ({ name, title }): Tab => ({ label: title, isChosen: shown.includes(name), choose: () => this.choose(name) }),
    );
    if (hasEquationsTab) tabs.push({ label: "Equations", isChosen: showsOnlyEquations, choose: () => this.choose() });
    this.switch.draw(showsAll ? [] : tabs);
    this.switch.root.toggleAttribute("hidden", showsAll);
    this.root.toggleAttribute("data-switch", !showsAll && this.switch.root.parentElement === this.root);
    this.root.toggleAttribute("data-beside", equationsBeside);
    this.equations.toggleAttribute("hidden", !equationsBeside && !showsOnlyEquations);
    this.panels.show(shown, focus);
  }

  /** Without a panel's name, the equations. */
  private choose(name?: string): void {
    this.areEquationsChosen = name === undefined;
    if (name !== undefined && name !== this.frame?.focus) this.act("panel", name);
    else this.arrange();
  }
}
