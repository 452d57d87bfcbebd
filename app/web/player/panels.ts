// The player's panels. Each is a pure function of its box and the scene: the same frame always gives the same SVG.
import { codePanel } from "./code_panel.ts";
import { passagesPanel } from "./passages_panel.ts";
import { spacePanel } from "./space_panel.js";
import type { Box, Scene } from "./story.ts";
import { distancePanel, ladderPanel } from "./time_panels.js";

export const PANEL_NAMES = ["space", "distance", "ladder", "code", "passages"] as const;
export type PanelName = (typeof PANEL_NAMES)[number];

export const PANELS: Record<PanelName, { title: string; short: string; draw(box: Box, scene: Scene): string }> = {
  space: { title: "Space", short: "Space", draw: spacePanel },
  distance: { title: "Distance against time", short: "Distance", draw: distancePanel },
  ladder: { title: "Halves kept", short: "Halves", draw: ladderPanel },
  code: { title: "One step of the method", short: "Code", draw: codePanel },
  passages: { title: "First passages", short: "Passages", draw: passagesPanel },
};
