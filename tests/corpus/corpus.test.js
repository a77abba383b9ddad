// Real stylesheets: every one converges, keeps its styles by the oracle, and is as small as promised.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { after, describe, test } from "node:test";
import { gzipSync } from "node:zlib";
import { minify } from "taut-css";
import { objections } from "../support/expect.js";
import { corpusFiles, needsShared, sharedPath } from "../support/shared.js";

const AS_PEERS_RAN = { comments: "none", charset: "utf8" };

function readPeers() {
  const lines = readFileSync(sharedPath("corpus", "peers.tsv"), "utf8").trim().split("\n");
  return lines.slice(1).map((line) => {
    const [, file, peer, raw, gzip, , oracle] = line.split("\t");
    return { file, peer, raw: Number(raw), gzip: Number(gzip), oracle };
  });
}

function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

async function minifyCorpus(options) {
  const results = [];
  for (const path of corpusFiles()) {
    const { code, stats, warnings } = await minify(readFileSync(path), {
      ...AS_PEERS_RAN,
      ...options(path),
    });
    assert.deepEqual(objections(warnings), [], path);
    const sizes = { raw: Buffer.byteLength(code), gzip: gzipSync(code, { level: 9 }).length };
    results.push({
      path,
      file: basename(path),
      set: basename(dirname(path)),
      code,
      stats,
      ...sizes,
    });
  }
  return results;
}

function assertSavings(t, results, measure, least) {
  const base = readPeers().filter(({ peer }) => peer === "lightningcss");
  for (const set of ["sites", "frameworks"]) {
    const savings = results
      .filter((result) => result.set === set)
      .map(
        (result) =>
          100 - (100 * result[measure]) / base.find(({ file }) => file === result.file)[measure],
      );
    t.diagnostic(`${set}: ${measure} ${median(savings).toFixed(2)}% under lightningcss`);
    assert.ok(median(savings) >= least[set]);
  }
}

describe("the corpus", needsShared, () => {
  const folder = mkdtempSync(join(tmpdir(), "taut-corpus-"));
  after(() => rmSync(folder, { recursive: true }));

  async function assertSameStyles(results) {
    const pairs = results.flatMap(({ path, file, code }) => {
      writeFileSync(join(folder, file), code);
      return [path, join(folder, file)];
    });
    const report = await new Promise((resolve) => {
      execFile("sh", [sharedPath("oracle", "oracle"), ...pairs], (_, stdout, stderr) =>
        resolve(stdout + stderr),
      );
    });
    assert.match(report, new RegExp(`^${results.length} passed, 0 failed$`, "m"));
  }

  let finished;
  test("converges, and is smaller than every peer", async (t) => {
    finished = await minifyCorpus(() => ({}));
    for (const { file, stats, raw, gzip } of finished) {
      assert.equal(stats.stop, "converged", file);
      const smaller = readPeers().filter(
        (p) => p.file === file && p.oracle === "same" && (p.raw < raw || p.gzip < gzip),
      );
      assert.deepEqual(smaller, []);
    }
    assertSavings(t, finished, "raw", { sites: 7, frameworks: 4 });
    assertSavings(t, finished, "gzip", { sites: 4, frameworks: 4 });
  });

  test("keeps its styles", () => assertSameStyles(finished));

  test("keeps them halfway through the run", async () => {
    const halfway = (path) => finished.find((result) => result.path === path).stats.iterations >> 1;
    await assertSameStyles(await minifyCorpus((path) => ({ iterations: halfway(path) })));
  });

  test("keeps them when nested", async (t) => {
    const nested = await minifyCorpus(() => ({ nest: true }));
    assertSavings(t, nested, "raw", { sites: 18, frameworks: 10 });
    await assertSameStyles(nested);
  });
});
