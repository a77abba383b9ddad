// Runs each tool in a process of its own, and sizes what it wrote.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { here } from "./inputs.js";
import { tools } from "./tools.js";

export const project = (...parts) => here("../..", ...parts);

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function runForJson(program, args) {
  const options = { stdio: ["ignore", "pipe", "inherit"], maxBuffer: 1 << 28 };
  return JSON.parse(execFileSync(program, args, options));
}

function buildNative(scratch) {
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: project(), stdio: ["ignore", "ignore", "inherit"] });
  const library = project("build/native");
  const program = join(scratch, "native");
  run("cmake", "--preset", "native");
  run("cmake", "--build", "--preset", "native", "--target", "taut");
  const linking = [`-L${library}`, "-ltaut", `-Wl,-rpath,${library}`];
  run("cc", "-O2", "-Icore", here("native.c"), "-o", program, ...linking);
  return program;
}

const knownSizes = new Map();

/** With gzip -9 and brotli 11. The latter is slow, and some tools agree, so sizes are kept. */
export function sizesOf(bytes) {
  const key = createHash("sha256").update(bytes).digest("hex");
  if (!knownSizes.has(key)) {
    const gzip = gzipSync(bytes, { level: 9 }).length;
    knownSizes.set(key, { raw: bytes.length, gzip, brotli: brotliCompressSync(bytes).length });
  }
  return knownSizes.get(key);
}

/** Gives { files: [{ wallMs, cpuMs, outputPath } or { error }], idleBytes, peakBytes }. */
export function timeTool(name, paths, { rounds, scratch }) {
  const folder = mkdtempSync(join(scratch, "out-"));
  const { nativeOptions } = tools[name];
  const run = nativeOptions
    ? runForJson(buildNative(scratch), [rounds, folder, ...nativeOptions, "--", ...paths])
    : runForJson(process.execPath, [here("child.js"), name, rounds, folder, ...paths]);
  const files = run.files.map((file, index) => ({ ...file, outputPath: join(folder, `${index}`) }));
  return { ...run, files };
}

export function measureTool(name, sheets, settings) {
  const paths = sheets.map(({ path }) => path);
  const run = timeTool(name, paths, settings);
  const files = run.files.map(({ outputPath, ...file }) => {
    if (file.error !== undefined) return file;
    // lightningcss has no option to drop the licence comments at a sheet's start.
    const code = readFileSync(outputPath, "latin1").replace(/^(\/\*![\s\S]*?\*\/\s*)+/, "");
    return { ...file, ...sizesOf(Buffer.from(code, "latin1")) };
  });
  return { name, ...run, files };
}
