// The options and the budget, which all tabs share.
import type { Options } from "taut-css";
import { byId } from "../web/view/dom.ts";
import { formatTime } from "../web/view/format.ts";
import { optionsOf, type Settings } from "../web/view/settings.ts";
import { SettingsForm } from "../web/view/settings-form.ts";
import { budgets } from "./state.ts";

type Choices = Settings & { budgetMs: number };

export class Controls {
  readonly #form: SettingsForm;
  readonly #budget = byId<HTMLInputElement>("budget");

  constructor(onChange: (what: "options" | "budget") => void) {
    this.#form = new SettingsForm(() => onChange("options"));
    this.#form.element.append(...byId("options").children);
    byId("options").append(this.#form.element);
    this.#budget.max = String(budgets.length - 1);
    this.#budget.addEventListener("input", () => this.#labelBudget());
    this.#budget.addEventListener("change", (event) => {
      event.stopPropagation();
      onChange("budget");
    });
  }

  get value(): Choices {
    return { ...this.#form.value, budgetMs: this.budgetMs() ?? 0 };
  }

  set value(choices: Choices) {
    this.#form.value = choices;
    this.#budget.valueAsNumber = budgets.indexOf(choices.budgetMs);
    this.#labelBudget();
  }

  options(): Options {
    return optionsOf(this.#form.value);
  }

  budgetMs(): number | undefined {
    return budgets[this.#budget.valueAsNumber] || undefined;
  }

  #labelBudget(): void {
    const ms = this.budgetMs();
    const label = ms ? formatTime(ms) : "No limit";
    byId("budget-text").textContent = label;
    this.#budget.ariaValueText = label;
  }
}
