// Resumes Python from the memory saved at build time, and hands it each request.
import { loadPyodide, type PyodideConfig } from "pyodide";
import { SETTINGS, unpack } from "./python";

/** Each is gzipped, in base64. */
export type Parts = Record<"runtime" | "wasm" | "memory" | "stdlib" | "files", string>;
export type Report = { ready: true } | { answer: string } | { failure: string };
type Handler = (request: string) => string;
type Runtime = Awaited<ReturnType<NonNullable<PyodideConfig["createPyodideModule"]>>> & {
  growMemory(bytes: number): void;
};

/** Pyodide's list of packages, emptied by builder/bundle.mjs. */
declare const LOCK_FILE: string;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  if ("fromBase64" in (Uint8Array as object)) return Uint8Array.fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

function inflate(part: string, type = "application/octet-stream"): Response {
  const stream = new Response(decode(part)).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream, { headers: { "Content-Type": type } });
}

async function start(parts: Parts): Promise<Handler> {
  const held: Record<string, Response> = {
    "pyodide.asm.wasm": inflate(parts.wasm, "application/wasm"),
    "python_stdlib.zip": inflate(parts.stdlib),
  };
  // Pyodide asks for its own files by name. They are answered from memory.
  self.fetch = (address) => {
    const url = address instanceof Request ? address.url : address.toString();
    const response = held[url.slice(url.lastIndexOf("/") + 1)];
    return response ? Promise.resolve(response) : Promise.reject(new Error(`no ${url} here`));
  };
  const memory = inflate(parts.memory).arrayBuffer();
  const files = inflate(parts.files).arrayBuffer();
  const source = URL.createObjectURL(await inflate(parts.runtime, "text/javascript").blob());
  const runtime = (await import(source)) as { default: (settings: object) => Promise<Runtime> };
  const pyodide = await loadPyodide({
    ...SETTINGS,
    indexURL: "file:///pyodide/",
    packageBaseUrl: "file:///pyodide/",
    lockFileContents: LOCK_FILE,
    createPyodideModule: async (settings) => {
      const module = await runtime.default(settings);
      // Pyodide does not make room for a saved memory that is larger than its first.
      module.growMemory((await memory).byteLength);
      return module;
    },
    _loadSnapshot: memory,
  });
  unpack(pyodide, new Uint8Array(await files));
  return pyodide.runPython("from compliance_engine.page import handle; handle") as Handler;
}

function report(message: Report): void {
  self.postMessage(message);
}

function fail(error: unknown): void {
  report({ failure: String(error) });
}

self.onunhandledrejection = (event) => fail(event.reason);
self.onmessage = (first: MessageEvent<Parts>) => {
  start(first.data).then((handle) => {
    self.onmessage = (request: MessageEvent<string>) => {
      try {
        report({ answer: handle(request.data) });
      } catch (error) {
        fail(error);
      }
    };
    report({ ready: true });
  }, fail);
};
