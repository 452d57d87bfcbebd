// What the stage uses of stepper.js.

export interface PlayerHost {
  request?(chapter: number): void;
  moved?(place: unknown[]): void;
}

export class Stepper {
  constructor(keyTarget: EventTarget, signal?: AbortSignal, host?: PlayerHost);
  readonly root: HTMLElement;
  passages: unknown;
  zoom: number;
  load(story: unknown): void;
  receive(chapter: unknown): void;
  isShown(): boolean;
  pause(): void;
  draw(): void;
  toSvg(): string;
  protected restingScene(): import("./story.ts").Scene;
}
