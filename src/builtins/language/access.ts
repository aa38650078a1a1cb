import type { Call } from "../../interpreter/declare.js";
import type { Frame } from "../../interpreter/frame.js";
import type { Interpreter } from "../../interpreter/interpreter.js";

/** The functions about the language itself need more than `Runtime` offers to the rest. */
export function interpreterOf(call: Call): Interpreter {
  return call.runtime as Interpreter;
}

/** The frame of the function that made the call. */
export function functionFrame(call: Call): Frame {
  const { frame, top } = interpreterOf(call);
  if (frame === top) throw call.error("invalid use at top level");
  return frame;
}
