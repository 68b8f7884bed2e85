// What Python's surroundings must share at build time and in the page.
import type { PyodideAPI } from "pyodide";

export const SETTINGS = {
  env: { PYTHONPATH: "/packages", PYTHONDONTWRITEBYTECODE: "1" },
  _sysExecutable: "/python",
};

interface FileSystem {
  mkdirTree(path: string): void;
  writeFile(path: string, content: Uint8Array): void;
}

/** Writes out the files that builder/files.py packed. */
export function unpack(pyodide: PyodideAPI, packed: Uint8Array): void {
  const disk = pyodide.FS as FileSystem;
  let offset = 4 + new DataView(packed.buffer, packed.byteOffset).getUint32(0, true);
  const index = new TextDecoder().decode(packed.subarray(4, offset));
  for (const [path, size] of JSON.parse(index) as [string, number][]) {
    disk.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    disk.writeFile(path, packed.subarray(offset, offset + size));
    offset += size;
  }
  // Python remembers a folder on its path that was missing when it first looked.
  pyodide.runPython("__import__('sys').path_importer_cache.pop('/packages', None) and None");
}
