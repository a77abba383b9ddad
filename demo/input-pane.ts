// The stylesheet to minify: typed, picked, dropped or an example. Its warnings show here too.
import type { Warning } from "taut-css";
import { button, byId, el, show } from "../web/view/dom.ts";
import { plural } from "../web/view/format.ts";
import { Turns } from "../web/view/pace.ts";
import { Editor } from "./editor.ts";
import { type ExampleName, examples, fetchExample, isExample } from "./examples.ts";
import { onFileDrop, readStylesheet } from "./files.ts";
import { notifyError } from "./notice.ts";
import type { Source } from "./state.ts";

const MOST_LISTED = 100;

export class InputPane {
  readonly #editor: Editor;
  readonly #name = byId("filename");
  readonly #warnings = byId("warnings");
  readonly #loads = new Turns();
  readonly #onChange: () => void;
  #example: ExampleName | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    this.#editor = new Editor(byId("input"), "Input CSS", "Type, paste or drop CSS here", () => {
      this.#loads.next();
      this.#example = undefined;
      onChange();
    });
    this.#offerExamples(byId("examples"));
    this.#offerFiles(byId("file"));
  }

  get css(): string {
    return this.#editor.text;
  }

  get filename(): string {
    return this.#name.textContent ?? "";
  }

  get source(): Source {
    return this.#example ? { example: this.#example } : { css: this.css, filename: this.filename };
  }

  async load(source: Source | File): Promise<void> {
    const signal = this.#loads.next();
    try {
      const { css, filename, example } = await read(source);
      if (signal.aborted) return;
      this.#example = example;
      this.#editor.text = css;
      this.#name.textContent = filename;
      this.#onChange();
    } catch (error) {
      notifyError(error);
    }
  }

  showProblems(problems: Warning[], severity: "warning" | "error"): void {
    this.#editor.mark(problems, severity);
    const items = problems.slice(0, MOST_LISTED).map((problem) => {
      const { line, column, message } = problem;
      const place = line > 0 && button(`${line}:${column}`, () => this.#editor.goTo(problem));
      return el("li", { class: severity }, place, message);
    });
    const omitted = problems.length - items.length;
    show(this.#warnings, ...items, omitted > 0 && el("li", {}, plural(omitted, "more warning")));
    this.#warnings.hidden = !problems.length;
  }

  #offerExamples(picker: HTMLSelectElement): void {
    for (const [value, { title }] of Object.entries(examples)) {
      picker.append(el("option", { value }, title));
    }
    picker.addEventListener("change", () => {
      if (isExample(picker.value)) this.load({ example: picker.value });
    });
    // Not at once, since arrow keys change a closed picker one option at a time.
    picker.addEventListener("blur", () => {
      picker.value = "";
    });
  }

  #offerFiles(picker: HTMLInputElement): void {
    byId("open").addEventListener("click", () => picker.click());
    picker.addEventListener("change", () => {
      const file = picker.files?.[0];
      if (file) this.load(file);
      picker.value = "";
    });
    onFileDrop(byId("minify"), (file) => this.load(file));
  }
}

async function read(
  source: Source | File,
): Promise<{ css: string; filename: string; example?: ExampleName }> {
  if (source instanceof File) return { css: await readStylesheet(source), filename: source.name };
  if (!("example" in source)) return source;
  const { example } = source;
  return { css: await fetchExample(example), filename: examples[example].filename, example };
}
