// Draws what surrounds the plots: tabs, menus, tools, notices, and the opening sentence or the tour's card.
import type { Chrome as ChromeMessage, SceneCard, Tool } from "../generated/messages.ts";
import { element, setTextOrHide, subscripted } from "../shared/dom.ts";
import type { Act } from "./channel.ts";
import { cureButtons } from "./cure.ts";
import { reconcile } from "./reconcile.ts";
import { type Tab, Tabs } from "./tabs.ts";
import { Toolbar } from "./toolbar.ts";
import { buildTools } from "./tools.ts";

// What the tabs leave for the first menus, in ems.
const MENUS_WIDTH = 13;

export class Chrome {
  readonly header: HTMLElement;
  readonly intro = element("p", { class: "sv-intro", hidden: "" });
  readonly scene = element("section", { class: "sv-scene", "aria-label": "Guided tour" });
  readonly tools: HTMLElement;
  readonly notices = element("div", { role: "status" });
  private readonly tabs = new Tabs("sv-tabs", "Views", "View");
  private readonly menus: Toolbar;
  private readonly toolbar: Toolbar;
  private readonly drawn = new Map<string, string>();

  constructor(
    private readonly act: Act,
    slidersButton: HTMLElement,
    signal: AbortSignal,
  ) {
    this.menus = new Toolbar("Menu", "Menu", act, signal);
    this.toolbar = new Toolbar("More", "More tools", act, signal);
    this.header = element("div", { class: "sv-header" }, this.tabs.root, slidersButton, this.menus.root);
    this.tools = element("div", { class: "sv-tools", role: "group", "aria-label": "Tools" }, this.toolbar.root);
    const resizes = new ResizeObserver(() => {
      const em = Number.parseFloat(getComputedStyle(this.header).fontSize);
      this.tabs.fitInto(this.header.clientWidth - slidersButton.offsetWidth - MENUS_WIDTH * em);
    });
    for (const node of [this.header, this.tabs.buttons]) resizes.observe(node);
    signal.addEventListener("abort", () => resizes.disconnect());
  }

  draw({ tabs, menus, tools, notices, cures, scene, intro }: ChromeMessage): void {
    const { act } = this;
    this.tabs.draw(tabs.flatMap((tool) => asTab(tool, act)));
    setTextOrHide(this.intro, scene ? "" : intro);
    if (this.isNew("menus", menus)) this.menus.draw(menus);
    if (this.isNew("tools", tools)) this.toolbar.draw(tools);
    if (this.isNew("scene", scene)) reconcile(this.scene, scene ? sceneCard(scene, act) : []);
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

function sceneCard({ title, lead, text, choices, moves }: SceneCard, act: Act): Node[] {
  const heading = element("b", { class: "sv-scene-title" }, subscripted(title));
  const onward = element("span", { class: "sv-moves" }, ...buildTools(moves, act));
  return [
    element("p", { "aria-live": "polite" }, heading, " ", element("b", {}, lead), subscripted(text)),
    element("div", { class: "sv-row" }, ...buildTools(choices, act), onward),
  ];
}
