// The tokenizer and the parser against css-tokenizer-tests and css-parsing-tests.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { needsShared, readJsonLines, root, sharedPath } from "../support/shared.js";

const program = join(root, "build", "dump-syntax");
const [INTEGER, ID, UNCLOSED, SPACED] = [2, 4, 8, 16];

function compile() {
  const sources = ["base", "syntax"].flatMap((folder) =>
    readdirSync(join(root, "core", folder))
      .filter((name) => name.endsWith(".c"))
      .map((name) => `core/${folder}/${name}`),
  );
  const flags = ["-std=c11", "-Wall", "-Wextra", "-Werror", "-fsanitize=address,undefined"];
  mkdirSync(join(root, "build"), { recursive: true });
  execFileSync("cc", [...flags, "-Icore", "tests/syntax/dump.c", ...sources, "-o", program], {
    cwd: root,
  });
}

// Decoding, which replaces NUL, comes before the tokenizer and has tests of its own.
const decoded = (text) => text.replaceAll("\0", "\uFFFD").toWellFormed();

function dump(mode, texts) {
  const input = texts.map(decoded).map((text) => `${mode} ${Buffer.byteLength(text)}\n${text}`);
  const lines = execFileSync(program, { input: input.join(""), encoding: "utf8" }).trimEnd();
  return lines.split("\n").map((line) => JSON.parse(line));
}

const numberType = ({ flags }) => (flags & INTEGER ? "integer" : "number");
const hashType = ({ flags }) => (flags & ID ? "id" : "unrestricted");
const rounded = (number) => Number(number.toPrecision(14)) + 0;

function structured(token) {
  const { kind, value, number, digits } = token;
  if (kind === "hash") return { value, type: hashType(token) };
  if (/^(ident|at-keyword|string|url|delim|function)$/.test(kind)) return { value };
  if (!digits) return null;
  return {
    value: number + 0,
    ...(/^[+-]/.test(digits) && { signCharacter: digits[0] }),
    ...(kind !== "percentage" && { type: numberType(token) }),
    ...(kind === "dimension" && { unit: value }),
  };
}

function componentValue(token, inside) {
  const { kind, value, raw } = token;
  if (kind === "function") return [kind, value, ...inside];
  if ("([{".includes(kind)) return [kind + ")]}"["([{".indexOf(kind)], ...inside];
  if (/^bad|[)\]}]/.test(kind)) return ["error", kind];
  if (kind === "hash") return [kind, value, hashType(token)];
  if (token.digits) {
    const unit = kind === "dimension" ? [value] : [];
    return [kind, token.digits, token.number, numberType(token), ...unit];
  }
  return /^(ident|at-keyword|string|url)$/.test(kind) ? [kind, value] : raw;
}

function componentValues(tokens) {
  const values = [];
  for (let i = 0; i < tokens.length; i += tokens[i].span) {
    const token = tokens[i];
    if (token.flags & SPACED) values.push(" ");
    values.push(componentValue(token, componentValues(tokens.slice(i + 1, i + token.span - 1))));
    if (token.flags & UNCLOSED) values.push(["error", `eof-in-${token.kind}`]);
  }
  return values;
}

function rule({ kind, source, value, important, hasBlock }) {
  const block = hasBlock ? componentValues(source).at(-1).slice(1) : null;
  if (kind === "rule") return ["qualified rule", componentValues(value), block];
  if (kind === "at-rule") return [kind, source[0].value, componentValues(value), block];
  // The hack *zoom:1 is kept for old browsers. By the specification it is an error.
  if (kind === "junk" || source[0].kind !== "ident") return ["error", "invalid"];
  return [kind, source[0].value, componentValues(value), important === 1];
}

// Taut keeps one mark for a run of whitespace, and none at the ends of a list. Today's
// specification also reads |= and its kin as two tokens.
function normal(value) {
  if (typeof value === "number") return rounded(value);
  if (!Array.isArray(value)) return value;
  const named = /^(ident|string|url|hash|at-keyword|dimension)$/.test(value[0]);
  if (named && typeof value[0] === "string") return value.map(normal);
  const start = value[0] === "function" ? 2 : Number(/^(\(\)|\[\]|\{\})$/.test(value[0]));
  const items = value.flatMap((item, i) =>
    i >= start && typeof item === "string" && /^([~|^$*]=|\|\|)$/.test(item)
      ? [...item]
      : [normal(item)],
  );
  const spaced = items.filter(
    (item, i) => i < start || item !== " " || (i > start && items[i - 1] !== " "),
  );
  return spaced.length > start && spaced.at(-1) === " " ? spaced.slice(0, -1) : spaced;
}

function readPairs(name) {
  const list = JSON.parse(readFileSync(sharedPath("suites", "parsing", `${name}.json`), "utf8"));
  return list.flatMap((text, i) => (i % 2 ? [] : [[text, list[i + 1]]]));
}

function holds(pairs, mode, convert, wrap = (text) => text) {
  assert.ok(pairs.length > 5);
  const results = dump(
    mode,
    pairs.map(([text]) => wrap(text)),
  );
  for (const [i, [text, expected]] of pairs.entries()) {
    assert.deepEqual([text, normal(convert(results[i]))], [text, normal(expected)]);
  }
}

const rules = (nodes) => nodes.map(rule);

describe("the syntax suites", needsShared, () => {
  before(compile);

  test("tokens", (t) => {
    // The draft keeps some non-ASCII characters out of names. Browsers do not, and Taut follows them.
    const byDraftAlone = ({ type, raw }) => type === "delim-token" && raw > "\x7f";
    const all = readJsonLines(sharedPath("suites", "tokenizer.jsonl"));
    const cases = all.filter(({ tokens }) => !tokens.some(byDraftAlone));
    t.diagnostic(`${cases.length} of ${all.length}`);
    const results = dump(
      "t",
      cases.map(({ css }) => css),
    );
    for (const [i, { id, tokens }] of cases.entries()) {
      const found = results[i].map((token) => [token.kind, token.raw, structured(token)]);
      const expected = tokens.map((t) => [
        t.type.replace("-token", ""),
        decoded(t.raw),
        t.structured,
      ]);
      assert.deepEqual([id, found], [id, expected]);
    }
  });

  // The specification no longer makes a token of U+26 outside the unicode-range descriptor.
  test("component values", () => {
    const pairs = readPairs("component_value_list");
    holds(
      pairs.filter(([, values]) => !values.some((value) => value[0] === "unicode-range")),
      "v",
      componentValues,
    );
  });

  test("stylesheets", () => holds(readPairs("stylesheet"), "s", rules));
  test("lists of rules", () =>
    holds(readPairs("rule_list"), "r", rules, (text) => `@media{${text}`));
  test("the contents of blocks", () => holds(readPairs("blocks_contents"), "c", rules));

  // Since nesting, what is no declaration and has a block is read as a rule.
  test("lists of declarations", () => {
    holds(
      readPairs("declaration_list").filter(([text]) => !text.startsWith("@ media")),
      "c",
      rules,
    );
  });
});
