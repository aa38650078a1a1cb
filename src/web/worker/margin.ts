/** Keeps the marks in the editor's margin and the debugger's breakpoints the same, whichever of them changes. */
import { stemOf } from "../../host/paths.js";
import { placesIn } from "../../interpreter/debug/breakpoints.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { DEBUGGER } from "../../repl/debug-prompt.js";
import { OctaveError } from "../../values/index.js";

export class Margin {
  /** The marked lines of each file. */
  private readonly marks = new Map<string, readonly number[]>();
  /** The files whose marks the debugger does not have. */
  private readonly pending = new Set<string>();
  /** The text of each marked file when the running command first met it. */
  private readonly texts = new Map<string, string>();
  private running: Interpreter | null = null;

  mark(file: string, lines: readonly number[]): void {
    this.marks.set(file, lines);
    this.apply(file);
  }

  /** `script` is the text that is about to run, which need not be a file. */
  beginCommand(interpreter: Interpreter, script?: readonly [file: string, text: string]): void {
    this.running = interpreter;
    this.texts.clear();
    if (script) this.texts.set(...script);
    for (const file of this.marks.keys()) this.apply(file);
  }

  endCommand(): void {
    this.running = null;
  }

  /** The files in which `dbstop` or `dbclear` has been at work, or a mark has moved on to the next statement. */
  changes(): [file: string, lines: number[]][] {
    const all = this.running?.state(DEBUGGER).breakpoints.all();
    if (all === undefined) return [];
    return [...new Set([...this.marks.keys(), ...all.map(({ file }) => file)])].flatMap((file) => {
      const lines = all
        .flatMap((breakpoint) => (breakpoint.file === file ? breakpoint.line : []))
        .sort((a, b) => a - b);
      if (file === "" || this.pending.has(file) || String(lines) === String(this.marks.get(file) ?? [])) return [];
      this.marks.set(file, lines);
      return [[file, lines]];
    });
  }

  private apply(file: string): void {
    const { running, texts } = this;
    this.pending.add(file);
    if (running === null) return;
    try {
      const text = running.host.files.stat(file) === null ? texts.get(file) : running.functions.readSource(file);
      // The lines of a text that was edited during a stop are not those of the code that is running.
      if (text === undefined || text !== (texts.get(file) ?? text)) return;
      texts.set(file, text);
      const { breakpoints } = running.state(DEBUGGER);
      const listing = { name: stemOf(file), file, text, typed: null };
      const lines = this.marks.get(file) ?? [];
      const places = lines.length === 0 ? [] : placesIn(listing);
      const chosen = lines.flatMap((line) => places.find((place) => place.line >= line) ?? []);
      breakpoints.remove(listing, ({ line }) => !chosen.some((place) => place.line === line));
      // One that is there already may have a condition.
      for (const place of chosen) if (!breakpoints.at(listing, place)) breakpoints.add(listing, place, "");
      this.pending.delete(file);
    } catch (error) {
      // A text with a syntax error keeps its marks until it is mended.
      if (!(error instanceof OctaveError)) throw error;
    }
  }
}
