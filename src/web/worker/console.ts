/** The text side of the browser's `Host`: where output goes, and what becomes of an error's report. */
import type { OctaveError, StackEntry } from "../../values/index.js";
import { textToBytes, toUnicode } from "../../values/index.js";
import { MOST_WEIGHT, type Place, textWeight } from "../protocol.js";
import type { Outbox } from "./outbox.js";
import { ParseError } from "../../interpreter/source.js";

const CLEAR_SCREEN = "\x1b[2J";
const ESCAPES = /\x1b\[[\d;?]*[A-Za-z]/g;

/** Where an error happened in the reader's code, innermost first. */
export function placesOf(error: OctaveError): StackEntry[] {
  const own =
    error instanceof ParseError ? [{ name: "", file: error.file, line: error.line, column: error.column }] : [];
  return [...own, ...(error.calls ?? [])].filter(({ file, line }) => file !== "" && line > 0);
}

export class PageConsole {
  private readonly noted = new Set<string>();
  /** A write may end within a character. */
  private readonly decoders = { text: new TextDecoder(), error: new TextDecoder() };
  /** The text of the report that is being written. */
  private report: string | null = null;

  /** `keepValue` returns the id of the value that a text stands for, if any. */
  constructor(
    private readonly outbox: Outbox,
    private readonly keepValue: (text: string) => number | null,
  ) {}

  beginCommand(): void {
    this.noted.clear();
  }

  /** Says something once for each command. */
  note(text: string): void {
    if (!this.noted.has(text)) this.outbox.add({ kind: "note", text });
    this.noted.add(text);
  }

  write(kind: "text" | "error", bytes: string): void {
    let text = this.decoders[kind].decode(textToBytes(bytes), { stream: true });
    if (this.report !== null && kind === "error") return void (this.report += text);
    const id = kind === "text" && textWeight(text) < MOST_WEIGHT / 2 ? this.keepValue(bytes) : null;
    if (id !== null) return this.outbox.add({ kind: "value", text, id });
    const cleared = text.lastIndexOf(CLEAR_SCREEN);
    if (cleared >= 0) {
      this.outbox.clear();
      text = text.slice(cleared);
    }
    this.outbox.write(kind, text.replace(ESCAPES, ""));
  }

  /** The first line of what `report` writes leads to the innermost place, and each line of the stack to its own. */
  writeReport(report: () => void, places: readonly (StackEntry & Place)[]): void {
    this.report = "";
    report();
    const lines = this.report.split(/(?<=\n)/);
    this.report = null;
    const byLine = new Map(
      places.map((call) => [`    ${toUnicode(call.name)} at line ${call.line} column ${call.column}\n`, call]),
    );
    for (const [i, text] of lines.entries()) {
      const call = i === 0 && textWeight(text) < MOST_WEIGHT / 2 ? places[0] : byLine.get(text);
      if (call === undefined) this.outbox.write("error", text);
      else this.outbox.add({ kind: "link", text, place: { path: call.path, line: call.line } });
    }
  }
}
