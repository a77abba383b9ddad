// Minifying many blocks of declarations at once, and asking a browser about them.
import { minifySync } from "taut-css";

/** Minifies each block on its own. */
export function minifyBlocks(blocks, targets) {
  const css = blocks.map((block, index) => `.n${index}{${block}}`).join("");
  const { code } = minifySync(css, { targets, merge: false, arrange: false });
  const results = blocks.map(() => "");
  for (const [, index, block] of code.matchAll(/\.n(\d+)\{([^}]*)\}/g)) results[index] = block;
  return results;
}

/** For `page.evaluate`: each property that the browser knows, with the longhands that it sets. */
export function listProperties() {
  const { style } = document.createElement("p");
  const names = new Set();
  for (const key in style) {
    names.add(key.replace(/[A-Z]|^webkit/g, (start) => `-${start.toLowerCase()}`));
  }
  return [...names].flatMap((name) => {
    style.cssText = `${name}:inherit`;
    return style.length && name !== "all" ? [[name, [...style]]] : [];
  });
}

/**
 * Holds Taut's idea of which [name, value] pairs are valid against the browser's. Resolves with
 * those it has wrong, the valid ones that it doubts, and those it is sure of.
 */
export async function judgeValidity(page, targets, pairs) {
  const distinct = [...new Map(pairs.map((pair) => [pair.join(":"), pair])).values()];
  const blocks = distinct.map(([name, value]) => `${name}:var(--old);${name}:${value}`);
  const results = minifyBlocks(blocks, targets);
  const valid = await page.evaluate((all) => all.map((pair) => CSS.supports(...pair)), distinct);
  const isSure = (index) => !results[index].includes("var(--old)");
  const isIgnored = (index) => results[index].endsWith("var(--old)");
  const select = (test) => distinct.filter((_, i) => test(i)).map((pair) => pair.join(":"));
  return {
    wrong: select((index) => (valid[index] ? isIgnored(index) : isSure(index))),
    doubted: select((index) => valid[index] && !isSure(index)),
    sure: select(isSure),
  };
}
