/** The script editor. Tab is left to the browser, so that it never traps the keyboard. */
import { type CompletionSource, autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, lintKeymap, linter, setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { fromUnicode, toUnicode } from "../../values/bytes.js";
import { isData } from "../entries.js";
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

/** Marks a change that did not come from the keyboard of this editor. */
const FROM_OUTSIDE = Annotation.define<true>();

export interface EditorEvents {
  edited(text: string): void;
  complete: Completer;
}

export class Editor {
  readonly view: EditorView;
  private readonly extensions: Extension;
  /** The texts that were on show before, each with its history, by name. */
  private readonly others = new Map<string, EditorState>();
  /** That of the text on show. */
  name = "";
  /** The error of the last run, which stays marked until the text changes. */
  private failure: { readonly text: string; readonly problem: Problem } | null = null;

  constructor(parent: HTMLElement, events: EditorEvents, margin: Extension = []) {
    this.extensions = [
      octave,
      syntaxHighlighting(HIGHLIGHTS),
      margin,
      lineNumbers(),
      lintGutter(),
      highlightActiveLineGutter(),
      history(),
      indentOnInput(),
      bracketMatching(),
      linter(() => this.diagnostics()),
      autocompletion({ override: [completionSource(events.complete)], activateOnTyping: false, icons: false }),
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Script" }),
      EditorView.updateListener.of(({ transactions }) => {
        if (transactions.some((step) => step.docChanged && !step.annotation(FROM_OUTSIDE))) events.edited(this.text);
      }),
    ];
    this.view = new EditorView({ parent, root: parent.getRootNode() as Document | ShadowRoot });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Shows the text of that name, which has a history of its own. Only what differs is replaced, so the cursor stays. */
  open(name: string, text: string): void {
    const { view, others } = this;
    if (name !== this.name) {
      others.set(this.name, view.state);
      view.setState(others.get(name) ?? EditorState.create({ doc: text, extensions: this.extensions }));
      this.name = name;
    }
    const [old, wanted] = [this.text, view.state.toText(text).toString()];
    if (old === wanted) return;
    let [from, tail] = [0, 0];
    const shorter = Math.min(old.length, wanted.length);
    while (from < shorter && old[from] === wanted[from]) from++;
    while (from + tail < shorter && old.at(-1 - tail) === wanted.at(-1 - tail)) tail++;
    const changes = { from, to: old.length - tail, insert: wanted.slice(from, wanted.length - tail) };
    view.dispatch({ changes, annotations: FROM_OUTSIDE.of(true) });
  }

  /** An edit that can be undone. */
  replace(text: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  /** Puts the cursor at the start of a line. */
  goTo(line: number): void {
    const { view } = this;
    const { from } = view.state.doc.line(Math.min(Math.max(line, 1), view.state.doc.lines));
    view.dispatch({ selection: { anchor: from }, scrollIntoView: true });
    view.focus();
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
    if (isData(this.name)) return [];
    const problem = failure?.text === text ? failure.problem : syntaxProblem(text);
    return problem === null || problem === "incomplete" ? [] : [diagnosticOf(problem, this.view.state.doc)];
  }
}
