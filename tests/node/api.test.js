// The interface in Node: options, budgets, snapshots, aborts and memory.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { compare, minify, minifySync, overlaps, TautError } from "taut-css";
import { apart, mergeableSheet, merged, run } from "../support/host.js";

const sheet = mergeableSheet(150);

/** Runs a module in a new process, and returns the JSON that it prints. */
function inNewProcess(source, flags = [], input = "") {
  const imports = 'import * as taut from "taut-css"; import { readFileSync } from "node:fs";';
  const args = [...flags, "--input-type=module", "-e", imports + source];
  return JSON.parse(run(process.execPath, args, { input, timeout: 120_000 }));
}

describe("minify", () => {
  it("gives the code, no warnings and the sizes", async () => {
    const { code, map, warnings, stats } = await minify(apart, { arrange: false });
    assert.deepEqual([code, map, warnings], [merged, undefined, []]);
    assert.deepEqual([stats.inputBytes, stats.outputBytes], [apart.length, merged.length]);
    assert.deepEqual([stats.stop, stats.solverQueries, stats.checked], ["converged", 0, true]);
  });

  it("takes an empty sheet", () => assert.equal(minifySync("").code, ""));

  it("gives the same bytes at once, in slices, with snapshots and beside other jobs", async () => {
    const { code } = minifySync(sheet);
    const watched = { snapshotEvery: 7, onSnapshot() {} };
    const jobs = Array.from({ length: 12 }, (_, index) => minify(sheet, index % 2 ? watched : {}));
    for (const result of await Promise.all(jobs)) assert.equal(result.code, code);
  });

  it("lets other tasks run meanwhile", async () => {
    let turns = 0;
    const timer = setInterval(() => turns++, 0);
    await minify(sheet);
    clearInterval(timer);
    assert.ok(turns > 1, `${turns} turns`);
  });

  it("places a warning, and shows its line", () => {
    const [{ line, column, excerpt }] = minifySync("a{top:0}\nb{top:0;  oops}").warnings;
    assert.deepEqual([line, column, excerpt], [2, 11, { text: "b{top:0;  oops}", column: 11 }]);
  });

  it("names the file in a refusal", () => {
    const refused = () => minifySync("<!doctype html><p>Hello</p>", { filename: "page.html" });
    assert.throws(refused, TautError);
    assert.throws(refused, { message: /^page\.html:.*HTML/, filename: "page.html" });
  });
});

describe("budgets", () => {
  const converged = minifySync(sheet).stats;

  it("stops after so many iterations", () => {
    const { stats } = minifySync(sheet, { iterations: 5 });
    assert.deepEqual([stats.iterations, stats.stop], [5, "budget"]);
  });

  it("stops after so many ticks, at the same place each time", async () => {
    const options = { ticks: Math.round(converged.ticks / 10) };
    const result = minifySync(sheet, options);
    assert.equal(result.stats.stop, "budget");
    assert.equal((await minify(sheet, options)).code, result.code);
  });

  it("gives the first snapshot when there is no time", async () => {
    const { code, stats } = await minify(sheet, { timeMs: 0 });
    assert.deepEqual([code, stats.stop], [minifySync(sheet, { effort: "fast" }).code, "budget"]);
  });

  it("takes Infinity for no limit", () => {
    const limits = { iterations: Infinity, ticks: Infinity, timeMs: Infinity };
    assert.deepEqual(minifySync(sheet, limits).stats, converged);
  });
});

describe("snapshots", () => {
  it("come for every iteration, and never grow", async () => {
    const seen = [];
    const options = { arrange: false, snapshotEvery: 1, onSnapshot: (each) => seen.push(each) };
    const { code, stats } = await minify(sheet, options);
    const lengths = [...seen.map((each) => each.code.length), code.length];
    assert.deepEqual(
      seen.map((each) => each.iteration),
      [...Array(stats.iterations + 1).keys()],
    );
    assert.deepEqual(
      lengths,
      lengths.toSorted((a, b) => b - a),
    );
  });

  it("end the job when aborted from, with a checked result", async () => {
    const controller = new AbortController();
    const onSnapshot = ({ iteration }) => iteration === 3 && controller.abort();
    const { stats } = await minify(sheet, {
      signal: controller.signal,
      snapshotEvery: 1,
      onSnapshot,
    });
    assert.deepEqual([stats.iterations, stats.stop, stats.checked], [3, "cancelled", true]);
  });

  it("fail the job when they throw", async () => {
    const onSnapshot = () => assert.fail("from the callback");
    await assert.rejects(minify(apart, { onSnapshot }), /from the callback/);
    assert.equal(minifySync(apart, { arrange: false }).code, merged);
  });
});

