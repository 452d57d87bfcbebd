// The notice that the simulation has stopped answering.
import { notice } from "./chrome.ts";

const PATIENCE_MS = 12_000;

export class SilenceNotice {
  readonly root = notice(["The simulation is not answering. Reload to carry on from the same picture."], "Reload", () =>
    location.reload(),
  );
  private timer?: number;

  constructor(
    ownsPage: boolean,
    private readonly ping: () => void,
  ) {
    if (!ownsPage)
      this.root.replaceChildren("The kernel is busy or has stopped. If it has stopped, run the cell again.");
    this.root.hidden = true;
  }

  expectAnswer(): void {
    if (this.timer !== undefined) return;
    this.timer = window.setTimeout(() => this.show(), PATIENCE_MS);
    this.ping();
  }

  answered(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.root.toggleAttribute("hidden", true);
  }

  show(): void {
    this.root.hidden = false;
  }
}
