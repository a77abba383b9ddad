// Finds where rules and declarations begin and end. Unlike a parser from a library it takes any
// text, and leaves each piece spelled as it was.

export interface Rule {
  /** The selector list, or an at-rule's head. */
  prelude: string;
  declarations: string[];
  start: number;
  end: number;
  parent: Rule | undefined;
  hasChildren: boolean;
}

// Brackets and separators, and the pieces that may hide them.
const marks = new RegExp(
  [
    /\/\*[\s\S]*?(?:\*\/|$)/,
    /"[^"\\\n]*(?:\\\r?[\s\S][^"\\\n]*)*"?/,
    /'[^'\\\n]*(?:\\\r?[\s\S][^'\\\n]*)*'?/,
    /(?<![\w-])url\((?!\s*["'])[^)\\]*(?:\\[\s\S][^)\\]*)*\)?/,
    /\\[\s\S]/,
    /[(){}[\];,]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gi",
);

const innerBlanks = /[ \t\r\n\f]*/y;
const outerBlanks = /(?:[ \t\r\n\f]+|<!--|-->|^\ufeff)*/y;

const closers: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** Whether `mark` is in brackets, or is one. Keeps `open`, the closers still to come, current. */
function isBracketed(mark: string, open: string[]): boolean {
  const closer = closers[mark];
  if (closer) open.push(closer);
  else if (!open.length) return false;
  else if (mark === open.at(-1)) open.pop();
  return true;
}

/** Every rule, a parent before its children. A statement such as @import is a rule too. */
export function findRules(css: string): Rule[] {
  const rules: Rule[] = [];
  const open: string[] = [];
  let parent: Rule | undefined;
  // Where the piece being read begins, past blanks and comments.
  let start = 0;

  function skipTo(offset: number): void {
    const blanks = parent ? innerBlanks : outerBlanks;
    blanks.lastIndex = Math.min(offset, css.length);
    blanks.test(css);
    start = blanks.lastIndex;
  }
  function addRule(preludeEnd: number, end: number): Rule {
    const prelude = css.slice(start, preludeEnd).trim();
    const rule = { prelude, declarations: [], start, end, parent, hasChildren: false };
    if (parent) parent.hasChildren = true;
    rules.push(rule);
    return rule;
  }
  function endStatement(index: number, end: number): void {
    if (css[start] === "@") addRule(index, end);
    else if (start < index) parent?.declarations.push(css.slice(start, index));
    skipTo(index + 1);
  }

  skipTo(0);
  for (const { 0: mark, index } of css.matchAll(marks)) {
    if (mark.length > 1) {
      if (index === start && mark.startsWith("/*")) skipTo(index + mark.length);
    } else if (mark === "{" && !open.length && !(parent && css.startsWith("--", start))) {
      parent = addRule(index, css.length);
      skipTo(index + 1);
    } else if (isBracketed(mark, open)) {
      // Nothing ends here.
    } else if (mark === ";" && (parent || css[start] === "@")) {
      endStatement(index, index + 1);
    } else if (mark === "}" && parent) {
      endStatement(index, index);
      parent.end = index + 1;
      parent = parent.parent;
      skipTo(index + 1);
    }
  }
  endStatement(css.length, css.length);
  return rules;
}

/** The text of each rule that is in no other. */
export const topLevelRules = (css: string): string[] =>
  findRules(css).flatMap(({ parent, start, end }) => (parent ? [] : css.slice(start, end)));

/** Splits selectors or values at the commas that are in no bracket. */
export function splitList(list: string): string[] {
  const items: string[] = [];
  const open: string[] = [];
  let start = 0;
  for (const { 0: mark, index } of list.matchAll(marks)) {
    if (mark.length > 1 || isBracketed(mark, open) || mark !== ",") continue;
    items.push(list.slice(start, index).trim());
    start = index + 1;
  }
  return [...items, list.slice(start).trim()];
}
