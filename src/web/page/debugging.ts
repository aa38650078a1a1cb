/** Breakpoints in the editor's margin, and the buttons that step. The buttons type the debugger's own commands. */
import { type Extension, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter, keymap, lineNumbers } from "@codemirror/view";
import type { Place } from "../protocol.js";
import { element } from "../widgets/dom.js";
import { announce, byId } from "./page.js";

const COMMANDS = { Continue: "dbcont", Step: "dbstep", "Step in": "dbstep in", "Step out": "dbstep out" };

class Dot extends GutterMarker {
  override toDOM(): Node {
    return element("span", { className: "breakpoint" });
  }
}

const DOT = new Dot();
const STOPPED_LINE = Decoration.line({ class: "stopped" });
const setMarks = StateEffect.define<readonly number[]>();
const setStop = StateEffect.define<readonly number[]>();

const startsOf = (doc: Text, lines: readonly number[]): number[] =>
  lines.filter((line) => line <= doc.lines).map((line) => doc.line(line).from);

/** Lines that an effect chooses, and that then follow their text through edits. */
const linesField = (set: typeof setMarks): StateField<readonly number[]> =>
  StateField.define<readonly number[]>({
    create: () => [],
    update(lines, { docChanged, changes, startState, newDoc, effects }) {
      const given = effects.find((effect) => effect.is(set))?.value as number[] | undefined;
      if (given !== undefined || !docChanged) return given ?? lines;
      return [...new Set(startsOf(startState.doc, lines).map((from) => newDoc.lineAt(changes.mapPos(from, 1)).number))];
    },
  });

const MARKS = linesField(setMarks);
const STOP = linesField(setStop);

export interface DebuggingEvents {
  /** The text that the editor shows, and its path. */
  shown(): { readonly view: EditorView; readonly path: string };
  marked(path: string, lines: readonly number[]): void;
  command(code: string): void;
}

export class Debugging {
  /** The marked lines of each text, in order. */
  readonly marks = new Map<string, readonly number[]>();
  private readonly bar = byId("debugger");
  private stop: Place | null = null;

  constructor(private readonly events: DebuggingEvents) {
    for (const [name, command] of Object.entries(COMMANDS)) {
      const onclick = (): unknown => this.bar.ariaDisabled === "true" || events.command(command);
      this.bar.append(element("button", { className: "quiet", title: command, onclick }, name));
    }
  }

  /** For the editor. */
  get margin(): Extension {
    const toggle = (view: EditorView, position: number): boolean => {
      const [{ number }, old] = [view.state.doc.lineAt(position), view.state.field(MARKS)];
      const lines = old.includes(number)
        ? old.filter((line) => line !== number)
        : [...old, number].sort((a, b) => a - b);
      view.dispatch({ effects: setMarks.of(lines) });
      announce(`Line ${number} has ${old.includes(number) ? "no" : "a"} breakpoint.`);
      return true;
    };
    const domEventHandlers = { mousedown: (view: EditorView, { from }: { from: number }) => toggle(view, from) };
    return [
      MARKS,
      STOP,
      gutter({
        class: "breakpoints",
        markers: ({ state }) => RangeSet.of(startsOf(state.doc, state.field(MARKS)).map((from) => DOT.range(from))),
        domEventHandlers,
      }),
      lineNumbers({ domEventHandlers }),
      keymap.of([{ key: "F9", run: (view) => toggle(view, view.state.selection.main.head) }]),
      EditorView.decorations.compute([STOP, "doc"], (state) =>
        Decoration.set(startsOf(state.doc, state.field(STOP)).map((from) => STOPPED_LINE.range(from))),
      ),
      EditorView.updateListener.of(({ state, transactions, docChanged }) => {
        const [{ path }, lines] = [this.events.shown(), state.field(MARKS)];
        const isToggled = transactions.some(({ effects }) => effects.some((effect) => effect.is(setMarks)));
        const isSame = String(lines) === String(this.marks.get(path) ?? []);
        // An edit makes the debugger's breakpoints lapse, even if no mark has moved.
        if (isSame ? !docChanged || lines.length === 0 : !docChanged && !isToggled) return;
        this.marks.set(path, lines);
        this.events.marked(path, lines);
      }),
    ];
  }

  /** Whether the keyboard is on the buttons, where it should stay for the next step. */
  get hasFocus(): boolean {
    return this.bar.matches(":focus-within");
  }

  /** Shows that the run has stopped, with its place if it has one, or that it goes on. */
  showStop(isStopped: boolean, place: Place | null): void {
    this.stop = place;
    this.bar.hidden &&= !isStopped;
    this.bar.ariaDisabled = String(!isStopped);
    this.show();
  }

  endRun(): void {
    if (this.hasFocus) byId("run").focus();
    this.bar.hidden = true;
  }

  /** Call it when the editor shows another text, or `marks` has changed. */
  show(): void {
    const { view, path } = this.events.shown();
    const stopped = this.stop?.path === path ? [this.stop.line] : [];
    const scrolls = startsOf(view.state.doc, stopped).map((from) => EditorView.scrollIntoView(from));
    view.dispatch({ effects: [setMarks.of(this.marks.get(path) ?? []), setStop.of(stopped), ...scrolls] });
  }
}
