// The package at the edge: the WASI reactor, run in place and without Z3.
import { createApi, type Host } from "./api.ts";
import { runAsync } from "./drive.ts";
import { Pool } from "./module.ts";
import type { Browserslist } from "./targets.ts";
import reactor from "./taut-wasi.wasm";
import type { InitOptions } from "./types.ts";

export { TautError } from "./errors.ts";
export type * from "./types.ts";

// An isolate has 128 MB for all its requests.
const IDLE_BYTES = 16 << 20;

let pool = new Pool(reactor, IDLE_BYTES);
let browserslist: Browserslist | undefined;

const scheduler = { pause: () => new Promise<void>((resume) => setTimeout(resume, 0)) };

async function loadBrowserslist(): Promise<void> {
  browserslist ??= (await import("./browserslist.ts")).default;
}

const host: Host = {
  pool: () => pool,
  execute: (request, hooks) => runAsync(pool, request, hooks, scheduler),
  hasSolver: false,
  browserslist() {
    if (browserslist) return browserslist;
    throw new Error("At the edge, minifySync takes a browserslist query only after `await init()`");
  },
  loadBrowserslist,
};

export const { minify, minifySync, overlaps, compare } = createApi(host);

/** Takes another compiled module, and loads what `minifySync` needs for a browserslist query. */
export async function init({ wasm }: InitOptions = {}): Promise<void> {
  if (wasm instanceof WebAssembly.Module) pool = new Pool(wasm, IDLE_BYTES);
  else if (wasm) throw new TypeError("At the edge, `wasm` must be an imported .wasm module");
  await loadBrowserslist();
}
