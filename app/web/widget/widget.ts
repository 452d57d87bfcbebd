// The entry point under Voila and Jupyter: it fits anywidget's model and ipywidgets' sidebar to the stage.
import type { FromPage, ToPage } from "../generated/messages.ts";
import { unpack } from "../shared/unpack.ts";
import type { Channel } from "../stage/channel.ts";
import { Stage } from "../stage/stage.ts";
import { nameControls, watchControls } from "./sidebar.ts";

const PLACEMENT_POLL_MS = 15;

type Receiver = (message: unknown, buffers: DataView[]) => void;

interface Model {
  send(message: FromPage): void;
  on(event: "msg:custom", receiver: Receiver): void;
  off(event: "msg:custom", receiver: Receiver): void;
}

function start(model: Model, root: HTMLElement, dashboard: HTMLElement, signal: AbortSignal): void {
  const channel: Channel = {
    send: (message) => model.send(message),
    listen(handler) {
      const receive: Receiver = (packed, buffers) => {
        const message = unpack(packed, buffers) as ToPage;
        handler(message);
        if (message.kind === "chrome") nameControls(dashboard); // no observer sees a field's text change
      };
      model.on("msg:custom", receive);
      signal.addEventListener("abort", () => model.off("msg:custom", receive));
    },
  };
  const stage = new Stage(channel, { root, dashboard, ownsPage: document.body.dataset.voila !== undefined, signal });
  watchControls(dashboard, () => stage.sliderMoved(), signal);
  stage.start();
}

export default {
  render({ model, el }: { model: Model; el: HTMLElement }): () => void {
    const stop = new AbortController();
    // The widget is rendered before it is put into its box.
    const startWhenPlaced = () => {
      if (stop.signal.aborted) return;
      const dashboard = el.isConnected && el.closest<HTMLElement>(".smolviz");
      if (dashboard) start(model, el, dashboard, stop.signal);
      else setTimeout(startWhenPlaced, PLACEMENT_POLL_MS);
    };
    startWhenPlaced();
    return () => stop.abort();
  },
};
