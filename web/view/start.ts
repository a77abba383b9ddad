import { init, minify } from "taut-css";

// Z3 is where build.ts puts it.
const z3Script = new URL("./z3/z3-built.js", import.meta.url);
const z3Wasm = new URL("./z3/z3-built.wasm", import.meta.url);

// A file that is missing fails the first real run too, and is reported there.
const ignore = () => {};
init({ z3Script, z3Wasm }).catch(ignore);

/** Settles when the Worker is up, so that no run counts that wait as its own time. */
export const tautStarted: Promise<unknown> = minify("").catch(ignore);
