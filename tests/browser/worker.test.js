// The package in a page, loaded without a bundler and without special headers.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, it } from "node:test";
import { minifySync } from "taut-css";
import { launchChromium, serve } from "../support/browser.js";
import { apart, mergeableSheet } from "../support/host.js";
import { root } from "../support/shared.js";

const [small, medium, large] = [8, 150, 10_000].map(mergeableSheet);
const browser = await launchChromium();
const server = await serve(root, {
  "/": "<!doctype html><title>Test</title>",
  "/z3-stuck.js": readFileSync(new URL("../support/z3-stuck.cjs", import.meta.url)),
  "/never.wasm": () => {},
});
after(() => Promise.all([browser.close(), server.close()]));

/** Calls `script` in a new page, where the package is the global `taut`. */
async function inPage(script, argument) {
  const page = await browser.newPage();
  try {
    await page.goto(server.url);
    await page.evaluate(async () => {
      globalThis.taut = await import("/dist/browser.js");
    });
    const result = await page.evaluate(script, argument);
    return { result, workers: page.workers().map((worker) => new URL(worker.url()).pathname) };
  } finally {
    await page.close();
  }
}

it("minifies in a Worker as Node does, and fetches neither Z3 nor browserslist", async () => {
  server.requests.length = 0;
  const { result, workers } = await inPage((css) => taut.minify(css, { sourceMap: true }), medium);
  assert.deepEqual(result, minifySync(medium, { sourceMap: true }));
  assert.deepEqual(workers, ["/dist/worker.js"]);
  assert.doesNotMatch(server.requests.join(), /z3|browserslist/);
});

it("shows the page every iteration", async () => {
  const { result } = await inPage(async (css) => {
    const seen = [];
    const onSnapshot = ({ iteration }) => seen.push(iteration);
    const { stats } = await taut.minify(css, { snapshotEvery: 1, onSnapshot, arrange: false });
    return { seen, stats };
  }, medium);
  assert.ok(result.stats.iterations > 10);
  assert.deepEqual(result.seen, [...Array(result.stats.iterations + 1).keys()]);
});

it("finishes short jobs while a long one runs", async () => {
  const { result } = await inPage(
    async ([long, short]) => {
      const controller = new AbortController();
      const running = taut.minify(long, {
        effort: "max",
        solver: "off",
        signal: controller.signal,
      });
      const results = await Promise.all(Array.from({ length: 200 }, () => taut.minify(short)));
      controller.abort();
      return [...new Set(results.map(({ code }) => code)), (await running).stats.stop];
    },
    [large, apart],
  );
  assert.deepEqual(result, [minifySync(apart).code, "cancelled"]);
});

it("takes queries, answers questions and passes errors on", async () => {
  const { result } = await inPage(async () => {
    const css = "a{width:10px;width:min(1vw,9px)}";
    const early = await (async () => taut.minifySync(css))().catch((error) => error.message);
    const refusal = await taut.minify("<!doctype html>", { filename: "a.html" }).catch((e) => e);
    const old = await taut.minify(css, { targets: "ie 11" });
    await taut.init();
    return [
      early.includes("init()"),
      refusal instanceof taut.TautError && refusal.filename,
      old.code === css,
      taut.minifySync(css, { targets: "last 1 chrome version" }).code,
      (await taut.overlaps("a", "b")).answer,
      (await taut.compare("a{order:1}", "a{order:2}")).answer,
    ];
  });
  assert.deepEqual(result, [true, "a.html", true, "a{width:min(1vw,9px)}", "no", "different"]);
});

it("says which file it cannot load, and works once it is told where", async () => {
  const { result } = await inPage(async () => {
    await taut.init({ worker: "/missing.js" });
    const message = await taut.minify("a{}").catch((error) => error.message);
    await taut.init({ worker: "/dist/worker.js" });
    return [message, (await taut.minify("a { top: 0 }")).code];
  });
  assert.match(result[0], /init\(\{ worker \}\)/);
  assert.equal(result[1], "a{top:0}");
});

it("loads Z3 with progress, and proves that no merge is left", async () => {
  const { result } = await inPage(async (css) => {
    const progress = [];
    const onSolverProgress = (each) => progress.push(each);
    const options = { effort: "max", arrange: false, onSolverProgress };
    return { ...(await taut.minify(css, options)), progress, isolated: crossOriginIsolated };
  }, small);
  const { stats, warnings, progress, isolated } = result;
  assert.deepEqual([stats.provedOptimal, warnings, isolated], [true, [], false]);
  assert.ok(progress.length > 2 && progress.at(-1).loaded > 1e7);
  assert.equal(progress.at(-1).loaded, progress[0].total);
});

it("ends with one warning when Z3 cannot load", async () => {
  const { result } = await inPage(async (css) => {
    await taut.init({ z3Wasm: "/missing.wasm" });
    return taut.minify(css, { effort: "max", arrange: false });
  }, small);
  assert.equal(result.code, minifySync(small, { effort: "max", arrange: false }).code);
  assert.equal(result.warnings.length, 1);
  assert.match(result.warnings[0].message, /^Z3 .*missing\.wasm answered 404/);
});

async function abortThrice({ css, files, afterMs }) {
  await taut.init(files);
  const tries = [];
  while (tries.length < 3) {
    const controller = new AbortController();
    const started = Promise.withResolvers();
    const options = {
      effort: "max",
      arrange: false,
      signal: controller.signal,
      onSnapshot: started.resolve,
    };
    const running = taut.minify(css, options);
    if (afterMs) await started.promise.then(() => new Promise((go) => setTimeout(go, afterMs)));
    const start = performance.now();
    controller.abort();
    const { code, stats } = await running;
    tries.push({ ms: performance.now() - start, length: code.length, ...stats });
  }
  return { tries, next: (await taut.minify("a { top: 0 }")).code };
}

const abortsWhile = (name, situation) =>
  it(`resolves an abort within 50 ms while ${name}, and takes the next job`, async () => {
    const { tries, next } = (await inPage(abortThrice, situation)).result;
    // The quickest of three, since other tests share the machine.
    assert.ok(Math.min(...tries.map(({ ms }) => ms)) < 50, JSON.stringify(tries));
    for (const { length, stop } of tries) {
      assert.equal(stop, "cancelled");
      assert.ok(length > 0 && length <= situation.css.length - (situation.afterMs ? 1 : 0));
    }
    if (situation.files) assert.ok(tries.some(({ solverQueries }) => solverQueries > 0));
    assert.equal(next, "a{top:0}");
  });

abortsWhile("it parses", { css: large });
abortsWhile("it searches", { css: large, afterMs: 100 });
abortsWhile("Z3 downloads", { css: small, afterMs: 300, files: { z3Wasm: "/never.wasm" } });
abortsWhile("Z3 solves", { css: small, afterMs: 300, files: { z3Script: "/z3-stuck.js" } });
