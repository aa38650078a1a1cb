/**
 * Line editing on the main thread. Node's readline does the editing, but gets its keys from here, so that keys which
 * arrive between two prompts wait their turn, and for the history and vi keys.
 */
import type * as Readline from "node:readline";
import { wantsViKeys } from "./inputrc.js";
import { Recall } from "./recall.js";
import { type Line, ViKeys, ViMemory } from "./vi-keys.js";

export interface LineRequest {
  readonly prompt: string;
  /** Oldest first. */
  readonly history: readonly string[];
  readonly complete: (line: string) => Promise<[string[], string]>;
}

interface Keystroke {
  readonly text: string | undefined;
  readonly key: Readline.Key;
  /** It came between the marks of a bracketed paste, and so is no command. */
  readonly isPasted: boolean;
}

/** What was typed, null at the end of the input, or undefined if it was given up. */
export type Answer = string | null | undefined;

const BRACKETED_PASTE = { on: "\x1b[?2004h", off: "\x1b[?2004l", start: "\x1b[200~", end: "\x1b[201~" } as const;
/** Milliseconds without a key that end a paste: one without marks, and one whose closing mark is missing. The last ends Escape. */
const PAUSES = { plain: 20, bracketed: 1000, escape: 50 } as const;

const isControl = ({ key, isPasted }: Keystroke, letter: string): boolean =>
  !isPasted && key.ctrl === true && key.name === letter;

/** Whether a key only puts its own text into the line. */
function isText({ text = "", key, isPasted }: Keystroke): boolean {
  return isPasted ? key.name !== "return" && key.name !== "enter" : text >= " " && text !== "\x7f" && !key.meta;
}

/** How a key moves through the history. */
function directionOf(stroke: Keystroke): -1 | 0 | 1 {
  if (stroke.key.name === "up" || isControl(stroke, "p")) return -1;
  return stroke.key.name === "down" || isControl(stroke, "n") ? 1 : 0;
}

function redraw(editor: Readline.Interface, prompt: string, state: Line): void {
  Object.assign(editor, state);
  editor.setPrompt(prompt);
  editor.prompt(true);
}

const atEnd = (line: string): Line => ({ line, cursor: line.length });

/** Gives a key to vi's command mode, and tells whether it was one for that. */
function takenByVi(vi: ViKeys, stroke: Keystroke, editor: Readline.Interface, prompt: string): boolean {
  // A key that follows Escape at once arrives in one piece with it. Arrows and the like are longer.
  const [, escape, rest] = /^(\x1b*)([^]?)$/.exec(stroke.key.sequence ?? "") ?? [];
  if (escape === undefined || stroke.isPasted || (escape === "" && vi.isInserting)) return false;
  const isSearching = vi.pending.startsWith("/");
  const isErasing = rest === "\x7f" || rest === "\b";
  let state: Line = { line: editor.line, cursor: editor.cursor };
  if (escape !== "") state = vi.escape(state);
  if (isErasing && isSearching) vi.pending = vi.pending.slice(0, -1);
  else if (rest >= " " || isErasing || (isSearching && rest === "\r")) state = vi.press(isErasing ? "h" : rest, state);
  else if (escape === "") return false;
  redraw(editor, vi.pending.startsWith("/") ? `${vi.pending} ` : prompt, state);
  if (escape !== "" && rest === "\r") editor.write("\r");
  return true;
}

export class LineEditor {
  private readonly viMemory = wantsViKeys() ? new ViMemory() : null;
  private readonly readline = process.getBuiltinModule("node:readline");
  private readonly waiting: Keystroke[] = [];
  private onKey: (() => void) | null = null;
  private ended = false;
  private cancelled = false;
  private isPasting = false;
  private lastKeyTime = 0;

  constructor() {
    const { stdin } = process;
    // readline takes from an interface only how long Escape waits for the rest of a sequence.
    const timing = this.viMemory === null ? undefined : ({ escapeCodeTimeout: PAUSES.escape } as unknown);
    this.readline.emitKeypressEvents(stdin, timing as Readline.Interface | undefined);
    stdin.on("keypress", (text: string | undefined, key: Readline.Key) => {
      const isMark = key.sequence === BRACKETED_PASTE.start || key.sequence === BRACKETED_PASTE.end;
      if (isMark) this.isPasting = key.sequence === BRACKETED_PASTE.start;
      else this.waiting.push({ text, key, isPasted: this.isPasting });
      this.lastKeyTime = Date.now();
      this.onKey?.();
    });
    for (const event of ["end", "error"]) {
      stdin.on(event, () => {
        this.ended = true;
        this.onKey?.();
      });
    }
    stdin.pause();
  }

  /** Gives up the line that is being read. */
  cancel(): void {
    this.cancelled = true;
    this.onKey?.();
  }

  readKey(): Promise<Answer> {
    return this.inRawMode(async () => {
      const stroke = await this.nextKey();
      return stroke && (isControl(stroke, "c") ? undefined : (stroke.key.sequence ?? ""));
    });
  }

  readLine(request: LineRequest): Promise<Answer> {
    return this.inRawMode(async () => {
      const { PassThrough } = process.getBuiltinModule("node:stream");
      const editor = this.readline.createInterface({
        input: new PassThrough(),
        output: process.stdout,
        terminal: true,
        prompt: request.prompt,
        historySize: 0,
      });
      const marksPastes = process.env.TERM !== "dumb";
      if (marksPastes) process.stdout.write(BRACKETED_PASTE.on);
      try {
        return await this.edit(editor, request);
      } finally {
        if (marksPastes) process.stdout.write(BRACKETED_PASTE.off);
        editor.close();
      }
    });
  }

