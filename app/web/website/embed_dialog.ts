// Menu → Embed: the code for a frame, and the choice of what it shows.
import type { Control } from "../generated/messages.ts";
import { element } from "../shared/dom.ts";
import { openDialog } from "../stage/dialog.ts";
import { copyFrom } from "../stage/sharing.ts";
import { embedCode } from "./embed_code.ts";
import { spokenName } from "./sidebar.ts";

export function offerEmbedCode(parent: Element, link: string, controls: Control[]): void {
  const tick = (checked: boolean) => Object.assign(element("input", { type: "checkbox" }), { checked });
  const only = tick(false);
  const ticks = controls.map((control) => ({ control, box: tick(true) }));
  const sliders = ticks.map(({ control, box }) => element("label", {}, box, spokenName(control)));
  const form = element(
    "div",
    { class: "sv-embed" },
    element("label", {}, only, "Only this view, without the other views, experiments and tours"),
    element("fieldset", {}, element("legend", {}, "Controls"), ...sliders),
  );
  const code = () => {
    const chosen = ticks.filter(({ box }) => box.checked).map(({ control }) => control.name);
    return embedCode(link, { onlyThisView: only.checked, sliders: chosen.length < ticks.length ? chosen : undefined });
  };
  const text = element("textarea", { readonly: "", rows: 4, "aria-label": "Embed code", spellcheck: false }, code());
  const status = element("span", { role: "status" });
  const copy = element(
    "button",
    { type: "button", class: "sv-primary", onclick: () => copyFrom(text, status) },
    "Copy",
  );
  form.append(text);
  form.addEventListener("change", () => {
    [text.value, status.textContent] = [code(), ""];
  });
  openDialog(parent, "Embed in a page", form, [copy, status]);
}
