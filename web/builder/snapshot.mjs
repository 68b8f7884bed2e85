// Runs python/startup.py on FOLDER/files, and writes FOLDER/memory and FOLDER/report.json.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { loadPyodide } from "pyodide";

const folder = process.argv[2];
const shared = join(folder, "python.mjs");
buildSync({ entryPoints: ["src/python.ts"], format: "esm", outfile: shared });
const { SETTINGS, unpack } = await import(pathToFileURL(shared));

/** Freed memory is full of what the compiler left there, and zeros compress to nothing. */
function wipeFreeMemory(module) {
  const taken = [];
  module._malloc_set_footprint_limit(module._malloc_footprint());
  for (let size = 2 ** 20; size >= 4; size = Math.floor(size * 0.9)) {
    for (let block; (block = module._malloc(size)); taken.push(block)) {
      module.HEAPU8.fill(0, block, block + module._malloc_usable_size(block));
    }
  }
  for (const block of taken) module._free(block);
  module._malloc_set_footprint_limit(-1);
}

try {
  const fsInit = async (disk) => unpack(disk, readFileSync(join(folder, "files")));
  const pyodide = await loadPyodide({ ...SETTINGS, fsInit, _makeSnapshot: true });
  const report = pyodide.runPython("import startup; startup.prepare()");
  writeFileSync(join(folder, "report.json"), report);
  wipeFreeMemory(pyodide._module);
  writeFileSync(join(folder, "memory"), pyodide.makeMemorySnapshot());
} catch (error) {
  // Left to itself, Node.js would print a megabyte of Pyodide's source.
  console.error(error.message);
  process.exit(1);
}
