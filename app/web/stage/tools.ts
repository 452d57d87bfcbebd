// The controls of toolbars and menus.
import type { Button, Field, Select, Tool } from "../generated/messages.ts";
import { element, subscripted } from "../shared/dom.ts";
import type { Act } from "./channel.ts";
import { cureButtons } from "./cure.ts";
import { dropDown } from "./menu.ts";
import { toolOf } from "./reconcile.ts";

/** `write` makes the labels of the buttons. */
export function buildTools(tools: Tool[], act: Act, write = subscripted): HTMLElement[] {
  return tools.map((tool) => {
    const node = tool.type === "button" ? button(tool, act, write(tool.label)) : build(tool, act);
    toolOf.set(node, tool);
    return node;
  });
}

function build(tool: Exclude<Tool, Button>, act: Act): HTMLElement {
  switch (tool.type) {
    case "heading":
      return element("span", { class: tool.quiet ? "sv-heading sv-quiet" : "sv-heading" }, subscripted(tool.label));
    case "group":
      return element(
        "span",
        { class: "sv-group", role: "group", "aria-label": tool.label },
        ...buildTools(tool.items, act),
      );
    case "menu":
      return dropDown(tool.label, element("div", {}, ...buildTools(tool.items, act)));
    case "select":
    case "field":
      return labelledInput(tool, act);
  }
}

function button(tool: Button, act: Act, label: Node | string): HTMLElement {
  const looks = (["primary", "quiet", "wide"] as const).filter((look) => tool[look]);
  const attributes = {
    type: "button",
    class: looks.map((look) => `sv-${look}`).join(" "),
    "aria-pressed": tool.pressed,
    title: tool.hint,
    disabled: tool.disabled ? "" : null,
  };
  const node = element("button", attributes, label);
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
      : element("input", { type: "text", size: 6, autocapitalize: "off", spellcheck: false });
  const node = element("label", { class: "sv-select" }, subscripted(tool.label), input);
  if (tool.type === "field") {
    input.value = tool.value; // as an attribute, it would get past `protectTyping`
    input.setAttribute("aria-invalid", String(tool.refusal !== ""));
    const refusal = [subscripted(tool.refusal), ...cureButtons(tool.cure)];
    node.append(element("small", { class: "sv-refusal", hidden: tool.refusal ? null : "" }, ...refusal));
  }
  input.addEventListener("change", () => act((toolOf.get(node) as Select | Field).action, input.value));
  return node;
}
