// Watches ipywidgets' controls, and gives them the names and states for screen readers that they do not carry.
import { setAttribute } from "../shared/dom.ts";

export function nameControls(dashboard: Element): void {
  const sidebar = sidebarOf(dashboard);
  for (const field of sidebar.querySelectorAll(".sv-field")) {
    const { label: name, tick } = field.querySelector<HTMLElement>("[data-label]")?.dataset ?? {};
    const text = field.querySelector<HTMLInputElement>("input[type=text]");
    const handle = field.querySelector("[role=slider]");
    if (!name || !text) continue;
    setAttribute(text, "aria-label", name);
    setAttribute(text, "aria-invalid", String(field.querySelector(".sv-error") !== null));
    setAttribute(handle, "aria-label", name);
    setAttribute(handle, "aria-valuetext", text.value);
    if (tick) setAttribute(field.querySelector("input[type=checkbox]"), "aria-label", tick);
  }
  setAttribute(sidebar.querySelector(".sv-method select"), "aria-label", "Method");
  const isUnfolded = sidebar.querySelector(".sv-unfolded") !== null;
  setAttribute(sidebar.querySelector(".sv-fold button"), "aria-expanded", String(isUnfolded));
  for (const button of sidebar.querySelectorAll(".sv-top button")) {
    setAttribute(button, "aria-pressed", String(button.classList.contains("mod-active")));
  }
}

export function watchControls(dashboard: Element, onSlide: () => void, signal: AbortSignal): void {
  const isSlide = ({ attributeName, oldValue, target }: MutationRecord) =>
    attributeName === "aria-valuenow" && oldValue !== (target as Element).getAttribute(attributeName);
  const observer = new MutationObserver((changes) => {
    if (changes.some(isSlide)) onSlide();
    nameControls(dashboard);
    for (const change of changes) revealRefusal(change);
  });
  const attributeFilter = ["class", "aria-valuenow"];
  observer.observe(sidebarOf(dashboard), { subtree: true, childList: true, attributeOldValue: true, attributeFilter });
  signal.addEventListener("abort", () => observer.disconnect());
  for (const type of ["touchstart", "mousedown"])
    dashboard.addEventListener(type, endTapPause, { capture: true, passive: true, signal });
  nameControls(dashboard);
}

// For 300 ms after a tap on its track, ipywidgets' slider would ignore the next tap or drag.
function endTapPause({ target }: Event): void {
  if (target instanceof Element) target.closest(".noUi-state-tap")?.classList.remove("noUi-state-tap");
}

// In a sidebar that scrolls, a refusal may appear just below its edge.
function revealRefusal({ addedNodes }: MutationRecord): void {
  for (const node of addedNodes) {
    if (!(node instanceof Element && node.matches(".sv-error"))) continue;
    node.closest(".sv-field")?.scrollIntoView({ block: "nearest" });
  }
}

// The stage can be rendered before the sidebar is.
function sidebarOf(dashboard: Element): Element {
  return dashboard.querySelector(".sv-sidebar") ?? dashboard;
}
