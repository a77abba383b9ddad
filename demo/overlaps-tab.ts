import { type CommonOptions, overlaps } from "taut-css";
import { button, byId } from "../web/view/dom.ts";
import { type Answer, AnswerCard } from "./answer.ts";
import type { Controls } from "./controls.ts";
import { selectorExamples } from "./examples.ts";
import { overlapView } from "./witness/views.ts";

const answers = {
  yes: {
    tone: "found",
    word: "Yes",
    sentence: ["One element can match both, so the order of their rules may matter."],
  },
  no: {
    tone: "good",
    word: "No",
    sentence: ["No element of any page matches both, so their rules may pass each other."],
  },
  unknown: {
    tone: "open",
    word: "Unknown",
    sentence: ["Taut cannot tell, so it would keep their rules in order."],
  },
} satisfies Record<string, Answer>;

/** A typing error is the usual cause of "unknown". */
function doubtAbout(selectors: string[]): string | undefined {
  const index = selectors.findIndex((selector) => {
    try {
      document.createElement("p").matches(selector);
      return false;
    } catch {
      return true;
    }
  });
  if (index < 0) return undefined;
  return `This browser does not accept the ${index ? "second" : "first"} selector.`;
}

async function answer(selectors: [string, string], options: CommonOptions): Promise<Answer> {
  if (!selectors.every((selector) => selector.trim())) {
    return { tone: "open", word: "…", sentence: ["Give two selectors."] };
  }
  const { answer, html, reason, warnings } = await overlaps(...selectors, options);
  const witness = html && overlapView(html, selectors);
  return { ...answers[answer], reason: reason ?? doubtAbout(selectors), warnings, witness };
}

export class OverlapsTab {
  readonly #first = byId<HTMLInputElement>("first");
  readonly #second = byId<HTMLInputElement>("second");
  readonly #card: AnswerCard;

  constructor(controls: Controls, onEdit: () => void) {
    this.#card = new AnswerCard(byId("overlaps-answer"), controls);
    const changed = () => {
      onEdit();
      this.restart();
    };
    for (const input of [this.#first, this.#second]) input.addEventListener("input", changed);
    for (const [title, selectors] of Object.entries(selectorExamples)) {
      const load = () => {
        this.selectors = selectors;
        changed();
      };
      byId("selector-examples").append(button(title, load));
    }
  }

  get selectors(): [string, string] {
    return [this.#first.value, this.#second.value];
  }

  set selectors(selectors: [string, string]) {
    [this.#first.value, this.#second.value] = selectors;
  }

  restart(): void {
    this.#card.ask((options) => answer(this.selectors, options));
  }
}
