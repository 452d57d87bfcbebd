// The dialog that saves one panel as a picture for a slide.
import { SLIDE, type Slide } from "../plot/slide.ts";
import { element } from "../shared/dom.ts";
import { openDialog } from "./dialog.ts";
import { addressOfSvg, download, downloadAsPng } from "./sharing.ts";

const TITLE = "Picture for a slide";

export function offerSlides(parent: Element, slides: Slide[], first: string, filePrefix: string): void {
  if (slides.length === 0) {
    openDialog(parent, TITLE, element("p", {}, "There is no picture to save yet."), []);
    return;
  }
  const options = slides.map(({ name, title }) => new Option(title, name, name === first, name === first));
  const select = element("select", { onchange: () => preview() }, ...options);
  const image = element("img", { class: "sv-preview", alt: "Preview of the picture", ...SLIDE });
  // What is saved is what the preview shows, even while the run goes on.
  let picture: Promise<string>;
  const preview = async () => {
    const drawing = (slides[select.selectedIndex] as Slide).draw();
    picture = drawing;
    const svg = await drawing;
    if (picture === drawing) image.src = addressOfSvg(svg);
  };
  const saver = (format: string, save: (name: string, svg: string) => unknown, look = "") => {
    const onclick = async () => save(`${filePrefix}-${select.value}.${format.toLowerCase()}`, await picture);
    return element("button", { type: "button", class: look, onclick }, `Save as ${format}`);
  };
  const choice = element("label", { class: "sv-select" }, "Panel", select);
  openDialog(parent, TITLE, image, [choice, saver("PNG", downloadAsPng, "sv-primary"), saver("SVG", download)]);
  preview();
}
