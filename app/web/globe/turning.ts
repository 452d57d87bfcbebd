// Turning the cell with a mouse, a finger or the arrow keys.

const KEY_PIXELS = 30;
const ARROWS: Record<string, [right: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** `turn` gets how far the near side is moved, in CSS pixels. */
export function listenForTurns(area: HTMLElement, turn: (right: number, down: number) => void): void {
  let held: PointerEvent | undefined;
  area.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    held = event;
    area.setPointerCapture(event.pointerId);
  });
  area.addEventListener("pointermove", (event) => {
    if (event.pointerId !== held?.pointerId) return;
    turn(event.clientX - held.clientX, event.clientY - held.clientY);
    held = event;
  });
  area.addEventListener("lostpointercapture", () => {
    held = undefined;
  });
  area.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    turn(KEY_PIXELS * arrow[0], KEY_PIXELS * arrow[1]);
  });
}
