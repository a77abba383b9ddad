// A rule as the lessons show it: plain data of bounded size.
import { type Rule, splitList } from "../../web/view/rules.ts";

export interface ShownRule {
  /** The preludes of the rules around it, outermost first. */
  context: string[];
  selectors: string[];
  declarations: string[];
}

const MOST_PARTS = 24;
const LONGEST_PART = 160;

export const clip = (text: string, length = LONGEST_PART) =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

/** The first parts, and those that are `wanted`. An ellipsis stands for the others. */
function some(parts: string[], wanted: string[]): string[] {
  const kept = parts.filter((part, index) => index < MOST_PARTS || wanted.includes(part));
  return [...kept.map((part) => clip(part)), ...(kept.length < parts.length ? ["…"] : [])];
}

export function shown(rule: Rule, wanted: string[] = []): ShownRule {
  const context: string[] = [];
  for (let outer = rule.parent; outer && context.length < MOST_PARTS; outer = outer.parent) {
    context.unshift(clip(outer.prelude));
  }
  const selectors = rule.prelude.startsWith("@") ? [rule.prelude] : splitList(rule.prelude);
  const declarations = [...rule.declarations, ...(rule.hasChildren ? ["…"] : [])];
  const few = wanted.slice(0, MOST_PARTS);
  return { context, selectors: some(selectors, few), declarations: some(declarations, few) };
}

/** Numbers contexts, so that rules within equal preludes get equal numbers. */
export class Contexts {
  readonly #numbers = new Map<string, number>();
  readonly #within = new WeakMap<Rule, number>();

  /** A rule's parent must have been asked for before it. */
  of(rule: Rule): number {
    const context = (rule.parent && this.#within.get(rule.parent)) ?? 0;
    if (rule.hasChildren) {
      const key = `${context} ${rule.prelude}`;
      const number = this.#numbers.get(key) ?? this.#numbers.size + 1;
      this.#numbers.set(key, number);
      this.#within.set(rule, number);
    }
    return context;
  }
}
