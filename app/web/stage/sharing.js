// The address bar, downloads and the clipboard.
import { debounced, element } from "../shared/dom.js";

// In JupyterLab the address belongs to the notebook.
export const ownsPage = () => document.body.dataset.voila !== undefined;

// Browsers limit how often the address may change.
export const showInAddressBar = debounced((query) => ownsPage() && history.replaceState(null, "", `?${query}`), 100);

export const linkTo = (query) => `${ownsPage() ? location.origin + location.pathname : "http://localhost:8866/"}?${query}`;

export function download(name, content) {
  const address = URL.createObjectURL(new Blob([content]));
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}

export async function downloadImage(svg, name, format) {
  if (format === "svg") return download(`${name}.svg`, svg);
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = element("canvas", { width: 2 * image.width, height: 2 * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => download(`${name}.png`, blob));
}

// The text is shown as well as copied: a page served to a class over plain HTTP has no clipboard API.
export async function offerText(parent, title, text) {
  const box = element("textarea", { readonly: "", rows: Math.min(18, text.split("\n").length + 2), "aria-label": title, spellcheck: false }, text);
  const status = element("span", { role: "status" });
  const dialog = element("dialog", { "aria-label": title, onclose: () => dialog.remove() }, element("h2", {}, title), box,
    element("div", { class: "sv-row" }, status, element("span", { class: "sv-spring" }), element("button", { type: "button", onclick: () => dialog.close() }, "Close")));
  parent.append(dialog);
  dialog.showModal();
  box.select();
  const copied = await (navigator.clipboard?.writeText(text).then(() => true, () => false) ?? false) || document.execCommand("copy");
  status.textContent = copied ? "Copied to the clipboard." : "Press Ctrl+C to copy.";
}
