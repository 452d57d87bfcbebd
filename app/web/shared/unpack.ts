// Puts back the arrays and bytes that a host sends as binary buffers. The first buffer holds all arrays.

export function unpack(message: unknown, buffers: ArrayBufferView[]): unknown {
  // A copy, since a view may start anywhere in a larger buffer, and floats must be aligned.
  const bytesOf = (index: number): ArrayBuffer => {
    const view = buffers[index];
    return view ? new Uint8Array(view.buffer, view.byteOffset, view.byteLength).slice().buffer : new ArrayBuffer(0);
  };
  const floats = new Float64Array(bytesOf(0));
  const restore = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(restore);
    if (value === null || typeof value !== "object") return value;
    if ("$floats" in value) return floats.slice(...(value.$floats as [start: number, end: number]));
    if ("$bytes" in value) return bytesOf(value.$bytes as number);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, restore(item)]));
  };
  return restore(message);
}
