// Brings elements up to date in place. That is cheaper than replacing them, and a button that is replaced would lose
// the focus, and a click that has begun on it.
import type { Tool } from "../generated/messages.ts";
import { setAttribute } from "../shared/dom.ts";

/** What each control stands for. It is looked up when the control is used, since `reconcile` may have changed it. */
export const toolOf = new WeakMap<Node, Tool>();

export function reconcile(parent: Element, fresh: Node[]): void {
  const old = [...parent.childNodes];
  if (old.length === fresh.length && old.every((node, i) => areAlike(node, fresh[i] as Node))) {
    for (const [i, node] of old.entries()) update(node, fresh[i] as Node);
    return;
  }
  const hadFocus = parent.contains(document.activeElement);
  parent.replaceChildren(...fresh);
  if (!hadFocus) return;
  const button = (selector: string) => parent.querySelector<HTMLElement>(selector);
  (button("button.sv-primary:enabled") ?? button("button:enabled"))?.focus();
}

function areAlike(one: Node, other: Node): boolean {
  const [tool, otherTool] = [toolOf.get(one), toolOf.get(other)];
  if (tool?.type === "menu" && tool.label !== otherTool?.label) return false;
  return one.nodeName === other.nodeName && tool?.type === otherTool?.type;
}

function update(node: Node, model: Node): void {
  if (!(node instanceof Element && model instanceof Element)) {
    if (node.nodeValue !== model.nodeValue) node.nodeValue = model.nodeValue;
    return;
  }
  const tool = toolOf.get(model);
  if (tool && JSON.stringify(tool) === JSON.stringify(toolOf.get(node))) return;
  if (tool) toolOf.set(node, tool);
  if (tool?.type === "menu" && node.lastElementChild && model.lastElementChild) {
    reconcile(node.lastElementChild, [...model.lastElementChild.childNodes]); // only its items: it may be open
    return;
  }
  const value = isField(model) ? model.value : "";
  for (const name of node.getAttributeNames()) {
    if (!model.hasAttribute(name)) node.removeAttribute(name);
  }
  for (const name of model.getAttributeNames()) setAttribute(node, name, model.getAttribute(name) ?? "");
  reconcile(node, [...model.childNodes]);
  if (isField(node)) node.value = value;
}

function isField(node: Node): node is HTMLInputElement | HTMLSelectElement {
  return node instanceof HTMLInputElement || node instanceof HTMLSelectElement;
}
