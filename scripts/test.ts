// npm test: every test and linter, on the package that `npm run build` made.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { buildPreset } from "./build/cmake.ts";

const cores = availableParallelism();
const testFiles = readdirSync("tests", { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".test.js") && !path.includes("node_modules"))
  .map((path) => `tests/${path}`)
  .sort();

buildPreset("sanitize");
buildPreset("native");

const stages = [
  ["npm", "run", "--silent", "lint"],
  ["ctest", "--preset", "sanitize", `-j${cores}`],
  ["node", "--test", "--test-reporter=spec", `--test-concurrency=${cores}`, ...testFiles],
] as const;

// A stage that fails does not hide what the later ones would find.
const failed = stages.filter(
  ([program, ...args]) => spawnSync(program, args, { stdio: "inherit" }).status !== 0,
);
for (const stage of failed) console.error(`Failed: ${stage.slice(0, 4).join(" ")}`);
process.exitCode = failed.length ? 1 : 0;
