// The panels on screen, and the drag that turns the 3D scene.
import { element, setAttribute } from "../shared/dom.ts";
import type { Layout } from "./layout.ts";
import { PANELS } from "./panels.ts";
import type { Scene } from "./story.ts";

const SVG = "http://www.w3.org/2000/svg";
const PIXELS_PER_RADIAN = 100;

export class Picture {
  private readonly svg = document.createElementNS(SVG, "svg");
  // It lies over Space, whose own elements are replaced during a drag, and keeps a finger from scrolling the page.
  private readonly grip = element("div", { class: "sv-grip" });
  readonly root = element("div", { class: "sv-picture", role: "img" }, this.svg, this.grip);
  private drawn: string[] = [];

  constructor(turnBy: (yaw: number, pitch: number) => void, turnBack: () => void) {
    let last: PointerEvent | undefined;
    this.grip.addEventListener("pointerdown", (event) => {
      last = event;
      this.grip.setPointerCapture(event.pointerId);
    });
    this.grip.addEventListener("pointermove", (event) => {
      if (last?.pointerId !== event.pointerId) return;
      turnBy((event.clientX - last.clientX) / PIXELS_PER_RADIAN, (event.clientY - last.clientY) / PIXELS_PER_RADIAN);
      last = event;
    });
    this.grip.addEventListener("lostpointercapture", () => {
      last = undefined;
    });
    this.grip.addEventListener("dblclick", turnBack);
  }

  draw(scene: Scene, { picture: { width, height, panels }, scale }: Layout): void {
    const titles = panels.map(({ name }) => PANELS[name].title).join(", ");
    setAttribute(this.root, "aria-label", `${scene.outline.title}. ${titles}.`);
    setAttribute(this.svg, "viewBox", `0 0 ${width} ${height}`);
    if (panels.length !== this.drawn.length) {
      this.svg.replaceChildren(...panels.map(() => document.createElementNS(SVG, "g")));
      this.drawn = [];
    }
    // While the camera glides, only two of the panels change; the others are left alone.
    this.drawn = panels.map(({ name, box }, i) => {
      const [markup, group] = [PANELS[name].draw(box, scene), this.svg.children[i]];
      if (group && markup !== this.drawn[i]) group.innerHTML = markup;
      return markup;
    });
    const space = scene.outline.dim === 3 && panels.find(({ name }) => name === "space")?.box;
    const size = space && `width: ${space.width * scale}px; height: ${space.height * scale}px`;
    setAttribute(this.grip, "style", size || "display: none");
  }
}
