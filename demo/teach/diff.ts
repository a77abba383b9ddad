// What a merge took in and gave out, found from the snapshots before and after it.
import { findRules, type Rule } from "../../web/view/rules.ts";
import { Contexts, type ShownRule, shown } from "./shown.ts";

export interface Side {
  rules: ShownRule[];
  /** How many more there are. */
  omitted: number;
}

export interface Merge {
  taken: Side;
  given: Side;
  savedBytes: number;
}

const MOST_RULES = 12;

const bytesOf = (text: string) => new TextEncoder().encode(text).length;

/** The rules of `before` that `after` lacks, and the reverse. A rule that only moved is in neither. */
function unmatched(before: Rule[], after: Rule[]): [Rule[], Rule[]] {
  const contexts = new Contexts();
  const keyOf = (rule: Rule) =>
    `${contexts.of(rule)} ${rule.prelude}{${rule.declarations.join(";")}`;
  const spare = new Map<string, Rule[]>();
  for (const rule of before) {
    const key = keyOf(rule);
    const equals = spare.get(key);
    if (equals) equals.push(rule);
    else spare.set(key, [rule]);
  }
  const given = after.filter((rule) => !spare.get(keyOf(rule))?.pop());
  return [[...spare.values()].flat().sort((a, b) => a.start - b.start), given];
}

const sideOf = (rules: Rule[]): Side => ({
  rules: rules.slice(0, MOST_RULES).map((rule) => shown(rule)),
  omitted: Math.max(0, rules.length - MOST_RULES),
});

// Each snapshot comes twice: as one merge's `after`, and as the next one's `before`.
let latest = { css: "", rules: [] as Rule[] };

export function diffRules(before: string, after: string): Merge {
  const earlier = before === latest.css ? latest.rules : findRules(before);
  latest = { css: after, rules: findRules(after) };
  const [taken, given] = unmatched(earlier, latest.rules);
  // Blocks such as @media are of interest only where nothing else changed.
  const declares = (rule: Rule) => rule.declarations.length > 0;
  const matters = taken.some(declares) ? declares : () => true;
  return {
    taken: sideOf(taken.filter(matters)),
    given: sideOf(given.filter(matters)),
    savedBytes: bytesOf(before) - bytesOf(after),
  };
}
