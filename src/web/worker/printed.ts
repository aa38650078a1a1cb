/** The values that have been printed, kept so that they can be explained and drawn again. */
import { byteSize } from "../../builtins/types/sizes.js";
import { explanationOf } from "../../display/explain.js";
import { type DisplaySettings, dispText, namedText } from "../../display/index.js";
import { HostObject, type Value, isChar, share, toUnicode } from "../../values/index.js";
import type { DisplayEvent } from "../../interpreter/contracts/runtime.js";

const MOST_VALUES = 2000;
const MOST_BYTES = 2 ** 26;

export interface Printed {
  readonly value: Value;
  /** The variable that holds it, or "". */
  readonly name: string;
  /** False for `disp`. */
  readonly showsName: boolean;
  settings: DisplaySettings;
}

export class PrintedValues {
  private readonly kept = new Map<number, Printed & { readonly bytes: number }>();
  private bytes = 0;
  private oldest: number;
  private next: number;
  private expected: { readonly text: string; readonly printed: Printed } | null = null;

  constructor(firstId: number) {
    this.oldest = this.next = firstId;
  }

  /** Notes a value that is about to be printed. */
  expect({ value, name, cause, text }: DisplayEvent, settings: DisplaySettings): void {
    // Text that goes through a function is a message rather than a value, and an object may change after it is printed.
    const isValue = !(value instanceof HostObject) && (cause === "statement" || !isChar(value));
    this.expected = isValue
      ? { text, printed: { value, name, showsName: cause !== "disp" && name !== "", settings } }
      : null;
  }

  /** The id of the value that a piece of output stands for, if any. A host that is a terminal receives each write by itself. */
  idOf(text: string): number | null {
    const { expected } = this;
    this.expected = null;
    return expected?.text === text ? this.keep(expected.printed) : null;
  }

  private keep({ value, name, showsName, settings }: Printed): number {
    const bytes = byteSize(value);
    this.kept.set(this.next++, { value: share(value), name, showsName, settings, bytes });
    this.bytes += bytes;
    while (this.kept.size > MOST_VALUES || this.bytes > MOST_BYTES) this.dropOldest();
    return this.next - 1;
  }

  clear(): void {
    while (this.kept.size > 0) this.dropOldest();
  }

  explain(id: number): string | null {
    const printed = this.kept.get(id);
    return printed ? toUnicode(explanationOf(printed.value, printed.settings, printed.name || "x")) : null;
  }

  /** Changes the settings of each value, and returns the new texts. */
  redraw(change: (settings: DisplaySettings) => DisplaySettings): Map<number, string> {
    const texts = new Map<number, string>();
    for (const [id, printed] of this.kept) {
      const { name, value, showsName } = printed;
      const settings = (printed.settings = change(printed.settings));
      texts.set(id, toUnicode(showsName ? namedText(name, value, settings) : dispText(value, settings)));
    }
    return texts;
  }

  private dropOldest(): void {
    this.bytes -= this.kept.get(this.oldest)?.bytes ?? 0;
    this.kept.delete(this.oldest++);
  }
}
