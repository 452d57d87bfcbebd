// Tells the style sheets which shape the dashboard has, and whether its sidebar is open.
import { element, setAttribute } from "../shared/dom.ts";
import { type Screen, screenOf } from "./room.ts";

export class Layout {
  readonly slidersButton = element("button", { type: "button", class: "sv-sliders-button" }, "Sliders");
  screen: Screen = { shape: "wide", isTight: false };
  private hasScene = false;
  /** What the user asked for, since the shape last changed or the tour began or ended. */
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

  follow(hasScene: boolean, projector: boolean, isNewVisit: boolean): void {
    // The card of a scene that has just been opened must not stay behind the sliders.
    if (hasScene !== this.hasScene || (hasScene && isNewVisit)) this.wantsSliders = undefined;
    this.hasScene = hasScene;
    this.dashboard.classList.toggle("sv-projector", projector);
    this.apply();
  }

  private areSlidersOpen(): boolean {
    const { shape, isTight } = this.screen;
    return !isTight || (this.wantsSliders ?? (shape === "upright" && !this.hasScene));
  }

  private apply(): void {
    const { dashboard, screen } = this;
    setAttribute(dashboard, "data-shape", screen.shape);
    dashboard.toggleAttribute("data-tight", screen.isTight);
    dashboard.toggleAttribute("data-scene", this.hasScene);
    dashboard.toggleAttribute("data-sliders", this.areSlidersOpen());
    setAttribute(this.slidersButton, "aria-pressed", String(this.areSlidersOpen()));
  }
}
