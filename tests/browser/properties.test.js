// The property tables, the grammars and the shorthand rewrites, held against Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { minifySync } from "taut-css";
import { judgeValidity, listProperties, minifyBlocks } from "../support/blocks.js";
import { launchChromium } from "../support/browser.js";
import { draftedProperties, randomValues } from "../support/random-values.js";
import { corpusFiles, needsShared } from "../support/shared.js";

const SEED = Number(process.env.SEED ?? 1);

let browser, page, targets, properties;

before(async () => {
  browser = await launchChromium();
  page = await browser.newPage();
  await page.setContent("<!doctype html><div><p></p></div>");
  // With this browser as the only target, the most is taken for granted.
  targets = { chrome: Number.parseInt(browser.version(), 10) };
  properties = new Map(await page.evaluate(listProperties));
});
after(() => browser.close());

// Setting a longhand again moves it to the end only if one of its logical group came between.
function findLogicalPairs(longhands) {
  const { style } = document.createElement("p");
  return longhands.flatMap((first) =>
    longhands.flatMap((second) => {
      style.cssText = `${first}:inherit;${second}:inherit`;
      style.setProperty(first, "unset");
      return style.length === 2 && style[1] === first ? [`${first} ${second}`] : [];
    }),
  );
}

function ignoresOrder(a, b) {
  const css = `.a{${a}:var(--a);${b}:var(--b)}.b{${b}:var(--b);${a}:var(--a)}`;
  return /^\.[ab],\.[ab]\{[^{]*$/.test(minifySync(css, { targets, arrange: false }).code);
}

test("properties that compete in Chromium keep their order", async () => {
  const longhands = [...new Set([...properties.values()].flat())];
  const logical = new Set(await page.evaluate(findLogicalPairs, longhands));
  assert.ok(logical.has("width inline-size") && properties.size > 500);
  assert.ok(ignoresOrder("width", "height"));
  const compete = (a, b) => a.some((x) => b.some((y) => x === y || logical.has(`${x} ${y}`)));
  const missed = [];
  for (const [a, mine] of properties) {
    for (const [b, theirs] of properties) {
      if (a < b && compete(mine, theirs) && ignoresOrder(a, b)) missed.push(`${a} ${b}`);
    }
  }
  assert.deepEqual(missed, []);
});

test("a property makes dead only the longhands that it sets in Chromium", () => {
  const names = [...properties.keys()];
  const longhands = names.filter((name) => properties.get(name)[0] === name);
  const start = longhands.map((name) => `${name}:var(--a);`).join("");
  const blocks = names.map((name) => `${start}${name}:var(--b)`);
  const dropped = minifyBlocks(blocks, targets).flatMap((result, index) => {
    const kept = new Set(result.split(";"));
    return longhands
      .filter((one) => !kept.has(`${one}:var(--a)`))
      .map((one) => [names[index], one]);
  });
  const wrong = dropped.filter(([name, longhand]) => !properties.get(name).includes(longhand));
  assert.deepEqual(wrong, []);
  assert.ok(dropped.length > 700, `only ${dropped.length} were dropped`);
});

test("random values that count as valid are valid in Chromium", async () => {
  const random = randomValues(SEED);
  const pairs = draftedProperties.flatMap(({ name }) =>
    Array.from({ length: 60 }, () => [name, random.value(name)]),
  );
  const { wrong, doubted, sure } = await judgeValidity(page, targets, pairs);
  assert.deepEqual(wrong, []);
  assert.ok(sure.length > doubted.length, `sure of ${sure.length}, not of ${doubted.length}`);
});

function isWhole(value) {
  const unquoted = value.replace(/"[^"]*"|'[^']*'/g, "");
  return !/["'(]|\\$/.test(unquoted.replace(/\((?:[^()]|\([^()]*\))*\)/g, ""));
}

test("the corpus's values are judged as Chromium judges them", needsShared, async () => {
  const pairs = corpusFiles().flatMap((file) => {
    const css = readFileSync(file, "utf8").replace(/\/\*.*?\*\//gs, "");
    const found = [...css.matchAll(/[{;]\s*([a-z][a-z-]*)\s*:([^;{}!]+)(?=[;}!])/g)];
    return found.map(([, name, value]) => [name, value.trim()]).filter(([, text]) => isWhole(text));
  });
  const { wrong, doubted, sure } = await judgeValidity(page, targets, pairs);
  assert.deepEqual(wrong, []);
  assert.ok(sure.length > 20 * doubted.length, `sure of ${sure.length}, not of ${doubted.length}`);
});

const SHORTHANDS = `margin padding inset margin-inline padding-block border border-top border-inline
  border-color border-width border-radius outline column-rule columns flex flex-flow gap overflow
  place-items place-content place-self list-style text-decoration text-emphasis font background
  background-position transition animation grid-area grid-row scroll-margin
  -webkit-transition -webkit-animation -webkit-border-radius`.split(/\s+/);

function findDifferences(cases) {
  // Other stylesheets come before and after, to show a longhand that is set in excess, and a width
  // that a style of `none` hides.
  const earlier = `border-image:url(b) 9;column-height:9px;font-kerning:none;
    transition-behavior:allow-discrete;animation-timeline:--b;font-variant:oldstyle-nums;`;
  const later = ";border-style:solid;outline-style:solid;column-rule-style:solid";
  const element = document.querySelector("p");
  const compute = (block, names) => {
    element.style.cssText = earlier + block;
    for (const animation of element.getAnimations()) animation.cancel();
    const style = element.computedStyleMap();
    // Equal gradients, easings and slants are reported in many ways. The tests of values cover them.
    const read = (name) =>
      `${style.getAll(name)}`.replace(/(gradient|steps|linear|cubic-bezier|oblique).*/, "");
    // An offset of 0% is 0px in any box.
    const readOffset = (name) => read(name).replace(/(?<![\d.])0%/g, "0px");
    return names.map((name) => `${name}:${/position/.test(name) ? readOffset(name) : read(name)}`);
  };
  return cases.flatMap(([input, output]) => {
    element.style.cssText = `${input};${output}`;
    const names = [...element.style];
    const computeBoth = (block) => [...compute(block, names), ...compute(block + later, names)];
    const [wanted, got] = [computeBoth(input), computeBoth(output)];
    const at = wanted.findIndex((value, index) => value !== got[index]);
    return at < 0 ? [] : `${input} -> ${output} gives ${got[at]}, not ${wanted[at]}`;
  });
}

function randomBlocks(random, shorthand, count) {
  const sets = properties.get(shorthand);
  const related = draftedProperties
    .map(({ name }) => name)
    .filter((name) => properties.get(name)?.some((longhand) => sets.includes(longhand)));
  const value = (name) =>
    random.below(10) ? random.value(name) : `var(--a,${random.value(name)})`;
  const declare = (name) => `${name}:${value(name)}${random.below(30) ? "" : "!important"}`;
  return Array.from({ length: count }, () => {
    const names = random.below(4) ? [shorthand] : related.filter((name) => sets.includes(name));
    for (let more = random.below(3); more; more--) names.push(random.pick(related));
    return names.map(declare).join(";");
  });
}

test("random blocks of shorthands and longhands compute the same", async () => {
  const random = randomValues(SEED);
  const blocks = SHORTHANDS.flatMap((shorthand) => randomBlocks(random, shorthand, 80));
  const cases = minifyBlocks(blocks, targets).map((result, index) => [blocks[index], result]);
  assert.deepEqual(await page.evaluate(findDifferences, cases), []);
  const fewer = cases.filter(([a, b]) => b.split(";").length < a.split(";").length);
  assert.ok(fewer.length > blocks.length / 20, `only ${fewer.length} blocks lost a declaration`);
});
