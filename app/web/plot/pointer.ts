// Follows the pointer over a plot, and tells a click from the drags and double clicks that belong to plotly.
import { isOnLegend } from "./plotly_insides.ts";
import type { Point } from "./scales.ts";

// Both are plotly's own thresholds.
const SHORTEST_DRAG = 8;
const DOUBLE_CLICK_MS = 300;
// plotly acts on the mouse event that follows the pointer event.
const RELEASE_MS = 30;

export interface PointerListener {
  moved(): void;
  clicked(at: Point): void;
  released(): void;
  /** If so, a click waits to see whether it is the first of two. */
  wantsDoubleClick(): boolean;
}

export class Pointer {
  isDown = false;
  /** Where it hovers over the plot. */
  at: Point | null = null;
  private waitingClick?: number;
  private lastPressTime = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly area: HTMLElement,
    private readonly listener: PointerListener,
    private readonly signal: AbortSignal,
  ) {
    area.addEventListener("pointerdown", (event) => this.press(event), { signal });
    area.addEventListener("pointermove", (event) => this.hover(event), { signal });
    area.addEventListener("pointerleave", () => this.hover(null), { signal });
    signal.addEventListener("abort", () => clearTimeout(this.waitingClick));
  }

  private place({ clientX, clientY }: PointerEvent): Point {
    const { left, top } = this.area.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private hover(event: PointerEvent | null): void {
    this.at = event && !event.buttons && !isOnLegend(event) ? this.place(event) : null;
    this.listener.moved();
  }

  private press(down: PointerEvent): void {
    const isSecond = this.waitingClick !== undefined && down.timeStamp - this.lastPressTime < DOUBLE_CLICK_MS;
    clearTimeout(this.waitingClick);
    this.waitingClick = undefined;
    this.lastPressTime = down.timeStamp;
    this.isDown = true;
    const mayClick = down.button === 0 && !isSecond && !isOnLegend(down);
    const pressing = new AbortController();
    const release = (up: PointerEvent) => {
      pressing.abort();
      if (this.signal.aborted) return;
      const travel = Math.max(Math.abs(up.clientX - down.clientX), Math.abs(up.clientY - down.clientY));
      if (mayClick && up.type === "pointerup" && travel < SHORTEST_DRAG) this.click(this.place(down));
      setTimeout(() => {
        if (this.lastPressTime !== down.timeStamp) return;
        this.isDown = false;
        this.listener.released();
      }, RELEASE_MS);
    };
    window.addEventListener("pointerup", release, { signal: pressing.signal });
    window.addEventListener("pointercancel", release, { signal: pressing.signal });
  }

  private click(at: Point): void {
    if (!this.listener.wantsDoubleClick()) this.listener.clicked(at);
    else this.waitingClick = window.setTimeout(() => this.listener.clicked(at), DOUBLE_CLICK_MS);
  }
}
