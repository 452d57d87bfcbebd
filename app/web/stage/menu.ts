// A button that opens a list, which stays within the dashboard.
import { element } from "../shared/dom.ts";

const EDGE = 6;
const LONGEST = 480;

export function dropDown(label: string, list: HTMLElement): HTMLElement {
  const opener = element("button", { type: "button", "aria-expanded": false }, label);
  const menu = element("div", { class: "sv-menu" }, opener, list);
  const close = () => {
    setOpen(menu, false);
    opener.focus();
  };
  list.classList.add("sv-menu-items");
  opener.addEventListener("click", () => {
    const opens = !menu.classList.contains("sv-open");
    setOpen(menu, opens);
    if (opens) keepInside(list, opener, menu.closest(".smolviz") ?? document.documentElement);
  });
  list.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("button")) close();
  });
  list.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLSelectElement) close(); // after a field, there may be more to fill in
  });
  menu.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") close();
  });
  menu.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget instanceof Node && !menu.contains(relatedTarget)) setOpen(menu, false);
  });
  return menu;
}

export function closeMenus(within: Element, except: EventTarget | null = null): void {
  for (const menu of within.querySelectorAll(".sv-menu.sv-open")) {
    if (!(except instanceof Node && menu.contains(except))) setOpen(menu, false);
  }
}

function setOpen(menu: Element, open: boolean): void {
  menu.classList.toggle("sv-open", open);
  menu.firstElementChild?.setAttribute("aria-expanded", String(open));
}

/** It opens towards the larger room, and a long list takes two columns where they fit. */
function keepInside(list: HTMLElement, opener: Element, dashboard: Element): void {
  list.removeAttribute("style");
  const [bounds, button] = [dashboard.getBoundingClientRect(), opener.getBoundingClientRect()];
  const [above, below] = [button.top - bounds.top - 2 * EDGE, bounds.bottom - button.bottom - 2 * EDGE];
  const height = Math.max(above, below);
  if (above > below) Object.assign(list.style, { top: "auto", bottom: "calc(100% + 4px)" });
  if (list.offsetHeight > Math.min(height, LONGEST) && 2 * list.offsetWidth < bounds.width) {
    list.style.columnCount = "2";
    if (list.offsetHeight > height) list.style.columnCount = ""; // columns would scroll sideways
  }
  list.style.maxHeight = `${height}px`;
  list.style.translate = `${Math.max(0, bounds.left + EDGE - list.getBoundingClientRect().left)}px`;
}
