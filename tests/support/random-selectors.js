// Seeded selectors and documents over one small vocabulary, so that they often meet.
import { randomSource } from "../generated/random.js";

const tags = ["a", "b", "p", "li", "td", "A", "body", "html"];
const classes = ["x", "y", "X"];
const ids = ["i", "j", "I"];
const attributes = ["k", "k", "type", "class", "id", "K"];
const values = ["x", "y", "X", "i", "xy", "x-y", "x y", "-", ""];
const operators = ["=", "~=", "|=", "^=", "$=", "*="];
const languages = ["en", "en-GB", "fr"];
const families = ["child", "last-child", "of-type", "last-of-type"];
const ends = ["first", "last", "only"].flatMap((end) => [`:${end}-child`, `:${end}-of-type`]);
const progressions = [
  "1",
  "2",
  "3",
  "odd",
  "even",
  "3n",
  "3n+1",
  "n+2",
  "n+3",
  "-n+2",
  "-2n+5",
  "0",
];

/** Each call of the result gives a selector of Selectors 3, or with `true` of Selectors 4. */
export function selectorSource(seed) {
  const { chance, pick, some } = randomSource(seed);
  const plain = [
    () => `.${pick(classes)}`,
    () => `.${pick(classes)}`,
    () => `#${pick(ids)}`,
    () => `[${pick(attributes)}]`,
    () => `[${pick(attributes)}${pick(operators)}"${pick(values)}"]`,
    () => `[${pick(attributes)}${pick(operators)}"${pick(values)}"]`,
    () => `:nth-${pick(families)}(${pick(progressions)})`,
    () => `:nth-${pick(families)}(${pick(progressions)})`,
    () => pick(ends),
    () => pick([":root", ":empty", `:lang(${pick(languages)})`]),
  ];
  const list = (depth) => some(1, 2, () => complex(depth - 1, 2)).join();
  const functional = [
    (depth) => `:is(${list(depth)})`,
    (depth) => `:where(${list(depth)})`,
    (depth) => `:not(${list(depth)})`,
    (depth) => `:not(${list(depth)})`,
    () => `:nth-${pick(families.slice(0, 2))}(${pick(progressions)} of ${compound(0)})`,
    () => `[${pick(attributes)}${pick(operators)}"${pick(values)}" i]`,
  ];

  function simple(depth) {
    if (depth > 0 && chance(0.4)) return pick(functional)(depth);
    if (chance(0.25)) return `:not(${chance(0.2) ? pick(tags) : pick(plain)()})`;
    return pick(plain)();
  }

  function compound(depth) {
    const type = chance(0.25) ? pick(tags) : chance(0.1) ? "*" : "";
    return type + some(type ? 0 : 1, 2, () => simple(depth)).join("");
  }

  function complex(depth, most) {
    const compounds = some(1, most, () => compound(depth));
    return compounds.reduce((left, right) => left + pick([" ", ">", "+", "~"]) + right);
  }

  return (level4) => complex(level4 ? 2 : 0, level4 ? 2 : 3);
}

/** Trees as { name, foreign, attributes, text, children }. */
export function randomTrees(seed, count, levels) {
  const { between, chance, pick, some } = randomSource(seed);
  function element(depth) {
    const own = some(0, 2, () => [pick(attributes), pick(values)]);
    if (chance(0.6)) own.push(["class", some(1, 2, () => pick(classes)).join(" ")]);
    if (chance(0.4)) own.push(["id", pick(ids)]);
    if (chance(0.15)) own.push(["lang", pick(languages)]);
    const children = depth && chance(0.7) ? between(1, 5) : 0;
    return {
      name: pick(tags),
      foreign: chance(0.1),
      attributes: own,
      text: chance(0.3),
      children: Array.from({ length: children }, () => element(depth - 1)),
    };
  }
  return Array.from({ length: count }, () => element(levels));
}
