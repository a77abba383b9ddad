// The options that search longer. With WHOLE=1 this takes the whole corpus, and half an hour.
import { test } from "node:test";
import { assertSameStyles, assertSavings, minifyFiles } from "../support/corpus.js";
import { corpusFiles, needsShared } from "../support/shared.js";

const whole = Boolean(process.env.WHOLE);
const sample = /(arxiv|cnn|dblp.*|linkedin|twitter-2|github-markdown|katex|pico)\.css$/;
const needsWhole = { skip: needsShared.skip || (!whole && "WHOLE is not set") };

test("nested sheets keep their styles", needsShared, async (t) => {
  const paths = corpusFiles().filter((path) => whole || sample.test(path));
  const results = await minifyFiles(paths, { nest: true });
  assertSameStyles(results);
  assertSavings(t, results, {
    sites: { raw: 18, gzip: 7, brotli: 5 },
    frameworks: { raw: 10, gzip: 7, brotli: 5 },
  });
});

test("the longest search for gzip keeps the styles", needsWhole, async (t) => {
  const results = await minifyFiles(corpusFiles(), { effort: "max", objective: "gzip" });
  assertSameStyles(results);
  assertSavings(t, results, {
    sites: { raw: 0, gzip: 7, brotli: 5 },
    frameworks: { raw: 0, gzip: 7, brotli: 3 },
  });
});
