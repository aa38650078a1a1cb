import { BUILTINS } from "../builtins/table.js";
import { Interpreter } from "../interpreter/interpreter.js";
import { Exit, OctaveError, fromUnicode } from "../values/index.js";
import { createNodeHost } from "./host.js";
import { parseOptions } from "./options.js";
export function warmUp(_home: string): void {}
export function main({ home }: { home: string; entry: string; importModule: (url: string) => Promise<unknown> }): void {
  const options = parseOptions(process.argv.slice(2));
  const interpreter = new Interpreter(createNodeHost(home), BUILTINS);
  interpreter.traditional = options.flags.has("traditional");
  let status = 0;
  try {
    if (options.file) interpreter.runFile(fromUnicode(options.file));
    else interpreter.runCode(fromUnicode(options.code.join(" ")));
  } catch (e) {
    if (e instanceof OctaveError) {
      interpreter.report(e);
      if (e.cause) console.error(e.cause);
    }
    status = e instanceof Exit ? e.status : 1;
  }
  interpreter.close();
  process.exit(status);
}
