/** What Jupyter asks while a cell is typed. Its positions count code points. */
import type { Runtime } from "../../interpreter/contracts/runtime.js";
import { ParseError, parseSource, withUnixLines } from "../../interpreter/source.js";
import { complete } from "../../repl/completion.js";
import { OctaveError, fromUnicode, makeText, toUnicode } from "../../values/index.js";
import type { Content } from "./messages.js";

const LONGEST_INSPECTION = 10_000;

function aroundCursor({ code, cursor_pos: given }: Content): [before: string, after: string] {
  const characters = [...String(code ?? "")];
  const position = typeof given === "number" ? given : characters.length;
  return [characters.slice(0, position).join(""), characters.slice(position).join("")];
}

export function completions(runtime: Runtime, request: Content): Content {
  const [before] = aroundCursor(request);
  const [candidates, word] = complete(runtime, fromUnicode(before.slice(before.lastIndexOf("\n") + 1)));
  const end = [...before].length;
  const start = end - [...toUnicode(word)].length;
  return { matches: candidates.map(toUnicode), cursor_start: start, cursor_end: end, metadata: {} };
}

/** The name at the cursor, and then those of the calls that are open there, from the innermost out. */
function namesNear(before: string, after: string): string[] {
  const open: string[] = [];
  for (const [bracket, name] of before.matchAll(/(?:\b([A-Za-z_][\w.]*) *)?\(|\)/g)) {
    if (bracket === ")") open.shift();
    else open.unshift(name ?? "");
  }
  const word = (/\b[A-Za-z_][\w.]*$/.exec(before)?.[0] ?? "") + (/^\w*/.exec(after)?.[0] ?? "");
  return [word, word.split(".")[0], ...open].filter(Boolean);
}

/** A variable as it is displayed, or else the help on a function or keyword. It is empty for an unknown name. */
function description(runtime: Runtime, name: string): string {
  const value = runtime.workspace.get(name);
  const { lastError } = runtime;
  try {
    const describe = (): unknown =>
      value === undefined ? runtime.callable("help")([makeText(name)], 0) : runtime.show(name, value);
    return runtime.output.capture(describe);
  } catch (error) {
    if (error instanceof OctaveError) return "";
    throw error;
  } finally {
    runtime.lastError = lastError;
  }
}

export function inspection(runtime: Runtime, request: Content): Content {
  for (const name of namesNear(...aroundCursor(request))) {
    const whole = toUnicode(description(runtime, name));
    const text = whole.length > LONGEST_INSPECTION ? `${whole.slice(0, LONGEST_INSPECTION)}\n...` : whole;
    if (text !== "") return { found: true, data: { "text/plain": text }, metadata: {} };
  }
  return { found: false, data: {}, metadata: {} };
}

export function completeness({ code }: Content): Content {
  try {
    parseSource(withUnixLines(fromUnicode(`${String(code ?? "")}\n`)), "", true);
    return { status: "complete" };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return error.incomplete ? { status: "incomplete", indent: "  " } : { status: "invalid" };
  }
}
