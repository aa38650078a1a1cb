/** Reading commands line by line: the prompt, `keyboard`, and a script on standard input. */
import type { Program } from "../../grammar/tree.js";
import { Exit, Interrupt, OctaveError, textToBytes } from "../values/index.js";
import { complete } from "./completion.js";
import type { Interpreter } from "../interpreter/interpreter.js";
import { RETURN } from "../interpreter/prepare/preparer.js";
import { stateKey } from "../interpreter/contracts/runtime.js";
import { ParseError, decodeSource, parseSource } from "../interpreter/source.js";

export interface PromptState {
  /** PS1 and PS2. */
  primary: string;
  secondary: string;
  commandNumber: number;
  history: string[];
  /** Told of each line that joins the history. */
  onHistory: ((line: string) => void) | null;
  /** `more on`. */
  pages: boolean;
  /** How many `keyboard` prompts are open. */
  keyboards: number;
}

export const PROMPT = stateKey<PromptState>(() => ({
  primary: "octave:\\#> ",
  secondary: "> ",
  commandNumber: 1,
  history: [],
  onHistory: null,
  pages: false,
  keyboards: 0,
}));

/** Ends the innermost `keyboard` prompt. */
export class Resume extends Exit {
  constructor(readonly abandons: boolean) {
    super(0);
  }
}

function expandPrompt(template: string, interpreter: Interpreter): string {
  const { directory, host } = interpreter;
  const escapes: Record<string, () => string> = {
    "#": () => String(interpreter.state(PROMPT).commandNumber),
    "!": () => String(interpreter.state(PROMPT).history.length + 1),
    s: () => "octave",
    w: () => directory,
    W: () => directory.slice(directory.lastIndexOf("/") + 1),
    u: () => host.system().userName,
    h: () => host.system().hostName.split(".")[0],
    H: () => host.system().hostName,
    n: () => "\n",
    e: () => "\x1b",
    $: () => "$",
    "\\": () => "\\",
    "[": () => "",
    "]": () => "",
  };
  return template.replace(/\\([0-7]{3}|.)/g, (whole, key: string) =>
    key.length === 3 ? String.fromCharCode(parseInt(key, 8)) : (escapes[key]?.() ?? whole),
  );
}

/** Parses what has been typed so far, or returns null if more lines are needed. */
function parseIfComplete(text: string): Program | null {
  try {
    return parseSource(text, "", true);
  } catch (error) {
    if (error instanceof ParseError && error.incomplete) return null;
    throw error;
  }
}

/** Reads until the lines make whole statements. Null once the input has ended. */
function readCommand(nextLine: (isFirst: boolean) => string | null): Program | null {
  let text = "";
  for (let lines = 1, nextAttempt = 1; ; lines++) {
    const line = nextLine(lines === 1);
    if (line === null) return text === "" ? null : parseSource(text);
    text += `${decodeSource(textToBytes(line))}\n`;
    if (lines < nextAttempt) continue;
    const program = parseIfComplete(text);
    if (program !== null) return program;
    // Parsing after every line would take quadratic time over a block that is longer than anyone types.
    nextAttempt = lines < 500 ? lines + 1 : lines * 1.5;
  }
}

/** Runs standard input as a script, which stops at its first error. */
export function runInput(interpreter: Interpreter): void {
  const nextLine = (): string | null => interpreter.readLine("");
  for (let program = readCommand(nextLine); program !== null; program = readCommand(nextLine))
    interpreter.execute(program);
}

function typedLine(interpreter: Interpreter, template: string): string | null {
  const state = interpreter.state(PROMPT);
  const line = interpreter.readLine(expandPrompt(template, interpreter), {
    history: state.history,
    complete: (text) => complete(interpreter, text),
  });
  if (line?.trim() && line !== state.history.at(-1)) {
    state.history.push(line);
    state.onHistory?.(line);
  }
  return line;
}

/** Text that would scroll away goes to the pager. */
export function showPaged(interpreter: Interpreter, text: string): void {
  const { host, output, directory } = interpreter;
  const command =
    host.environment.get("PAGER") ?? (host.system().platform === "windows" ? "more" : "less -e -X 2>/dev/null || more");
  const isLong = !output.isCapturing && text.split("\n").length >= (host.terminal()?.rows ?? Infinity);
  output.flush();
  if (!isLong || host.shell?.({ command, directory, capture: false, input: textToBytes(text) }).status !== 0)
    output.write(text);
}

/** Under `more on`, a command's output is paged when it ends, also by an error. */
function paged<T>(interpreter: Interpreter, work: () => T): T {
  const { output } = interpreter;
  if (!interpreter.state(PROMPT).pages) return work();
  output.hold();
  try {
    return work();
  } finally {
    const { observer } = output;
    output.observer = null;
    showPaged(interpreter, output.release());
    output.observer = observer;
  }
}

/** Reads and runs commands until the input ends, or `return` where a `keyboard` prompt is given. Errors only print. */
export function runPrompt(interpreter: Interpreter, keyboardPrompt: string | null = null): void {
  const state = interpreter.state(PROMPT);
  const nextLine = (isFirst: boolean): string | null =>
    typedLine(interpreter, isFirst ? (keyboardPrompt ?? state.primary) : state.secondary);
  const step = (): boolean => {
    const program = readCommand(nextLine);
    if (program === null) return false;
    if (program.statements.length > 0) state.commandNumber++;
    // A function file may have been edited in the meantime.
    interpreter.filesChanged();
    return paged(interpreter, () => interpreter.execute(program)) !== RETURN || keyboardPrompt === null;
  };
  if (keyboardPrompt !== null) state.keyboards++;
  try {
    while (survives(interpreter, step));
  } catch (error) {
    if (!(error instanceof Resume)) throw error;
    if (error.abandons) throw new Interrupt();
  } finally {
    if (keyboardPrompt !== null) state.keyboards--;
  }
}

/** What `step` returns, or true after an error or Ctrl-C. */
function survives(interpreter: Interpreter, step: () => boolean): boolean {
  try {
    return interpreter.guarded(step);
  } catch (error) {
    if (error instanceof OctaveError) interpreter.report(error);
    else if (error instanceof Interrupt && error.reason === "user") interpreter.output.writeError("\n");
    else throw error;
    return true;
  }
}
