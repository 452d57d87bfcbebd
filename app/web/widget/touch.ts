// ipywidgets' sliders jump to any touch, also to one that is meant to scroll the sidebar.

const DECIDING_PIXELS = 6;

/** A slider then follows only a sideways drag of its handle, or a tap, which arrives as a click of the mouse. */
export function letTouchesScroll(dashboard: HTMLElement, signal: AbortSignal): void {
  let start: Touch | undefined;
  let isSideways: boolean | undefined;
  const begin = (event: TouchEvent) => {
    const { target } = event;
    const isOn = (selector: string) => target instanceof Element && target.closest(selector) !== null;
    [start, isSideways] = [isOn(".noUi-handle") ? event.touches[0] : undefined, undefined];
    if (!start && isOn(".noUi-target")) event.stopPropagation();
  };
  const move = (event: TouchEvent) => {
    const [touch] = event.touches;
    if (!start || !touch) return;
    const [across, down] = [Math.abs(touch.clientX - start.clientX), Math.abs(touch.clientY - start.clientY)];
    if (Math.max(across, down) >= DECIDING_PIXELS) isSideways ??= across > down;
    if (!isSideways) event.stopPropagation();
  };
  const options = { capture: true, passive: true, signal };
  dashboard.addEventListener("touchstart", begin, options);
  dashboard.addEventListener("touchmove", move, options);
}
