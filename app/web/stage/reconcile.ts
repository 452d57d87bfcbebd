// Brings elements up to date in place. That is cheaper than replacing them, and a button that is replaced would lose
// the focus, and a click that has begun on it.
import type { Tool } from "../generated/messages.ts";
import { setAttribute } from "../shared/dom.ts";
import { isTextField } from "./typing.ts";

/** What each control stands for. It is looked up when the control is used, since `reconcile` may have changed it. */
export const toolOf = new WeakMap<Node, Tool>();

export function reconcile(parent: Element, fresh: Node[]): void {
  const old = [...parent.childNodes];
  if (old.length === fresh.length && old.every((node, i) => areAlike(node, fresh[i] as Node))) {
    for (const [i, node] of old.entries()) update(node, fresh[i] as Node);
    return;
  }
  if (replaceAroundTyping(old, fresh)) return;
  const hadFocus = parent.contains(document.activeElement);
  parent.replaceChildren(...fresh);
  if (!hadFocus) return;
  const button = (selector: string) => parent.querySelector<HTMLElement>(selector);
  (button("button.sv-primary:enabled") ?? button("button:enabled"))?.focus();
}

/** Keeps the field that is being typed in, or the menu that holds it, if it is still wanted. */
function replaceAroundTyping(old: ChildNode[], fresh: Node[]): boolean {
  const { activeElement } = document;
  const kept = isTextField(activeElement) && old.find((node) => node.contains(activeElement));
  const at = kept ? fresh.findIndex((node) => areAlike(kept, node)) : -1;
  if (!kept || at < 0) return false;
  for (const node of old) if (node !== kept) node.remove();
  kept.before(...fresh.slice(0, at));
  kept.after(...fresh.slice(at + 1));
  update(kept, fresh[at] as Node);
  return true;
}

function areAlike(one: Node, other: Node): boolean {
  const [tool, otherTool] = [toolOf.get(one), toolOf.get(other)];
  if ((tool?.type === "menu" || tool?.type === "field") && tool.label !== otherTool?.label) return false;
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
