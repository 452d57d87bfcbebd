// One row of tools. Those that do not fit go into a menu at its end.
import type { Tool } from "../generated/messages.ts";
import { element } from "../shared/dom.ts";
import type { Act } from "./channel.ts";
import { dropDown } from "./menu.ts";
import { asMenuItems } from "./overflow.ts";
import { reconcile } from "./reconcile.ts";
import { countThatFit } from "./room.ts";
import { buildTools } from "./tools.ts";

export class Toolbar {
  readonly root: HTMLElement;
  private readonly row = element("div", { class: "sv-toolbar-row" });
  private readonly rest = element("div");
  private readonly more: HTMLElement;
  // It reports after the browser's own layout, so measuring in it costs nothing.
  private readonly resizes = new ResizeObserver(() => this.fit());
  private tools: Tool[] = [];

  constructor(
    moreLabel: string,
    spokenLabel: string,
    private readonly act: Act,
    signal: AbortSignal,
  ) {
    this.more = dropDown(moreLabel, this.rest);
    this.more.firstElementChild?.setAttribute("aria-label", spokenLabel);
    this.more.classList.add("sv-rest", "sv-spare");
    this.root = element("div", { class: "sv-toolbar" }, this.row, this.more);
    signal.addEventListener("abort", () => this.resizes.disconnect());
  }

  draw(tools: Tool[]): void {
    this.tools = tools;
    reconcile(this.row, buildTools(tools, this.act));
    this.resizes.disconnect();
    for (const node of [this.root, ...this.row.children]) this.resizes.observe(node);
  }

  private fit(): void {
    const { root, tools } = this;
    const nodes = [...this.row.children];
    const widthOf = (node: Element) => node.getBoundingClientRect().width;
    const gap = Number.parseFloat(getComputedStyle(root).columnGap);
    let count = countThatFit(nodes.map(widthOf), widthOf(root), gap, widthOf(this.more));
    if (count < tools.length && tools[count - 1]?.type === "heading") count--;
    for (const [i, node] of nodes.entries()) node.classList.toggle("sv-spare", i >= count);
    this.more.classList.toggle("sv-spare", count === tools.length);
    reconcile(this.rest, buildTools(asMenuItems(tools.slice(count)), this.act));
  }
}
