// A button that opens a list, which stays within the dashboard.
import { element } from "../shared/dom.ts";

const EDGE = 6;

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
    if (opens) keepInside(list, menu.closest(".smolviz") ?? document.documentElement);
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

function keepInside(list: HTMLElement, dashboard: Element): void {
  list.removeAttribute("style");
  const [bounds, natural] = [dashboard.getBoundingClientRect(), list.getBoundingClientRect()];
  const height = bounds.bottom - EDGE - natural.top;
  if (natural.height > height && 2 * natural.width < bounds.width) {
    list.style.columnCount = "2";
    if (list.offsetHeight > height) list.style.columnCount = ""; // columns would scroll sideways
  }
  list.style.maxHeight = `${height}px`;
  list.style.translate = `${Math.max(0, bounds.left + EDGE - list.getBoundingClientRect().left)}px`;
}
