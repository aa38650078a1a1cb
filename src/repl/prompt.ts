/** Reading commands line by line: the prompt, and a script on standard input. */
import type { Program } from "../../grammar/tree.js";
import { Interrupt, OctaveError, textToBytes } from "../values/index.js";
import { complete } from "./completion.js";
import { type Runtime, stateKey } from "../interpreter/contracts/runtime.js";
import { ParseError, decodeSource, parseSource } from "../interpreter/source.js";

export interface PromptState {
  /** PS1 and PS2. */
  primary: string;
  secondary: string;
  commandNumber: number;
  /** Whole commands, of which some have several lines. */
  history: string[];
  /** Told of each command that joins the history. */
  onHistory: ((command: string) => void) | null;
  /** `more on`. */
  pages: boolean;
}

export const PROMPT = stateKey<PromptState>(() => ({
  primary: "octave:\\#> ",
  secondary: "> ",
  commandNumber: 1,
  history: [],
  onHistory: null,
  pages: false,
}));

/** The history as `history` numbers it. */
export function historyLines({ history }: PromptState): string[] {
  return history.flatMap((command) => command.split("\n"));
}

function expandPrompt(template: string, runtime: Runtime): string {
  const { directory, host } = runtime;
  const escapes: Record<string, () => string> = {
    "#": () => String(runtime.state(PROMPT).commandNumber),
    "!": () => String(historyLines(runtime.state(PROMPT)).length + 1),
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

interface Command {
  readonly text: string;
  readonly program: Program;
}

/** Reads until the lines make whole statements. Null once the input has ended. */
function readCommand(nextLine: (isFirst: boolean) => string | null): Command | null {
  let text = "";
  for (let lines = 1, nextAttempt = 1; ; lines++) {
    const line = nextLine(lines === 1);
    if (line === null) return text === "" ? null : { text, program: parseSource(text) };
    text += `${decodeSource(textToBytes(line))}\n`;
    if (lines < nextAttempt) continue;
    const program = parseIfComplete(text);
    if (program !== null) return { text, program };
    // Parsing after every line would take quadratic time over a block that is longer than anyone types.
    nextAttempt = lines < 500 ? lines + 1 : lines * 1.5;
  }
}

/** Runs standard input as a script, which stops at its first error. */
export function runInput(runtime: Runtime): void {
  const nextLine = (): string | null => runtime.readLine("");
  for (let read = readCommand(nextLine); read !== null; read = readCommand(nextLine)) runtime.execute(read.program);
}

/** Reads a command from a person. It joins the history whole, also if it is wrong, so that Up recalls all of a block. */
export function readTyped(runtime: Runtime, template: string): Command | null {
  const state = runtime.state(PROMPT);
  const assistance = { history: state.history, complete: (text: string) => complete(runtime, text) };
  const lines: string[] = [];
  try {
    return readCommand((isFirst) => {
      const line = runtime.readLine(expandPrompt(isFirst ? template : state.secondary, runtime), assistance);
      if (line?.trim()) lines.push(line);
      return line;
    });
  } finally {
    remember(state, lines.join("\n"));
    // A function file may have been edited in the meantime.
    runtime.filesChanged();
  }
}

export function remember(state: PromptState, command: string): void {
  if (command === "" || command === state.history.at(-1)) return;
  state.history.push(command);
  state.onHistory?.(command);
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
export function paged<T>(runtime: Runtime, work: () => T): T {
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

/** Reads and runs commands until the input ends. Errors only print. */
export function runPrompt(runtime: Runtime): void {
  const state = runtime.state(PROMPT);
  const step = (): boolean => {
    const program = readTyped(runtime, state.primary)?.program;
    if (program === undefined) return false;
    if (program.statements.length > 0) state.commandNumber++;
    paged(runtime, () => runtime.execute(program));
    return true;
  };
  while (survives(runtime, step));
}

/** What `step` returns, or true after an error or Ctrl-C. */
export function survives(runtime: Runtime, step: () => boolean): boolean {
  try {
    return runtime.guarded(step);
  } catch (error) {
    if (error instanceof OctaveError) runtime.report(error);
    else if (error instanceof Interrupt && error.reason === "user") runtime.output.writeError("\n");
    else throw error;
    return true;
  }
}
