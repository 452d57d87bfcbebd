// A worksheet's words as elements.
import { element } from "../shared/dom.ts";
import { type Piece, parse } from "./markup.ts";

export function marked(text: string): Node | string {
  const pieces = parse(text);
  const [only = ""] = pieces;
  return pieces.length <= 1 && typeof only === "string" ? only : element("span", {}, ...pieces.map(build));
}

/** What is copied or read aloud keeps its _ and ^, so that 10^9 does not become 109. */
function build(piece: Piece): Node | string {
  if (typeof piece === "string") return piece;
  const sign = { sub: "_", sup: "^", b: "", i: "" }[piece.tag];
  return element(piece.tag, {}, sign && element("span", { class: "sv-bar" }, sign), ...piece.pieces.map(build));
}
