// The player's controls: buttons, the scrubber, and the keys.
import { element } from "../shared/dom.ts";

export const SCRUBBER_STOPS = 200; // for each chapter

export function createTransport(player) {
  const button = (text, action, more = {}) => element("button", { type: "button", onclick: action, ...more }, text);
  const choose = (name, action, ...options) => {
    const select = element("select", { onchange: () => action(Number(select.value)) }, ...options);
    return [select, element("label", { class: "sv-select" }, name, select)];
  };
  const [speed, speedLabel] = choose("Speed", (value) => player.setSpeed(value), ...[0.5, 1, 2, 4].map((value) => new Option(`${value}×`, value, false, value === 1)));
  const [halvings, halvingsLabel] = choose("Halvings shown", (value) => player.setHalvings(value));
  const controls = {
    earlier: button("◀ Encounter", () => player.toEncounter(-1), { "aria-label": "Previous encounter" }),
    back: button("Back", () => player.step(-1), { title: "←" }),
    play: button("Play", () => player.togglePlay(), { class: "sv-primary sv-wide", title: "Space" }),
    next: button("Next", () => player.step(1), { title: "→" }),
    later: button("Encounter ▶", () => player.toEncounter(1), { "aria-label": "Next encounter" }),
    predict: button("Predict", () => player.togglePredict(), { title: "Stop before each verdict, and guess" }),
    scrubber: element("input", { type: "range", min: 0, "aria-label": "Position in the trajectory", oninput: (event) => player.scrub(Number(event.target.value)) }),
    where: element("span", { class: "sv-where" }),
    speed,
    halvings,
  };
  const { earlier, back, play, next, later, predict, scrubber, where } = controls;
  const root = element("div", { class: "sv-transport" },
    element("div", { class: "sv-row" }, scrubber, where),
    element("div", { class: "sv-row" }, earlier, element("span", { class: "sv-group" }, back, play, next), later, element("span", { class: "sv-spring" }), speedLabel, halvingsLabel, predict));
  return { root, ...controls };
}

// Keys belong to a field while it has the focus, and the space bar to a button that was reached with Tab.
export function listenForKeys(target, player, signal) {
  let tabbed = false;
  target.addEventListener("pointerdown", () => { tabbed = false; }, { signal, capture: true });
  const takes = (event) => player.isShown() && !(event.ctrlKey || event.metaKey || event.altKey)
    && !event.target.closest("input:not([type=range], [type=checkbox]), textarea, select, dialog")
    && !(event.key === " " ? tabbed && event.target.closest("button, input[type=checkbox]") : event.target.closest("[role=slider]"));
  const keys = {
    ArrowRight: () => player.step(1),
    ArrowLeft: () => player.step(-1),
    ArrowDown: () => player.toEncounter(1),
    ArrowUp: () => player.toEncounter(-1),
    " ": () => player.togglePlay(),
    1: () => player.guess(true),
    2: () => player.guess(false),
    a: () => player.turnBy(-0.2, 0),
    d: () => player.turnBy(0.2, 0),
    w: () => player.turnBy(0, -0.2),
    s: () => player.turnBy(0, 0.2),
  };
  target.addEventListener("keydown", (event) => {
    tabbed ||= event.key === "Tab";
    if (!Object.hasOwn(keys, event.key) || !takes(event)) return;
    event.preventDefault();
    event.stopPropagation();
    keys[event.key]();
  }, { signal });
  target.addEventListener("keyup", (event) => event.key === " " && takes(event) && event.preventDefault(), { signal });
}
