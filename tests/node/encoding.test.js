// Input as bytes, in the encodings that a browser reads.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { compare, minifySync } from "taut-css";
import { root } from "../support/shared.js";

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const declared = (label, text) => bytes(`@charset "${label}";a{content:"`, text, '"}');
const utf16 = Buffer.from('\uFEFFa{content:"é"}', "utf16le");

const reads = (name, input, text) =>
  it(`reads ${name}`, () => {
    const { code, stats } = minifySync(input);
    assert.ok(code.endsWith(`a{content:"${text}"}`), code);
    assert.match(code, /^(a|\uFEFF|@charset "utf-8";)/i);
    assert.equal(stats.inputBytes, Buffer.byteLength(input));
  });

reads("UTF-8", bytes('a{content:"é😀"}'), "é😀");
reads("UTF-8 with a mark", bytes('\uFEFFa{content:"é"}'), "é");
reads("UTF-16LE", utf16, "é");
reads("UTF-16BE", Buffer.from(utf16).swap16(), "é");
reads("windows-1252", declared("iso-8859-1", [0xe9, 0x80]), "é€");
reads("windows-1251", declared("windows-1251", [0xc6]), "Ж");
reads("Shift_JIS, where a byte may look like a backslash", declared("sjis", [0x95, 0x5c]), "表");
reads("a mark before a @charset", bytes("\uFEFF", declared("koi8-r", "é")), "é");
reads("a string, whatever it declares", '@charset "windows-1251";a{content:"é"}', "é");
reads("a view into a larger buffer", bytes('xxa{content:"y"}xx').subarray(2, -2), "y");

it("refuses undeclared bytes that are not UTF-8, with their place", () => {
  const input = bytes('b{top:0}\r\na{content:"caf', [0xe9], '"}');
  assert.throws(() => minifySync(input), { line: 2, column: 15, message: /0xE9 is not UTF-8/ });
});

it("takes such bytes in a comment that is dropped", () => {
  assert.equal(minifySync(bytes("/* caf", [0xe9], " */a{top:0}")).code, "a{top:0}");
});

it("gives the same result for CRLF, CR and a missing last brace", () => {
  const css = readFileSync(join(root, "examples/site.css"), "utf8");
  const variants = [css.replaceAll("\n", "\r\n"), css.replaceAll("\n", "\r"), css.slice(0, -2)];
  for (const variant of variants) assert.equal(minifySync(variant).code, minifySync(css).code);
});

it("compares sheets of different encodings", async () => {
  const latin = declared("iso-8859-1", [0x80]);
  assert.equal((await compare(latin, '@charset "utf-8";a{content:"€"}')).answer, "same");
  assert.equal((await compare(declared("koi8-r", [0xf6]), declared("utf-8", "Ж"))).answer, "same");
  assert.notEqual((await compare(latin, declared("koi8-r", [0x80]))).answer, "same");
});
