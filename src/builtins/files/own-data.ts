/** Files in which builtins keep data of their own. */
import type { Runtime } from "../../interpreter/declare.js";
import { type Value, makeText, scalarStruct } from "../../values/index.js";

/** Writes one variable as `save` does with the option `format`, whatever the caller's variables are. */
export function saveVariable(file: string, format: string, name: string, value: Value, runtime: Runtime): void {
  const save = runtime.makeHandle('@(file, format, variables) save (format, file, "-struct", "variables")');
  runtime.callable(save)([makeText(runtime.resolvePath(file)), makeText(format), scalarStruct([[name, value]])], 0);
}
