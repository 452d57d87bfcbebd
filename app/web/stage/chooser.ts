// The dialog in which an experiment, a scene of a tour or a preset is chosen.
import type { Card, Chooser, Tool } from "../generated/messages.ts";
import { element } from "../shared/dom.ts";
import { marked } from "../worksheets/marked.ts";
import type { Act } from "./channel.ts";
import { openDialog } from "./dialog.ts";
import { buildTools } from "./tools.ts";

export function openChooser(parent: Element, { cards, tours, homework, presets }: Chooser, act: Act): void {
  const choose: Act = (action, value) => {
    dialog.close();
    act(action, value);
  };
  const list = (title: string, items: Tool[], attributes = {}) =>
    element("section", attributes, element("h3", {}, marked(title)), ...buildTools(items, choose, marked));
  const wide = { class: "sv-wide-list" };
  const lists = [
    ...tours.map(({ label, items }) => list(`Tour: ${label}`, items)),
    ...(homework.length ? [list("Homework", homework, wide)] : []),
    list("Presets", presets, wide),
  ];
  const content = element(
    "div",
    { class: "sv-chooser" },
    element("div", { class: "sv-cards" }, ...cards.map((each) => card(each, choose))),
    element("div", { class: "sv-lists" }, ...lists),
  );
  const dialog = openDialog(parent, "Choose an experiment, or take a tour", content, []);
}

function card({ name, title, question, picture, pressed }: Card, choose: Act): HTMLElement {
  const drawing = element("span", { "aria-hidden": true });
  drawing.innerHTML = `<svg viewBox="0 0 200 110" preserveAspectRatio="xMidYMid slice">${picture}</svg>`;
  const attributes = { type: "button", "aria-current": pressed, "data-card": name };
  const words = element("span", {}, element("b", {}, title), " ", question);
  return element("button", { ...attributes, onclick: () => choose("choose", name) }, drawing, words);
}
