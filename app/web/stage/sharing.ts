// Links, downloads and the clipboard.
import { element } from "../shared/dom.ts";
import { openDialog } from "./dialog.ts";

const DEFAULT_SERVER = "http://localhost:8866/";

export function linkTo(query: string, ownsPage: boolean): string {
  return `${ownsPage ? location.origin + location.pathname : DEFAULT_SERVER}?${query}`;
}

/** The same picture without what only an embedded dashboard leaves out. */
export function openWhole(link: string): void {
  window.open(link.replace(/&(only|sliders)=[^&#]*/g, ""), "_blank", "noopener");
}

export function download(name: string, content: BlobPart): void {
  const address = URL.createObjectURL(new Blob([content]));
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

export function addressOfSvg(svg: string): string {
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
}

export async function downloadAsPng(name: string, svg: string): Promise<void> {
  const image = new Image();
  image.src = addressOfSvg(svg);
  await image.decode();
  const canvas = element("canvas", { width: 2 * image.width, height: 2 * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => blob && download(name, blob));
}

/** The text is shown as well as copied: a page served to a class over plain HTTP has no clipboard API. */
export async function offerText(parent: Element, title: string, text: string): Promise<void> {
  const rows = Math.min(18, text.split("\n").length + 2);
  const box = element("textarea", { readonly: "", rows, "aria-label": title, spellcheck: false }, text);
  const status = element("span", { role: "status" });
  openDialog(parent, title, box, [status]);
  await copyFrom(box, status);
}

export async function copyFrom(box: HTMLTextAreaElement, status: Element): Promise<void> {
  box.select();
  const keys = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘C" : "Ctrl+C";
  status.textContent = (await copySelected(box.value)) ? "Copied to the clipboard." : `Press ${keys} to copy.`;
}

async function copySelected(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return document.execCommand("copy");
  }
}
