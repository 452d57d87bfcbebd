// Reads the archives that smolviz/_hosts/website/build.py writes: a line of JSON with names and sizes, then the files.

export type Files = Map<string, Uint8Array<ArrayBuffer>>;

export function readArchive(buffer: ArrayBuffer): Files {
  const bytes = new Uint8Array(buffer);
  let start = bytes.indexOf("\n".charCodeAt(0)) + 1;
  const index: Array<[string, number]> = JSON.parse(new TextDecoder().decode(bytes.subarray(0, start)));
  const files: Files = new Map();
  for (const [name, size] of index) {
    files.set(name, bytes.subarray(start, start + size));
    start += size;
  }
  if (start !== bytes.length) throw new Error("an archive is not whole");
  return files;
}

export function fileOf(files: Files, name: string): Uint8Array<ArrayBuffer> {
  const file = files.get(name);
  if (!file) throw new Error(`${name} is missing`);
  return file;
}
