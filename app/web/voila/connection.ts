// The websocket to the kernel. All that reaches into Voila's and ipywidgets' scripts is in this file.
import { RECONNECTED } from "../stage/channel.ts";

interface WidgetModel {
  _pending_msgs: number;
  _handle_status(message: { content: { execution_state: "idle" } }): void;
}

interface WidgetManager {
  kernel: {
    connectionStatus: "connected" | "connecting" | "disconnected";
    connectionStatusChanged: { connect(listener: (kernel: unknown, status: string) => void): void };
    isDisposed: boolean;
    dispose(): void;
    reconnect(): Promise<void>;
    requestKernelInfo(): Promise<unknown>;
  };
  _models: Record<string, Promise<WidgetModel>>;
  restoreWidgets(): Promise<void>;
}

declare global {
  interface Window {
    jupyterapp?: { widgetManager?: WidgetManager };
  }
}

export class Connection {
  /** Undefined until Voila has loaded. */
  static find(): Connection | undefined {
    const manager = window.jupyterapp?.widgetManager;
    return manager && new Connection(manager);
  }

  private constructor(private readonly manager: WidgetManager) {
    manager.kernel.connectionStatusChanged.connect((_, status) => {
      if (status === "connected") this.catchUp().catch(() => {}); // if it is lost again, the next return catches up
    });
  }

  get isOpen(): boolean {
    return this.manager.kernel.connectionStatus === "connected";
  }

  /** Jupyter gives up for good after some answers of a proxy. */
  get isBeyondRepair(): boolean {
    return this.manager.kernel.isDisposed;
  }

  /** Left to itself, Jupyter would try again only after 10 to 30 seconds. */
  reopen(): void {
    this.manager.kernel.reconnect().catch(() => {});
  }

  close(): void {
    this.manager.kernel.dispose();
  }

  private async catchUp(): Promise<void> {
    await this.manager.kernel.requestKernelInfo(); // by then Jupyter has sent what it held back itself
    // A control holds back its changes until the last one is answered, and that answer may have been lost.
    for (const model of await Promise.all(Object.values(this.manager._models))) {
      if (model._pending_msgs === 0) continue;
      model._pending_msgs = 1;
      model._handle_status({ content: { execution_state: "idle" } });
    }
    await this.manager.restoreWidgets();
    window.dispatchEvent(new Event(RECONNECTED));
  }
}
