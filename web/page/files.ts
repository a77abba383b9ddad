// Where a page finds Taut's files. Each `new URL` and `new Worker` has the very form that bundlers
// look for, so that they copy the file and rewrite its address.
import type { Spawn } from "../../wasm/thread.ts";
import type { InitOptions } from "../../wasm/types.ts";

let files: InitOptions = {};

export function configure(options: InitOptions): void {
  files = { ...files, ...options };
}

export async function compileModule(): Promise<WebAssembly.Module> {
  const { wasm = new URL("./taut.wasm", import.meta.url) } = files;
  if (typeof wasm !== "string" && !(wasm instanceof URL)) {
    return wasm instanceof WebAssembly.Module ? wasm : WebAssembly.compile(wasm);
  }
  const response = await fetch(wasm);
  if (!response.ok) {
    throw new Error(`Cannot load ${wasm} (${response.status}). Give its address to init({ wasm })`);
  }
  // Streaming would need the right Content-Type, which not every static host sends.
  return WebAssembly.compile(await response.arrayBuffer());
}

function spawner<To, From>(option: string, create: () => Worker): Spawn<To, From> {
  return (onMessage, onError) => {
    const worker = create();
    worker.onmessage = (event) => onMessage(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      const unloaded = `Cannot load a Worker's file. Give its address to init({ ${option} })`;
      onError(new Error(event.message || unloaded));
    };
    return { post: (message) => worker.postMessage(message), stop: () => worker.terminate() };
  };
}

export const spawnWorker = <To, From>() =>
  spawner<To, From>("worker", () =>
    files.worker
      ? new Worker(files.worker, { type: "module" })
      : new Worker(new URL("./worker.js", import.meta.url), { type: "module" }),
  );

export const spawnZ3 = <To, From>() =>
  spawner<To, From>("z3Worker", () =>
    files.z3Worker
      ? new Worker(files.z3Worker)
      : new Worker(new URL("./z3-worker.js", import.meta.url)),
  );

/** A bundler resolves the package's name. Without one, Z3 is where npm put it. */
function locate(given: string | URL | undefined, named: URL): string {
  if (given) return new URL(given, location.href).href;
  const [, folder, file] = /^(.*\/)(z3-solver\/build\/.*)$/.exec(named.href) ?? [];
  if (!folder || folder.endsWith("/node_modules/")) return named.href;
  const packages = folder.includes("/node_modules/") ? "../../" : "../node_modules/";
  return new URL(packages + file, folder).href;
}

export const locateZ3 = () => ({
  script: locate(files.z3Script, new URL("z3-solver/build/z3-built.js", import.meta.url)),
  wasm: locate(files.z3Wasm, new URL("z3-solver/build/z3-built.wasm", import.meta.url)),
});
