import { Interpreter } from "../../src/interpreter/interpreter.js";
import { BUILTINS } from "../../src/builtins/table.js";
import { createMemoryHost } from "../../src/interpreter/memory-host.js";
import { fromUnicode, toUnicode } from "../../src/values/index.js";

/** A fresh interpreter on an in-memory file system. `run` returns standard output, and throws what the code raises. */
export function start(files: Record<string, string> = {}) {
  const written = { stdout: "", stderr: "" };
  const host = createMemoryHost({
    files,
    stdout: (text) => (written.stdout += text),
    stderr: (text) => (written.stderr += text),
  });
  const interpreter = new Interpreter(host, BUILTINS);
  const run = (code: string) => {
    written.stdout = "";
    interpreter.runCode(fromUnicode(code));
    return toUnicode(written.stdout);
  };
  return { interpreter, host, written, run };
}

export const run = (code: string) => start().run(code);
