// Building and updating HTML elements. Children that are strings stay text, whatever they hold.

type Listeners = { [Type in keyof HTMLElementEventMap as `on${Type}`]?: (event: HTMLElementEventMap[Type]) => void };
type Attributes = Listeners & Record<string, unknown>;

/** Attributes that are null or undefined are left out, and so are empty children. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Array<Node | string>
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value as EventListener);
    else if (value !== undefined && value !== null) node.setAttribute(name, String(value));
  }
  node.append(...children.filter((child) => child !== ""));
  return node;
}

/** k_on, k_off and K_D with their subscripts. What is copied or read aloud keeps the underscore. */
export function subscripted(text: string): Node | string {
  const parts = text.split(/\b([kK])_(on|off|D)\b/);
  if (parts.length === 1) return text;
  const lowered = (part: string) => element("sub", {}, element("span", { class: "sv-bar" }, "_"), part);
  return element("span", {}, ...parts.map((part, i) => (i % 3 === 2 ? lowered(part) : part)));
}

// Writing even an equal value makes the browser restyle, so these write only what differs.

export function setAttribute(node: Element | null, name: string, value: string): void {
  if (node && node.getAttribute(name) !== value) node.setAttribute(name, value);
}

export function setTextOrHide(node: HTMLElement, text = ""): void {
  node.toggleAttribute("hidden", !text);
  if (node.textContent !== text) node.textContent = text;
}

export function debounced<Values extends unknown[]>(callback: (...values: Values) => void, milliseconds: number) {
  let timer: number | undefined;
  return (...values: Values): void => {
    clearTimeout(timer);
    timer = window.setTimeout(() => callback(...values), milliseconds);
  };
}
