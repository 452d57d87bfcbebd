// A box that grows with its text but does not shrink again, so that the plot beside it holds still.

export class SteadyHeight {
  private readonly resizes: ResizeObserver;

  constructor(
    private readonly box: HTMLElement,
    signal: AbortSignal,
  ) {
    this.resizes = new ResizeObserver(([entry]) => {
      if (entry) box.style.minHeight = `${entry.contentRect.height}px`;
    });
    signal.addEventListener("abort", () => this.resizes.disconnect());
    this.release();
  }

  /** For other content, or another width. */
  release(): void {
    this.box.style.minHeight = "";
    this.resizes.disconnect();
    this.resizes.observe(this.box);
  }
}
