// Random values of each family must mean the same to Chromium before and after, and invalid ones
// must stay invalid. SEED and COUNT choose other and longer runs.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { minifySync } from "taut-css";
import { launchChromium } from "../support/browser.js";
import {
  compareAnimated,
  compareComputed,
  compareFontFaces,
  compareMatched,
} from "../support/observe-values.js";
import { VARIABLES, valueFamilies } from "../support/value-families.js";

const COUNT = Number(process.env.COUNT ?? 500);
const families = valueFamilies(Number(process.env.SEED ?? 1));

const browser = await launchChromium();
after(() => browser.close());
const page = await browser.newPage();
const STANDARDS = "<!doctype html><body>";

const shorten = (css) => minifySync(css, { effort: "fast" }).code;

function pairsOf(sheets) {
  const pairs = [...new Set(sheets)].map((css) => [css, shorten(css)]);
  assert.deepEqual(
    pairs.filter(([, short]) => shorten(short) !== short),
    [],
    "a second run changes these",
  );
  return pairs;
}

const random = (make, count = COUNT) => pairsOf(Array.from({ length: count }, make));

// Browsers calculate in floats, so a sum may differ in its last digit from the exact one.
function alike(a, b) {
  const NUMBER = /-?\d*\.?\d+(?:e[+-]?\d+)?/g;
  if (a.replace(NUMBER, "#") !== b.replace(NUMBER, "#")) return false;
  const others = b.match(NUMBER);
  return (a.match(NUMBER) ?? []).every(
    (n, i) => Math.abs(n - others[i]) <= 1e-5 * (1 + Math.abs(n)),
  );
}

async function assertSame(observer, pairs, html = STANDARDS) {
  await page.setContent(html);
  const results = await page.evaluate(observer, { pairs, variables: VARIABLES });
  const differing = results.flatMap(([a, b], i) => (alike(a, b) ? [] : [[...pairs[i], a, b]]));
  assert.deepEqual(differing.slice(0, 12), []);
  const effective = results.filter(([a]) => a).length;
  assert.ok(effective > pairs.length / 20, `only ${effective} of ${pairs.length} have an effect`);
}

for (const name of [
  "numbers",
  "colors",
  "math",
  "text",
  "shadows",
  "fonts",
  "transforms",
  "timing",
  "origins",
]) {
  test(`random ${name} compute the same`, () =>
    assertSame(
      compareComputed,
      random(() => `i{${families[name]()}}`),
    ));
}

test("random numbers compute the same in quirks mode", () =>
  assertSame(
    compareComputed,
    random(() => `i{${families.numbers()}}`),
    "<body>",
  ));

test("random keyframes animate the same", () =>
  assertSame(
    compareAnimated,
    random(() => `@keyframes k{${families.keyframes()}}`, COUNT / 2),
  ));

test("random media queries match the same", () =>
  assertSame(
    compareMatched,
    random(() => `@media ${families.media()}{i{order:1}}`),
  ));

test("random font faces cover the same code points", () => {
  const src = `src: local("A B"), url("a.woff2") format("woff2"), url(b) format("truetype")`;
  return assertSame(
    compareFontFaces,
    random(() => `@font-face{font-family:A;${src};unicode-range:${families.ranges()}}`),
  );
});

// Their computed values keep the author's spelling, so the pixels are compared.
for (const name of ["backgrounds", "gradients"]) {
  test(`random ${name} paint the same`, async () => {
    const pairs = random(() => `i{${families[name]()}}`);
    const paint = async (some, side) => {
      const rules = some.map((pair, index) => pair[side].replace(/^i/, `#i${index}`));
      await page.setContent(`${STANDARDS}<style>body{${VARIABLES}}
        i{float:left;width:32px;height:24px;background:linear-gradient(red,tan) 1px 2px/9px 7px no-repeat}
        ${rules.join("")}</style>${some.map((_, index) => `<i id=i${index}></i>`).join("")}`);
      return page.screenshot({ fullPage: true });
    };
    const differs = async (some) => !(await paint(some, 0)).equals(await paint(some, 1));
    if (!(await differs(pairs))) return;
    let suspects = pairs;
    while (suspects.length > 1) {
      const half = suspects.slice(0, suspects.length / 2);
      suspects = (await differs(half)) ? half : suspects.slice(half.length);
    }
    assert.fail(suspects[0].join(" is painted unlike "));
  });
}

test("every property that Chromium knows takes the same values as before", async () => {
  const names = await page.evaluate(() =>
    Object.keys(document.body.style).map((name) =>
      name.replace(/[A-Z]|^webkit/g, (part) => `-${part.toLowerCase()}`),
    ),
  );
  const values = [
    "0px",
    "0.0",
    "1.0",
    "10000",
    "White",
    "calc(0)",
    "calc(-1px)",
    "calc(2px)",
    "initial",
  ];
  await assertSame(
    compareComputed,
    pairsOf(names.flatMap((name) => values.map((value) => `i{${name}:${value}}`))),
  );
});

test("every named colour keeps its value", async () => {
  const { default: data } = await import("@webref/css");
  const { types } = await data.listAll();
  const names = types.find(({ name }) => name === "named-color").syntax.split(" | ");
  assert.ok(names.length >= 148);
  await assertSame(compareComputed, pairsOf(names.map((name) => `i{color:${name}}`)));
});
