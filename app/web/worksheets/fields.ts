// The editor's plain controls.
import { element, subscripted } from "../shared/dom.ts";

export function labelled(label: string, control: HTMLElement, ...more: Node[]): HTMLElement {
  control.setAttribute("aria-label", label);
  return element("label", { class: "sv-stack" }, element("span", {}, label), control, ...more);
}

/** With no rows, it has one line. */
export function textField(value: string, rows: number, typed: (text: string) => void): HTMLElement {
  const field = rows ? element("textarea", { rows }) : element("input", { type: "text", autocomplete: "off" });
  Object.assign(field, { value, dir: "auto" });
  field.addEventListener("input", () => typed(field.value));
  return field;
}

export function tick(label: string, checked: boolean, changed: (on: boolean) => void): HTMLElement {
  const box = element("input", { type: "checkbox", "data-key": label, onchange: () => changed(box.checked) });
  box.checked = checked;
  return element("label", { class: "sv-box" }, box, element("span", {}, subscripted(label)));
}

export function choose(options: Array<[string, string]>, chosen: string, changed: (value: string) => void) {
  const items = options.map(([value, label]) => new Option(label, value, value === chosen, value === chosen));
  const select: HTMLSelectElement = element("select", { onchange: () => changed(select.value) }, ...items);
  return select;
}

export function action(label: string, onclick: () => void, isDisabled = false, spoken = label): HTMLElement {
  return element("button", { type: "button", "aria-label": spoken, disabled: isDisabled ? "" : null, onclick }, label);
}