describe("options", () => {
  const refuses = (options, message) =>
    it(`refuses ${JSON.stringify(options)}`, async () => {
      assert.throws(() => minifySync(apart, options), { name: "TypeError", message });
      await assert.rejects(minify(apart, options), { name: "TypeError", message });
    });

  refuses({ effort: "hard" }, /"effort" must be "fast", "default" or "max", not "hard"/);
  refuses({ sourcemap: true }, /"sourcemap" does not exist.*sourceMap/);
  refuses({ iterations: 1.5 }, /"iterations" must be a whole number/);
  refuses({ timeMs: -1 }, /"timeMs"/);
  refuses({ snapshotEvery: 0 }, /"snapshotEvery"/);
  refuses({ merge: "false" }, /"merge" must be true or false/);
  refuses({ assume: { exclusive: [".a", ".b"] } }, /"assume.exclusive" must be groups/);
  refuses({ targets: "chrom 5" }, /"targets".*chrom/);
  refuses({ targets: { netscape: 4 } }, /"targets".*netscape/);
  refuses({ targets: { chrome: 120 << 16 } }, /"targets" needs a version/);
  refuses({ targets: "chrome > 900" }, /"targets" selects no browser/);
  refuses({ targets: {} }, /"targets" selects no browser/);
  refuses({ inputSourceMap: "{}" }, /"inputSourceMap" is not a source map/);
  refuses("fast", /must be an object/);

  it("refuses input that is no text", () => {
    assert.throws(() => minifySync(undefined), /string or a Uint8Array, not undefined/);
  });

  const fallback = "a{width:10px;width:min(1vw,9px)}";
  const keepsFallback = (targets, kept) =>
    it(`${kept ? "keeps" : "drops"} a fallback for ${JSON.stringify(targets)}`, () => {
      assert.equal(minifySync(fallback, { targets }).code.includes("10px"), kept);
    });

  keepsFallback(undefined, false);
  keepsFallback("baseline widely available", false);
  keepsFallback("ios_saf >= 15.2, node 20", false);
  keepsFallback({ chrome: 120, ios: "17.2" }, false);
  keepsFallback(["chrome 120", "ie 11"], true);
  keepsFallback("and_chr >= 60", true);
  keepsFallback("op_mini all", true);
  keepsFallback({ chrome: 120, ie: 11 }, true);

  it("passes assumptions on", () => {
    const css = ".a{order:1}.c{order:2}.b{order:1}";
    const assume = { exclusive: [[".a", ".b", ".c"]] };
    assert.equal(minifySync(css).code, css);
    assert.ok(minifySync(css, { assume }).code.length < css.length);
  });
});

describe("overlaps and compare", () => {
  it("show an overlap", async () => {
    const { answer, html } = await overlaps("li:nth-child(4)", ":nth-child(n+3)");
    assert.equal(answer, "yes");
    assert.match(html, /<li/);
  });

  it("give no HTML for a no", async () => {
    const { answer, html } = await overlaps("li", "p");
    assert.deepEqual([answer, html], ["no", undefined]);
  });

  it("name the property that differs", async () => {
    const { answer, property } = await compare(".a{order:1}.b{order:2}", ".b{order:2}.a{order:1}");
    assert.deepEqual([answer, property], ["different", "order"]);
    assert.equal((await compare(apart, merged)).answer, "same");
  });
});

describe("Z3", () => {
  const small = mergeableSheet(8);
  const withMax = (before, options = "") => `${before}
    const options = { effort: "max", arrange: false, ${options} };
    console.log(JSON.stringify(await taut.minify(readFileSync(0), options)));`;

  it("proves that no merge is left, and then lets the process end", () => {
    const { stats, warnings } = inNewProcess(withMax(""), [], small);
    assert.ok(stats.solverQueries > 0);
    assert.deepEqual([stats.provedOptimal, stats.stop, warnings], [true, "converged", []]);
  });

  it("is not asked when it is off", async () => {
    const { stats, warnings } = await minify(small, {
      effort: "max",
      arrange: false,
      solver: "off",
    });
    assert.deepEqual([stats.solverQueries, stats.provedOptimal, warnings], [0, false, []]);
  });

  it("costs one warning when it cannot load", () => {
    const source = withMax('await taut.init({ z3Wasm: "missing.wasm" });');
    const { code, stats, warnings } = inNewProcess(source, [], small);
    assert.equal(code, minifySync(small, { effort: "max", arrange: false }).code);
    assert.deepEqual([stats.provedOptimal, warnings.length], [false, 1]);
    assert.match(warnings[0].message, /^Z3 is not available.*missing\.wasm/);
  });

  it("is not waited for past the deadline", () => {
    const source = withMax(
      'await taut.init({ z3Script: "tests/support/z3-stuck.cjs" });',
      "timeMs: 300",
    );
    const { stats, warnings } = inNewProcess(source, [], small);
    assert.deepEqual([stats.stop, stats.provedOptimal, warnings], ["budget", false, []]);
  });
});

describe("memory", () => {
  it("running out is an error, after which the module works", () => {
    const source = `const big = readFileSync(0);
      const jobs = [taut.minify(big), taut.minify("a { top: 0 }")];
      const results = (await Promise.allSettled(jobs)).map((job) => job.reason?.message ?? job.value.code);
      console.log(JSON.stringify([...results, taut.minifySync("b { top: 0 }").code]));`;
    const results = inNewProcess(source, ["--wasm-max-mem-pages=96"], mergeableSheet(30_000));
    assert.deepEqual(results, ["out of memory", "a{top:0}", "b{top:0}"]);
  });

  it("stays flat over 10,000 jobs, refused ones among them", () => {
    const source = `const memories = [];
      const { Instance } = WebAssembly;
      WebAssembly.Instance = function (...args) {
        const instance = new Instance(...args);
        memories.push(instance.exports.memory);
        return instance;
      };
      async function sizesAfter(jobs) {
        for (let job = 0; job < jobs; job++) {
          await taut.minify(job % 10 ? "#a{top:" + job + "px}#b{top:0}" : "<html>", { arrange: job % 100 === 1 }).catch(() => {});
        }
        gc();
        return [memories.map(({ buffer }) => buffer.byteLength), process.memoryUsage().heapUsed];
      }
      console.log(JSON.stringify([await sizesAfter(500), await sizesAfter(10_000)]));`;
    const [[wasmBefore, heapBefore], [wasmAfter, heapAfter]] = inNewProcess(source, [
      "--expose-gc",
    ]);
    assert.equal(wasmBefore.length, 1);
    assert.deepEqual(wasmAfter, wasmBefore);
    assert.ok(heapAfter - heapBefore < 1 << 20, `the heap grew by ${heapAfter - heapBefore} bytes`);
  });
});
