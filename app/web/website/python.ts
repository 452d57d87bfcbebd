// Starts Pyodide from bytes that are already here. All that relies on its insides is in this file.
import { type Files, fileOf } from "./archive.ts";

export interface PythonList {
  toJs(options?: { depth: number; pyproxies: Destroyable[] }): unknown[];
}
export interface Destroyable {
  destroy(): void;
}

export interface Python {
  FS: {
    mkdirTree(path: string): void;
    writeFile(path: string, content: Uint8Array, options: { canOwn: boolean }): void;
    readFile(path: string): Uint8Array<ArrayBuffer>;
  };
  runPython(code: string): unknown;
  registerJsModule(name: string, module: object): void;
  _module: Record<string, unknown>;
}

const NOWHERE = "https://pyodide.invalid/";
const PACKAGES = "/packages";

export async function startPython(runtime: Files): Promise<Python> {
  // Pyodide asks for its files by address, insists on their media types, and never says that its code did not compile.
  globalThis.fetch = async (address) => {
    const name = String(address).slice(NOWHERE.length);
    return new Response(fileOf(runtime, name), { headers: { "Content-Type": "application/wasm" } });
  };
  const instantiate = WebAssembly.instantiateStreaming;
  const failure = new Promise<never>((_, reject) => {
    WebAssembly.instantiateStreaming = (...values) =>
      instantiate(...values).catch((error) => {
        reject(error);
        throw error;
      });
  });
  const imported = (name: string) =>
    import(URL.createObjectURL(new Blob([fileOf(runtime, name)], { type: "text/javascript" })));
  const [loader, machine] = await Promise.all([imported("pyodide.mjs"), imported("pyodide.asm.mjs")]);
  const options = { indexURL: NOWHERE, createPyodideModule: machine.default, env: { PYTHONPATH: PACKAGES } };
  const python: Python = await Promise.race([loader.loadPyodide(options), failure]);
  runtime.clear();
  return python;
}

export function install(python: Python, files: Files): void {
  for (const [name, content] of files) {
    const path = `${PACKAGES}/${name}`;
    python.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    python.FS.writeFile(path, content, { canOwn: true });
  }
  python.runPython("import importlib; importlib.invalidate_caches()");
}

/** A function of the C library that Python itself uses, such as exp. It is WebAssembly too, so a call is cheap. */
export function cFunction(python: Python, name: string): unknown {
  return python._module[`_${name}`];
}
