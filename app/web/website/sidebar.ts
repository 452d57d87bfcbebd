// Renders the presenter's sidebar with the browser's own controls, under the same classes as the widget host.
import type { Control, Input, Picker, Sidebar as SidebarMessage, Slider } from "../generated/messages.ts";
import { element, setAttribute, setTextOrHide } from "../shared/dom.ts";
import { cureButtons } from "../stage/cure.ts";
import { reconcile } from "../stage/reconcile.ts";

type Send = (value: Input["value"]) => void;
interface Row<Described> {
  root: HTMLElement;
  show(control: Described, isLatest: boolean): void;
}

export class Sidebar {
  // The stage listens for its click, as it does for a cure's.
  private readonly more = element(
    "button",
    { type: "button", "aria-label": "More sliders", "data-cure": '["more"]' },
    "More",
  );
  private readonly fold = element("div", { class: "sv-fold" }, this.more);
  readonly root = element("div", { class: "sv-sidebar" }, this.fold);
  shownControls: Control[] = [];
  private readonly rows = new Map<string, Row<never>>();

  constructor(private readonly send: (message: Input) => void) {}

  /** `isLatest` is false if the user has done more since the input that this answers. */
  show({ controls, shown, folded, more }: SidebarMessage, isLatest: boolean): void {
    this.shownControls = controls.filter(({ name }) => shown.includes(name));
    for (const control of controls) {
      const row = this.rows.get(control.name) ?? this.add(control);
      row.show(control as never, isLatest);
      row.root.classList.toggle("sv-omitted", !shown.includes(control.name) || folded.includes(control.name));
    }
    this.fold.classList.toggle("sv-omitted", more === "none");
    setAttribute(this.more, "aria-expanded", String(more === "open"));
  }

  private add(control: Control): Row<never> {
    const send: Send = (value) => this.send({ kind: "input", name: control.name, value });
    const row =
      control.type === "slider"
        ? sliderRow(control, send)
        : (control.type === "list" ? listRow : buttonsRow)(control, send);
    this.rows.set(control.name, row);
    this.fold.before(row.root);
    return row;
  }
}

export function spokenName(control: Control): string {
  if (control.type !== "slider") return control.label;
  return [control.symbol.replace(/<.*?>/g, ""), control.meaning].filter(Boolean).join(", ");
}

function sliderRow(first: Slider, send: Send): Row<Slider> {
  const symbol = element("b");
  symbol.innerHTML = first.symbol; // the presenter's own markup, from no text of the user's
  const meaning = element("span");
  const label = element("span", { class: "sv-meaning" }, symbol, " ", meaning);
  const unit = element("span", { class: "sv-unit" });
  const sizer = element("span", { class: "sv-sizer" });
  const message = element("span", { class: "sv-message", role: "alert", hidden: "" });
  const text = element("input", {
    class: "sv-entry",
    type: "text",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
  });
  const range = element("input", { class: "sv-slider", type: "range", min: 0, max: first.stops - 1 });
  const tick = element("input", { type: "checkbox" });
  const root = element("div", { class: `sv-field sv-field-${first.name}` }, label, text, sizer, unit, range, message);
  root.classList.toggle("sv-has-tick", first.tick !== undefined);
  if (first.tick) message.before(element("label", { class: "sv-tick" }, tick, first.tick[0]));

  range.addEventListener("input", () => send(range.valueAsNumber));
  text.addEventListener("change", () => send(text.value));
  tick.addEventListener("change", () => send(tick.checked));

  const show = (slider: Slider, isLatest: boolean) => {
    text.value = slider.text;
    // An answer to an earlier move must not pull back a slider or a tick.
    if (isLatest) range.valueAsNumber = slider.stop;
    if (isLatest) tick.checked = slider.tick?.[1] ?? false;
    setTextOrHide(meaning, slider.meaning);
    [unit.textContent, sizer.textContent] = [slider.unit, slider.text];
    const isNewRefusal = slider.refused && message.firstChild?.textContent !== slider.message;
    message.toggleAttribute("hidden", !slider.message);
    reconcile(message, [document.createTextNode(slider.message), ...cureButtons(slider.cure)]);
    if (isNewRefusal) root.scrollIntoView({ block: "nearest" });
    message.classList.toggle("sv-error", slider.refused);
    label.classList.toggle("sv-unused", slider.idle);
    root.classList.toggle("sv-idle", slider.idle);
    for (const input of [text, range]) setAttribute(input, "aria-label", spokenName(slider));
    setAttribute(text, "aria-invalid", String(slider.refused));
    setAttribute(range, "aria-valuetext", slider.text);
  };
  return { root, show };
}

function buttonsRow({ label, options }: Picker, send: Send): Row<Picker> {
  const buttons = options.map(([value, text]) =>
    element("button", { type: "button", value, onclick: () => send(value) }, text),
  );
  const root = element("div", { class: "sv-top" }, element("div", { role: "group", "aria-label": label }, ...buttons));
  const show = ({ value }: Picker) => {
    for (const button of buttons) setAttribute(button, "aria-pressed", String(button.value === value));
  };
  return { root, show };
}

function listRow({ options }: Picker, send: Send): Row<Picker> {
  const list = element(
    "select",
    { "aria-label": "Method" },
    ...options.map(([value, text]) => new Option(text, value)),
  );
  const summary = element("p", { class: "sv-summary" });
  list.addEventListener("change", () => send(list.value));
  const root = element("div", { class: "sv-method" }, element("label", {}, element("b", {}, "Method"), list), summary);
  const show = (picker: Picker, isLatest: boolean) => {
    if (isLatest) list.value = picker.value;
    setTextOrHide(summary, picker.summary);
  };
  return { root, show };
}
