// What the tests of the interface, the command and the package share.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { root } from "./shared.js";

/** Two rules that merge across a third, and what they become when nothing is arranged. */
export const apart = "#a { order: 1 }\n#c { order: 2 }\n#b { order: 1 }\n";
export const merged = "#a,#b{order:1}#c{order:2}";

/** A seeded sheet with about one merge for every few rules. */
export function mergeableSheet(rules) {
  let seed = 1;
  const below = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const properties = ["top", "left", "width", "height", "font-size", "text-indent", "min-width"];
  const values = Math.ceil(Math.sqrt(rules));
  return Array.from({ length: rules }, (_, index) => {
    const chosen = properties.filter(() => below(2));
    const body = chosen.map((name) => `  ${name}: ${1 + below(values)}px;\n`).join("");
    return `#r${index} {\n${body}}\n`;
  }).join("");
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A folder outside the checkout, holding `files`, which is removed when this process ends. */
export function scratchFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "taut-")));
  process.setMaxListeners(0).on("exit", () => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** Returns stdout, or throws with all that the program printed. */
export function run(program, args, options = {}) {
  const settings = { cwd: root, encoding: "utf8", maxBuffer: 1 << 28, ...options };
  const { status, stdout, stderr, error } = spawnSync(program, args, settings);
  if (status !== 0)
    throw error ?? new Error(`${program} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}
