import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { css } from "@codemirror/lang-css";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Warning } from "taut-css";

const highlighting = HighlightStyle.define([
  { tag: [tags.tagName, tags.className, tags.labelName, tags.attributeName], class: "selector" },
  { tag: [tags.propertyName, tags.variableName], class: "property" },
  { tag: [tags.number, tags.unit, tags.color, tags.string], class: "literal" },
  { tag: [tags.definitionKeyword, tags.modifier], class: "keyword" },
  { tag: [tags.comment, tags.punctuation], class: "muted" },
]);

export type Place = Pick<Warning, "line" | "column">;

/** A CodeMirror editor for CSS. Without `onEdit` it is read-only. Tab moves the focus. */
export class Editor {
  readonly #view: EditorView;
  // CodeMirror makes all line ends alike, which would change a file's size.
  #unedited: string | undefined;
  #setting = false;

  constructor(parent: HTMLElement, label: string, hint: string, onEdit?: () => void) {
    const editing: Extension = [
      history(),
      EditorView.updateListener.of(({ docChanged }) => {
        if (!docChanged || this.#setting) return;
        this.#unedited = undefined;
        onEdit?.();
      }),
    ];
    const extensions = [
      lineNumbers(),
      highlightSpecialChars(),
      bracketMatching(),
      css(),
      syntaxHighlighting(highlighting),
      placeholder(hint),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      onEdit ? editing : EditorState.readOnly.of(true),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.#unedited ?? this.#view.state.doc.toString();
  }

  /** Does not call `onEdit`. The user can undo it. */
  set text(text: string) {
    if (text === this.#unedited) return;
    const { state } = this.#view;
    this.#unedited = text;
    this.#setting = true;
    const changes = { from: 0, to: state.doc.length, insert: text };
    this.#view.dispatch(setDiagnostics(state, []), {
      changes,
      selection: { anchor: 0 },
      effects: state.readOnly ? [] : EditorView.scrollIntoView(0),
    });
    this.#setting = false;
  }

  mark(problems: Warning[], severity: Diagnostic["severity"]): void {
    const { state } = this.#view;
    const diagnostics = problems
      .filter(({ line }) => line > 0)
      .map((problem) => {
        const from = this.#offsetOf(problem);
        const word = /^[^\s;{}]*/.exec(state.sliceDoc(from, from + 40))?.[0] ?? "";
        const to = Math.min(from + (word.length || 1), state.doc.lineAt(from).to);
        return { from, to, severity, message: problem.message };
      });
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }

  goTo(place: Place): void {
    this.#view.dispatch({ selection: { anchor: this.#offsetOf(place) }, scrollIntoView: true });
    this.#view.focus();
  }

  #offsetOf({ line, column }: Place): number {
    const { doc } = this.#view.state;
    const { from, to, text } = doc.line(Math.min(line, doc.lines));
    // Taut counts code points, and the editor counts two for one such as an emoji.
    let offset = column - 1;
    for (const { index } of text.matchAll(/[\ud800-\udbff]/g)) {
      if (index >= offset) break;
      offset++;
    }
    return Math.min(from + offset, to);
  }
}
