// The thread in which Node runs Z3.
import { createRequire } from "node:module";
import { parentPort } from "node:worker_threads";
import { type InitZ3, serveZ3 } from "../solver/z3.ts";

function load(script: string, wasm: string) {
  const initZ3: InitZ3 = createRequire(import.meta.url)(script);
  // A failure reaches the user as one warning, not as Emscripten's log.
  return initZ3({ locateFile: () => wasm, printErr: () => {} });
}

parentPort?.on(
  "message",
  serveZ3((message) => parentPort?.postMessage(message), load),
);
