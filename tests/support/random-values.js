// Seeded random values from the drafts' grammars, which hold much that no browser accepts.
import { createRequire } from "node:module";
import { definitionSyntax } from "css-tree";

const webref = createRequire(import.meta.url)("@webref/css/css.json");

const LENGTHS = "0 0 0px 1px 2px 1px 3em -4px .5rem 1e1px 2vw calc(1px+2em) calc(1px_+_2em) 7";
const SAMPLES = {
  length: LENGTHS,
  percentage: "0% 50% 100% 12.5% -10% calc(5%*2)",
  "length-percentage": `${LENGTHS} 0% 50% 100% calc(50%_-_1px) min(1px,2%)`,
  number: "0 1 1 2 .5 -1 400 1.0 calc(1/2)",
  integer: "0 1 2 3 -1 700",
  time: "0s 0s 1s 200ms -1s 0",
  angle: "0 0deg 45deg .125turn",
  zero: "0",
  flex: "1fr 0fr -1fr",
  string: '"a" "liga" "b_c"',
  "custom-ident": "a b Top ease none auto span serif default inside normal --a",
  "dashed-ident": "--a",
  ident: "a none",
  url: 'url(a) url("b")',
  color: `red red #123 #1234 transparent currentcolor rgb(1,2,3) rgba(0,0,0,.5) rgb(1,2%,3) #12345
    hsl(0_50%_50%/.5) oklch(.5_.1_20) color-mix(in_srgb,red_10%,tan) light-dark(red,tan) <color-base>`,
  image: "url(a) linear-gradient(red,tan) linear-gradient(to_top,red_0,tan_50%) <gradient>",
};

const syntaxes = new Map([
  ...[...webref.types, ...webref.functions].map(({ name, syntax }) => [name, syntax]),
  ...webref.properties.map(({ name, syntax }) => [`'${name}'`, syntax]),
]);
const trees = new Map();

function treeOf(name) {
  if (!trees.has(name)) {
    try {
      trees.set(name, definitionSyntax.parse(syntaxes.get(name) ?? "none"));
    } catch {
      trees.set(name, definitionSyntax.parse("none"));
    }
  }
  return trees.get(name);
}

export const draftedProperties = webref.properties.filter(({ syntax }) => syntax);

export function randomValues(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (items) => items[below(items.length)];
  const shuffled = (items) =>
    items
      .map((item) => [below(1000), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);

  function named(name, depth) {
    if (!(name in SAMPLES)) return depth > 24 ? "0" : sample(treeOf(name), depth + 1);
    const text = pick(SAMPLES[name].split(/\s+/)).replaceAll("_", " ");
    return text.startsWith("<") ? named(text.slice(1, -1), depth + 1) : text;
  }

  function group({ terms, combinator }, depth) {
    let chosen = combinator === " " ? terms : shuffled(terms);
    if (combinator === "|") chosen = chosen.slice(0, 1);
    if (combinator === "||") chosen = chosen.slice(0, 1 + below(terms.length));
    return chosen.map((term) => sample(term, depth)).join(" ");
  }

  function sample(node, depth) {
    if (node.type === "Group") return group(node, depth);
    if (node.type === "Type") return named(node.name, depth);
    if (node.type === "Property") return named(`'${node.name}'`, depth);
    if (node.type === "Function") return `${node.name}(`;
    if (node.type === "Comma") return ",";
    if (node.type !== "Multiplier") return node.name ?? node.value?.replaceAll("'", "") ?? "";
    const spread = node.max ? node.max - node.min + 1 : 1 + below(3);
    const items = Array.from({ length: node.min + below(spread) }, () => sample(node.term, depth));
    return items.join(node.comma ? "," : " ");
  }

  function balanced(text) {
    const tidy = text.replace(/(?<=^|[(,])\s*,|,\s*(?=$|\))/g, "").replace(/\s+/g, " ");
    let rest = tidy.replace(/url\((a|"b")\)/g, "");
    if (/[{};!']|url\(/.test(rest)) return "none";
    for (let before; before !== rest; ) {
      before = rest;
      rest = rest.replace(/\([^()[\]]*\)|\[[^()[\]]*\]/g, "");
    }
    return /[()[\]]/.test(rest) ? "none" : tidy.trim() || "none";
  }

  /** A value of the property's grammar, at times with a part repeated or out of place. */
  function value(property) {
    if (!below(30)) return pick(["inherit", "initial", "unset"]);
    const text = balanced(named(`'${property}'`, 0));
    if (below(8)) return text;
    const other = balanced(named(`'${property}'`, 0));
    return /[(["]/.test(text + other)
      ? `${text} ${other}`
      : shuffled(`${text} ${other}`.split(" ")).slice(below(3)).join(" ");
  }

  return { below, pick, value };
}
