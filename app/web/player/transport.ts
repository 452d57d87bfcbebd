// The player's controls. Back, Play and Next are always in the bar; the layout says where the others go.
import { element } from "../shared/dom.ts";
import type { Extra, Layout } from "./layout.ts";
import { PANELS, type PanelName } from "./panels.ts";
import { SCRUBBER_STOPS, type Stepper } from "./stepper.ts";

const SPEEDS = [0.5, 1, 2, 4];

export interface TransportHost {
  stepper(): Stepper | undefined;
  choose(panel: PanelName): void;
  /** Takes the focus from a control that is about to lose it, so that the keys go on working. */
  keepFocus(): void;
}

export class Transport {
  private readonly back = this.button("Back", (stepper) => stepper.step(-1), { title: "←" });
  private readonly play = this.button("Play", (stepper) => stepper.togglePlay(), {
    class: "sv-primary",
    title: "Space",
  });
  private readonly next = this.button("Next", (stepper) => stepper.step(1), { title: "→" });
  private readonly earlier = this.button("‹ Encounter", (stepper) => stepper.toEncounter(-1), {
    "aria-label": "Previous encounter",
    title: "↑",
  });
  private readonly later = this.button("Encounter ›", (stepper) => stepper.toEncounter(1), {
    "aria-label": "Next encounter",
    title: "↓",
  });
  private readonly predict = this.button("Predict", (stepper) => stepper.togglePredict(), {
    title: "Stop before each verdict, and guess",
  });
  private readonly scrubber = element("input", { type: "range", min: 0, "aria-label": "Position in the trajectory" });
  private readonly speeds = element("select", {}, ...SPEEDS.map((x) => new Option(`${x}×`, `${x}`, x === 1, x === 1)));
  private readonly halvings = element("select");
  private readonly choice = element("select", { class: "sv-choice", "aria-label": "Panel", title: "Panel shown (V)" });
  private readonly extras: Record<Extra, HTMLElement> = {
    scrubber: this.scrubber,
    where: element("span", { class: "sv-where" }),
    ending: element("span", { class: "sv-ending" }),
    encounters: element("span", { class: "sv-group" }, this.earlier, this.later),
    predict: this.predict,
    speed: element("label", { class: "sv-select" }, "Speed", this.speeds),
    halvings: element("label", { class: "sv-select" }, "Halvings shown", this.halvings),
  };
  private readonly more = element(
    "button",
    { type: "button", class: "sv-more", "aria-label": "More controls", "aria-expanded": false },
    "•••",
  );
  private readonly track = element("div", { class: "sv-track" });
  private readonly middle = element("div", { class: "sv-extras" });
  private readonly menu = element("div", { class: "sv-more-items", hidden: "" });
  readonly root = element(
    "div",
    { class: "sv-transport" },
    this.track,
    element(
      "div",
      { class: "sv-buttons" },
      element("span", { class: "sv-group sv-steps" }, this.back, this.play, this.next),
      this.middle,
      this.choice,
      this.more,
      this.menu,
    ),
  );
  private arranged = "";

  constructor(
    private readonly host: TransportHost,
    signal?: AbortSignal,
  ) {
    this.scrubber.addEventListener("input", () => host.stepper()?.scrub(Number(this.scrubber.value)));
    this.halvings.addEventListener("change", () => host.stepper()?.setHalvings(Number(this.halvings.value)));
    this.choice.addEventListener("change", () => host.choose(this.choice.value as PanelName));
    this.more.addEventListener("click", () => this.setMenuOpen(Boolean(this.menu.hidden)));
    this.predict.addEventListener("click", () => this.setMenuOpen(false));
    const closeIfOutside = ({ target }: Event) => {
      if (![this.menu, this.more].some((part) => part.contains(target as Node))) this.setMenuOpen(false);
    };
    document.addEventListener("pointerdown", closeIfOutside, { signal });
    document.addEventListener("keydown", ({ key }) => key === "Escape" && this.setMenuOpen(false), { signal });
    this.root.addEventListener("focusin", closeIfOutside);
  }

  get speed(): number {
    return Number(this.speeds.value);
  }

  load({ outline: { depth }, halvings, numbers }: Stepper): void {
    this.halvings.replaceChildren(...Array.from({ length: depth }, (_, i) => new Option(`${i + 1}`)));
    this.halvings.value = String(Math.min(halvings ?? depth, depth));
    this.scrubber.max = String(numbers.length * SCRUBBER_STOPS - 1);
    this.enable(this.halvings, depth > 0);
    this.enable(this.predict, depth > 0);
  }

  showPlaying(playing: boolean): void {
    this.play.textContent = playing ? "Pause" : "Play";
  }

  update(stepper: Stepper, scrubbing: boolean): void {
    const { outline, chapter, numbers, frame } = stepper;
    this.showPlaying(stepper.playing);
    this.predict.setAttribute("aria-pressed", String(stepper.predict));
    this.enable(this.back, stepper.canStep(-1));
    this.enable(this.next, stepper.canStep(1));
    this.enable(this.earlier, stepper.encounter(-1) !== undefined);
    this.enable(this.later, stepper.encounter(1) !== undefined);
    if (!scrubbing) this.scrubber.value = String(stepper.scrubberValue);
    const kind = outline.chapters[chapter.number]?.kind;
    const alike = [...outline.chapters.keys()].filter((n) => outline.chapters[n]?.kind === kind);
    const where = kind === "end" ? "last stretch" : `${kind} ${alike.indexOf(chapter.number) + 1} of ${alike.length}`;
    const saved = numbers.length < outline.chapters.length ? ` · ${numbers.length} parts saved` : "";
    this.extras.where.textContent = where;
    this.extras.ending.textContent = outline.ending + saved;
    this.scrubber.setAttribute("aria-valuetext", `${where}, ${frame.kind}`);
  }

  arrange({ transport, choices, picture, scale }: Layout): void {
    const state = JSON.stringify([transport, choices, scale]);
    if (state !== this.arranged) {
      this.arranged = state;
      const focus = document.activeElement;
      this.root.style.cssText = `height: ${transport.height * scale}px; --button: ${transport.buttonHeight * scale}px`;
      this.track.replaceChildren(...transport.track.map((extra) => this.extras[extra]));
      this.middle.replaceChildren(...transport.bar.map((extra) => this.extras[extra]));
      this.menu.replaceChildren(...transport.menu.map((extra) => this.extras[extra]));
      this.choice.replaceChildren(...choices.map((name) => new Option(PANELS[name].short, name)));
      this.choice.hidden = choices.length === 0;
      this.more.hidden = transport.menu.length === 0;
      if (this.more.hidden) this.setMenuOpen(false);
      if (focus !== document.activeElement) this.host.keepFocus();
    }
    const chosen = picture.panels.at(-1)?.name ?? "";
    if (this.choice.value !== chosen) this.choice.value = chosen;
  }

  setMenuOpen(open: boolean): void {
    if (open !== this.menu.hidden) return;
    if (this.menu.contains(document.activeElement)) this.more.focus();
    this.menu.hidden = !open;
    this.more.setAttribute("aria-expanded", String(open));
  }

  private button(text: string, act: (stepper: Stepper) => void, attributes: Record<string, string>) {
    const onclick = () => {
      const stepper = this.host.stepper();
      if (stepper) act(stepper);
    };
    return element("button", { type: "button", onclick, ...attributes }, text);
  }

  private enable(control: HTMLButtonElement | HTMLSelectElement, enabled: boolean): void {
    if (!enabled && document.activeElement === control) this.host.keepFocus();
    control.disabled = !enabled;
  }
}
