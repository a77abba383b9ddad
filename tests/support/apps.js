// What the tests of the playground and of the extension share.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const readPackageFile = (name) =>
  readFileSync(createRequire(import.meta.url).resolve(name), "utf8");

export const bootstrap = readPackageFile("bootstrap/dist/css/bootstrap.css");

/** Over 1 MB, which takes long enough to stop on the way. */
export const megabyte = ["a", "b", "c", "d"]
  .map((copy) => bootstrap.replace(/^@charset.*/, "").replace(/\.(?=[a-z])/g, `.${copy}-`))
  .join("");

/** Node's arguments for running a TypeScript file, as the package's scripts do. */
export const typescript = (file) => ["--import", "./scripts/typescript.js", file];

/** `page` is a page or frame of Playwright or Puppeteer. */
export async function assertAccessible(page) {
  await page.evaluate(`${readPackageFile("axe-core/axe.min.js")};0`);
  const { violations, passes } = await page.evaluate(() => globalThis.axe.run({ iframes: false }));
  const serious = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`),
    );
  assert.deepEqual(serious, []);
  assert.ok(passes.some(({ id }) => id === "color-contrast"));
}
