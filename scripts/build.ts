// npm run build -- [--dev] [part...]. docs/development.md describes the parts.
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { bundle } from "./build/bundle.ts";
import { buildPreset } from "./build/cmake.ts";
import { writeTypes } from "./build/types.ts";

const { values, positionals } = parseArgs({
  options: { dev: { type: "boolean", default: false } },
  allowPositionals: true,
});
const build = (preset: string) => buildPreset(values.dev ? `${preset}-dev` : preset);

const parts: Record<string, () => unknown> = {
  emscripten: () => copyFileSync(`${build("emscripten")}/taut.wasm`, "dist/taut.wasm"),
  wasi() {
    const folder = build("wasi");
    copyFileSync(`${folder}/taut.wasm`, "dist/taut-wasi.wasm");
    copyFileSync(`${folder}/taut-command.wasm`, "dist/taut-command.wasm");
    // The reactor has the same exports, and builds several times faster than Emscripten's module.
    if (values.dev) copyFileSync(`${folder}/taut.wasm`, "dist/taut.wasm");
  },
  native: () => build("native"),
  js: bundle,
  types: writeTypes,
};

const usual = values.dev ? ["wasi", "js"] : ["emscripten", "wasi", "js", "types"];
// A whole build starts clean, so that nothing stale is packed.
if (!values.dev && !positionals.length) rmSync("dist", { recursive: true, force: true });
mkdirSync("dist", { recursive: true });
for (const name of positionals.length ? positionals : usual) {
  const part = parts[name];
  if (!part) throw new Error(`No part "${name}". There are: ${Object.keys(parts).join(", ")}`);
  await part();
}
