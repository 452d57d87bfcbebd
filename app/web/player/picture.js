// The whole picture, as a pure function of the scene: the same frame always gives the same SVG.
import { codePanel, gaugePanel, passagesPanel } from "./side_panels.js";
import { spacePanel } from "./space_panel.js";
import { COLOUR, FONT, label, rectangle, tag } from "./svg.js";
import { distancePanel, ladderPanel } from "./time_panels.js";

const GUTTER = 8;
const GAUGE_HEIGHT = 84;
const NARROW = 760;

function picturePanels(scene, width, height) {
  const column = (x, columnWidth, y, ...rows) => rows.map(([draw, rowHeight]) => {
    const box = { x, y, width: columnWidth, height: rowHeight };
    y += rowHeight + GUTTER;
    return draw(box, scene);
  });
  const split = (total, share, upper, lower) => [[upper, Math.round(total * share)], [lower, total - Math.round(total * share) - GUTTER]];
  if (width >= NARROW) {
    const [first, second] = [Math.round(0.41 * width), Math.round(0.31 * width)];
    return [
      ...column(0, first, 0, [spacePanel, height - GAUGE_HEIGHT - GUTTER], [gaugePanel, GAUGE_HEIGHT]),
      ...column(first + GUTTER, second, 0, ...split(height, 0.54, distancePanel, ladderPanel)),
      ...column(first + second + 2 * GUTTER, width - first - second - 2 * GUTTER, 0, ...split(height, 0.54, codePanel, passagesPanel)),
    ];
  }
  const [upper, half] = [Math.round(0.36 * height), (width - GUTTER) / 2];
  const below = upper + GAUGE_HEIGHT + 2 * GUTTER;
  return [
    ...column(0, width, 0, [spacePanel, upper], [gaugePanel, GAUGE_HEIGHT]),
    ...column(0, half, below, ...split(height - below, 0.54, distancePanel, ladderPanel)),
    ...column(half + GUTTER, half, below, ...split(height - below, 0.54, codePanel, passagesPanel)),
  ];
}

// While the camera glides, only two of the panels change; the others are left alone.
export function drawInto(container, scene, width, height) {
  const panels = picturePanels(scene, width, height);
  if (!container.firstChild) container.innerHTML = tag("svg", { "font-family": FONT }, "<g></g>".repeat(panels.length));
  container.firstChild.setAttribute("viewBox", `0 0 ${width} ${height}`);
  container.firstChild.childNodes.forEach((group, i) => {
    if (group.drawn !== panels[i]) group.innerHTML = group.drawn = panels[i];
  });
}

// For saving: the picture under its caption.
export function captionedPicture(scene, width, height) {
  const lines = scene.frame.caption.match(new RegExp(`\\S.{0,${Math.floor(width / 8.5)}}(?=\\s|$)`, "g"));
  const top = 34 + 22 * lines.length;
  const content = rectangle(0, 0, width + 16, top + height + 8, { fill: "white" })
    + label([10, 18], scene.outline.title, { size: 12, colour: COLOUR.muted })
    + lines.map((line, i) => label([10, 42 + 22 * i], line, { size: 16 })).join("")
    + tag("svg", { x: 8, y: top, width, height }, picturePanels(scene, width, height).join(""));
  return tag("svg", { xmlns: "http://www.w3.org/2000/svg", width: width + 16, height: top + height + 8, "font-family": FONT }, content);
}
