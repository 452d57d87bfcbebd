// The script in the head of Voila's page. It runs before the dashboard has loaded, and outlasts its kernel.
import { mendAbortSignals } from "./abort_signals.ts";
import { LOST, WAITING } from "./covers.ts";
import { Server } from "./server.ts";
import { Watch } from "./watch.ts";

declare global {
  interface Window {
    // The server calls these from the page as it sends it.
    smolvizWaiting(place: number): void;
    smolvizFailed(): void;
    smolvizFull(): void;
  }
}

const TOO_OLD = "Update it, or open the link in Chrome or Edge 111, Firefox 121, Safari 16.4, or a later one.";

function start(server: Server): void {
  mendAbortSignals();
  const watch = new Watch(server);
  window.smolvizWaiting = (place) => {
    if (place <= 1) WAITING.show("Starting smolviz…");
    else WAITING.show(`You are number ${place} in the queue`, "Keep this page open. It will start by itself.");
  };
  window.smolvizFailed = () => watch.giveUp("The simulation could not start", "The server’s window says why.");
  // It does not try again by itself, or it could take the place of the other tab while that reloads.
  window.smolvizFull = () =>
    watch.giveUp("Sorry, the class is full", "You have a place in another tab. Close that tab, then reload this one.");
  document.addEventListener("smolviz:painted", () => WAITING.hide(), { once: true });
  window.addEventListener("pagehide", () => server.sayFarewell());
}

function refuse(server: Server): void {
  const sayTooOld = () => {
    LOST.show("This browser is too old for smolviz", TOO_OLD);
    window.stop(); // which gives up the place in the queue
    server.sayFarewell();
  };
  window.smolvizWaiting = window.smolvizFailed = window.smolvizFull = sayTooOld;
}

// Among the last things that smolviz needs to have reached each kind of browser.
const isRecent =
  "DecompressionStream" in window && CSS.supports("selector(:has(a))") && CSS.supports("color: oklch(0 0 0)");
(isRecent ? start : refuse)(new Server(document.currentScript?.dataset.baseUrl ?? "/"));
