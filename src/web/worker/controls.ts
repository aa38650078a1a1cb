/** What the controls of the display do. They go through the functions of the same meaning. */
import type { DisplaySettings } from "../../display/index.js";
import { rulesOf } from "../../display/versions.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { OctaveError, makeText } from "../../values/index.js";
import { type Adjustment, formatWords } from "../protocol.js";

function called(interpreter: Interpreter, settings: DisplaySettings, [name, value]: Adjustment): DisplaySettings {
  const { display } = interpreter;
  const args = typeof value === "string" ? value.split(" ").map((word) => makeText(word)) : [value];
  try {
    interpreter.display = settings;
    interpreter.functions.builtin(name)?.invoke(interpreter, args, 0);
    return interpreter.display;
  } catch (error) {
    // Not every version of the display has every format.
    if (error instanceof OctaveError) return settings;
    throw error;
  } finally {
    interpreter.display = display;
  }
}

/** Unlike `display_version`, the control keeps the format, and a precision that is not just that of the format. */
export function adjusted(interpreter: Interpreter, old: DisplaySettings, adjustment: Adjustment): DisplaySettings {
  const changed = called(interpreter, old, adjustment);
  if (adjustment[0] !== "display_version") return changed;
  const format = ["format", formatWords(old)] as const;
  const formatted = { ...called(interpreter, changed, format), compact: old.compact };
  const isOwn = called(interpreter, { ...old, precision: changed.precision }, format).precision !== old.precision;
  return isOwn ? { ...formatted, precision: Math.min(old.precision, rulesOf(formatted).mostPrecision) } : formatted;
}
