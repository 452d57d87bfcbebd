// Runs the kernels that smolviz/_hosts/website/webassembly.py compiled. They have a memory of their own, so arrays are
// copied in and out; that takes microseconds.

/** A view into Python's memory, as Pyodide lends it. */
export interface Lent {
  getBuffer(type: "u8"): { data: Uint8Array; release(): void };
}

type Run = (...values: Array<number | bigint>) => number;

const PAGE = 65_536;
const CONSTANTS_END = 4 * PAGE; // a module's constants lie from address 0, and its stack grows down to them
const STACK_TOP = CONSTANTS_END + 2 * PAGE;
const RESULT_BYTES = 64;

class Kernel {
  private readonly memory = new WebAssembly.Memory({ initial: STACK_TOP / PAGE + 1 });
  private readonly run: Run;

  constructor(code: Uint8Array<ArrayBuffer>, cLibrary: (name: string) => unknown) {
    if (code.length > CONSTANTS_END) throw new Error("a kernel is too large for its memory");
    const module = new WebAssembly.Module(code);
    const provided: Record<string, unknown> = {
      __linear_memory: this.memory,
      __stack_pointer: new WebAssembly.Global({ value: "i32", mutable: true }, STACK_TOP),
      NRT_MemInfo_call_dtor: () => {}, // numba would free an array here, but it owns none
    };
    const env = WebAssembly.Module.imports(module).map(({ name }) => [name, provided[name] ?? cLibrary(name)]);
    this.run = new WebAssembly.Instance(module, { env: Object.fromEntries(env) }).exports.run as Run;
  }

  /** `kinds` has a letter for each value: see smolviz/_hosts/website/worker/arguments.py. */
  call(kinds: string, values: unknown[]): void {
    const lent: Array<{ address: number; data: Uint8Array; release(): void }> = [];
    let free = STACK_TOP + 2 * RESULT_BYTES;
    const numbers = values.map((value, i) => {
      if (kinds[i] !== "m") return kinds[i] === "w" ? BigInt(value as number) : (value as number);
      const [buffer, address] = [(value as Lent).getBuffer("u8"), free];
      lent.push({ address, data: buffer.data, release: () => buffer.release() });
      free += 16 * Math.ceil(buffer.data.length / 16);
      return address;
    });
    try {
      this.memory.grow(Math.max(0, Math.ceil((free - this.memory.buffer.byteLength) / PAGE)));
      const bytes = new Uint8Array(this.memory.buffer);
      for (const { address, data } of lent) bytes.set(data, address);
      if (this.run(STACK_TOP, STACK_TOP + RESULT_BYTES, ...numbers) > 0) throw new Error("a kernel raised an error");
      for (const { address, data } of lent) data.set(bytes.subarray(address, address + data.length));
    } finally {
      for (const each of lent) each.release();
    }
  }
}

export function kernelRunner(read: (path: string) => Uint8Array<ArrayBuffer>, cLibrary: (name: string) => unknown) {
  const kernels = new Map<string, Kernel>();
  return (path: string, kinds: string, values: unknown[]): void => {
    const kernel = kernels.get(path) ?? new Kernel(read(path), cLibrary);
    kernels.set(path, kernel);
    kernel.call(kinds, values);
  };
}
