// The player's keys, and which of them a control that has the focus keeps for itself.

export type Keys = Record<string, () => void>;

const TAKES_ALL_KEYS = "input:not([type=range], [type=checkbox]), textarea, dialog, [contenteditable=true]";
const SLIDER = "[role=slider], input[type=range]";

export function listenForKeys(target: EventTarget, keys: Keys, isShown: () => boolean, signal?: AbortSignal): void {
  // A click leaves the focus on a control as well, but only someone who tabbed there means to go on using it.
  let tabbed = false;
  const actionFor = (event: KeyboardEvent) => {
    const { key, target: focus } = event;
    if (!isShown() || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, key)) return undefined;
    return focus instanceof Element && keeps(focus, key, tabbed) ? undefined : keys[key];
  };
  const press = (event: KeyboardEvent) => {
    tabbed ||= event.key === "Tab";
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    if (!(event.repeat && event.key === " ")) action();
  };
  const release = (event: KeyboardEvent) => {
    if (event.key === " " && actionFor(event)) event.preventDefault(); // or the button in focus would be clicked
  };
  const point = () => {
    tabbed = false;
  };
  target.addEventListener("pointerdown", point, { signal, capture: true });
  target.addEventListener("keydown", press as EventListener, { signal });
  target.addEventListener("keyup", release as EventListener, { signal });
}

function keeps(focus: Element, key: string, tabbed: boolean): boolean {
  if (focus.closest(TAKES_ALL_KEYS)) return true;
  if (key === " ") return tabbed && focus.matches("button, select, summary, input[type=checkbox]");
  if (focus.matches("select")) return key === "ArrowUp" || key === "ArrowDown";
  return /^(Arrow|Page)/.test(key) && focus.matches(SLIDER) && !focus.closest(".sv-player");
}
