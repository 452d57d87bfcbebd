// Predict's score for one trajectory. Only the first guess at each question counts.

export class Score {
  private readonly guesses = new Map<string, { chapter: number; right: boolean }>();

  /** Notes a guess, and says how it went. */
  note(chapter: number, step: number, right: boolean): string {
    const question = `${chapter}/${step}`;
    const isRepeat = this.guesses.has(question);
    if (!isRepeat) this.guesses.set(question, { chapter, right });
    return `${right ? "✓ Right" : "✗ Not this time"} (${isRepeat ? "still " : ""}${this.tally()}).`;
  }

  /** The total of one chapter, or of the whole run. It is empty if nothing was guessed there. */
  total(chapter?: number): string {
    const tally = this.tally(chapter);
    return tally && `You got ${tally} right in this ${chapter === undefined ? "run" : "encounter"}.`;
  }

  private tally(chapter?: number): string {
    const guesses = [...this.guesses.values()].filter((guess) => chapter === undefined || guess.chapter === chapter);
    return guesses.length > 0 ? `${guesses.filter((guess) => guess.right).length} of ${guesses.length}` : "";
  }
}
