// The player, as the stage and a saved file use it.
import { PANEL_NAMES, PANELS } from "./panels.ts";
import { slideOf } from "./slide.ts";
import { Stepper } from "./stepper.js";

export class Player extends Stepper {
  /** The panels that can be exported. */
  slides(): { name: string; title: string }[] {
    return PANEL_NAMES.map((name) => ({ name, title: PANELS[name].title }));
  }

  /** One panel at the current step, as an SVG of 1280×720. */
  toSlide(name: string, parameters: string): string {
    return slideOf(PANEL_NAMES.find((known) => known === name) ?? "space", this.restingScene(), parameters);
  }
}
