// The figures that are not totals over the stylesheets. Each gives rows: what, figure, goal.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { firstTenth, tailwindPath } from "./inputs.js";
import { median, project, runForJson, timeTool } from "./measure.js";
import { measureMerging } from "./merging.js";
import { ownCpuMs } from "./usage.js";

const STARTS = 7;
// As in wasm/drive.ts.
const TICKS_PER_STEP = 100_000;
const SNAPSHOT = 1;
const DONE = 3;

const wasm = () => readFileSync(project("dist/taut.wasm"));
const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;
const times = (ratio) => `${ratio.toFixed(2)} times`;

/** Runs a default job on the module itself, since the interface hides its steps and its memory. */
function trace(module, css) {
  const imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    imports[from] = { ...imports[from], [name]: () => 0 };
  }
  const core = new WebAssembly.Instance(module, imports).exports;
  core._initialize();
  const job = core.create();
  const address = core.allocate(css.length);
  new Uint8Array(core.memory.buffer, address).set(css);
  core.minify(job, address, css.length);
  core.release(address);
  const stepsMs = [];
  let status = 0;
  for (let isParsed = false; status < DONE; isParsed ||= status === SNAPSHOT) {
    const start = performance.now();
    status = core.step(job, TICKS_PER_STEP);
    if (isParsed) stepsMs.push(performance.now() - start);
  }
  return { stepsMs, memoryBytes: core.memory.buffer.byteLength, failed: status !== DONE };
}

function size() {
  const gzipped = gzipSync(wasm(), { level: 9 }).length;
  return [["taut.wasm, gzipped", `${(gzipped / 1000).toFixed(0)} KB`, "250 KB"]];
}

function start() {
  const script = `
    const start = performance.now();
    const { minify } = await import(${JSON.stringify(pathToFileURL(project("dist/node.js")))});
    await minify(".a { color: red } .b { margin: 0px } .c { color: red }");
    console.log(performance.now() - start);`;
  const once = () => runForJson(process.execPath, ["--input-type=module", "-e", script]);
  const ms = median(Array.from({ length: STARTS }, once));
  return [["From import to the end of a first small job", `${ms.toFixed(1)} ms`, "30 ms"]];
}

function steps(sheets) {
  const module = new WebAssembly.Module(wasm());
  const traces = sheets.map(({ name, path }) => {
    // Steps repeat exactly, so the lesser of two runs leaves out what the machine added.
    const [first, second] = [0, 1].map(() => trace(module, readFileSync(path)));
    const lesser = (ms, at) => Math.min(ms, second.stepsMs[at]);
    return { name, bytes: first.memoryBytes, ms: Math.max(0, ...first.stepsMs.map(lesser)) };
  });
  const most = (figure) => traces.toSorted((a, b) => b[figure] - a[figure])[0];
  const [slowest, largest] = [most("ms"), most("bytes")];
  return [
    [
      `Longest step after the first snapshot (${slowest.name})`,
      `${slowest.ms.toFixed(1)} ms`,
      "20 ms",
    ],
    [`The module's memory at most (${largest.name})`, megabytes(largest.bytes), "64 MB"],
  ];
}

async function growth(_, settings) {
  const tenthPath = join(settings.scratch, "tenth.css");
  writeFileSync(tenthPath, await firstTenth(readFileSync(tailwindPath, "utf8")));
  const module = new WebAssembly.Module(wasm());
  // Both tools warm up on the tenth, since the whole takes many seconds.
  const [, tenth, whole] = [tenthPath, tenthPath, tailwindPath].map((path) => {
    const css = readFileSync(path);
    const before = ownCpuMs();
    return { ...trace(module, css), cpuMs: ownCpuMs() - before, bytes: css.length };
  });
  if (tenth.failed || whole.failed) throw new Error("Taut failed on tailwind.css");
  const [, peer] = timeTool("cssnano", [tenthPath, tailwindPath], settings).files;
  if (peer.error !== undefined) throw new Error(`cssnano failed on tailwind.css: ${peer.error}`);
  const grown = `tailwind.css against its first tenth (${times(whole.bytes / tenth.bytes)} the input)`;
  const againstPeer = whole.cpuMs / peer.cpuMs;
  return [
    [`${grown}: CPU time`, times(whole.cpuMs / tenth.cpuMs), "15 times"],
    ["The same: the module's memory", times(whole.memoryBytes / tenth.memoryBytes), "11 times"],
    ["tailwind.css: the module's memory", megabytes(whole.memoryBytes), "128 MB"],
    [
      `tailwind.css: CPU time (${whole.cpuMs.toFixed(0)} ms) against cssnano`,
      times(againstPeer),
      "2 times",
    ],
  ];
}

// Loaded late, since miniflare is slow to load.
const edge = async (sheets) => (await import("./edge.js")).measureEdge(sheets);

export const probes = { size, start, steps, merging: measureMerging, growth, edge };
