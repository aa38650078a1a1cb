/** The browser's side of the `Host`: where output and figures go, and where input comes from. */
import type { Host } from "../../host/host.js";
import { DEFAULT_DISPLAY } from "../../display/index.js";
import { fromUnicode, textToBytes, toUnicode } from "../../values/index.js";
import { MOST_WEIGHT, textWeight } from "../protocol.js";
import type { LineToPage } from "./line.js";
import type { Outbox } from "./outbox.js";

const CLEAR_SCREEN = "\x1b[2J";
const ESCAPES = /\x1b\[[\d;?]*[A-Za-z]/g;
const TERMINAL = { columns: DEFAULT_DISPLAY.width, rows: 24, colour: false };

export class PageConsole {
  /** The picture in the output that each figure's next frame replaces. */
  private readonly pictures = new Map<number, number>();
  private pictureCount = 0;
  private readonly noted = new Set<string>();
  /** A write may end within a character. */
  private readonly decoders = { text: new TextDecoder(), error: new TextDecoder() };

  /** `keepValue` returns the id of the value that a text stands for, if any. */
  constructor(
    private readonly outbox: Outbox,
    private readonly line: LineToPage,
    private readonly keepValue: (text: string) => number | null,
  ) {}

  beginCommand(): void {
    this.line.beginCommand();
    this.pictures.clear();
    this.noted.clear();
  }

  /** Says something once for each command. */
  note(text: string): void {
    if (!this.noted.has(text)) this.outbox.add({ kind: "note", text });
    this.noted.add(text);
  }

  hostServices(): Partial<Omit<Host, "files">> {
    const { outbox, line } = this;
    return {
      stdout: (bytes) => this.write("text", bytes),
      stderr: (bytes) => this.write("error", bytes),
      terminal: () => TERMINAL,
      readLine: (prompt) => this.readLine(toUnicode(prompt)),
      readKey: () => {
        this.note("The playground does not wait for a key.");
        this.pictures.clear();
        return null;
      },
      sleep(milliseconds) {
        outbox.flushIfDue();
        line.sleep(milliseconds);
      },
      takeInterrupt() {
        outbox.flushIfDue();
        return line.takeInterrupt();
      },
      showFigure: (number, svg) => this.showFigure(number, svg),
    };
  }

  private write(kind: "text" | "error", bytes: string): void {
    let text = this.decoders[kind].decode(textToBytes(bytes), { stream: true });
    const id = kind === "text" && textWeight(text) < MOST_WEIGHT / 2 ? this.keepValue(bytes) : null;
    if (id !== null) return this.outbox.add({ kind: "value", text, id });
    const cleared = text.lastIndexOf(CLEAR_SCREEN);
    if (cleared >= 0) {
      this.outbox.clear();
      text = text.slice(cleared);
    }
    this.outbox.write(kind, text.replace(ESCAPES, ""));
  }

  private readLine(prompt: string): string | null {
    const { outbox, line } = this;
    outbox.flush();
    const typed = line.readLine(prompt);
    outbox.write("text", `${prompt}${typed ?? ""}\n`);
    this.pictures.clear();
    if (!line.isOpen) this.note("Input needs a service worker, which browsers allow only on https and localhost.");
    return typed === null ? null : fromUnicode(typed);
  }

  private showFigure(number: number, svg: string | null): void {
    // The last picture of a closed figure stays, as printed text does.
    if (svg === null) return void this.pictures.delete(number);
    const id = this.pictures.get(number) ?? this.pictureCount++;
    this.pictures.set(number, id);
    this.outbox.add({ kind: "figure", text: Number.isInteger(number) ? `Figure ${number}` : "Figure", id, svg });
  }
}
