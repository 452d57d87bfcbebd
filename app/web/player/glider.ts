// Moves the camera smoothly from one frame's view to the next.
import { glide } from "./camera.js";
import type { View } from "./story.ts";

export class Glider {
  view: View | undefined;
  private animation = 0;

  constructor(private readonly draw: (moving: boolean) => void) {}

  /** Returns whether a glide has begun. If not, the target has been drawn. */
  glideTo(target: View, milliseconds: number): boolean {
    cancelAnimationFrame(this.animation);
    const [from, began] = [this.view, performance.now()];
    const isThere = !from || JSON.stringify(from) === JSON.stringify(target);
    const jumps = isThere || !milliseconds || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const advance = () => {
      const share = jumps ? 1 : (performance.now() - began) / milliseconds;
      this.view = share >= 1 ? target : glide(from, target, share);
      this.draw(share < 1);
      if (share < 1) this.animation = requestAnimationFrame(advance);
    };
    if (jumps) advance();
    else this.animation = requestAnimationFrame(advance); // a picture drawn now would be replaced before it is painted
    return !jumps;
  }
}
