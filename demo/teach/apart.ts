// Explains why two rules stayed apart: merges them anyway, and asks compare() what would break.
import { type CompareResult, compare, overlaps } from "taut-css";
import { byId, type Child, el, show } from "../../web/view/dom.ts";
import { messageOf, plural } from "../../web/view/format.ts";
import { Turns } from "../../web/view/pace.ts";
import type { Run } from "../../web/view/run.ts";
import { inBackground } from "../background.ts";
import { differenceView } from "../witness/views.ts";
import type { Blocker, Direction, Pair } from "./pairs.ts";
import { ruleView } from "./rule-view.ts";
import { clip } from "./shown.ts";

const COMPARE_MS = 10_000;

interface Attempt {
  direction: Direction;
  merged: string;
  verdict: CompareResult;
  blocker?: Blocker;
}

function titleOf({ first, second, savedBytes }: Pair): string {
  const [a, b] = [first, second].map(({ rule }) => clip(rule.selectors.join(", "), 32));
  return `${a === b ? `${a} twice` : `${a} and ${b}`} (${savedBytes} B)`;
}

async function attempt(run: Run, pair: Pair, direction: Direction, signal: AbortSignal) {
  const css = run.result?.code ?? "";
  const merged = await inBackground("mergeNaively", css, pair, direction);
  const options = { targets: run.options.targets, signal, timeMs: COMPARE_MS };
  const verdict = await compare(css, merged, options);
  const { selectors, property = "" } = verdict;
  const blocker = selectors && (await inBackground("findBlocker", css, pair, selectors, property));
  // compare() gives no page where it cannot tell the two values apart, as with var().
  const [a, b] = selectors ?? [];
  if (!verdict.html && a && b) verdict.html = (await overlaps(a, b, options)).html;
  return { direction, merged, verdict, blocker } satisfies Attempt;
}

/** The attempt to show: a safe one if there is one, or else the one that explains most. */
function mostTelling(down: Attempt, up: Attempt): Attempt {
  const rank = ({ verdict, blocker }: Attempt) =>
    ({ same: 8, different: 2, unknown: 0 })[verdict.answer] +
    (blocker ? 3 : 0) +
    (verdict.html ? 1 : 0);
  return rank(up) > rank(down) ? up : down;
}

function whySafeButApart({ options, result }: Run): string {
  if (options.effort === "fast") return "fast effort merges nothing";
  if (result?.stats.stop !== "converged") return "the run ended early";
  if (options.objective === "gzip")
    return "with the objective gzip, it may cost more than it saves";
  return "the search left it";
}

function sentence(run: Run, pair: Pair, { direction, verdict, blocker }: Attempt): Child[] {
  const { answer, property, selectors, reason = "" } = verdict;
  if (answer === "same") {
    const saving = plural(pair.savedBytes, "byte");
    return [`This merge is safe, and would save ${saving}, but ${whySafeButApart(run)}.`];
  }
  if (pair.prefixed && !blocker) {
    const pseudo = el("code", {}, pair.prefixed);
    return ["A browser that does not know ", pseudo, " would drop the whole merged rule."];
  }
  const why = el("span", { class: "muted" }, reason);
  if (!property || !blocker) {
    const unproved = "This merge cannot be proved safe, so it is not made.";
    return [answer === "unknown" ? unproved : "Merged, they would style a page differently.", why];
  }
  const mover = direction === "down" ? "first rule would move down" : "last rule would move up";
  const rival = selectors?.find((one) => blocker.marks.includes(one)) ?? blocker.marks[0];
  return [
    `To merge, the ${mover} past `,
    el("code", {}, rival),
    verdict.html ? ". One element can match both, and its " : ". On an element with both, ",
    el("code", {}, property),
    answer === "different" ? " would change." : " could change.",
  ];
}

function rulesView({ first, second, shared }: Pair, blocker?: Blocker): HTMLElement {
  const inTheWay = blocker && ruleView(blocker.rule, blocker.marks, "blocker");
  inTheWay?.prepend(el("span", { class: "label" }, "In the way"));
  const [above, below] = [first, second].map(({ rule }) => ruleView(rule, shared));
  return el("div", { class: "rules" }, above, inTheWay, below);
}

export class ApartLesson {
  readonly #body = byId("apart");
  readonly #picker = byId<HTMLSelectElement>("pairs");
  readonly #filter = byId<HTMLInputElement>("pair-filter");
  readonly #turns = new Turns();
  #run: Run | undefined;
  #pairs: Pair[] = [];

  constructor() {
    this.#picker.addEventListener("change", () => this.#guard(this.#explain));
    this.#filter.addEventListener("input", () => this.#guard(this.#list));
  }

  clear(message: string): void {
    this.#turns.next();
    this.#run = undefined;
    this.#offer([]);
    this.#say(message);
  }

  teach(run: Run): void {
    this.#run = run;
    this.#guard(this.#list);
  }

  #guard(work: (run: Run, signal: AbortSignal) => Promise<void>): void {
    const signal = this.#turns.next();
    if (!this.#run) return;
    work(this.#run, signal).catch((error) => signal.aborted || this.#say(messageOf(error)));
  }

  #say(message: string): void {
    show(this.#body, el("p", { class: "empty" }, message));
  }

  #offer(pairs: Pair[]): void {
    this.#pairs = pairs;
    this.#picker.disabled = !pairs.length;
    show(this.#picker, ...pairs.map((pair) => el("option", {}, titleOf(pair))));
  }

  readonly #list = async (run: Run, signal: AbortSignal) => {
    const filter = this.#filter.value.trim();
    const pairs = await inBackground("findPairs", run.result?.code ?? "", filter);
    if (signal.aborted) return;
    this.#offer(pairs);
    if (pairs.length) await this.#explain(run, signal);
    else this.#say(`No two rules${filter && ` with “${filter}”`} would be shorter as one.`);
  };

  readonly #explain = async (run: Run, signal: AbortSignal) => {
    const pair = this.#pairs[this.#picker.selectedIndex];
    if (!pair) return;
    show(this.#body, rulesView(pair), el("p", { class: "muted" }, "Trying the merge…"));
    const [down, up] = await Promise.all([
      attempt(run, pair, "down", signal),
      attempt(run, pair, "up", signal),
    ]);
    if (signal.aborted) return;
    const telling = mostTelling(down, up);
    const sheets = { "As it is": run.result?.code ?? "", "If merged": telling.merged };
    show(
      this.#body,
      rulesView(pair, telling.blocker),
      el("p", { class: "explanation" }, ...sentence(run, pair, telling)),
      differenceView(telling.verdict, sheets),
    );
  };
}
