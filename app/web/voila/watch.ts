// Brings the page back after a lost connection or a restart, and says so when it cannot. The address holds the picture.
import { Connection } from "./connection.ts";
import { LOST, WAITING } from "./covers.ts";
import type { KernelState, Server } from "./server.ts";

const CALM_MS = 2500;
const TROUBLED_MS = 1000;
const REOPEN_MS = 5000; // how long a new websocket may take
const LEAVING_MS = 20_000; // how long the next page may take to come
const SAME_PICTURE = "Reload to carry on from the same picture.";

export class Watch {
  private connection?: Connection;
  private timer?: number;
  private isAsking = false;
  private isOver = false;
  private failures = 0;
  private reopenedAt = -Infinity;
  private leavingAt = -Infinity;

  constructor(private readonly server: Server) {
    // A phone that is unlocked, or finds its network again, need not wait for the next look.
    for (const type of ["online", "pageshow"]) window.addEventListener(type, () => this.lookIn(0));
    document.addEventListener("visibilitychange", () => this.lookIn(0));
    document.addEventListener("smolviz:painted", () => (this.connection = Connection.find()), { once: true });
    // Voila ends the process when the visitor sets out, and a reload would then cancel the page they asked for.
    window.addEventListener("beforeunload", () => (this.leavingAt = performance.now()));
    window.addEventListener("pageshow", () => (this.leavingAt = -Infinity));
    this.lookIn(CALM_MS);
  }

  /** It stops asking too, since a JupyterHub takes every request for a sign of use. */
  giveUp(heading: string, text: string): void {
    this.isOver = true;
    this.connection?.close();
    WAITING.hide();
    LOST.show(heading, text, true);
  }

  private lookIn(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.look(), milliseconds);
  }

  private async look(): Promise<void> {
    if (this.isOver || this.isAsking) return;
    if (!document.hidden && document.readyState !== "loading") {
      this.isAsking = true;
      const state = await this.server.kernelState();
      this.isAsking = false;
      if (!this.isOver && performance.now() > this.leavingAt + LEAVING_MS) this.answer(state);
    }
    this.lookIn(this.failures || this.connection?.isOpen === false ? TROUBLED_MS : CALM_MS);
  }

  private answer(state: KernelState): void {
    switch (state) {
      case "unreachable":
        if (++this.failures >= 2) LOST.show("Reconnecting…", "This page will carry on as soon as the server answers.");
        break;
      case "connected":
      case "unconnected":
        this.mendConnection(state === "connected");
        break;
      case "idle":
        this.giveUp("The simulation has stopped, since nobody was using it", SAME_PICTURE);
        break;
      case "died": // reloading by itself could crash it again, for ever
        this.giveUp("This page has lost its simulation", SAME_PICTURE);
        break;
      case "moved": // reloading by itself could take the place back, to and fro
        this.giveUp("Your place has moved to another tab", "Close that tab, then reload this one.");
        break;
      case "ended":
        if (this.failures) this.reload();
        else this.giveUp("This page has lost its simulation", SAME_PICTURE);
        break;
      case "away":
      case "refused":
        this.reload();
    }
  }

  private mendConnection(serverSeesIt: boolean): void {
    const { connection } = this;
    const wasAway = this.failures > 0;
    this.failures = 0;
    LOST.hide();
    // A page that was cut off while it loaded may lack any of its scripts.
    if (connection ? connection.isBeyondRepair : wasAway) this.reload();
    else if (connection && (wasAway || !serverSeesIt || !connection.isOpen)) {
      if (!wasAway && performance.now() < this.reopenedAt + REOPEN_MS) return;
      this.reopenedAt = performance.now();
      connection.reopen();
    }
  }

  private reload(): void {
    this.isOver = true;
    location.reload();
  }
}
