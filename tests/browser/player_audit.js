// Lists what is wrong with the player as it is drawn now, with each panel that its switch offers.
window.auditPlayer = () => {
  const player = document.querySelector(".sv-player");
  const faults = [];
  const boxOf = (node) => node.getBoundingClientRect();
  const leaves = (a, b) => a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1 || a.bottom > b.bottom + 1;
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  const room = boxOf(player);
  const fault = (text) => faults.push(
    `${room.width}×${room.height} ${player.dataset.chapter}/${player.dataset.step} ${player.dataset.kind}: ${text}`);

  // `things` are [name, box]. Marks have no name, and may lie on each other.
  const keepApart = (things, frame, place) => things.forEach(([name, box], i) => {
    if (leaves(box, frame)) fault(`"${name}" leaves ${place}`);
    for (const [other, otherBox] of things.slice(0, i)) {
      if ((name || other) && overlap(box, otherBox)) fault(`"${name}" overlaps "${other}" in ${place}`);
    }
  });
  const shown = (parent, selector) => [...parent.querySelectorAll(selector)].filter((node) => node.checkVisibility());
  const named = (nodes) => nodes.map((node) => [node.textContent || node.ariaLabel || "", boxOf(node)]);

  const auditPanel = (panel) => {
    const [name, frame] = [panel.dataset.panel, boxOf(panel.lastChild)];
    const outline = 1; // the box runs along its middle
    if (Math.round(frame.width) + outline < 240 || Math.round(frame.height) + outline < 110) fault(`${name} has collapsed`);
    if (leaves(frame, room)) fault(`${name} leaves the player`);
    if (/NaN|undefined|Infinity/.test(panel.innerHTML)) fault(`${name} has a NaN`);
    keepApart(named([...panel.querySelectorAll("text, [data-mark]:not(:empty)")]), frame, name);
    if (name === "space" && !panel.querySelector("[data-name]")) fault("no mark is labelled");
    if (name === "code" && panel.querySelectorAll("[data-lit]").length !== 1) fault("no line is lit");
    const walker = name === "distance" && panel.querySelector("[data-mark=walker]");
    if (walker && boxOf(walker).top + boxOf(walker).height / 2 > boxOf(panel.querySelector("[data-wall]")).top + 1) {
      fault("the walker is inside the wall");
    }
  };

  const [caption, words] = [player.querySelector(".sv-caption"), document.createRange()];
  words.selectNodeContents(caption.querySelector("p"));
  keepApart([["words", boxOf(words)], ...named(shown(caption, "button, text"))], boxOf(caption), "the caption");
  if (parseFloat(caption.querySelector("p").style.fontSize) < 12) fault("the caption is too small to read");

  const controls = shown(player, "button, select, input");
  keepApart(named([...controls, ...shown(player, ".sv-where, .sv-ending")]), room, "the controls");
  for (const name of ["Back", "Play", "Next"]) {
    const button = controls.find((control) => control.textContent === name);
    const { left, top, width, height } = boxOf(button);
    if (document.elementFromPoint(left + width / 2, top + height / 2) !== button) fault(`${name} is out of reach`);
  }
  const least = matchMedia("(pointer: coarse)").matches ? 33 : 23;
  for (const [name, box] of named(controls)) if (Math.min(box.width, box.height) < least) fault(`"${name}" is tiny`);
  const page = document.documentElement;
  if (page.scrollHeight > innerHeight || page.scrollWidth > innerWidth) fault("the page scrolls");

  const [choice, seen] = [player.querySelector(".sv-choice"), new Set()];
  for (let i = 0; i < Math.max(1, choice.length); i++) {
    for (const panel of player.querySelectorAll("[data-panel]")) {
      if (!seen.has(panel.dataset.panel)) auditPanel(panel);
      seen.add(panel.dataset.panel);
    }
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "v", bubbles: true }));
  }
  if (seen.size !== 5) fault(`only ${[...seen]} can be shown`);
  return faults;
};
