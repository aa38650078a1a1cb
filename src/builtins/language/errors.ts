/** Raising errors and looking at them. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { errorStruct } from "../../interpreter/contracts/error-struct.js";
import { applyTemplate } from "../../text/index.js";
import {
  OctaveError,
  type StackEntry,
  Struct,
  charRow,
  isChar,
  isEmpty,
  isText,
  makeText,
  toNumber,
} from "../../values/index.js";
import { templateOf } from "../formatting/printing.js";

function looksLikeIdentifier(text: string): boolean {
  return text.includes(":") && !text.endsWith(":") && !/[%\s]/.test(text);
}

/** Formats the arguments that follow the template, which is the argument at `position`. */
function formattedMessage(call: Call, position: number): string {
  const template = call.args[position];
  if (!isChar(template)) {
    if (isEmpty(template)) return "";
    throw call.error("format TEMPLATE must be a string");
  }
  const row = template.rows <= 1 ? template : charRow(template.text, template.doubleQuoted);
  return applyTemplate(templateOf(row, call, "sprintf"), call.args, position + 1, "sprintf");
}

/** Reads `(TEMPLATE, ...)` or `(ID, TEMPLATE, ...)`. A lone text is taken as it stands. */
export function messageAndIdentifier(call: Call): [string, string] {
  const first = call.args[0];
  const isAlone = call.args.length === 1;
  if (!isText(first)) return [formattedMessage(call, 0), ""];
  if (!looksLikeIdentifier(first.text)) return [isAlone ? first.text : formattedMessage(call, 0), ""];
  if (isAlone) return [`call to ${call.name} with message identifier '${first.text}' requires message`, ""];
  return [formattedMessage(call, 1), first.text];
}

function fieldText(struct: Struct, name: string): string {
  const value = struct.get(name);
  return isChar(value) ? value.text : "";
}

function errorFromStruct(struct: Struct): OctaveError {
  const error = new OctaveError(fieldText(struct, "message"), fieldText(struct, "identifier"));
  const stack = struct.get("stack");
  if (stack instanceof Struct && stack.numel > 0) {
    error.calls = Array.from({ length: stack.numel }, (_, i): StackEntry => {
      const [file, name] = [stack.get("file", i), stack.get("name", i)].map((value) =>
        isChar(value) ? value.text : "",
      );
      return { file, name, line: toNumber(stack.get("line", i) ?? -1), column: toNumber(stack.get("column", i) ?? -1) };
    });
  }
  return error;
}

export const error = builtin({
  name: "error",
  usage: ["error (TEMPLATE, ...)", "error (ID, TEMPLATE, ...)", "error (ERR)"],
  help: "Stop with a message, which is formatted as by sprintf. A message that ends in a newline is shown without the call stack, and an empty one does nothing.",
  params: [p.anyValue("TEMPLATE"), p.rest(p.anyValue("ARG"))],
  run([first], call) {
    const raised = first instanceof Struct ? errorFromStruct(first) : new OctaveError(...messageAndIdentifier(call));
    if (raised.message === "") return;
    raised.showsCalls = !raised.message.endsWith("\n");
    if (!raised.showsCalls) raised.message = raised.message.slice(0, -1);
    throw raised;
  },
});

const ERR = p.paramKind<Struct>("a struct", (value, call) => {
  if (!(value instanceof Struct) || value.numel !== 1) return undefined;
  if (value.fields.has("message") && value.fields.has("identifier")) return value;
  throw call.error("ERR struct must contain the fields 'message' and 'identifier'");
})("ERR");

export const rethrow = builtin({
  name: "rethrow",
  aliases: ["throw"],
  usage: ["rethrow (ERR)"],
  help: "Raise an error again that was caught, or one made by MException.",
  params: [ERR],
  run([struct], call) {
    const stack = struct.get("stack");
    if (stack instanceof Struct && !["file", "name", "line"].every((name) => stack.fields.has(name))) {
      throw call.error("STACK struct must contain the fields 'file', 'name', and 'line'");
    }
    throw errorFromStruct(struct);
  },
});

export const mException = builtin({
  name: "MException",
  usage: ["ERR = MException (ID, TEMPLATE, ...)"],
  help: "Make an error for throw or error to raise. It is the same kind of struct that catch receives.",
  params: [p.text("ID"), p.text("TEMPLATE"), p.rest(p.anyValue("ARG"))],
  extension: true,
  run: ([identifier], call) => errorStruct(new OctaveError(formattedMessage(call, 1), identifier)),
});

export const getReport = builtin({
  name: "getReport",
  usage: ["TEXT = getReport (ERR)"],
  help: "Return the line that an error prints.",
  params: [ERR],
  extension: true,
  run: ([struct]) => makeText(`error: ${fieldText(struct, "message")}`),
});

export const lasterr = builtin({
  name: "lasterr",
  usage: ["[MSG, ID] = lasterr ()", "lasterr (MSG, ID)"],
  help: "Query or set the message and identifier of the last error.",
  params: [p.optional(p.text("MSG")), p.optional(p.text("ID"), "")],
  outputs: 2,
  run([message, identifier], call) {
    const { runtime } = call;
    const last = runtime.lastError;
    if (message !== undefined) runtime.lastError = new OctaveError(message, identifier);
    return message === undefined || call.nargout > 0
      ? [makeText(last?.message ?? ""), makeText(last?.identifier ?? "")]
      : undefined;
  },
});

export const lasterror = builtin({
  name: "lasterror",
  usage: ["ERR = lasterror ()", "lasterror (ERR)", 'lasterror ("reset")'],
  help: "Query or set the last error, as a struct with its message, identifier and stack.",
  params: [p.optional(p.anyValue("ERR"))],
  run([replacement], call) {
    const { runtime } = call;
    const last = errorStruct(runtime.lastError ?? new OctaveError(""));
    if (replacement instanceof Struct) runtime.lastError = errorFromStruct(replacement);
    else if (isText(replacement) && replacement.text === "reset") runtime.lastError = null;
    else if (replacement !== undefined)
      throw call.error(isText(replacement) ? "unrecognized string" : "argument must be a structure or a string");
    return replacement === undefined || call.nargout > 0 ? last : undefined;
  },
});
