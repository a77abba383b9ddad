// Builds the libFuzzer targets with clang under ASan and UBSan, and runs them one after the other.
//
//   npm run fuzz -- [--seconds 1200] [--memory] [parser] [job]
//
// --memory uses MemorySanitizer, which finds output that hangs on uninitialised bytes.
// Inputs and findings stay in build/fuzz. Give a finding to build/fuzz/fuzz_job to see it again.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { randomSource } from "../generated/random.js";
import { print, randomSheets } from "../generated/sheets.js";
import * as vocabulary from "../generated/vocabulary.js";
import { readJsonLines, root } from "../support/shared.js";

const { values, positionals } = parseArgs({
  options: { seconds: { type: "string", default: "1200" }, memory: { type: "boolean" } },
  allowPositionals: true,
});
const folder = join(root, "build", values.memory ? "fuzz-memory" : "fuzz");
const sanitizer = values.memory ? "memory" : "address,undefined";
const sanitizers = ["-g", "-O1", `-fsanitize=${sanitizer}`, "-fno-sanitize-recover=all"];

function run(command, ...args) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: "inherit" });
  if (error) console.error(`cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function build(target) {
  // The dictionary has the words that tracing comparisons would find, at a third of the speed.
  const coverage = ["-fsanitize=fuzzer-no-link", "-fno-sanitize-coverage=trace-cmp"];
  const flags = [...sanitizers, ...coverage].join(" ");
  const settings = ["-DCMAKE_C_COMPILER=clang", "-DCMAKE_BUILD_TYPE=Dev", "-DTAUT_TESTS=ON"];
  run("cmake", "-S.", `-B${folder}`, "-GNinja", ...settings, `-DCMAKE_C_FLAGS=${flags}`);
  run("cmake", "--build", folder, "-t", "taut_core");
  const inputs = [`tests/fuzz/fuzz_${target}.c`, join(folder, "libtaut_core.a"), "-lm"];
  const program = join(folder, `fuzz_${target}`);
  run("clang", ...sanitizers, "-fsanitize=fuzzer", "-Icore", ...inputs, "-o", program);
  return program;
}

function writeSeeds(corpus) {
  const cases = ["hazards", "savings"].flatMap((name) =>
    readJsonLines(join(root, "tests", "cases", `${name}.jsonl`)).map(({ css }) => css),
  );
  const generated = Array.from({ length: 200 }, (_, seed) =>
    print(randomSheets(randomSource(seed)).sheet),
  );
  mkdirSync(corpus, { recursive: true });
  for (const [index, css] of [...cases, ...generated].entries()) {
    writeFileSync(join(corpus, `seed-${index}`), css + String.fromCharCode(index % 128));
  }
}

function writeDictionary() {
  const words = [
    ...Object.values(vocabulary).flat(3),
    ...['@charset "latin1";', "\ufeff", "/* taut: off */", "/* taut: on */", "!important", "url("],
  ];
  const escaped = (word) => Buffer.from(word).toString("hex").replaceAll(/../g, "\\x$&");
  const path = join(folder, "dictionary");
  const lines = words.filter((word) => word.length <= 60).map((word) => `"${escaped(word)}"\n`);
  writeFileSync(path, lines.join(""));
  return path;
}

for (const target of positionals.length ? positionals : ["parser", "job"]) {
  const program = build(target);
  const corpus = join(folder, `corpus-${target}`);
  writeSeeds(corpus);
  run(
    program,
    corpus,
    `-dict=${writeDictionary()}`,
    `-max_total_time=${values.seconds}`,
    `-artifact_prefix=${folder}/${target}-`,
    ...["-max_len=400", "-timeout=10", "-entropic=0", "-verbosity=0", "-print_final_stats=1"],
  );
}
