// Draws what surrounds the plots: the header with its chooser, tabs and menu, and the notices.
import type { Chooser, Chrome as ChromeMessage, Tool } from "../generated/messages.ts";
import { element, setTextOrHide, subscripted } from "../shared/dom.ts";
import type { Act } from "./channel.ts";
import { openChooser } from "./chooser.ts";
import { cureButtons } from "./cure.ts";
import { asMenuItems } from "./overflow.ts";
import { reconcile } from "./reconcile.ts";
import { type Tab, Tabs } from "./tabs.ts";
import { buildTools } from "./tools.ts";

const HEADER_GAPS = 36;

export class Chrome {
  readonly header: HTMLElement;
  readonly notices = element("div", { role: "status" });
  private readonly intro = element("p", { class: "sv-intro", hidden: "" });
  private readonly chooserButton = element("button", { type: "button", class: "sv-choose" }, "Experiments");
  private readonly tabs = new Tabs("sv-tabs", "Views", "View");
  private readonly menu = element("div", { class: "sv-main-menu" });
  private readonly drawn = new Map<string, string>();
  private chooser: Chooser | null = null;

  constructor(
    private readonly act: Act,
    slidersButton: HTMLElement,
    signal: AbortSignal,
  ) {
    const name = element("h1", {}, "smol", element("span", {}, "viz"));
    const { chooserButton, tabs, intro, menu } = this;
    const spring = element("span", { class: "sv-spring" });
    const parts = [name, chooserButton, tabs.root, intro, spring, slidersButton, menu];
    this.header = element("div", { class: "sv-header" }, ...parts);
    chooserButton.setAttribute("aria-haspopup", "dialog");
    chooserButton.addEventListener("click", () => {
      if (this.chooser) openChooser(this.header.parentElement ?? this.header, this.chooser, act);
    });
    const others = [name, chooserButton, slidersButton, menu];
    const resizes = new ResizeObserver(() => {
      tabs.fitInto(others.reduce((room, node) => room - node.offsetWidth, this.header.clientWidth - HEADER_GAPS));
    });
    for (const node of [this.header, tabs.buttons, ...others]) resizes.observe(node);
    signal.addEventListener("abort", () => resizes.disconnect());
  }

  draw({ chooser, tabs, menus, notices, cures, scene, intro }: ChromeMessage): void {
    const { act } = this;
    this.chooser = chooser;
    this.chooserButton.toggleAttribute("hidden", !chooser);
    this.tabs.draw(tabs.flatMap((tool) => asTab(tool, act)));
    setTextOrHide(this.intro, scene ? "" : intro);
    if (this.isNew("menus", menus))
      reconcile(this.menu, buildTools([{ type: "menu", label: "Menu", items: asMenuItems(menus) }], act));
    if (this.isNew("notices", [notices, cures])) {
      const box = notice(notices, "Dismiss", () => act("dismiss"));
      box.querySelector("p:last-child")?.append(...cureButtons(...cures));
      reconcile(this.notices, notices.length ? [box] : []);
    }
  }

  private isNew(part: string, description: unknown): boolean {
    const [before, text] = [this.drawn.get(part), JSON.stringify(description)];
    this.drawn.set(part, text);
    return text !== before;
  }
}

export function notice(lines: string[], buttonLabel: string, onclick: () => void): HTMLElement {
  const text = element("div", {}, ...lines.map((line) => element("p", {}, subscripted(line))));
  return element("div", { class: "sv-notice" }, text, element("button", { type: "button", onclick }, buttonLabel));
}

function asTab(tool: Tool, act: Act): Tab[] {
  if (tool.type !== "button") return [];
  return [{ label: tool.label, isChosen: tool.pressed === true, choose: () => act(tool.action, tool.value) }];
}
