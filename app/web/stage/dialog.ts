// A modal dialog with a title and a Close button.
import { element } from "../shared/dom.ts";

export function openDialog(parent: Element, title: string, content: Node, footer: Node[]): HTMLDialogElement {
  const close = element("button", { type: "button", onclick: () => dialog.close() }, "Close");
  const row = element("div", { class: "sv-row" }, ...footer, element("span", { class: "sv-spring" }), close);
  const dialog: HTMLDialogElement = element("dialog", { "aria-label": title }, element("h2", {}, title), content, row);
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("keydown", (event) => event.stopPropagation()); // or the player behind it would step
  parent.append(dialog);
  dialog.showModal();
  return dialog;
}
