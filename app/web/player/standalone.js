// Starts the player in a saved page.
import { Player } from "./player.ts";

const saved = JSON.parse(document.getElementById("saved").textContent);
const standalonePlayer = new Player(document);
document.querySelector("main").append(standalonePlayer.root);
standalonePlayer.passages = saved.passages;
standalonePlayer.load(saved);
