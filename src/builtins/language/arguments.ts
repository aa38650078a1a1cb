/** What a function can learn about its own call. */
import { printExpression } from "../../../grammar/print.js";
import { stemOf } from "../../host/paths.js";
import { Call as BuiltinCall } from "../../interpreter/contracts/builtin.js";
import { coreKind } from "../../interpreter/contracts/core-names.js";
import type { UserFunction } from "../../interpreter/contracts/functions.js";
import { type Call, type Workspace, builtin, p } from "../../interpreter/declare.js";
import {
  FunctionHandle,
  type Value,
  fail,
  isText,
  logicalArray,
  makeText,
  realParts,
  scalarStruct,
  structArray,
} from "../../values/index.js";
import { leadingComment } from "./comments.js";

/** The call of the function that has called the builtin. */
function functionFrame(call: Call): Workspace {
  const { workspace } = call.runtime;
  if (workspace.caller === null) throw call.error("invalid use at top level");
  return workspace;
}

/** Negative where the last one takes any number. */
function signedCount(list: readonly { name: string }[], variadic: string): number {
  return list.at(-1)?.name === variadic ? -list.length : list.length;
}

function declaredCount(call: Call, fn: Value, side: "input" | "output"): number {
  const definition = fn instanceof FunctionHandle ? fn.definition : isText(fn) ? fn.text : null;
  if (definition === null) throw call.error("FCN must be a string or function handle");
  if (typeof definition !== "string") return side === "input" ? signedCount(definition.parameters, "varargin") : -1;
  const target = call.runtime.findFunction(fn instanceof FunctionHandle ? fn : definition);
  if (target === undefined) throw call.error(`invalid function name: ${definition}`);
  if (target.kind === "class") return declaredCountOf(target.functions.get(target.name), side);
  if (target.kind === "builtin" && coreKind(target.name) === "library") {
    const most = side === "input" ? target.most : target.outputs;
    return most < Infinity ? most : -(side === "input" ? target.fewest : 0) - 1;
  }
  if (target.kind !== "user") throw call.error(`number of ${side} arguments unavailable for built-in function objects`);
  return declaredCountOf(target, side);
}

function declaredCountOf(fn: UserFunction | undefined, side: "input" | "output"): number {
  if (fn === undefined) return side === "input" ? 0 : 1;
  const { parameters, outputs } = fn.definition;
  return side === "input" ? signedCount(parameters, "varargin") : signedCount(outputs, "varargout");
}

export const nargin = builtin({
  name: "nargin",
  usage: ["N = nargin ()", "N = nargin (FCN)"],
  help: "Count the arguments of this call, or the parameters of FCN: a negative count means that the last is varargin.",
  params: [p.optional(p.anyValue("FCN"))],
  nullary: ({ workspace }) => (workspace.caller === null ? undefined : workspace.nargin),
  run([fn], call) {
    if (fn !== undefined) return declaredCount(call, fn, "input");
    const { workspace, commandLine } = call.runtime;
    return workspace.caller === null ? commandLine.length - 1 : workspace.nargin;
  },
});

export const nargout = builtin({
  name: "nargout",
  usage: ["N = nargout ()", "N = nargout (FCN)"],
  help: "Count the outputs that this call asks for, or those of FCN: a negative count means that the last is varargout.",
  params: [p.optional(p.anyValue("FCN"))],
  nullary: ({ workspace }) => (workspace.caller === null ? undefined : workspace.nargout),
  run([fn], call) {
    if (fn !== undefined) return declaredCount(call, fn, "output");
    const { workspace } = call.runtime;
    return workspace.caller === null ? fail("'nargout' undefined at top level") : workspace.nargout;
  },
});

export const isargout = builtin({
  name: "isargout",
  usage: ["TF = isargout (K)"],
  help: "Tell whether the caller keeps output K, rather than leaving it out or writing ~.",
  params: [p.numeric("K")],
  run([which], call) {
    const { nargout: count, shape } = functionFrame(call);
    const isKept = (k: number): boolean =>
      p.positiveInteger("K").check(k, call) <= Math.max(count, 1) && !shape?.ignored?.includes(k - 1);
    return logicalArray(which.dims, Array.from(realParts(which), isKept));
  },
});

export const inputname = builtin({
  name: "inputname",
  usage: ["NAME = inputname (N)", "TEXT = inputname (N, IDS_ONLY)"],
  help: 'Return the name of the variable that was passed as argument N, or "" for an expression. With IDS_ONLY false, return the expression.',
  params: [p.positiveInteger("N"), p.optional(p.flag("IDS_ONLY"), true)],
  run([n, namesOnly], call) {
    const { shape, caller, nargin: count } = functionFrame(call);
    if (n > count) throw call.error("N out of range");
    const node = shape?.written?.[n - 1];
    const isVariable = node?.type === "identifier" && caller !== null && caller.has(node.name);
    return makeText(node && (isVariable || !namesOnly) ? printExpression(node) : "");
  },
});

