// Predict's score for one trajectory. Only the first guess at each question counts.

type Guess = [chapter: number, halving: number, right: boolean];

const isGuess = (value: unknown): value is Guess =>
  Array.isArray(value) && value.map((part) => typeof part).join() === "number,number,boolean";

export class Score {
  private readonly guesses: Guess[] = [];
  private readonly key: string;

  /** The tab's storage keeps the guesses through a reload. Where it is refused, they last as long as the page. */
  constructor(trajectory: string) {
    this.key = `smolviz-predict ${trajectory}`;
    this.recall();
  }

  /** Notes a guess, and says how it went. */
  note(chapter: number, halving: number, right: boolean): string {
    this.recall(); // a notebook can hold a second player of the same pair
    const isRepeat = !this.add([chapter, halving, right]);
    this.keep();
    return `${right ? "✓ Right" : "✗ Not this time"} (${isRepeat ? "still " : ""}${this.tally()}).`;
  }

  /** The total of one chapter, or of the whole run. It is empty if nothing was guessed there. */
  total(chapter?: number): string {
    const tally = this.tally(chapter);
    return tally && `You got ${tally} right in this ${chapter === undefined ? "run" : "encounter"}.`;
  }

  private tally(chapter?: number): string {
    const guesses = this.guesses.filter(([where]) => chapter === undefined || where === chapter);
    return guesses.length > 0 ? `${guesses.filter(([, , right]) => right).length} of ${guesses.length}` : "";
  }

  /** Returns whether it is the first guess at its question. */
  private add(guess: Guess): boolean {
    const isFirst = !this.guesses.some(([chapter, halving]) => chapter === guess[0] && halving === guess[1]);
    if (isFirst) this.guesses.push(guess);
    return isFirst;
  }

  private recall(): void {
    try {
      const kept: unknown = JSON.parse(sessionStorage.getItem(this.key) ?? "[]");
      if (Array.isArray(kept)) for (const guess of kept.filter(isGuess)) this.add(guess);
    } catch {
      // In a sandboxed frame, even naming the storage throws.
    }
  }

  private keep(): void {
    try {
      sessionStorage.setItem(this.key, JSON.stringify(this.guesses));
    } catch {
      // The storage is refused or full.
    }
  }
}
