/** The script editor. Tab is left to the browser, so that it never traps the keyboard. */
import { type CompletionSource, autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, lintKeymap, linter, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { fromUnicode, toUnicode } from "../../values/bytes.js";
import type { Problem, Service } from "../protocol.js";
import { octave } from "./language.js";
import { syntaxProblem } from "./syntax.js";

export type Completer = (line: string) => Promise<ReturnType<Service["complete"]> | null>;

const HIGHLIGHTS = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.comment, class: "comment" },
  { tag: tags.string, class: "string" },
  { tag: [tags.number, tags.atom], class: "number" },
  { tag: tags.function(tags.variableName), class: "call" },
]);

function diagnosticOf({ message, line, column }: Problem, doc: Text): Diagnostic {
  const { from, to, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  const before = toUnicode(fromUnicode(text).slice(0, Math.max(column - 1, 0)));
  const start = Math.max(Math.min(before.length, text.length - 1), text.search(/\S/), 0);
  return { from: from + start, to, severity: "error", message };
}

function completionSource(complete: Completer): CompletionSource {
  return async ({ state, pos }) => {
    const [candidates, word] = (await complete(state.sliceDoc(state.doc.lineAt(pos).from, pos))) ?? [[], ""];
    return { from: pos - word.length, options: candidates.map((label) => ({ label })), validFor: /^\w*$/ };
  };
}

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  /** The error of the last run, which stays marked until the text changes. */
  private failure: { readonly text: string; readonly problem: Problem } | null = null;

  constructor(parent: HTMLElement, onEdit: (text: string) => void, complete: Completer) {
    this.extensions = [
      octave,
      syntaxHighlighting(HIGHLIGHTS),
      lintGutter(),
      lineNumbers(),
      highlightActiveLineGutter(),
      history(),
      indentOnInput(),
      bracketMatching(),
      linter(() => this.diagnostics()),
      autocompletion({ override: [completionSource(complete)], activateOnTyping: false, icons: false }),
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Script" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit(this.text)),
    ];
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Shows another script, with a history of its own. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  /** An edit that can be undone. */
  replace(text: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  /** Marks where `text` failed, unless it has been edited since. */
  mark(text: string, problem: Problem | null): void {
    const { view } = this;
    this.failure = problem && { text, problem };
    const diagnostics = this.diagnostics();
    const effects = diagnostics.map(({ from }) => EditorView.scrollIntoView(from));
    view.dispatch(setDiagnostics(view.state, diagnostics), { effects: text === this.text ? effects : [] });
  }

  private diagnostics(): Diagnostic[] {
    const { text, failure } = this;
    const problem = failure?.text === text ? failure.problem : syntaxProblem(text);
    return problem === null || problem === "incomplete" ? [] : [diagnosticOf(problem, this.view.state.doc)];
  }
}
