// The controls of toolbars and menus.
import type { Button, Field, Group, Select, Tool } from "../generated/messages.ts";
import { element } from "../shared/dom.ts";
import type { Act } from "./channel.ts";
import { toolOf } from "./reconcile.ts";

export function buildTools(tools: Tool[], act: Act): HTMLElement[] {
  return tools.map((tool) => {
    const node = build(tool, act);
    toolOf.set(node, tool);
    return node;
  });
}

export function closeMenus(within: Element, except: EventTarget | null): void {
  for (const menu of within.querySelectorAll(".sv-menu.sv-open")) {
    if (!(except instanceof Node && menu.contains(except))) setOpen(menu, false);
  }
}

function build(tool: Tool, act: Act): HTMLElement {
  switch (tool.type) {
    case "heading":
      return element("span", { class: "sv-heading" }, tool.label);
    case "group":
      return element(
        "span",
        { class: "sv-group", role: "group", "aria-label": tool.label },
        ...buildTools(tool.items, act),
      );
    case "menu":
      return menu(tool, act);
    case "select":
    case "field":
      return labelledInput(tool, act);
    case "button":
      return button(tool, act);
  }
}

function button(tool: Button, act: Act): HTMLElement {
  const looks = (["primary", "quiet", "wide"] as const).filter((look) => tool[look]);
  const attributes = {
    type: "button",
    class: looks.map((look) => `sv-${look}`).join(" "),
    "aria-pressed": tool.pressed,
    title: tool.hint,
    disabled: tool.disabled ? "" : null,
  };
  const node = element("button", attributes, tool.label);
  node.addEventListener("click", () => {
    const { action, value } = toolOf.get(node) as Button;
    act(action, value);
  });
  return node;
}

function labelledInput(tool: Select | Field, act: Act): HTMLElement {
  const option = ([value, text]: [string, string]) =>
    new Option(text, value, value === tool.value, value === tool.value);
  const input =
    tool.type === "select"
      ? element("select", {}, ...tool.options.map(option))
      : element("input", { type: "text", value: tool.value, size: 6, inputmode: "numeric" });
  const node = element("label", { class: "sv-select" }, tool.label, input);
  input.addEventListener("change", () => act((toolOf.get(node) as Select | Field).action, input.value));
  return node;
}

function menu({ label, items }: Group, act: Act): HTMLElement {
  const opener = element("button", { type: "button", "aria-expanded": false }, label);
  const list = element("div", { class: "sv-menu-items" }, ...buildTools(items, act));
  const node = element("div", { class: "sv-menu" }, opener, list);
  const close = () => {
    setOpen(node, false);
    opener.focus();
  };
  opener.addEventListener("click", () => setOpen(node, !node.classList.contains("sv-open")));
  list.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("button")) close();
  });
  node.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") close();
  });
  node.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget instanceof Node && !node.contains(relatedTarget)) setOpen(node, false);
  });
  return node;
}

function setOpen(menu: Element, open: boolean): void {
  menu.classList.toggle("sv-open", open);
  menu.firstElementChild?.setAttribute("aria-expanded", String(open));
}
