// The link that holds a worksheet, and its QR code.
import type { DraftShared } from "../generated/messages.ts";
import { element } from "../shared/dom.ts";
import { openDialog } from "../stage/dialog.ts";
import { addressOfSvg, copyFrom } from "../stage/sharing.ts";
import { action, labelled } from "./fields.ts";
import type { Store } from "./store.ts";

const QUIET_SQUARES = 4;
const DENSE_SQUARES = 100;
const SHORT_LINK = "A worksheet that is listed on your site has a short link: see smolviz site --worksheet.";
const OWN_COMPUTER = /^https?:\/\/(localhost|127\.[\d.]+|\[::1\])[:/]/;

export class ShareDialog {
  private dialog?: HTMLDialogElement;
  private readonly saving: HTMLElement;
  private readonly address = element("input", { type: "text", autocapitalize: "off", spellcheck: false });
  private readonly link = element("textarea", { readonly: "", rows: 3, spellcheck: false });
  private readonly notes = element("div", { class: "sv-stack" });
  private readonly code = element("img", { class: "sv-qr", alt: "QR code of the link" });
  private readonly status = element("span", { role: "status" });

  /** `ask` brings the link anew, for the address that is stored. */
  constructor(
    private readonly parent: Element,
    store: Store,
    ask: () => void,
    save: () => void,
  ) {
    this.saving = action("Save file", save);
    this.address.addEventListener("change", () => {
      const typed = this.address.value.trim().replace(/[?#].*/, "");
      const address = typed && (/^https?:\/\//i.test(typed) ? typed : `https://${typed}`);
      try {
        store.set("address", address && new URL(address).href);
        ask();
      } catch {
        this.status.textContent = "The site’s address must be like https://example.org/smolviz/.";
      }
    });
  }

  show({ link, qr }: DraftShared, isHomework: boolean): void {
    [this.link.value, this.address.value, this.status.textContent] = [link, link.replace(/#.*/, ""), ""];
    const notes = [
      OWN_COMPUTER.test(link) && "▲ This address opens only on this computer. Type that of your class’s site above.",
      isHomework
        ? "▲ Press Save file too. The link holds no answer key, so you can mark the answers only with that file."
        : "The link holds the whole worksheet, with its answers.",
      qr.length === 0 && `It is too long for a QR code. ${SHORT_LINK}`,
      qr.length > DENSE_SQUARES && `This QR code is dense, so try it from the back row. ${SHORT_LINK}`,
    ];
    this.notes.replaceChildren(...notes.flatMap((note) => (note ? [element("p", {}, note)] : [])));
    this.code.hidden = qr.length === 0;
    this.code.src = addressOfSvg(svgOf(qr));
    if (!this.dialog?.open) this.open();
  }

  private open(): void {
    const fields = [labelled("Address of the site", this.address), labelled("Link for the students", this.link)];
    const content = element(
      "div",
      { class: "sv-share" },
      element("div", { class: "sv-stack" }, ...fields, this.notes),
      this.code,
    );
    const copy = action("Copy link", () => copyFrom(this.link, this.status));
    Object.assign(copy, { className: "sv-primary", autofocus: true });
    this.dialog = openDialog(this.parent, "Share the worksheet", content, [copy, this.saving, this.status]);
  }
}

function svgOf(rows: string[]): string {
  const size = rows.length + 2 * QUIET_SQUARES;
  const runs = rows.flatMap((row, y) =>
    [...row.matchAll(/1+/g)].map((run) => `M${run.index} ${y}h${run[0].length}v1H${run.index}z`),
  );
  const box = `${-QUIET_SQUARES} ${-QUIET_SQUARES} ${size} ${size}`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box}" shape-rendering="crispEdges"><path d="${runs.join("")}"/></svg>`;
}
