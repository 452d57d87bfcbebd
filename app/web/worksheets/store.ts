// Keeps a student's answers and a lecturer's draft on this device.

const PREFIX = "smolviz:1:";

/** Where the browser refuses storage, values go into the history's entry, which outlasts a reload. */
export class Store {
  private unsaved: Record<string, unknown>;

  constructor(private readonly ownsPage: boolean) {
    this.unsaved = (ownsPage && history.state?.smolviz) || {};
  }

  /** For when another tab sets this key. */
  watch(key: string, changed: () => void, signal: AbortSignal): void {
    window.addEventListener("storage", (event) => event.key === PREFIX + key && changed(), { signal });
  }

  /** For each entry of the history that the page writes. */
  get historyState(): unknown {
    return this.isLasting ? null : { smolviz: this.unsaved };
  }

  /** Whether what is set will outlast the tab. */
  get isLasting(): boolean {
    try {
      return Object.keys(this.unsaved).length === 0 && localStorage !== null;
    } catch {
      return false;
    }
  }

  get<Value>(key: string): Value | undefined {
    try {
      return (this.unsaved[key] ?? JSON.parse(localStorage.getItem(PREFIX + key) ?? "null") ?? undefined) as Value;
    } catch {
      return undefined;
    }
  }

  set(key: string, value: unknown): void {
    try {
      localStorage.setItem(PREFIX + key, JSON.stringify(value));
      delete this.unsaved[key];
    } catch {
      this.unsaved[key] = value;
      this.writeHistory();
    }
  }

  writeHistory(): void {
    try {
      if (this.ownsPage && !this.isLasting) history.replaceState(this.historyState, "");
    } catch {
      // Safari limits how often. The next key or the next picture writes it again.
    }
  }
}
