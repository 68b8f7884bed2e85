// Undoes builder/compress.mjs with the zstd that is compiled into Pyodide. Browsers have none.

export interface Zstd {
  HEAPU8: Uint8Array;
  _malloc(size: number): number;
  _free(address: number): void;
  _ZSTD_createDCtx(): number;
  _ZSTD_decompress_usingDict(context: number, ...addressesAndSizes: number[]): number;
}

/** Room for what `expand` makes of a part. */
export function roomFor(part: Uint8Array): Uint8Array {
  return new Uint8Array(new DataView(part.buffer, part.byteOffset).getUint32(0, true));
}

export function expand(zstd: Zstd, wasm: Uint8Array, part: Uint8Array, room: Uint8Array): void {
  const frame = part.subarray(4);
  const start = zstd._malloc(room.length + frame.length + wasm.length);
  const frameAt = start + room.length;
  const wasmAt = frameAt + frame.length;
  zstd.HEAPU8.set(frame, frameAt);
  zstd.HEAPU8.set(wasm, wasmAt);
  const spans = [start, room.length, frameAt, frame.length, wasmAt, wasm.length];
  if (zstd._ZSTD_decompress_usingDict(zstd._ZSTD_createDCtx(), ...spans) !== room.length) {
    throw new Error("this copy of the page is damaged");
  }
  room.set(zstd.HEAPU8.subarray(start, frameAt));
  zstd._free(start);
}
