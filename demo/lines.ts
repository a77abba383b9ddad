import { findRules, type Rule } from "../web/view/rules.ts";

const DEEPEST_INDENT = 8;

/** Minified CSS with each rule on a line of its own. Only blanks between rules are added. */
export function breakLines(css: string): string {
  const depths = new Map<Rule | undefined, number>();
  const pieces: string[] = [];
  let copied = 0;
  for (const rule of findRules(css)) {
    const depth = Math.min((depths.get(rule.parent) ?? -1) + 1, DEEPEST_INDENT);
    if (rule.hasChildren) depths.set(rule, depth);
    if (!rule.start) continue;
    pieces.push(css.slice(copied, rule.start), "\n", "  ".repeat(depth));
    copied = rule.start;
  }
  return pieces.join("") + css.slice(copied);
}
