// Generated from app/web by `npm run build`. Do not edit.
"use strict";
(() => {
  var __defProp = Object.defineProperty;
  var __defNormalProp = (obj, key, value) => key in obj ? __defProp(obj, key, { enumerable: true, configurable: true, writable: true, value }) : obj[key] = value;
  var __publicField = (obj, key, value) => __defNormalProp(obj, typeof key !== "symbol" ? key + "" : key, value);

  // voila/abort_signals.ts
  var PATIENCE_MS = 3e5;
  function mendAbortSignals() {
    var _a2;
    const timeout = AbortSignal.timeout.bind(AbortSignal);
    AbortSignal.timeout = (milliseconds) => timeout(Math.max(milliseconds, PATIENCE_MS));
    (_a2 = AbortSignal.any) != null ? _a2 : AbortSignal.any = firstOf;
  }
  function firstOf(signals) {
    const joined = new AbortController();
    for (const signal of signals) {
      if (signal.aborted) joined.abort(signal.reason);
      else signal.addEventListener("abort", () => joined.abort(signal.reason), { signal: joined.signal });
    }
    return joined.signal;
  }

  // voila/covers.ts
  var Cover = class {
    constructor(id, role) {
      __publicField(this, "id", id);
      __publicField(this, "role", role);
      __publicField(this, "root");
      __publicField(this, "shown", "");
    }
    show(heading, text = "", offersReload = false) {
      var _a2;
      if (heading === this.shown) return;
      this.shown = heading;
      (_a2 = this.root) != null ? _a2 : this.root = Object.assign(document.createElement("div"), { id: this.id });
      const { root } = this;
      root.setAttribute("role", this.role);
      root.textContent = "";
      const add = (tag, textContent) => root.appendChild(Object.assign(document.createElement(tag), { textContent }));
      add("b", heading);
      add("span", text);
      if (!root.isConnected) document.body.prepend(root);
      if (offersReload) Object.assign(add("button", "Reload"), { onclick: () => location.reload() }).focus();
    }
    hide() {
      var _a2;
      this.shown = "";
      (_a2 = this.root) == null ? void 0 : _a2.remove();
    }
  };
  var WAITING = new Cover("smolviz-waiting", "status");
  var LOST = new Cover("smolviz-lost", "alert");

  // voila/server.ts
  var ANSWER_MS = 8e3;
  var NO_KERNEL = "0-0-0-0-0";
  var Server = class {
    constructor(baseUrl) {
      __publicField(this, "baseUrl", baseUrl);
      __publicField(this, "xsrf", xsrfCookie());
    }
    async kernelState() {
      var _a2, _b2;
      const patience = new AbortController();
      const timer = setTimeout(() => patience.abort(), ANSWER_MS);
      try {
        const address = `${this.baseUrl}api/kernels/${(_a2 = kernelId()) != null ? _a2 : NO_KERNEL}`;
        const reply = await fetch(address, { cache: "no-store", signal: patience.signal });
        if (reply.ok) return (await reply.json()).connections > 0 ? "connected" : "unconnected";
        if (reply.status === 404) return (_b2 = reply.headers.get("Smolviz-Ending")) != null ? _b2 : "ended";
        return reply.status === 403 ? "refused" : "unreachable";
      } catch (e) {
        return "unreachable";
      } finally {
        clearTimeout(timer);
      }
    }
    /** Voila does so too, but only once it has loaded, and on an event that phones do not send. */
    sayFarewell() {
      const [id, form] = [kernelId(), new FormData()];
      form.append("_xsrf", this.xsrf);
      if (id) navigator.sendBeacon(`${this.baseUrl}voila/api/shutdown/${id}`, form);
    }
  };
  function kernelId() {
    var _a2, _b2, _c;
    return (_c = /"kernelId": "([\w-]+)"/.exec((_b2 = (_a2 = document.getElementById("jupyter-config-data")) == null ? void 0 : _a2.textContent) != null ? _b2 : "")) == null ? void 0 : _c[1];
  }
  function xsrfCookie() {
    var _a2;
    const existing = (_a2 = /\b_xsrf=([^;]*)/.exec(document.cookie)) == null ? void 0 : _a2[1];
    if (existing) return existing;
    const bytes = crypto.getRandomValues(new Uint8Array(16));
    const token = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
    document.cookie = `_xsrf=${token}; path=/; SameSite=Lax`;
    return token;
  }

  // stage/channel.ts
  var RECONNECTED = "smolviz:reconnected";

  // voila/connection.ts
  var Connection = class _Connection {
    constructor(manager) {
      __publicField(this, "manager", manager);
      manager.kernel.connectionStatusChanged.connect((_, status) => {
        if (status === "connected") this.catchUp().catch(() => {
        });
      });
    }
    /** Undefined until Voila has loaded. */
    static find() {
      var _a2;
      const manager = (_a2 = window.jupyterapp) == null ? void 0 : _a2.widgetManager;
      return manager && new _Connection(manager);
    }
    get isOpen() {
      return this.manager.kernel.connectionStatus === "connected";
    }
    /** Jupyter gives up for good after some answers of a proxy. */
    get isBeyondRepair() {
      return this.manager.kernel.isDisposed;
    }
    /** Left to itself, Jupyter would try again only after 10 to 30 seconds. */
    reopen() {
      this.manager.kernel.reconnect().catch(() => {
      });
    }
    close() {
      this.manager.kernel.dispose();
    }
    async catchUp() {
      await this.manager.kernel.requestKernelInfo();
      for (const model of await Promise.all(Object.values(this.manager._models))) {
        if (model._pending_msgs === 0) continue;
        model._pending_msgs = 1;
        model._handle_status({ content: { execution_state: "idle" } });
      }
      await this.manager.restoreWidgets();
      window.dispatchEvent(new Event(RECONNECTED));
    }
  };

  // voila/watch.ts
  var CALM_MS = 2500;
  var TROUBLED_MS = 1e3;
  var REOPEN_MS = 5e3;
  var LEAVING_MS = 2e4;
  var SAME_PICTURE = "Reload to carry on from the same picture.";
  var Watch = class {
    constructor(server) {
      __publicField(this, "server", server);
      __publicField(this, "connection");
      __publicField(this, "timer");
      __publicField(this, "isAsking", false);
      __publicField(this, "isOver", false);
      __publicField(this, "failures", 0);
      __publicField(this, "reopenedAt", -Infinity);
      __publicField(this, "leavingAt", -Infinity);
      for (const type of ["online", "pageshow"]) window.addEventListener(type, () => this.lookIn(0));
      document.addEventListener("visibilitychange", () => this.lookIn(0));
      document.addEventListener("smolviz:painted", () => this.connection = Connection.find(), { once: true });
      window.addEventListener("beforeunload", () => this.leavingAt = performance.now());
      window.addEventListener("pageshow", () => this.leavingAt = -Infinity);
      this.lookIn(CALM_MS);
    }
    /** It stops asking too, since a JupyterHub takes every request for a sign of use. */
    giveUp(heading, text) {
      var _a2;
      this.isOver = true;
      (_a2 = this.connection) == null ? void 0 : _a2.close();
      WAITING.hide();
      LOST.show(heading, text, true);
    }
    lookIn(milliseconds) {
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.look(), milliseconds);
    }
    async look() {
      var _a2;
      if (this.isOver || this.isAsking) return;
      if (!document.hidden && document.readyState !== "loading") {
        this.isAsking = true;
        const state = await this.server.kernelState();
        this.isAsking = false;
        if (!this.isOver && performance.now() > this.leavingAt + LEAVING_MS) this.answer(state);
      }
      this.lookIn(this.failures || ((_a2 = this.connection) == null ? void 0 : _a2.isOpen) === false ? TROUBLED_MS : CALM_MS);
    }
    answer(state) {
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
        case "died":
          this.giveUp("This page has lost its simulation", SAME_PICTURE);
          break;
        case "moved":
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
    mendConnection(serverSeesIt) {
      const { connection } = this;
      const wasAway = this.failures > 0;
      this.failures = 0;
      LOST.hide();
      if (connection ? connection.isBeyondRepair : wasAway) this.reload();
      else if (connection && (wasAway || !serverSeesIt || !connection.isOpen)) {
        if (!wasAway && performance.now() < this.reopenedAt + REOPEN_MS) return;
        this.reopenedAt = performance.now();
        connection.reopen();
      }
    }
    reload() {
      this.isOver = true;
      location.reload();
    }
  };

  // voila/page.ts
  var TOO_OLD = "Update it, or open the link in Chrome or Edge 111, Firefox 121, Safari 16.4, or a later one.";
  function start(server) {
    mendAbortSignals();
    const watch = new Watch(server);
    window.smolvizWaiting = (place) => {
      if (place <= 1) WAITING.show("Starting smolviz…");
      else WAITING.show(`You are number ${place} in the queue`, "Keep this page open. It will start by itself.");
    };
    window.smolvizFailed = () => watch.giveUp("The simulation could not start", "The server’s window says why.");
    window.smolvizFull = () => watch.giveUp("Sorry, the class is full", "You have a place in another tab. Close that tab, then reload this one.");
    document.addEventListener("smolviz:painted", () => WAITING.hide(), { once: true });
    window.addEventListener("pagehide", () => server.sayFarewell());
  }
  function refuse(server) {
    const sayTooOld = () => {
      LOST.show("This browser is too old for smolviz", TOO_OLD);
      window.stop();
      server.sayFarewell();
    };
    window.smolvizWaiting = window.smolvizFailed = window.smolvizFull = sayTooOld;
  }
  var isRecent = "DecompressionStream" in window && CSS.supports("selector(:has(a))") && CSS.supports("color: oklch(0 0 0)");
  var _a, _b;
  (isRecent ? start : refuse)(new Server((_b = (_a = document.currentScript) == null ? void 0 : _a.dataset.baseUrl) != null ? _b : "/"));
})();
