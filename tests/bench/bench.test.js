// Runs the benchmark without its peers, which are installed only on its first real use.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { minifySync } from "../../dist/node.js";
import { createProject } from "../plugins/project.js";
import { chart } from "./chart.js";
import { here } from "./inputs.js";
import { markdown, summarize } from "./report.js";

const bench = (...args) =>
  spawnSync(process.execPath, [here("run.js"), ...args], { encoding: "utf8" });

test("measures the stylesheets of a folder", () => {
  const project = createProject({ "src/page.css": "<!doctype html>\n<html></html>" });
  const flags = ["--no-npm", "--tools=taut-fast", "--probes=size,steps", "--rounds=1"];
  const { stdout, stderr, status } = bench(project.folder, ...flags);
  assert.equal(status, 0, stderr);
  const [a, b] = ["a", "b"].map((name) =>
    minifySync(project.read(`src/${name}.css`), { effort: "fast" }),
  );
  assert.ok(stdout.includes(`| taut-fast | ${a.code.length + b.code.length} |`), stdout);
  assert.match(stdout, /Longest step.* \d+\.\d ms/);
  assert.match(stdout, /Failures.*page\.css \| taut-fast/s);
  assert.match(bench("--tools=tuat").stderr, /No tool "tuat"/);
});

test("compares only the sheets that every tool got through", () => {
  const file = (size, ms) => ({ raw: size, gzip: size, brotli: size, wallMs: ms, cpuMs: 2 * ms });
  const run = (name, ...files) => ({ name, files, idleBytes: 1, peakBytes: 2 });
  const results = {
    sheets: ["a", "b", "c"].map((name) => ({ name, ...file(999, 0) })),
    runs: [
      run("taut-native-fast", file(90, 1), file(160, 2), file(5, 50)),
      run("lightningcss", file(100, 5), file(200, 7), { error: "no" }),
    ],
    probed: [],
  };
  const text = markdown(results, { rounds: 1 });
  assert.ok(text.includes("| taut-native-fast | 250 | 250 | 250 | -15.0% |"), text);
  assert.ok(text.includes("| taut-native-fast against lightningcss | 0.25 | 0.25 | 0.7 |"), text);
  const svg = chart(summarize(results).summaries);
  assert.equal(svg.match(/<circle cx="\d+" cy="\d+"/g).length, 4);
});
