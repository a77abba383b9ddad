// Runs the WASI command with this process's arguments, stdin and stdout.
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const wasi = new WASI({ version: "preview1", args: process.argv.slice(1), returnOnExit: true });
const bytes = readFileSync(new URL("../../dist/taut-command.wasm", import.meta.url));
const { instance } = await WebAssembly.instantiate(bytes, wasi.getImportObject());
process.exitCode = wasi.start(instance);