  /** While code runs the terminal is in its normal mode, so that Ctrl-C and Ctrl-Z are signals and `system` works. */
  private async inRawMode(read: () => Promise<Answer>): Promise<Answer> {
    this.cancelled = false;
    if (this.ended) return null;
    process.stdin.setRawMode(true).resume();
    try {
      return await read();
    } finally {
      if (!this.ended) process.stdin.setRawMode(false).pause();
    }
  }

  private async nextKey(): Promise<Keystroke | null | undefined> {
    while (this.waiting.length === 0 && !this.ended && !this.cancelled)
      await new Promise<void>((resolve) => (this.onKey = resolve));
    return this.cancelled ? undefined : (this.waiting.shift() ?? null);
  }

  /** Waits until keys have stopped arriving. */
  private async takeRestOfPaste(): Promise<void> {
    while (Date.now() - this.lastKeyTime < (this.isPasting ? PAUSES.bracketed : PAUSES.plain))
      await new Promise((resolve) => setTimeout(resolve, PAUSES.plain / 2));
    this.isPasting = false;
  }

  /** The text of a key and of those that wait behind it. readline measures the whole line at each write. */
  private textFrom(first: Keystroke): string {
    const end = this.waiting.findIndex((stroke) => !isText(stroke));
    const strokes = [first, ...this.waiting.splice(0, end < 0 ? Infinity : end)];
    return strokes.map(({ key }) => key.sequence).join("");
  }

  private async edit(editor: Readline.Interface, request: LineRequest): Promise<Answer> {
    let entered: string | undefined;
    const recall = new Recall(request.history);
    const vi = this.viMemory && new ViKeys(this.viMemory, recall);
    editor.on("line", (line) => (entered = line));
    // Text that was printed without a newline stays in front of the prompt, until the line has to be redrawn.
    process.stdout.write(request.prompt);
    while (entered === undefined) {
      let stroke = await this.nextKey();
      if (stroke && isControl(stroke, "r")) stroke = await this.search(editor, request);
      if (!stroke) return stroke;
      if (isControl(stroke, "c")) return undefined;
      if (isControl(stroke, "d") && editor.line === "") return null;
      if (vi !== null && takenByVi(vi, stroke, editor, request.prompt)) continue;
      const direction = directionOf(stroke);
      if (direction !== 0) redraw(editor, request.prompt, atEnd(recall.move(direction, editor.line)));
      else if (isText(stroke)) editor.write(this.textFrom(stroke));
      else if (isControl(stroke, "z")) this.suspend(editor);
      else if (stroke.key.name === "tab") await this.complete(editor, request);
      else editor.write(stroke.text as string, stroke.key);
      // While code runs the terminal is in its normal mode, in which it would cut the long lines of a paste.
      if (entered !== undefined && (this.isPasting || this.waiting.length > 0)) await this.takeRestOfPaste();
      // A pasted CR LF is one line end.
      if (stroke.key.name === "return" && this.waiting[0]?.key.name === "enter") this.waiting.shift();
    }
    return entered;
  }

  private suspend(editor: Readline.Interface): void {
    if (process.platform === "win32") return;
    process.stdin.setRawMode(false);
    process.stdout.write(BRACKETED_PASTE.off);
    // The whole job stops, npm included. The call returns after `fg`.
    process.kill(0, "SIGTSTP");
    process.stdin.setRawMode(true);
    editor.prompt(true);
  }

  private async complete(editor: Readline.Interface, request: LineRequest): Promise<void> {
    const before = editor.line.slice(0, editor.cursor);
    // Without marks, only the keys that follow at once tell a pasted tab from a typed one.
    if (this.waiting.length === 0) await this.takeRestOfPaste();
    if (this.waiting.length > 0) return editor.write("\t");
    if (before.trim() === "") return editor.write("  ");
    const [candidates, word] = await request.complete(before);
    // A paste may be slow, or end in a tab, and the numbers on its two sides must stay apart.
    if (candidates.length === 0) return /[\d.]$/.test(before) ? editor.write("\t") : undefined;
    let common = candidates[0];
    for (const candidate of candidates) while (!candidate.startsWith(common)) common = common.slice(0, -1);
    if (common.length > word.length || candidates.length === 1) return editor.write(common.slice(word.length));
    const width = Math.max(...candidates.map(({ length }) => length)) + 2;
    const perRow = Math.max(1, Math.floor(process.stdout.columns / width));
    const cells = candidates.map((name, i) =>
      (i + 1) % perRow === 0 || i === candidates.length - 1 ? `${name}\n` : name.padEnd(width),
    );
    process.stdout.write(`\n${cells.join("")}`);
    editor.prompt(true);
  }

  /** Ctrl-R. Returns the key that ended the search, which then has its usual effect. */
  private async search(
    editor: Readline.Interface,
    { prompt, history }: LineRequest,
  ): Promise<Keystroke | null | undefined> {
    const show = (label: string, line: string): void => redraw(editor, label, atEnd(line));
    const original = editor.line;
    let wanted = "";
    let found = history.length;
    for (let fails = false; ;) {
      show(`(${fails ? "failed " : ""}reverse-i-search)\`${wanted}': `, history[found] ?? original);
      const stroke = await this.nextKey();
      let from = found;
      if (stroke && isControl(stroke, "r")) from--;
      else if (stroke?.key.name === "backspace") [wanted, from] = [wanted.slice(0, -1), history.length];
      else if (stroke?.text !== undefined && stroke.text >= " " && !stroke.key.meta) wanted += stroke.text;
      else {
        show(prompt, stroke && isControl(stroke, "g") ? original : (history[found] ?? original));
        return stroke;
      }
      const match = history.findLastIndex((line, i) => i <= from && line.includes(wanted));
      fails = match < 0;
      if (!fails) found = match;
    }
  }
}
