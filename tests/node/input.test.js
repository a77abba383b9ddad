// Files as people have them, and the limits as the WebAssembly build meets them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { minifySync } from "taut-css";

const minified = (css, options) => minifySync(css, options).code;

function minifies(css, expected, options) {
  test(JSON.stringify(css), () => assert.equal(minified(css, options), expected));
}

function sameAs(css, clean) {
  test(JSON.stringify(css), () => assert.equal(minified(css), minified(clean)));
}

const inCapitals = (clean) => sameAs(clean.toUpperCase(), clean);

inCapitals("*{color:#ff0000;margin:1px auto!important;display:inline-block}");
inCapitals("@media screen and (min-width:10px){:hover::before{width:calc(1px + 1em)}}");
inCapitals(":not(:nth-child(2n+1)){background:linear-gradient(to right,rgba(0,0,0,.5),white)}");
inCapitals("@supports (display:grid){*{font:italic bold 12px/1 serif;transform:rotate(1deg)}}");
sameAs("a{content:'x\\\r\ny';--a:1,\r\n2}", "a{content:'x\\\ny';--a:1,\n2}");
sameAs("@media print{a{color:rgb(1,2,3", "@media print{a{color:rgb(1,2,3)}}");
sameAs("a{content:'x", "a{content:'x'}");

minifies('a{content:"\\e9"}', 'a{content:"\\e9"}');
minifies('a{content:"\\e9"}', 'a{content:"é"}', { charset: "utf8" });
minifies('@charset "utf-8";a{content:"\\e9"}', 'a{content:"\\e9"}');
minifies('@charset "utf-8";a{content:"é"}', '@charset "UTF-8";a{content:"é"}');
minifies('\uFEFFa{content:"é"}', '@charset "UTF-8";a{content:"é"}');
minifies('a{content:"é"}', 'a{content:"é"}');
minifies('a{content:"\0"}', 'a{content:"\\fffd"}');
minifies('@charset "koi8-r";@import "a";', '@charset "koi8-r";@import"a";');
minifies("a{/*! one */top:0}/* two *//* @license 3 */", "/*! one */a{top:0}/* @license 3 */");

function refuses(name, input, message) {
  test(`refuses ${name}`, () => {
    assert.throws(() => minifySync(input), { message });
    assert.equal(minified("a { top: 0 }"), "a{top:0}");
  });
}

refuses("a file over the limit", new Uint8Array(2 ** 26 + 1), /64 MB/);
refuses("nesting over the limit", "a{".repeat(257), /256 deep/);
refuses("a selector over the limit", `${".a".repeat(40_000)}{top:0}`, /64 KB/);
refuses("UTF-16 without a mark", Buffer.from("a{top:0}", "utf16le"), /UTF-16/);
refuses("gzip", Buffer.from([0x1f, 0x8b, 8, 0]), /gzip/);

// The stack in WebAssembly is 1 MB, far less than the C tests have.
function nests(start, opening, middle, closing, end) {
  test(`${opening} nests to the limit`, () => {
    const css = start + opening.repeat(254) + middle + closing.repeat(254) + end;
    const { code, warnings } = minifySync(css, { nest: true, targets: "chrome 135", ticks: 1e6 });
    assert.deepEqual(warnings, []);
    assert.match(code, /order:1/);
  });
}

nests("", "a{", "order:1", "}", "");
nests("a{", "@media (color){", "order:1", "}", "}");
nests("", "@layer k{", "a{order:1}", "}", "");
nests("", "@scope (a){", "a{order:1}", "}", "");
nests("b{order:2}", ":not(a ", "b", ")", "{order:1}");
nests("b{order:2}", ":is(a,i>", "b", ")", "{order:1}");
nests("b{order:2}", ":nth-child(2 of ", "b", ")", "{order:1}");
nests("a{order:1;top:", "min(1%,", "1px", ")", "}");
nests("a{order:1;color:", "color-mix(in srgb,red,", "tan", ")", "}");
nests("a{order:1;top:", "var(--a,", "1px", ")", "}");
nests("@media print{b{order:2}}@media ", "(not ", "(color)", ")", "{a{order:1}}");
nests("@supports ", "(not ", "(a:b)", ")", "{a{order:1}}");
