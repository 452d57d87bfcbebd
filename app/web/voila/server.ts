// What the page asks of its server outside the websocket.

const ANSWER_MS = 8000;
const NO_KERNEL = "0-0-0-0-0"; // for a page that was cut off before it got one

/** smolviz's reasons for a kernel's end. A plain Voila gives none, which is `ended`. */
type Ending = "idle" | "died" | "away" | "moved";
export type KernelState = "connected" | "unconnected" | "unreachable" | "refused" | "ended" | Ending;

export class Server {
  private readonly xsrf = xsrfCookie();

  constructor(private readonly baseUrl: string) {}

  async kernelState(): Promise<KernelState> {
    const patience = new AbortController();
    const timer = setTimeout(() => patience.abort(), ANSWER_MS);
    try {
      const address = `${this.baseUrl}api/kernels/${kernelId() ?? NO_KERNEL}`;
      const reply = await fetch(address, { cache: "no-store", signal: patience.signal });
      if (reply.ok) return (await reply.json()).connections > 0 ? "connected" : "unconnected";
      if (reply.status === 404) return (reply.headers.get("Smolviz-Ending") ?? "ended") as KernelState;
      return reply.status === 403 ? "refused" : "unreachable";
    } catch {
      return "unreachable";
    } finally {
      clearTimeout(timer);
    }
  }

  /** Voila does so too, but only once it has loaded, and on an event that phones do not send. */
  sayFarewell(): void {
    const [id, form] = [kernelId(), new FormData()];
    form.append("_xsrf", this.xsrf);
    if (id) navigator.sendBeacon(`${this.baseUrl}voila/api/shutdown/${id}`, form);
  }
}

function kernelId(): string | undefined {
  return /"kernelId": "([\w-]+)"/.exec(document.getElementById("jupyter-config-data")?.textContent ?? "")?.[1];
}

/** A farewell is refused without this cookie, and the kernel would outlive its tab. */
function xsrfCookie(): string {
  const existing = /\b_xsrf=([^;]*)/.exec(document.cookie)?.[1];
  if (existing) return existing;
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  const token = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS, and a class has plain HTTP
  document.cookie = `_xsrf=${token}; path=/; SameSite=Lax`;
  return token;
}
