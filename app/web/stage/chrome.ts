// Draws what surrounds the plots: tabs, menus, tools, notices, the tour's card and the equations.
import type { Chrome as ChromeMessage, SceneCard } from "../generated/messages.ts";
import { element } from "../shared/dom.ts";
import type { Act } from "./channel.ts";
import { reconcile } from "./reconcile.ts";
import { buildTools } from "./tools.ts";

export class Chrome {
  private readonly tabs = element("nav", { class: "sv-tabs", "aria-label": "Views" });
  private readonly menus = element("div", { class: "sv-row" });
  readonly header = element("div", { class: "sv-header" }, this.tabs, this.menus);
  readonly scene = element("section", { class: "sv-scene", "aria-label": "Guided tour" });
  readonly tools = element("div", { class: "sv-row sv-tools", role: "group", "aria-label": "Tools" });
  readonly notices = element("div", { class: "sv-notices", role: "status" });
  readonly equations = element("section", { class: "sv-equations", "aria-label": "Equations" });
  private readonly drawn = new Map<Element, string>();

  constructor(private readonly act: Act) {}

  draw({ tabs, menus, tools, notices, scene, equations }: ChromeMessage): void {
    const { act } = this;
    this.update(this.tabs, tabs, () => buildTools(tabs, act));
    this.update(this.menus, menus, () => buildTools(menus, act));
    this.update(this.scene, scene, () => (scene ? sceneCard(scene, act) : []));
    this.update(this.tools, tools, () => buildTools(tools, act));
    this.update(this.notices, notices, () =>
      notices.length ? [notice(notices, "Dismiss", () => act("dismiss"))] : [],
    );
    // This markup holds no text of the user's.
    this.update(this.equations, equations, () => [
      ...document.createRange().createContextualFragment(equations).childNodes,
    ]);
  }

  private update(part: Element, description: unknown, build: () => Node[]): void {
    const text = JSON.stringify(description);
    if (text !== this.drawn.get(part)) reconcile(part, build());
    this.drawn.set(part, text);
  }
}

export function notice(lines: string[], buttonLabel: string, onclick: () => void): HTMLElement {
  const text = element("div", {}, ...lines.map((line) => element("p", {}, line)));
  return element("div", { class: "sv-notice" }, text, element("button", { type: "button", onclick }, buttonLabel));
}

function sceneCard({ title, lead, text, choices, moves }: SceneCard, act: Act): Node[] {
  const heading = element("b", { class: "sv-scene-title" }, title);
  const spring = element("span", { class: "sv-spring" });
  return [
    element("p", { "aria-live": "polite" }, heading, element("b", {}, lead), text),
    element("div", { class: "sv-row" }, ...buildTools(choices, act), spring, ...buildTools(moves, act)),
  ];
}
