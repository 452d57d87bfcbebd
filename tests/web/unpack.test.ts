import assert from "node:assert/strict";
import { test } from "node:test";
import { unpack } from "../../app/web/shared/unpack.ts";

test("arrays and bytes come back from views that start anywhere in a buffer", () => {
  const wire = new Uint8Array(29);
  wire.set(new Uint8Array(Float64Array.of(1.5, Number.NaN, -3).buffer), 3);
  wire.set([7, 8], 27);
  const buffers = [new DataView(wire.buffer, 3, 24), new DataView(wire.buffer, 27, 2)];
  const message = { data: [{ x: { $floats: [0, 2] }, y: { $floats: [2, 3] } }], file: { $bytes: 1 }, gap: null };
  assert.deepEqual(unpack(message, buffers), {
    data: [{ x: Float64Array.of(1.5, Number.NaN), y: Float64Array.of(-3) }],
    file: Uint8Array.of(7, 8).buffer,
    gap: null,
  });
});

test("a message needs no buffers", () => {
  assert.deepEqual(unpack({ kind: "pong" }, []), { kind: "pong" });
});
