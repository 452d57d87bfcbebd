// Keeps the address bar and the browser's history in step with the dashboard.

/** Safari allows 100 changes in 30 seconds, and new entries count too. */
export const REST_MS = 400;

type Entries = Pick<History, "pushState" | "replaceState">;

export class Address {
  private visit?: number;
  private written?: string;
  private waiting?: string;
  private rest?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly history: Entries,
    private readonly state: () => unknown = () => null,
  ) {}

  /** A later visit gets an entry of its own, which Back undoes. */
  show(query: string, visit: number): void {
    const isNewEntry = visit > (this.visit ?? visit);
    this.visit = visit;
    if (isNewEntry) {
      this.flush();
      this.write("pushState", query);
    } else {
      this.waiting = query;
      if (this.rest === undefined) this.flush();
    }
  }

  /** The browser has moved to another entry, which must not get what was meant for the last one. */
  moved(): void {
    [this.waiting, this.written] = [undefined, undefined];
  }

  private flush(): void {
    const { waiting } = this;
    this.waiting = undefined;
    if (waiting !== undefined) this.write("replaceState", waiting);
  }

  private write(method: keyof Entries, query: string): void {
    if (query === this.written) return;
    clearTimeout(this.rest);
    this.rest = setTimeout(() => {
      this.rest = undefined;
      this.flush();
    }, REST_MS);
    try {
      this.history[method](this.state(), "", `?${query}`);
      this.written = query;
    } catch {
      this.waiting = query; // over the browser's limit after all
    }
  }
}
