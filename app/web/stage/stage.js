// The widget's entry point: it joins the board and the chrome to the kernel (see stage.py and dashboard.py).
import { afterPaint, element } from "../shared/dom.js";
import { Board } from "./board.js";
import { Chrome } from "./chrome.js";
import { loadPlotly } from "./plots.js";
import { download, downloadImage, linkTo, offerText, ownsPage, showInAddressBar } from "./sharing.js";
import { nameControls, watchControls } from "../widget/sidebar.js";

const SILENCE_MS = 12000;
const SLIDER_ECHO_MS = 100;

function unpacked(message, buffers) {
  const bytes = (view) => view.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength);
  const floats = new Float64Array(bytes(buffers[0]));
  const walk = (value) => {
    if (Array.isArray(value)) return value.map(walk);
    if (value === null || typeof value !== "object") return value;
    if (value.$floats) return floats.slice(...value.$floats);
    if (value.$bytes) return bytes(buffers[value.$bytes]);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, walk(item)]));
  };
  return walk(message);
}

function start(model, el, dashboard, signal) {
  const send = (kind, more) => {
    try {
      model.send({ kind, ...more });
    } catch {
      silent.hidden = false; // the connection to the kernel is closed
    }
  };
  let lastChrome;
  const described = () => lastChrome;
  const inPage = {
    "copy-link": () => offerText(el, "Link to this picture", linkTo(described().query)),
    image: async (format) => downloadImage(await board.toSvg(), `smolviz-${board.root.dataset.view}`, format),
  };
  const act = (action, value) => (inPage[action] ? inPage[action](value) : send("act", { action, value }));

  let plotlyArrived;
  const plotly = () => loadPlotly(() => new Promise((resolve) => { plotlyArrived = resolve; send("need-plotly"); }));
  const board = new Board({ act, plotly, keyTarget: ownsPage() ? document : dashboard, signal });
  const chrome = new Chrome(act, signal);
  const silent = chrome.notice(["The simulation is not answering. Reload to carry on from the same picture."], () => location.reload(), "Reload");
  if (!ownsPage()) silent.replaceChildren("The kernel is busy or has stopped. If it has stopped, run the cell again.");
  silent.hidden = true;
  const { scene, tools, notices, equations } = chrome.parts;
  el.replaceChildren(chrome.header, scene, tools, element("div", { class: "sv-main" }, board.root, equations, notices, element("div", { class: "sv-notices", role: "alert" }, silent)));

  const drawChrome = () => {
    chrome.draw(described());
    dashboard.classList.toggle("sv-projector", described().projector);
    nameControls(dashboard);
  };

  // The kernel is asked for a sign of life only after the user has done something, so an idle page stays idle.
  let silence = null;
  const expectAnswer = () => {
    if (silence !== null) return;
    silence = setTimeout(() => { silent.hidden = false; }, SILENCE_MS);
    send("ping");
  };

  let [lastShown, slidAt] = ["", -Infinity];
  const handlers = {
    async frame(frame) {
      const shows = JSON.stringify([frame.view, frame.shows]);
      const isRoutine = frame.busy && shows === lastShown && !frame.panels.some((panel) => panel.keyed && panel.figure);
      // Painting more of a run that a slider has just ended would only delay the new one.
      if (isRoutine && performance.now() < slidAt + SLIDER_ECHO_MS) return send("painted", { id: frame.id });
      lastShown = shows;
      try {
        await board.draw(frame, described().projector);
      } finally {
        afterPaint(() => {
          send("painted", { id: frame.id });
          el.dataset.painted = frame.id;
          el.dispatchEvent(new CustomEvent("smolviz:painted", { bubbles: true, detail: frame }));
        });
      }
      showInAddressBar(described().query);
    },
    chrome(message) {
      lastChrome = message;
      drawChrome();
    },
    chapter: (message) => board.receiveChapter(message),
    plotly: ({ source }) => plotlyArrived?.(source),
    file: ({ name, content }) => download(name, content),
    text: ({ title, text }) => offerText(el, title, text),
  };
  const receive = (message, buffers) => {
    clearTimeout(silence);
    [silence, silent.hidden] = [null, true];
    handlers[message.kind]?.(unpacked(message, buffers));
  };

  model.on("msg:custom", receive);
  signal.addEventListener("abort", () => model.off("msg:custom", receive));
  for (const type of ["pointerup", "keyup"]) dashboard.addEventListener(type, expectAnswer, { signal });
  const reportVisibility = () => send("visible", { value: !document.hidden });
  document.addEventListener("visibilitychange", reportVisibility, { signal });
  watchControls(dashboard, () => { slidAt = performance.now(); }, signal);
  send("hello", { query: ownsPage() ? location.search : "" }); // a preheated kernel has not seen the address
  if (document.hidden) reportVisibility();
}

export default {
  render({ model, el }) {
    const stop = new AbortController();
    el.classList.add("sv-stage");
    // The widget is rendered before it is put into its box.
    const whenPlaced = () => {
      const dashboard = el.isConnected && el.closest(".smolviz");
      if (dashboard) start(model, el, dashboard, stop.signal);
      else if (!stop.signal.aborted) setTimeout(whenPlaced, 15);
    };
    whenPlaced();
    return () => stop.abort();
  },
};
