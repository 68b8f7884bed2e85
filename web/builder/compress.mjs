// Compresses each FILE in place with Pyodide's own zstd. src/zstd.ts undoes it.
import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const pyodide = await loadPyodide();
pyodide.FS.writeFile("/wasm", readFileSync("node_modules/pyodide/pyodide.asm.wasm"));
for (const file of process.argv.slice(2)) {
  pyodide.FS.writeFile("/part", readFileSync(file));
  pyodide.runPython(`
from compression.zstd import CompressionParameter as P, ZstdDict, compress
from pathlib import Path

part = Path("/part").read_bytes()
# The first megabytes of memory repeat the program's data, which the page already has.
wasm = ZstdDict(Path("/wasm").read_bytes(), is_raw=True).as_prefix
options = {P.compression_level: 16, P.window_log: 27, P.enable_long_distance_matching: 1, P.checksum_flag: 1}
Path("/part").write_bytes(len(part).to_bytes(4, "little") + compress(part, options=options, zstd_dict=wasm))
`);
  writeFileSync(file, pyodide.FS.readFile("/part"));
}
