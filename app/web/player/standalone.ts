// Starts the player in a saved page.
import { Player } from "./player.ts";

/** A larger window gets larger type, since it is likely to be on a projector. */
const PLAIN_WINDOW = { width: 900, height: 600 };

const saved = JSON.parse(document.getElementById("saved")?.textContent ?? "");
const player = new Player(document);
const enlarge = () => {
  player.zoom = Math.max(1, Math.min(innerWidth / PLAIN_WINDOW.width, innerHeight / PLAIN_WINDOW.height));
  document.querySelector("main")?.style.setProperty("--zoom", String(player.zoom));
};
enlarge();
addEventListener("resize", enlarge);
player.passages = saved.passages;
player.load(saved);
// Last, so that the page's advice stays wherever any of the above fails.
document.querySelector(".sv-unplayable")?.replaceWith(player.root);
player.draw();
