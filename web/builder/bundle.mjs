// Bundles ENTRY, the worker and the style sheet into FOLDER.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";

const [entry, outdir] = process.argv.slice(2);
const style = existsSync("src/style.css") ? { style: "src/style.css" } : {};
const { info } = JSON.parse(readFileSync("node_modules/pyodide/pyodide-lock.json", "utf8"));
await build({
  entryPoints: { main: entry, worker: "src/worker.ts", ...style },
  outdir,
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  define: { LOCK_FILE: JSON.stringify(JSON.stringify({ info, packages: {} })) },
  external: ["node:*", "ws"],
  nodePaths: [resolve("node_modules")],
  loader: { ".svg": "dataurl" },
}).catch(() => process.exit(1));
