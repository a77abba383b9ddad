// Remembers the computed styles of the page's elements, and compares them later.
import { isDocument, nameOf, type Scope, survey } from "./scopes.ts";
import { normalize } from "./spelling.ts";

export interface Difference {
  element: string;
  property: string;
  before: string;
  after: string;
}

export interface Comparison {
  /** Elements whose styles were compared, and those that were left when time ran out. */
  compared: number;
  skipped: number;
  changed: number;
  examples: Difference[];
}

// Reading styles blocks the page, so it has to end somewhere.
const READING_MS = 3000;
const MOST_EXAMPLES = 10;
const LONGEST_VALUE = 200;

type Styles = Map<string, string>;
type Times = Map<Animation, Animation["currentTime"]>;

function pseudosOf(element: Element): string[] {
  const hasContent = (pseudo: string) => getComputedStyle(element, pseudo).content !== "none";
  const pseudos = ["::before", "::after"].filter(hasContent);
  if (getComputedStyle(element).display.includes("list-item")) pseudos.push("::marker");
  if (element.hasAttribute("placeholder")) pseudos.push("::placeholder");
  return pseudos;
}

/** One string for an element and its pseudo-elements, which is far smaller than a map. */
function stylesOf(element: Element, properties: string[]): string {
  const parts: string[] = [];
  for (const pseudo of ["", ...pseudosOf(element)]) {
    const style = getComputedStyle(element, pseudo);
    for (const name of properties) {
      parts.push(pseudo ? `${pseudo} ${name}` : name, style.getPropertyValue(name));
    }
  }
  return parts.join("\0");
}

function unpack(packed: string): Styles {
  const parts = packed.split("\0");
  const styles: Styles = new Map();
  for (let index = 0; index + 1 < parts.length; index += 2) {
    styles.set(parts[index] as string, parts[index + 1] as string);
  }
  return styles;
}

function firstDifference(earlier: Styles, later: Styles): Omit<Difference, "element"> | undefined {
  for (const property of new Set([...earlier.keys(), ...later.keys()])) {
    const [before = "", after = ""] = [earlier.get(property), later.get(property)];
    const name = property.replace(/^::\S+ /, "");
    if (before === after || normalize(name, before) === normalize(name, after)) continue;
    return {
      property,
      before: before.slice(0, LONGEST_VALUE),
      after: after.slice(0, LONGEST_VALUE),
    };
  }
  return undefined;
}

const animationsIn = (scopes: Scope[]) => scopes.flatMap((scope) => scope.getAnimations());

/** One element of each name and class comes first, in case time runs out. */
function mostVariedFirst(elements: Element[]): Set<Element> {
  const kinds = new Map(elements.map((one) => [`${one.localName} ${one.classList}`, one]));
  return new Set([...kinds.values(), ...elements]);
}

/** Sets animations to the given times, and returns the times that they had. */
function seek(times: Times): Times {
  const left: Times = new Map();
  for (const [animation, time] of times) {
    const now = animation.currentTime;
    if (typeof now !== "number" || typeof time !== "number" || now === time) continue;
    left.set(animation, now);
    animation.currentTime = time;
  }
  return left;
}

export class Baseline {
  readonly #scopes = survey().scopes;
  readonly #styles = new Map<Element, string>();
  readonly #times: Times = new Map(animationsIn(this.#scopes).map((one) => [one, one.currentTime]));
  readonly #properties: string[];
  readonly #skipped: number;

  /** Listing each element's custom properties is slow, so only those named here are read. */
  constructor(customProperties: string[]) {
    const known = [...getComputedStyle(document.documentElement)];
    this.#properties = [...known.filter((name) => !name.startsWith("--")), ...customProperties];
    const elements = this.#scopes.flatMap((scope) => [...scope.querySelectorAll("*")]);
    // Many elements have equal styles, and so can share one string.
    const distinct = new Map<string, string>();
    const deadline = performance.now() + READING_MS;
    for (const element of mostVariedFirst(elements)) {
      if (performance.now() > deadline) break;
      const styles = stylesOf(element, this.#properties);
      if (!distinct.has(styles)) distinct.set(styles, styles);
      this.#styles.set(element, distinct.get(styles) as string);
    }
    this.#skipped = elements.length - this.#styles.size;
  }

  compare(): Comparison {
    // A new transition would hide a change, by starting from the old value.
    for (const animation of animationsIn(this.#scopes)) {
      if ("transitionProperty" in animation && !this.#times.has(animation)) animation.finish();
    }
    // Animations would differ by themselves, so they go back to where they were, for this task.
    const present = seek(this.#times);
    try {
      return this.#differences();
    } finally {
      seek(present);
    }
  }

  #differences(): Comparison {
    const examples: Difference[] = [];
    let [compared, changed] = [0, 0];
    for (const [element, before] of this.#styles) {
      if (!element.isConnected) continue;
      compared++;
      const after = stylesOf(element, this.#properties);
      const difference = before !== after && firstDifference(unpack(before), unpack(after));
      if (difference && changed++ < MOST_EXAMPLES) {
        examples.push({ element: nameOf(element), ...difference });
      }
    }
    return { compared, skipped: this.#skipped, changed, examples };
  }
}

export function hasMarker(name: string): boolean {
  return survey().scopes.some((scope) => {
    const root = isDocument(scope) ? scope.documentElement : scope.host;
    return Boolean(root && getComputedStyle(root).getPropertyValue(name));
  });
}
