// Leaving a field sends its value, and the answer can move the button that is being pressed from under the pointer.

export class ButtonPress {
  private isDown = false;
  private waiting: Array<() => void> = [];

  constructor(root: HTMLElement, signal: AbortSignal) {
    const press = ({ target }: PointerEvent) => {
      this.isDown = target instanceof Element && target.closest("button:enabled") !== null;
    };
    root.addEventListener("pointerdown", press, { signal });
    // The click follows the release within the same task.
    for (const type of ["pointerup", "pointercancel", "contextmenu", "blur"])
      window.addEventListener(type, () => setTimeout(() => this.release()), { signal });
  }

  /** At once, or else after the click. */
  whenOver(change: () => void): void {
    if (this.isDown) this.waiting.push(change);
    else change();
  }

  private release(): void {
    this.isDown = false;
    for (const change of this.waiting.splice(0)) change();
  }
}
