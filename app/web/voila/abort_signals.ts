// Two mends for anywidget. Nothing else on this page uses either function.

const PATIENCE_MS = 300_000;

export function mendAbortSignals(): void {
  // It gives a widget two seconds to load, and then never draws it. A busy laptop or an old tablet needs longer.
  const timeout = AbortSignal.timeout.bind(AbortSignal);
  AbortSignal.timeout = (milliseconds) => timeout(Math.max(milliseconds, PATIENCE_MS));
  AbortSignal.any ??= firstOf; // which Safari has only from 17.4
}

export function firstOf(signals: AbortSignal[]): AbortSignal {
  const joined = new AbortController();
  for (const signal of signals) {
    if (signal.aborted) joined.abort(signal.reason);
    else signal.addEventListener("abort", () => joined.abort(signal.reason), { signal: joined.signal });
  }
  return joined.signal;
}
