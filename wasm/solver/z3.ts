// Z3's side of its thread, the same in Node and in a page.
import { messageOf } from "../errors.ts";
import type { SolverProgress } from "../types.ts";

export type ToZ3 = { type: "load"; script: string; wasm: string } | { type: "query"; text: string };

export type FromZ3 =
  | { type: "progress"; progress: SolverProgress }
  | { type: "ready" }
  | { type: "answer"; text: string }
  | { type: "failed"; reason: string };

/** The Emscripten module in the package z3-solver. */
export interface Z3 {
  HEAPU8: Uint8Array;
  _malloc(size: number): number;
  _free(block: number): void;
  _Z3_mk_config(): number;
  _Z3_del_config(config: number): void;
  _Z3_mk_context(config: number): number;
  _Z3_del_context(context: number): void;
  _set_noop_error_handler(context: number): void;
  ccall(name: string, returns: "string", types: "number"[], values: number[]): string;
}

/** The function that z3-built.js defines. */
export type InitZ3 = (settings: object) => Promise<Z3>;

// Each query has a context of its own. In a shared one, the model that Z3 picks and the point
// where :rlimit stops it would depend on the jobs before.
function evaluate(z3: Z3, query: string): string {
  const config = z3._Z3_mk_config();
  const context = z3._Z3_mk_context(config);
  z3._Z3_del_config(config);
  z3._set_noop_error_handler(context);
  // The package's own wrapper passes the text on a stack that is reused before Z3 has read it.
  const bytes = new TextEncoder().encode(`${query}\0`);
  const text = z3._malloc(bytes.length);
  z3.HEAPU8.set(bytes, text);
  const answer = z3.ccall(
    "Z3_eval_smtlib2_string",
    "string",
    ["number", "number"],
    [context, text],
  );
  z3._free(text);
  z3._Z3_del_context(context);
  return answer;
}

/** Returns the listener for the thread's messages. */
export function serveZ3(
  post: (message: FromZ3) => void,
  load: (script: string, wasm: string) => Promise<Z3>,
): (message: ToZ3) => Promise<void> {
  let z3: Z3;
  return async (message) => {
    try {
      if (message.type === "query")
        return post({ type: "answer", text: evaluate(z3, message.text) });
      z3 = await load(message.script, message.wasm);
      post({ type: "ready" });
    } catch (error) {
      post({ type: "failed", reason: messageOf(error) });
    }
  };
}
