// The top level of a sheet, recovery from errors, and what is kept as written.
import assert from "node:assert/strict";
import { test } from "node:test";
import { minifySync } from "taut-css";
import { expecting, objections } from "../support/expect.js";

const { minifies, keeps } = expecting();

function warns(css, pattern, line, column) {
  const [warning] = minifySync(css).warnings;
  assert.match(warning.message, pattern);
  assert.deepEqual([warning.line, warning.column], [line, column]);
}

test("an @import counts, or stays dead, as it did", () => {
  minifies('.a{}@import "x";.b{top:0}', ".b{top:0}");
  minifies('.a:-moz-any(b){}@import "x";', '.a:-moz-any(b){}@import"x";');
  minifies(
    '@layer a;@import "x";@layer a;@import "y";',
    '@layer a;@import"x";@layer a;@import"y";',
  );
  minifies('@media all{@import "x";}', '@media all{@import "x";}');
  warns('a{top:0}\n@import "x";', /after other rules/, 2, 1);
});

test("the encoding is declared where it matters", () => {
  minifies('@charset "utf-8";a{top:0}', "a{top:0}");
  minifies('@charset "utf-8";a{content:"é"}', '@charset "UTF-8";a{content:"é"}');
  minifies('@charset "gbk";@import "x";', '@charset "gbk";@import"x";');
  minifies("a{}\uFEFFb{top:0}", " \uFEFFb{top:0}");
});

test("errors are recovered from as browsers do", () => {
  minifies("a{top:0;oops;left:0", "a{top:0;left:0}");
  minifies('a{content:"x', 'a{content:"x"}');
  minifies("a{width:calc(1px + 1em", "a{width:calc(1px + 1em)}");
  minifies("<!-- a{top:0} -->", "a{top:0}");
  keeps("a{top:0}}b{top:0}");
  keeps("@media print{a{top:0};b{top:0}}");
});

test("errors get a warning at their place", () => {
  warns("a{\n  top 0;\n}", /neither a declaration nor a rule/, 2, 3);
  warns("é{top:0} a..b{top:0}", /selector is not valid/, 1, 10);
  warns('a{\ncontent:"x\n}', /string or url/, 2, 1);
  warns("a{top:0}\nb{top:0", /ends before/, 2, 1);
  warns("a{top:0}/* x", /inside a comment/, 1, 13);
});

test("other languages are named, and not emptied", () => {
  warns("$gap: 1px;\na{top:$gap}", /Sass/, 1, 1);
  warns("a{\n@include shadow;}", /Sass/, 2, 1);
  warns("@gap: 1px;a{top:@gap}", /Less/, 1, 1);
  minifies("a{.shadow();top:0}", "a{.shadow();top:0}");
  assert.throws(() => minifySync("<!DOCTYPE html><style>a{top:0}</style>"), /HTML/);
  assert.throws(() => minifySync("a\n  color: red\n"), /indented Sass/);
});

test("a region between taut: off and taut: on stays as written", () => {
  minifies(
    "a { top: 0 }/* taut: off */ b { top: 0px } /* taut: on */ i { top: 0 }",
    "a{top:0}/* taut: off */ b { top: 0px } /* taut: on */i{top:0}",
  );
  minifies(
    "a { top: 0px; /* taut: off */ left: 0px; /* taut: on */ }",
    "a{top:0;/* taut: off */ left: 0px; /* taut: on */}",
  );
  minifies("a { top: 0 } /* taut: off */ b { top: 0px }", "a{top:0}/* taut: off */ b { top: 0px }");
  minifies(
    "@media print { /* taut: off */ a { top: 0px } } b { top: 0px }",
    "@media print{/* taut: off */ a { top: 0px } } b { top: 0px }",
  );
});

test("licence comments stay, and the first stays on top", () => {
  minifies("/*! A */a{top:0}/* x */b{/* @license B */top:0}", "/*! A */a,b{top:0}/* @license B */");
  minifies("/*! A */a{top:0}", "a{top:0}", { comments: "none" });
});

test("a broken rule does not come to life at the top level", () => {
  keeps("@media all{<!--.c{top:0}}");
  keeps("@media all{-->.c{top:0}}");
  minifies('@media all{[a=";<!--"]{top:0}}', '[a=";<!--"]{top:0}');
  assert.deepEqual(objections(minifySync("@media all{a{top:0} $x}b{top:1px}").warnings), []);
  keeps("@supports(display:grid){;#x{top:0}}");
  const list = `${"b".repeat(40)}{top:0}.a,<!--${"b".repeat(40)}{top:0}${"i".repeat(40)}{order:1}`;
  keeps(list, { arrange: true });
});

test("a prelude that the file's end cuts short reads back the same", () => {
  minifies("@import'a' supports(top:0", '@import"a"supports(top:0);');
  minifies("@import'a''", "@import\"a\"'';");
});

test("a comment stays where it keeps <!-- from forming", () => keeps("a{--x:<!/**/--}"));

test("only a custom property keeps the spaces in an unknown rule", () => {
  minifies("@x { a: b /* -- */ }", "@x{a: b}");
  keeps("@x { --a: b }");
});
