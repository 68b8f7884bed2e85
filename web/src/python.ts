// What Python's surroundings must share at build time and in the page.

export const SETTINGS = {
  env: {
    PYTHONPATH: "/packages",
    PYTHONDONTWRITEBYTECODE: "1",
    PYTHONNODEBUGRANGES: "1",
    PYTHONHASHSEED: "0",
  },
  // Otherwise the saved memory would hold a path of the computer that built it.
  _sysExecutable: "/python",
};

export interface FileSystem {
  mkdirTree(path: string): void;
  writeFile(path: string, content: Uint8Array): void;
}

/** Writes out the files that builder/files.py packed. */
export function unpack(disk: FileSystem, packed: Uint8Array): void {
  let offset = 4 + new DataView(packed.buffer, packed.byteOffset).getUint32(0, true);
  const index = new TextDecoder().decode(packed.subarray(4, offset));
  for (const [path, size] of JSON.parse(index) as [string, number][]) {
    disk.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    disk.writeFile(path, packed.subarray(offset, offset + size));
    offset += size;
  }
}
