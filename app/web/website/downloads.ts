// Fetches the site's archives, and counts their bytes as they come.

export interface Asset {
  address: string;
  size: number;
}

const STALL_MS = 30_000;

/** Rejects if the host refuses, the connection ends or stalls, or what arrives fails gzip's own check. */
export async function download({ address }: Asset, onBytes: (count: number) => void): Promise<ArrayBuffer> {
  const stalled = new AbortController();
  const watch = () => setTimeout(() => stalled.abort(), STALL_MS);
  let timer = watch();
  const counter = new TransformStream<Uint8Array<ArrayBuffer>, BufferSource>({
    transform(chunk, next) {
      clearTimeout(timer);
      timer = watch();
      onBytes(chunk.length);
      next.enqueue(chunk);
    },
  });
  try {
    const reply = await fetch(address, { signal: stalled.signal });
    if (!reply.ok || !reply.body) throw new Error(`${address}: ${reply.status}`);
    return await new Response(
      reply.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip")),
    ).arrayBuffer();
  } finally {
    clearTimeout(timer);
  }
}