function countProblem(call: Call, fewest: number, most: number, count: number, side: string): string | null {
  if (fewest > most) throw call.error("MINARGS must be <= MAXARGS");
  return count < fewest ? `Not enough ${side} arguments` : count > most ? `Too many ${side} arguments` : null;
}

const BOUNDS = [p.realScalar("MINARGS"), p.realScalar("MAXARGS")] as const;
const FORM = p.optional(p.oneOf("FORM", ["string", "struct"]), "string");

export const narginchk = builtin({
  name: "narginchk",
  usage: ["narginchk (MINARGS, MAXARGS)"],
  help: "Raise an error unless this call has between MINARGS and MAXARGS arguments.",
  params: BOUNDS,
  outputs: 0,
  run([fewest, most], call) {
    const problem = countProblem(call, fewest, most, functionFrame(call).nargin, "input");
    if (problem !== null) throw call.error(problem.toLowerCase());
  },
});

function problemValue(call: Call, problem: string | null, form: "string" | "struct", noun: string): Value {
  if (problem === null) return form === "string" ? makeText("") : structArray([0, 1], ["message", "identifier"], []);
  const message = makeText(problem.toLowerCase());
  if (form === "string") return message;
  const identifier = `Octave:${call.name}:${problem.startsWith("Not") ? "not-enough" : "too-many"}-${noun}`;
  return scalarStruct({ message, identifier: makeText(identifier) });
}

export const nargchk = builtin({
  name: "nargchk",
  usage: ["MSG = nargchk (MINARGS, MAXARGS, NARGS)", 'ERR = nargchk (MINARGS, MAXARGS, NARGS, "struct")'],
  help: "Return a message if NARGS is out of bounds, and otherwise an empty value, to pass on to error.",
  params: [...BOUNDS, p.realScalar("NARGS"), FORM],
  run: ([fewest, most, count, form], call) =>
    problemValue(call, countProblem(call, fewest, most, count, "input"), form, "inputs"),
});

export const nargoutchk = builtin({
  name: "nargoutchk",
  usage: ["nargoutchk (MINARGS, MAXARGS)", "MSG = nargoutchk (MINARGS, MAXARGS, NARGS, FORM)"],
  help: "Raise an error unless this call asks for between MINARGS and MAXARGS outputs. Given NARGS, work as nargchk does.",
  params: [...BOUNDS, p.optional(p.realScalar("NARGS")), FORM],
  run([fewest, most, count, form], call) {
    const problem = countProblem(call, fewest, most, count ?? functionFrame(call).nargout, "output");
    if (count !== undefined) return problemValue(call, problem, form, "outputs");
    if (problem !== null) throw call.error(`${problem}.`);
  },
});

export const printUsage = builtin({
  name: "print_usage",
  usage: ["print_usage ()", "print_usage (NAME)"],
  help: "Raise an error that shows how a function is called, taken from the first paragraph of its leading comment.",
  params: [p.optional(p.text("NAME"))],
  run([given], call) {
    const { runtime } = call;
    const target = given === undefined ? runtime.workspace.function : runtime.findFunction(given);
    if (target === null) throw call.error("only valid inside functions");
    if (target?.kind === "builtin") throw new BuiltinCall(target, runtime, [], 0, null).usageError();
    const name = given ?? (target as UserFunction).definition.name;
    if (target?.kind !== "user" || stemOf(target.unit.file) !== name) throw call.error(`'${name}' not found`);
    const comment = leadingComment(target.unit.text);
    if (comment === "") throw call.error(`'${name}' is not documented`);
    fail(
      `Invalid call to ${name}.  Correct usage is:\n\n${comment
        .split(/\n\s*\n/)[0]
        .slice(0, 80)
        .replace(/\n$/, "")}`,
      "Octave:invalid-fun-call",
    );
  },
});

export const mfilename = builtin({
  name: "mfilename",
  usage: ["NAME = mfilename ()", 'PATH = mfilename ("fullpath")', 'PATH = mfilename ("fullpathext")'],
  help: "Return the name of the file that is running, with its folder or also its extension if asked.",
  params: [p.optional(p.text("OPTION"), "")],
  run([option], call) {
    const { file } = call.runtime.workspace.unit;
    return makeText(
      option === "fullpathext" ? file : option === "fullpath" ? file.replace(/\.[^./]*$/, "") : stemOf(file),
    );
  },
});
