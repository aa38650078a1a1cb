/** Writing values and formatted text. */
import { dispText, namedText } from "../../display/index.js";
import { type Builtin, type Call, builtin, p, stateKey } from "../../interpreter/declare.js";
import { type Template, TextCache, applyTemplate, escapedText, parseTemplate } from "../../text/index.js";
import { type NumArray, type Value, charRow, fail, firstRow, isChar, isText, makeText } from "../../values/index.js";
import { STDERR, STDIN, STDOUT, type Stream, streamOf } from "../files/streams.js";
import { exactArguments } from "./long-literals.js";

export const disp = builtin({
  name: "disp",
  usage: ["disp (X)", "S = disp (X)"],
  help: "Show the value of X without its name, or return that text.",
  params: [p.anyValue("X")],
  borrows: true,
  run(_, call) {
    const { runtime, nargout } = call;
    const value = exactArguments(call)[0];
    const text = dispText(value, runtime.display);
    if (nargout > 0) return charRow(text, isChar(value) && value.doubleQuoted);
    runtime.present({ value, name: call.argumentName(0), cause: "disp", text });
  },
});

export const display = builtin({
  name: "display",
  usage: ["display (X)"],
  help: "Show X as a statement without a semicolon does: with its name, if it is a variable.",
  params: [p.anyValue("X"), p.optional(p.anyValue("NAME"))],
  outputs: 0,
  borrows: true,
  run([value, given], call) {
    const { runtime } = call;
    if (given !== undefined && !isText(given)) fail("NAME must be a string");
    const name = given?.text ?? call.argumentName(0);
    const text = name === "" ? dispText(value, runtime.display) : namedText(name, value, runtime.display);
    runtime.present({ value, name, cause: "display", text });
  },
});

export const fdisp = builtin({
  name: "fdisp",
  usage: ["fdisp (FID, X)"],
  help: "Write what disp would show for X to the file FID.",
  params: [p.anyValue("FID"), p.anyValue("X")],
  outputs: 0,
  borrows: true,
  run([id, value], call) {
    if (!streamOf(id, call).write(dispText(value, call.runtime.display)))
      throw call.error("stream FID not open for writing");
  },
});

// The same characters are different templates in single and in double quotes.
const TEMPLATES = stateKey(() => ({ single: new TextCache<Template>(), double: new TextCache<Template>() }));

export const templateParam = p.chars("format TEMPLATE");

/** With `who`, a builtin uses printf for its own ends, and so says nothing of escapes that mean nothing. */
export function templateOf(chars: NumArray, call: Call, who?: string): Template {
  const { runtime } = call;
  const caches = runtime.state(TEMPLATES);
  const cache = chars.doubleQuoted ? caches.double : caches.single;
  const key = firstRow(chars);
  const known = cache.get(key);
  if (known !== undefined) return known;
  return cache.add(key, parseTemplate(escapedText(chars, who === undefined ? runtime : undefined), who ?? call.name));
}

/** Formats the arguments that follow the template, which is the argument at `position`. */
function formatted(position: number, call: Call): string {
  const chars = call.args[position];
  const template = templateOf(isChar(chars) ? chars : templateParam.check(chars, call), call);
  return applyTemplate(template, exactArguments(call), position + 1, call.name);
}

export const sprintf = builtin({
  name: "sprintf",
  usage: ["S = sprintf (TEMPLATE, ...)", "[S, MESSAGE, COUNT] = sprintf (TEMPLATE, ...)"],
  help: "Format the arguments as printf does, and return the text.",
  params: [templateParam, p.rest(p.anyValue("ARG"))],
  outputs: 3,
  borrows: true,
  run(args, call) {
    const text = charRow(formatted(0, call), args[0].doubleQuoted);
    return call.nargout > 1 ? [text, makeText(""), text.numel] : text;
  },
});

function print(stream: Stream, text: string, { nargout }: Call): Value | undefined {
  const count = stream.write(text) ? text.length : -1;
  return nargout > 0 ? count : undefined;
}

export const printf = builtin({
  name: "printf",
  usage: ["printf (TEMPLATE, ...)"],
  help:
    "Print the arguments under the control of TEMPLATE. " +
    "Each conversion (%d, %i, %u, %x, %o, %f, %e, %g, %c or %s, with flags, a width and a precision) takes the next " +
    "element, column by column. The template is reused while elements remain, and output stops at the first " +
    "conversion that finds none. explain (TEMPLATE, ...) shows what each conversion took.",
  params: [templateParam, p.rest(p.anyValue("ARG"))],
  borrows: true,
  run: (_, call) => print(streamOf(STDOUT, call), formatted(0, call), call),
});

export const fprintf = builtin({
  name: "fprintf",
  usage: ["fprintf (FID, TEMPLATE, ...)", "fprintf (TEMPLATE, ...)", "NUMBYTES = fprintf (...)"],
  help: "Print as printf does, to the file FID or else to standard output.",
  params: [p.anyValue("FID"), p.rest(p.anyValue("ARG"))],
  borrows: true,
  run(_, call) {
    const first = call.args[0];
    if (isChar(first)) return print(streamOf(STDOUT, call), formatted(0, call), call);
    if (call.args.length === 1) throw call.usageError();
    return print(streamOf(first, call), formatted(1, call), call);
  },
});

function put(stream: Stream, value: Value): number {
  return isChar(value) && stream.write(firstRow(value)) ? 0 : -1;
}

export const puts = builtin({
  name: "puts",
  usage: ["puts (STRING)", "STATUS = puts (STRING)"],
  help: "Write STRING to standard output as it is. STATUS is 0, or -1 after a failure.",
  params: [p.anyValue("STRING")],
  borrows: true,
  run: ([value], call) => put(streamOf(STDOUT, call), value),
});

export const fputs = builtin({
  name: "fputs",
  usage: ["fputs (FID, STRING)", "STATUS = fputs (FID, STRING)"],
  help: "Write STRING to the file FID as it is. STATUS is 0, or -1 after a failure.",
  params: [p.anyValue("FID"), p.anyValue("STRING")],
  borrows: true,
  run: ([id, value], call) => put(streamOf(id, call), value),
});

export const fflush = builtin({
  name: "fflush",
  usage: ["STATUS = fflush (FID)"],
  help: "Send on whatever is waiting to be written to the file FID.",
  params: [p.anyValue("FID")],
  run([id], call) {
    streamOf(id, call).flush();
    return 0;
  },
});

function standardId(name: string, id: number, what: string): Builtin {
  const help = `Return the file id of standard ${what}, which is ${id}.`;
  return builtin({ name, usage: [`FID = ${name} ()`], help, params: [], constant: id, run: () => id });
}

export const standardIds = [
  standardId("stdin", STDIN, "input"),
  standardId("stdout", STDOUT, "output"),
  standardId("stderr", STDERR, "error"),
];
