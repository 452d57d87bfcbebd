// A slider jumps to any touch, also to one that is meant to scroll. That holds for ipywidgets' and the browser's own.

const DECIDING_PIXELS = 6;

/** A slider then follows only a sideways drag or a tap. */
export function letTouchesScroll(dashboard: HTMLElement, signal: AbortSignal): void {
  let start: Touch | undefined;
  let isSideways: boolean | undefined;
  let range: { input: HTMLInputElement; before: string; touched?: string } | undefined;

  const begin = (event: TouchEvent) => {
    const { target } = event;
    const isOn = (selector: string) => target instanceof Element && target.closest(selector) !== null;
    [start, isSideways] = [isOn(".sv-slider") ? event.touches[0] : undefined, undefined];
    range = start && target instanceof HTMLInputElement ? { input: target, before: target.value } : undefined;
    // ipywidgets gets a tap on its track anyway, as a click of the mouse.
    if (isOn(".noUi-target") && !isOn(".noUi-handle")) event.stopPropagation();
  };
  const move = (event: TouchEvent) => {
    const [touch] = event.touches;
    if (!start || !touch) return;
    const [across, down] = [Math.abs(touch.clientX - start.clientX), Math.abs(touch.clientY - start.clientY)];
    if (Math.max(across, down) >= DECIDING_PIXELS) isSideways ??= across > down;
    if (!isSideways) event.stopPropagation();
  };
  // The browser's own slider moves without asking, so it is put back.
  const holdBack = (event: Event) => {
    if (!range || event.target !== range.input || isSideways) return;
    event.stopPropagation();
    [range.touched, range.input.value] = [range.input.value, range.before];
  };
  const end = ({ type }: Event) => {
    const tapped = type === "touchend" && isSideways === undefined ? range : undefined;
    [start, range] = [undefined, undefined];
    if (tapped?.touched === undefined) return;
    tapped.input.value = tapped.touched;
    tapped.input.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const options = { capture: true, passive: true, signal };
  dashboard.addEventListener("touchstart", begin, options);
  dashboard.addEventListener("touchmove", move, options);
  dashboard.addEventListener("input", holdBack, options);
  for (const type of ["touchend", "touchcancel"]) dashboard.addEventListener(type, end, options);
}
