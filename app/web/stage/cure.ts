// The button that does what a hint or a refusal advises. It can stand anywhere in the dashboard, the sidebar included.
import type { Button } from "../generated/messages.ts";
import { element, subscripted } from "../shared/dom.ts";
import type { Act } from "./channel.ts";

export function cureButtons(...cures: Array<Button | undefined>): HTMLElement[] {
  return cures.flatMap((cure) => {
    if (!cure) return [];
    const act = JSON.stringify([cure.action, cure.value]);
    return element("button", { type: "button", class: "sv-cure", "data-cure": act }, subscripted(cure.label));
  });
}

export function listenForCures(dashboard: HTMLElement, act: Act, signal: AbortSignal): void {
  const onClick = ({ target }: MouseEvent) => {
    const cure = target instanceof Element ? target.closest<HTMLElement>("[data-cure]")?.dataset.cure : undefined;
    if (cure) act(...(JSON.parse(cure) as Parameters<Act>));
  };
  dashboard.addEventListener("click", onClick, { signal });
}
