// Each hazard of tests/cases, as written and with bait that tempts the search into its fault.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { compare, minify } from "taut-css";
import { readJsonLines, root } from "../support/shared.js";

const cases = readJsonLines(join(root, "tests/cases/hazards.jsonl"));

// What each output must match. A pair of strings must both be there, in that order.
const musts = {
  "class-between": [".c{color:tan}", ".b{color:red}"],
  "html-value-any-case": ["order:2"],
  "tag-any-case": ["order:1", "order:2"],
  "escaped-id": /^#a\{order:2\}$/,
  "anonymous-layers": /^(@layer\{[^{}]*\{order:\d\}\}){3}$/,
  "void-rule-is-no-override": /(^|\})\.a\{order:1\}/,
  "prefixed-full-screen": /^[^,]*$/,
  "nested-under-a-list": /(#x,\.a|\.a,#x)\{\.b\{order:1\}\}/,
  "revert-rule": /^\.a\{order:1\}\.a\{order:revert-rule\}$/,
  "unknown-value-is-no-override": ["color:red", "color:shade(1)"],
  "late-import-stays-dead": /^\.b\{order:1\}$/,
  "doubled-monospace": ["monospace,monospace"],
  "end-tag-in-string": /^(?!.*<\/style).*style>/,
  "last-keyframes-win": /order:1\}\}$/,
  "unorderable-fallbacks": [".a{color:tan}", ".b{color:red}"],
  "same-selector-across-rival": ["width:90px", "width:30px"],
  "factor-overridden-declaration": /\.lead\{word-spacing:6px\}.*\.note\{[^}]*word-spacing:1px/,
  "font-resets-unlisted-longhand": ["font:", "font-variant-ligatures:none"],
  "wide-keyword-folded-into-shorthand": ["padding:7px", "padding:inherit;padding-bottom:2px"],
  "multi-value-var-in-shorthand": ["border-width:var(--edges)"],
  "transform-is-not-a-shorthand": /^(?=.*rotate:15deg)(?=.*transform:translate)/,
  "logical-then-physical": /^\.gutter\{padding-inline-end:14px;padding-left:3px\}$/,
  "merge-across-all": /all:initial.*\.?cursor:pointer/,
  "foreign-prefix-in-selector-list": /^[^,]*$/,
  "unknown-pseudo-in-selector-list": /^[^,]*$/,
  "fallback-moved-last": /width:calc\([^;]*\)\}$/,
  "fallback-dropped": ["margin:11px", "margin:var(--air)"],
  "important-lost-to-later": ["margin:13px!important"],
  "media-merged-across-rival": ["text-indent:1px", "text-indent:5px"],
  "supports-under-different-media":
    /^(?=.*@media screen\{(\.dock\{)?order:1\})(?=.*@media print\{(\.dock\{)?order:2\})/,
  "container-conditions-conflated": /^(?=.*250px)(?=.*80px)[^,]*$/,
  "empty-layer-sets-order": ["floor", "roof"],
  "scope-ampersand-specificity": ["{&{order:1}}"],
  "doubled-ampersand": /&&|\.chip\.chip/,
  "nested-rule-discarded": [">.item{order:3}"],
  "rule-moved-above-import": /^@import/,
  "charset-dropped-escape-decoded": /^[ -~]*\\2713[ -~]*$/,
  "second-namespace-dropped": /^@namespace m.*;@namespace pic.*;[^@]*$/,
  "bom-glued-to-selector": /^(em,\.aside|\.aside,em)\{order:5\}$/,
  "keyframes-renamed": /^(?=.*@keyframes glimmer)(?=.*animation:[^}]*glimmer)/,
  "keyframe-range-percentage": /^(?=.*entry 0%)(?=.*entry 100%)/,
  "unicode-range-as-number": /U\+0?E01-0?E5B,U\+16\?\?/i,
  "empty-custom-property": /--inner: ?[;}]/,
  "whitespace-only-var-fallback": ["var(--unset-here, )"],
  "custom-property-case": /^(?=.*--inkTone:teal)(?=.*--inktone:maroon)(?=.*var\(--inkTone\))/,
  "custom-property-zero-unit": ["--nudge:0em"],
  "calc-operator-spaces": /^(?!.*(\S[-+] |[\d)] [-+]\S|\)-)).*calc/,
  "calc-lossy-division": ["calc(7/3)"],
  "flex-basis-zero-percent": /flex:3 2( 0%)?\}/,
  "zero-time-unit": ["4s", "transition-delay:0s"],
  "lossy-rgb-to-hsl": /rgba\(130,171,199,\.35\)|#82abc759/,
  "quotes-inside-url": /url\(".*width='6'%20height='6'.*"\)/,
  "source-map-multiline-selectors": /^(\.\w+,){2}\.\w+\{order:2\}$/,
  "later-licence-comment": ["Alder kit", "Birch kit"],
};
const targetsOf = { "fallback-dropped": "ie 11" };

// The rest are two rules that must keep their order.
const rulesOf = (css) =>
  [...css.matchAll(/([^{}]+)\{([^{}]*)\}/g)].map(([, list, block]) => ({ list, block }));
const inOrder = (css) =>
  rulesOf(css).map(({ block }) => block.replace(/(?<=:)[a-z]{4,}.*|(?<=px).*/, ""));

function assertHolds(code, must) {
  if (must instanceof RegExp) return assert.match(code, must);
  let at = 0;
  for (const part of must) {
    at = code.indexOf(part, at);
    assert.ok(at >= 0, `${part} is missing or out of order in ${code}`);
  }
}

for (const { id, css, wrong } of cases) {
  test(id, async () => {
    const targets = targetsOf[id];
    for (const options of [
      { targets },
      { targets, nest: !targets, effort: "max", solver: "off" },
    ]) {
      const { code, warnings } = await minify(css, options);
      assert.deepEqual(
        warnings.filter(({ line }) => !line),
        [],
      );
      assertHolds(code, musts[id] ?? inOrder(css));
    }
    if (musts[id]) return;
    // Each rule could join another of its selector, if only the two could pass each other.
    assert.notEqual((await compare(css, wrong)).answer, "same");
    const [first, second] = rulesOf(css);
    const baited = `${second.list}{--bait:1}${css}${first.list}{--lure:1}`;
    assertHolds((await minify(baited)).code, inOrder(css));
  });
}
