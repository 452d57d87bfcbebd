// Tells the style sheets which shape the dashboard has, and whether its sidebar is open.
import type { Chrome } from "../generated/messages.ts";
import { element, setAttribute } from "../shared/dom.ts";
import { type Screen, screenOf } from "./room.ts";

export class Layout {
  readonly slidersButton = element("button", { type: "button", class: "sv-sliders-button" }, "Sliders");
  screen: Screen = { shape: "wide", isTight: false };
  private hasScene = false;
  private sliders: Chrome["sliders"] = "usual";
  /** What the user asked for, since the shape last changed or another kind of screen came. */
  private wantsSliders?: boolean;

  constructor(private readonly dashboard: HTMLElement) {
    this.slidersButton.addEventListener("click", () => {
      this.wantsSliders = !this.areSlidersOpen();
      this.apply();
    });
  }

  watch(onChange: () => void, signal: AbortSignal): void {
    const measure = () => {
      const { offsetWidth: width, offsetHeight: height } = this.dashboard;
      if (width === 0) return; // in a notebook's hidden tab
      const screen = screenOf({ width, height });
      if (screen.shape !== this.screen.shape) this.wantsSliders = undefined;
      this.screen = screen;
      this.apply();
      onChange();
    };
    const resizes = new ResizeObserver(measure);
    resizes.observe(this.dashboard);
    signal.addEventListener("abort", () => resizes.disconnect());
    measure();
  }

  follow({ scene, projector, sliders }: Chrome, isSameVisit: boolean): void {
    // When "More" brings out the rest of a few sliders, they must not all go behind the button.
    if (sliders !== this.sliders)
      this.wantsSliders = sliders === "usual" && isSameVisit && this.areSlidersOpen() ? true : undefined;
    [this.hasScene, this.sliders] = [scene !== null, sliders];
    this.dashboard.classList.toggle("sv-projector", projector);
    this.apply();
  }

  private areSlidersOpen(): boolean {
    if (!this.canCloseSliders()) return true;
    return this.wantsSliders ?? (this.sliders === "usual" && this.screen.shape === "upright");
  }

  private canCloseSliders(): boolean {
    return this.sliders === "closed" || (this.sliders !== "few" && this.screen.isTight);
  }

  private apply(): void {
    const { dashboard, screen } = this;
    setAttribute(dashboard, "data-shape", screen.shape);
    dashboard.toggleAttribute("data-tight", screen.isTight);
    dashboard.toggleAttribute("data-scene", this.hasScene);
    dashboard.toggleAttribute(
      "data-drawer",
      screen.shape === "short" && this.canCloseSliders() && this.areSlidersOpen(),
    );
    dashboard.toggleAttribute("data-sliders", this.areSlidersOpen());
    this.slidersButton.toggleAttribute("hidden", !this.canCloseSliders());
    setAttribute(this.slidersButton, "aria-pressed", String(this.areSlidersOpen()));
  }
}
