// One trial may end in a result or in an Octave error. Anything else is a fault, and so is a hang.
import vm from "node:vm";
import { cutOff } from "../../src/node/guards.js";
import { Exit, Interrupt, OctaveError } from "../../src/values/index.js";
import { start } from "../support/octavo.js";

export interface Trial {
  readonly code: string;
  /** Byte strings, by name. */
  readonly files?: Record<string, string>;
}

/** Milliseconds. A valid endless loop stops at the first limit; only code that never polls reaches the second. */
const TIME_LIMIT = 300;
const HANG = 10_000;
const ELEMENT_LIMIT = 200_000;

// Only vm can stop synchronous code that does not cooperate.
const watched = new vm.Script("work()");
const context = vm.createContext({});

function described(error): string | null {
  if (error instanceof Interrupt || error instanceof Exit) return null;
  if (error instanceof OctaveError && error.identifier !== "octavo:internal") return null;
  if (error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return "hang";
  const [message, ...calls] = String((error.cause ?? error).stack).split("\n");
  return [message, ...calls.filter((line) => /src|grammar/.test(line)).slice(0, 2)].join("\n");
}

/** Describes the fault, or returns null. */
export function faultIn({ code, files = {} }: Trial): string | null {
  const contents = Object.entries(files).map(([name, text]) => [name, Buffer.from(text, "latin1")]);
  const { interpreter, host } = start(Object.fromEntries(contents));
  host.stdout = host.stderr = () => undefined;
  // The code may catch a fault itself, so every error that it meets is looked at.
  let fault: string | null = null;
  let lastError = null;
  Object.defineProperty(interpreter, "lastError", {
    get: () => lastError,
    set(error) {
      lastError = error;
      fault ??= error && described(error);
    },
  });
  interpreter.watchdog.deadline = host.now() + TIME_LIMIT;
  interpreter.arrayLimit = ELEMENT_LIMIT;
  host.cutOff = cutOff;
  context.work = () => interpreter.guarded(() => interpreter.execute(code));
  try {
    watched.runInContext(context, { timeout: HANG });
  } catch (error) {
    fault ??= described(error);
  }
  return fault;
}
