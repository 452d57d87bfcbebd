// A choice of one among a few: a row of buttons, or a select where those do not fit.
import { element } from "../shared/dom.ts";
import { reconcile } from "./reconcile.ts";

export interface Tab {
  label: string;
  isChosen: boolean;
  choose(): void;
}

export class Tabs {
  readonly root: HTMLElement;
  /** It keeps its width while the select stands in for it. */
  readonly buttons = element("div", { class: "sv-tab-buttons" });
  private readonly select: HTMLSelectElement;
  private tabs: Tab[] = [];
  private drawn = "";

  constructor(className: string, groupLabel: string, selectLabel: string) {
    this.select = element("select", { "aria-label": selectLabel, hidden: "" });
    this.select.addEventListener("change", () => {
      this.select.blur(); // the arrow keys belong to what has been chosen
      this.tabs[this.select.selectedIndex]?.choose();
    });
    this.root = element("nav", { class: className, "aria-label": groupLabel }, this.buttons, this.select);
  }

  draw(tabs: Tab[]): void {
    this.tabs = tabs;
    const text = JSON.stringify(tabs);
    if (text === this.drawn) return;
    this.drawn = text;
    const button = ({ label, isChosen }: Tab, i: number) =>
      element("button", { type: "button", "aria-pressed": isChosen, onclick: () => this.tabs[i]?.choose() }, label);
    reconcile(this.buttons, tabs.map(button));
    this.select.replaceChildren(...tabs.map(({ label, isChosen }) => new Option(label, label, isChosen, isChosen)));
  }

  /** This measures, so it belongs in a ResizeObserver. */
  fitInto(width: number): void {
    const fits = this.tabs.length <= 1 || this.buttons.offsetWidth <= width;
    this.buttons.classList.toggle("sv-spare", !fits);
    this.select.hidden = fits;
  }
}
