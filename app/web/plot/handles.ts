// The grips by which a picture's lengths are dragged. Each is a slider for the keyboard too.
import type { Handle } from "../generated/messages.ts";
import { element, setAttribute } from "../shared/dom.ts";
import type { Space } from "./figure.ts";
import type { Point, Scales } from "./scales.ts";
import { lengthPerPixel } from "./space.ts";

const KEYS: Record<string, number> = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };
const KEY_PIXELS = 12;
const FINEST_PIXELS = 5;
const SEND_MS = 60;
const EDGE = 24;
const SMALLEST_RIM = 22; // the grip of a smaller sphere stands this far from its centre, so as not to hide it
const RIM_ANGLES = [0.75, 0.5, 0.25, 0.1, 0.03, 0.01, 0.003].map((share) => share * Math.PI);
const LARGEST_DISC = 2000;

interface Grip {
  node: HTMLElement;
  handle: Handle;
}

export class Handles {
  readonly root = element("div", { class: "sv-handles" });
  isDragging = false;
  /** The whole solid takes the drag of its rim. */
  private readonly disc = element("div", { class: "sv-disc", hidden: "" });
  private readonly grips = new Map<Handle["shape"], Grip>();
  private view?: { scales: Scales; dim: number };
  private placed = "";

  constructor(
    private readonly send: (name: string, value: number) => void,
    private readonly onRelease: () => void,
  ) {
    this.root.append(this.disc);
    this.disc.addEventListener("pointerdown", (event) => this.drag("rim", event));
  }

  place(handles: Handle[], scales: Scales, { dim }: Space): void {
    const outline = JSON.stringify([handles, scales, dim]);
    if (outline === this.placed) return;
    [this.placed, this.view] = [outline, { scales, dim }];
    for (const [shape, { node }] of this.grips) node.hidden = !handles.some((each) => each.shape === shape);
    this.disc.hidden = true;
    for (const handle of handles) {
      const grip = this.grips.get(handle.shape) ?? this.add(handle);
      const [{ node }, at] = [grip, placeOf(handle, scales, dim)];
      grip.handle = handle;
      node.hidden = !at;
      if (!at) continue;
      node.style.translate = `${at[0]}px ${at[1]}px`;
      node.classList.toggle("sv-leftward", handle.shape === "rim" ? at[0] > 130 : at[0] > scales.x.pixels[1] - 130);
      setAttribute(node, "aria-label", handle.spoken);
      setAttribute(node, "data-label", `drag the ${handle.label}`);
      setAttribute(node, "aria-valuenow", String(handle.value));
      setAttribute(node, "aria-valuetext", handle.text);
      if (handle.shape === "rim" && dim > 1) this.placeDisc(handle.value / lengthPerPixel(scales), scales);
    }
  }

  private placeDisc(radius: number, { x, y }: Scales): void {
    this.disc.hidden = radius > LARGEST_DISC;
    const [left, top] = [x.toPixel(0) - radius, y.toPixel(0) - radius];
    Object.assign(this.disc.style, { left: `${left}px`, top: `${top}px`, width: `${2 * radius}px` });
  }

  private add(handle: Handle): Grip {
    const { shape } = handle;
    const node = element("div", { class: `sv-handle sv-${shape}`, role: "slider", tabindex: 0 });
    const grip = { node, handle };
    node.addEventListener("pointerdown", (event) => this.drag(shape, event));
    node.addEventListener("keydown", (event) => {
      const direction = KEYS[event.key];
      if (!direction || !this.view) return;
      event.preventDefault();
      const [{ name, value }, perPixel] = [grip.handle, lengthPerPixel(this.view.scales)];
      const step = Math.min(KEY_PIXELS * perPixel, value / 4);
      grip.handle = { ...grip.handle, value: tidied(value + direction * step, step / 2) }; // the next key may be quick
      this.send(name, grip.handle.value);
    });
    this.grips.set(shape, grip);
    this.root.append(node);
    return grip;
  }

  private drag(shape: Handle["shape"], down: PointerEvent): void {
    const [grip, { view }] = [this.grips.get(shape), this];
    if (!grip || !view || down.button !== 0 || this.isDragging) return;
    const [{ name, value }, { scales, dim }] = [grip.handle, view];
    const [corner, finest] = [this.root.getBoundingClientRect(), FINEST_PIXELS * lengthPerPixel(scales)];
    const lengthAt = ({ clientX, clientY }: PointerEvent) => {
      const [x, y] = [scales.x.toValue(clientX - corner.left), scales.y.toValue(clientY - corner.top)];
      return shape === "rim" && dim > 1 ? Math.hypot(x, y) : x;
    };
    let [wanted, sent] = [value, value];
    const flush = () => {
      if (wanted !== sent) this.send(name, wanted);
      sent = wanted;
    };
    const [dragging, timer] = [new AbortController(), setInterval(flush, SEND_MS)];
    const move = (event: PointerEvent) => {
      const change = lengthAt(event) - lengthAt(down);
      if (wanted === value && Math.abs(change) < finest / 2) return; // a click changes nothing
      wanted = tidied(Math.max(value + change, Math.min(value, finest)), Math.min(value, finest));
    };
    const release = () => {
      dragging.abort();
      clearInterval(timer);
      flush();
      this.isDragging = false;
      this.onRelease();
    };
    const { signal } = dragging;
    window.addEventListener("pointermove", move, { signal });
    for (const type of ["pointerup", "pointercancel"]) window.addEventListener(type, release, { signal });
    this.isDragging = true;
    this.root.classList.add("sv-tried");
  }
}

/** To the last decimal place that `finest` can tell apart, so that fields and links stay short. */
export function tidied(value: number, finest: number): number {
  const step = 10 ** Math.floor(Math.log10(finest));
  return Number((Math.round(value / step) * step).toPrecision(12));
}

/** Undefined if it is out of sight. */
function placeOf({ shape, value }: Handle, scales: Scales, dim: number): Point | undefined {
  const { x, y } = scales;
  const isInside = ([across, down]: Point) =>
    [-EDGE, EDGE].every((margin) => x.covers(across + margin / 2) && y.covers(down + margin));
  if (shape === "point" || dim === 1) {
    const at: Point = [x.toPixel(value), y.toPixel(shape === "point" ? 0 : 0.5)];
    return isInside(at) ? at : undefined;
  }
  const radius = Math.max(value / lengthPerPixel(scales), SMALLEST_RIM);
  const onRim = (angle: number): Point => [
    x.toPixel(0) + radius * Math.cos(angle),
    y.toPixel(0) - radius * Math.sin(angle),
  ];
  return RIM_ANGLES.map(onRim).find(isInside);
}
