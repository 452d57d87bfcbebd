// The card of a scene: its question, the means to answer it, and the way on.
import type { Form, SceneCard, Tool } from "../generated/messages.ts";
import { element } from "../shared/dom.ts";
import type { Act } from "../stage/channel.ts";
import { reconcile } from "../stage/reconcile.ts";
import { buildTools } from "../stage/tools.ts";
import { Answers } from "./answers.ts";
import { marked } from "./marked.ts";
import type { Store } from "./store.ts";

const PREVIEWER = "Preview";

export class Card {
  readonly root = element("section", { class: "sv-scene", "aria-label": "Guided tour" });
  /** The identity of the draft that is being previewed. Its card leads back to the editor. */
  previewed?: string;
  private readonly title = element("h2", { class: "sv-scene-title", dir: "auto" });
  private readonly text = element("p", { "aria-live": "polite", dir: "auto", tabindex: -1 });
  private readonly entry = element("form", { class: "sv-reply" });
  private readonly choices = element("div", { class: "sv-choices" });
  private readonly warning = element("small", { role: "status" }, ...notKept());
  private readonly moves = element("div", { class: "sv-moves" });
  private readonly row = element("div", { class: "sv-row" }, this.entry, this.choices, this.warning);
  private card: SceneCard | null = null;
  private entryFor = "";
  private drawn = "";

  constructor(
    private readonly act: Act,
    private readonly store: Store,
  ) {
    this.entry.addEventListener("submit", (event) => event.preventDefault());
    // Another tab may have answered meanwhile.
    this.root.addEventListener("focusin", () => this.showKept());
  }

  get answers(): Answers | undefined {
    return this.card ? new Answers(this.store, this.card.form) : undefined;
  }

  get isPreview(): boolean {
    return this.card !== null && this.card.form.worksheet === this.previewed;
  }

  draw(card: SceneCard | null): void {
    const description = JSON.stringify([card, this.previewed]);
    if (description === this.drawn) return;
    this.drawn = description;
    const hadFocus = this.root.contains(document.activeElement);
    this.card = card;
    const { answers } = this;
    if (!card || !answers) {
      this.root.replaceChildren();
      return;
    }
    const { title, lead, text, form } = card;
    const name = answers.name || (this.isPreview ? PREVIEWER : "");
    if (!form.student && name) this.act("student", name);
    if (form.student && form.student !== PREVIEWER) answers.name = form.student;
    if (!this.root.firstChild) this.root.append(this.title, this.text, this.row, this.moves);
    this.title.replaceChildren(marked(title));
    reconcile(this.text, [element("b", {}, marked(lead)), element("span", {}, marked(text))]);
    this.drawEntry(form);
    this.drawButtons();
    if (hadFocus && !this.root.contains(document.activeElement))
      (this.moves.querySelector<HTMLElement>(".sv-primary:enabled") ?? this.text).focus();
  }

  private drawButtons(): void {
    if (!this.card) return;
    const { choices, moves, form } = this.card;
    const chosen = this.answers?.current;
    const showing = (tool: Tool): Tool =>
      form.hand_in && tool.type === "button" ? { ...tool, pressed: tool.label === chosen } : tool;
    const back: Tool = { type: "button", label: "Edit", action: "edit-draft", value: null };
    const ways = this.isPreview ? [...moves.filter((tool) => tool.label !== "End tour"), back] : moves;
    reconcile(this.choices, buildTools(choices.map(showing), this.choose, marked));
    reconcile(this.moves, buildTools(ways, this.act));
    this.warning.hidden = this.store.isLasting || !form.hand_in;
  }

  private readonly choose: Act = (action, value) => {
    const choice = this.card?.choices.find((tool) => tool.type === "button" && tool.value === value);
    if (action === "answer" && typeof value === "number" && choice) this.keep(choice.label);
    this.act(action, value);
  };

  private keep(answer: string): void {
    const { answers } = this;
    if (answers) answers.current = answer;
    this.drawButtons();
  }

  private showKept(): void {
    const field = this.entry.querySelector<HTMLInputElement>("[data-kept]");
    const kept = this.answers?.current ?? "";
    if (field && field.value !== kept) field.value = kept;
  }

  /** It is built once for a scene, so that no later card disturbs the typing. */
  private drawEntry(form: Form): void {
    if (JSON.stringify(form) === this.entryFor) return;
    this.entryFor = JSON.stringify(form);
    this.entry.replaceChildren(...this.entryOf(form));
    this.showKept();
  }

  private entryOf({ kind, unit, tolerance, hand_in }: Form): Node[] {
    const plain = { type: "text", autocapitalize: "off", autocomplete: "off", spellcheck: false, dir: "auto" };
    const submit = (label: string, onclick: () => void) =>
      element("button", { type: "submit", class: "sv-primary", onclick }, label);
    if (kind === "name") {
      const name = element("input", {
        ...plain,
        "aria-label": "Your name or number",
        placeholder: "Name or number",
        class: "sv-name",
      });
      return [name, submit("Start", () => this.act("student", name.value || " "))];
    }
    const kept = { "aria-label": "Your answer", placeholder: "Your answer", "data-kept": "" };
    if (kind === "written") {
      const words = element("textarea", { ...kept, rows: 2, dir: "auto", oninput: () => this.keep(words.value) });
      return [words];
    }
    if (kind !== "number" && kind !== "measure") return [];
    const number = element("input", { ...plain, ...kept, dir: "ltr", oninput: () => this.keep(number.value) });
    const send = () => this.act("reply", number.value.slice(0, 1000));
    const beside = element("span", {}, element("b", {}, marked(unit)), unit && tolerance ? ", " : "", tolerance);
    if (!hand_in) return [number, beside, submit("Check", send)];
    number.addEventListener("change", send);
    return [number, beside];
  }
}

/** A frame's history goes with the page around it. In a tab of its own, the site may be allowed storage. */
function notKept(): Array<Node | string> {
  if (parent === window) return ["This browser keeps answers only while the tab is open."];
  const onclick = () => window.open(location.href, "_blank", "noopener");
  return [
    "Here a reload would lose your answers. ",
    element("button", { type: "button", onclick }, "Start in a new tab"),
  ];
}
