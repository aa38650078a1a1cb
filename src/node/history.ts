/** Keeps the prompt's history between runs. */
import { FileError } from "../host/host.js";
import type { PromptState } from "../repl/prompt.js";
import type { Runtime } from "../interpreter/contracts/runtime.js";
import { bytesToText, textToBytes } from "../values/index.js";

const KEPT_LINES = 1000;

// The file has a line for each command. Within one, a carriage return stands for a line end.
const encoded = (command: string): string => `${command.replaceAll("\n", "\r")}\n`;
const decoded = (line: string): string => line.replace(/\r(?!$)/g, "\n");

/** A history that cannot be read or written is no reason to refuse the prompt. */
function ifPossible(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
}

/** Each command is appended at once, so that neither a crash nor a second prompt loses any. */
export function keepHistory(runtime: Runtime, state: PromptState): void {
  const { files, environment } = runtime.host;
  const path = runtime.resolvePath(environment.get("OCTAVO_HISTFILE") ?? "~/.octavo_history");
  ifPossible(() => {
    const lines = bytesToText(files.readFile(path))
      .split("\n")
      .filter((line) => line !== "");
    state.history = lines.slice(-KEPT_LINES).map(decoded);
    if (lines.length > 2 * KEPT_LINES) files.replaceFile(path, textToBytes(state.history.map(encoded).join("")));
  });
  state.onHistory = (command) =>
    ifPossible(() => {
      const file = files.open(path, "a");
      file.write(0, textToBytes(encoded(command)));
      file.close();
    });
}
