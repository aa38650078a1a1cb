import { fileURLToPath } from "node:url";
import { Interpreter } from "../../src/interpreter/interpreter.js";
import { BUILTINS } from "../../src/builtins/table.js";
import { createMemoryHost } from "../../src/host/memory-host.js";
import { loadBuiltPart } from "../../src/node/parts.js";
import { fromUnicode, toUnicode } from "../../src/values/index.js";

export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));

/** A fresh interpreter on an in-memory file system. `run` returns standard output, and throws what the code raises. */
export function start(files: Record<string, string | Uint8Array> = {}) {
  const written = { stdout: "", stderr: "" };
  const host = createMemoryHost({
    files,
    loadPart: (name) => loadBuiltPart(DIST, name),
    stdout: (text) => (written.stdout += text),
    stderr: (text) => (written.stderr += text),
  });
  const interpreter = new Interpreter(host, BUILTINS);
  const run = (code: string) => {
    written.stdout = "";
    interpreter.guarded(() => interpreter.execute(fromUnicode(code)));
    return toUnicode(written.stdout);
  };
  return { interpreter, host, written, run };
}

export const run = (code: string) => start().run(code);
