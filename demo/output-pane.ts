import { byId, saveFile } from "../web/view/dom.ts";
import { minifiedName } from "../web/view/format.ts";
import { latestOnly, sleep } from "../web/view/pace.ts";
import { inBackground } from "./background.ts";
import { Editor } from "./editor.ts";
import { copyText, notify, notifyError } from "./notice.ts";

// The editor may take a fifth of the page's time. Snapshots that come faster are skipped.
const REST_FACTOR = 4;

export class OutputPane {
  readonly #editor = new Editor(byId("output"), "Output CSS", "The minified CSS appears here");
  readonly #byLine = byId<HTMLInputElement>("by-line");
  readonly #copy = byId<HTMLButtonElement>("copy");
  readonly #download = byId<HTMLButtonElement>("download");
  #code = "";

  constructor(inputName: () => string) {
    this.#byLine.addEventListener("change", () => this.#display(this.#code).catch(notifyError));
    this.#download.addEventListener("click", () => saveFile(minifiedName(inputName()), this.#code));
    this.#copy.addEventListener("click", async () => {
      if (await copyText(this.#code)) notify("Copied the output.");
      else notify("This browser refused to copy. Use Download.", "error");
    });
  }

  /** Without `code`, what is shown belongs to an earlier input. It fades, and cannot be taken. */
  show(code: string | undefined): void {
    this.#copy.disabled = this.#download.disabled = code === undefined;
    byId("output").classList.toggle("stale", code === undefined);
    if (code === undefined || code === this.#code) return;
    this.#code = code;
    this.#display(code).catch(notifyError);
  }

  clear(): void {
    this.show("");
    this.#copy.disabled = this.#download.disabled = true;
  }

  readonly #display = latestOnly(async (code: string) => {
    const start = performance.now();
    this.#editor.text = this.#byLine.checked ? await inBackground("breakLines", code) : code;
    await sleep(REST_FACTOR * (performance.now() - start));
  });
}
