// What Predict keeps off the screen. The time and the place of a contact answer all the questions that lead up to it.
import type { Point, Scene } from "./story.ts";

type Place = Pick<Scene, "outline" | "chapter" | "frame" | "predict">;

/** Whether the pair's first-passage time is withheld: from the start until the story comes to it. */
export function hidesFirstPassage({ outline, chapter, frame, predict }: Place): boolean {
  const first = outline.chapters.findIndex(({ kind }) => kind === "encounter");
  if (!predict || chapter.number !== first) return predict && chapter.number < first;
  return !chapter.frames.slice(0, chapter.frames.indexOf(frame) + 1).some(({ kind }) => kind === "contact");
}

/** The point that a 3D camera keeps on the sphere's outline. Until the contact is told, it is the bracket's start. */
export function anchorOf({ chapter: { frames, opening, anchor }, frame, predict }: Place): Point {
  const index = frames.indexOf(frame);
  const isWithheld = predict && index < frames.findIndex(({ kind }) => kind === "contact");
  return (isWithheld && frames[Math.max(index, opening)]?.marks[0]?.point) || anchor;
}
