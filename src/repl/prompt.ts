/** Reading commands line by line: the prompt, `keyboard`, and a script on standard input. */
import type { Program } from "../../grammar/tree.js";
import { Exit, Interrupt, OctaveError, textToBytes } from "../values/index.js";
import { complete } from "./completion.js";
import { type Runtime, stateKey } from "../interpreter/contracts/runtime.js";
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

function expandPrompt(template: string, runtime: Runtime): string {
  const { directory, host } = runtime;
  const escapes: Record<string, () => string> = {
    "#": () => String(runtime.state(PROMPT).commandNumber),
    "!": () => String(runtime.state(PROMPT).history.length + 1),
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
export function runInput(runtime: Runtime): void {
  const nextLine = (): string | null => runtime.readLine("");
  for (let program = readCommand(nextLine); program !== null; program = readCommand(nextLine)) runtime.execute(program);
}

function typedLine(runtime: Runtime, template: string): string | null {
  const state = runtime.state(PROMPT);
  const line = runtime.readLine(expandPrompt(template, runtime), {
    history: state.history,
    complete: (text) => complete(runtime, text),
  });
  if (line?.trim() && line !== state.history.at(-1)) {
    state.history.push(line);
    state.onHistory?.(line);
  }
  return line;
}

/** Text that would scroll away goes to the pager. */
export function showPaged(runtime: Runtime, text: string): void {
  const { host, output, directory } = runtime;
  const command =
    host.environment.get("PAGER") ?? (host.system().platform === "windows" ? "more" : "less -e -X 2>/dev/null || more");
  const isLong = !output.isCapturing && text.split("\n").length >= (host.terminal()?.rows ?? Infinity);
  output.flush();
  if (!isLong || host.shell?.({ command, directory, capture: false, input: textToBytes(text) }).status !== 0)
    output.write(text);
}

/** Under `more on`, a command's output is paged when it ends, also by an error. */
function paged<T>(runtime: Runtime, work: () => T): T {
  const { output } = runtime;
  if (!runtime.state(PROMPT).pages) return work();
  output.hold();
  try {
    return work();
  } finally {
    const { observer } = output;
    output.observer = null;
    showPaged(runtime, output.release());
    output.observer = observer;
  }
}

/** Reads and runs commands until the input ends, or `return` where a `keyboard` prompt is given. Errors only print. */
export function runPrompt(runtime: Runtime, keyboardPrompt: string | null = null): void {
  const state = runtime.state(PROMPT);
  const nextLine = (isFirst: boolean): string | null =>
    typedLine(runtime, isFirst ? (keyboardPrompt ?? state.primary) : state.secondary);
  const step = (): boolean => {
    const program = readCommand(nextLine);
    if (program === null) return false;
    if (program.statements.length > 0) state.commandNumber++;
    // A function file may have been edited in the meantime.
    runtime.filesChanged();
    return !paged(runtime, () => runtime.execute(program)) || keyboardPrompt === null;
  };
  if (keyboardPrompt !== null) state.keyboards++;
  try {
    while (survives(runtime, step));
  } catch (error) {
    if (!(error instanceof Resume)) throw error;
    if (error.abandons) throw new Interrupt();
  } finally {
    if (keyboardPrompt !== null) state.keyboards--;
  }
}

/** What `step` returns, or true after an error or Ctrl-C. */
function survives(runtime: Runtime, step: () => boolean): boolean {
  try {
    return runtime.guarded(step);
  } catch (error) {
    if (error instanceof OctaveError) runtime.report(error);
    else if (error instanceof Interrupt && error.reason === "user") runtime.output.writeError("\n");
    else throw error;
    return true;
  }
}
