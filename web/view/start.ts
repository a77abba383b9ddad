import { init } from "taut-css";

/** Points Taut at the copy of Z3 that build.ts puts beside it. */
export function startTaut(): void {
  const z3Script = new URL("./z3/z3-built.js", import.meta.url);
  const z3Wasm = new URL("./z3/z3-built.wasm", import.meta.url);
  // A file that is missing fails the first run too, and is reported there.
  init({ z3Script, z3Wasm }).catch(() => {});
}
