/** Calling a function on each item of a cell array, each element of an array, or each field of a struct. */
import { type Call, type Callable, builtin, p } from "../../interpreter/declare.js";
import type { DirectCall } from "../../interpreter/contracts/runtime.js";
import { UserObject, copyDoubles, elementAt } from "../../operations/index.js";
import {
  Cell,
  type Dims,
  type NumArray,
  OctaveError,
  type Value,
  allocate,
  classOf,
  commonDims,
  countOf,
  dimsOf,
  fromDoubles,
  isArrayValue,
  isChar,
  isComplex,
  isEmpty,
  isLogical,
  isNumeric,
  isScalar,
  isText,
  makeText,
  numelOf,
  scalarStruct,
  shareAll,
  sizeAlong,
  temporaryArray,
} from "../../values/index.js";
import { functionName } from "../arrays/arguments.js";
import { Results } from "./results.js";
import { cellToStruct, structToCell } from "./structs.js";
import { type Result, resultList } from "../../interpreter/contracts/builtin.js";

// Calls between two looks at the interrupt flag.
const POLL_INTERVAL = 1024;

interface Options {
  uniform: boolean;
  onError: Callable | null;
}

/** Splits the pairs of name and value off the end of the arguments. */
function trailingOptions(args: readonly Value[], call: Call): [Value[], Options] {
  const options: Options = { uniform: true, onError: null };
  let end = args.length;
  for (; end > 2 && isChar(args[end - 2]); end -= 2) {
    const { text } = args[end - 2] as NumArray;
    const abbreviates = (name: string): boolean => text.length > 1 && name.startsWith(text.toLowerCase());
    if (abbreviates("uniformoutput")) options.uniform = p.flag("UniformOutput").check(args[end - 1], call);
    else if (abbreviates("errorhandler")) options.onError = p.callable("ErrorHandler").check(args[end - 1], call);
    else throw call.error(`unrecognized parameter ${text}`);
  }
  return [args.slice(0, end), options];
}

function resolveFunction(fn: Value, call: Call): DirectCall {
  const { runtime } = call;
  if (isText(fn) && !runtime.hasFunction(fn.text)) {
    if (/^[\w.]*$/.test(fn.text)) throw call.error(`invalid function NAME: ${fn.text}`);
    return runtime.directCall(runtime.makeHandle(`@(x) ${fn.text}`));
  }
  p.callable("argument NAME", "a string or function handle").check(fn, call);
  return runtime.directCall(fn);
}

function guarded(fn: DirectCall, onError: Callable, args: Value[], nargout: number, index: number): Result {
  // The handler gets the same arguments, so the call must not use them up.
  shareAll(args);
  try {
    return fn([...args], nargout);
  } catch (error) {
    if (!(error instanceof OctaveError)) throw error;
    const report = scalarStruct({ identifier: makeText(error.identifier), message: makeText(error.message), index });
    return onError([report, ...args], nargout);
  }
}

/** The value may be `TEMPORARY`. */
type ItemAt = (position: number) => Value;

/** What each call is given. An input with a single element goes to every call. */
interface Inputs {
  readonly dims: Dims;
  readonly items: readonly ItemAt[];
}

function inputsOf<T extends Value>(inputs: readonly T[], items: (input: T) => ItemAt, call: Call): Inputs {
  const dims = commonDims(inputs.filter((input) => !isScalar(input)).map(dimsOf));
  if (dims === null) {
    throw call.error("dimensions mismatch", call.name === "arrayfun" ? "Octave:invalid-input-arg" : "");
  }
  const itemsOf = (input: T): ItemAt => {
    const itemAt = items(input);
    return isScalar(input) ? () => itemAt(0) : itemAt;
  };
  return { dims, items: inputs.map(itemsOf) };
}

function cellItems(cell: Cell): ItemAt {
  const { packed } = cell;
  if (packed === null) return (at) => cell.items[at];
  return (at) => {
    const item = temporaryArray(packed.dims, packed.numel);
    copyDoubles(item.flat, 0, packed.doubles, at * packed.numel, packed.numel);
    return item;
  };
}

function elements(array: Value): ItemAt {
  return (at) => (array instanceof UserObject ? array.elementAt(at) : elementAt(array, at));
}

const tooFewValues = (call: Call): OctaveError => call.error("function returned fewer than nargout values");

function checkUniform(result: Value, call: Call): void {
  if (numelOf(result) === 1) return;
  const identifier = call.name === "arrayfun" ? "Octave:invalid-fun-call" : "";
  throw call.error("all values must be scalars when UniformOutput = true", identifier);
}

function applyToEach(fn: DirectCall, inputs: Inputs, { uniform, onError }: Options, call: Call): Value[] {
  const { nargout, name } = call;
  const { dims, items } = inputs;
  const count = countOf(dims);
  const outputs = Array.from({ length: Math.max(nargout, 1) }, () => new Results(count, uniform));
  let answered = 0;
  for (let at = 0; at < count; at++) {
    if ((at + 1) % POLL_INTERVAL === 0) call.runtime.poll();
    const args = items.length === 1 ? [items[0](at)] : items.map((item) => item(at));
    const results = resultList(onError ? guarded(fn, onError, args, nargout, at + 1) : fn(args, nargout));
    if (results.length < nargout) throw tooFewValues(call);
    if (results.length === 0) continue;
    answered++;
    for (let k = 0; k < outputs.length; k++) {
      if (uniform) checkUniform(results[k], call);
      outputs[k].set(at, results[k]);
    }
  }
  if (nargout === 0 && answered === 0) return [];
  if (uniform && answered < count) throw call.error("function returned a value for only some elements");
  return outputs.map((results) => results.finished(dims, name));
}

/** What `cellfun` answers by itself when given the name as text, without a call and whatever the options. */
const QUERIES = new Map<string, (item: Value) => number | boolean>([
  ["isempty", isEmpty],
  ["islogical", isLogical],
  ["isnumeric", isNumeric],
  ["isreal", (item) => isArrayValue(item) && !isComplex(item)],
  ["length", (item) => (isEmpty(item) ? 0 : Math.max(...dimsOf(item)))],
  ["ndims", (item) => dimsOf(item).length],
  ["numel", numelOf],
  ["prodofsize", numelOf],
]);

function namedQuery(
  name: string,
  extra: Value | undefined,
  call: Call,
): ((item: Value) => number | boolean) | undefined {
  if (name !== "size" && name !== "isclass") return QUERIES.get(name);
  if (extra === undefined) throw call.error(`not enough arguments for "${name}"`);
  if (name === "size") {
    const dim = p.dimension("K", "a positive integer").check(extra, call);
    return (item) => sizeAlong(dimsOf(item), dim);
  }
  const wanted = p.text("CLASS").check(extra, call);
  return (item) => classOf(item) === wanted;
}

const OPTIONS_HELP =
  'The results must be scalars, unless "UniformOutput" is false. "ErrorHandler" names a function that stands in for a call that fails; it gets a description of the error, and then the arguments.';

function usageOf(name: string, inputs: string): string[] {
  return [
    `[A, B, ...] = ${name} (FCN, ${inputs})`,
    `... = ${name} (..., "UniformOutput", TF)`,
    `... = ${name} (..., "ErrorHandler", HANDLER)`,
  ];
}

export const cellfun = builtin({
  name: "cellfun",
  usage: [...usageOf("cellfun", "C, D, ..."), 'N = cellfun ("size", C, K)', 'TF = cellfun ("isclass", C, CLASS)'],
  help: `Call FCN on each item of one or more cell arrays. ${OPTIONS_HELP}`,
  params: [p.anyValue("FCN"), p.cell("C"), p.rest(p.anyValue("D"))],
  outputs: Infinity,
  run([fn, first, others], call) {
    const query = isText(fn) ? namedQuery(fn.text, others[0], call) : undefined;
    if (query) {
      const answers = allocate("double", first.numel).map((_, i) => Number(query(first.items[i])));
      return fromDoubles(functionName(fn).startsWith("is") ? "logical" : "double", first.dims, answers);
    }
    const callable = resolveFunction(fn, call);
    const [inputs, options] = trailingOptions([first, ...others], call);
    if (!inputs.every((input) => input instanceof Cell)) throw call.error("arguments must be cells");
    return applyToEach(callable, inputsOf(inputs, cellItems, call), options, call);
  },
});

export const arrayfun = builtin({
  name: "arrayfun",
  usage: usageOf("arrayfun", "X, Y, ..."),
  help: `Call FCN on each element of one or more arrays. ${OPTIONS_HELP}`,
  params: [p.anyValue("FCN"), p.anyValue("X"), p.rest(p.anyValue("Y"))],
  outputs: Infinity,
  run([fn, first, others], call) {
    const callable = resolveFunction(fn, call);
    const [inputs, options] = trailingOptions([first, ...others], call);
    return applyToEach(callable, inputsOf(inputs, elements, call), options, call);
  },
});

export const structfun = builtin({
  name: "structfun",
  usage: usageOf("structfun", "S"),
  help: `Call FCN on each field of a struct, giving a column, or a struct with the same fields. ${OPTIONS_HELP}`,
  params: [p.anyValue("FCN"), p.struct("S"), p.rest(p.anyValue("OPTION"))],
  outputs: Infinity,
  run([fn, struct, others], call) {
    const [inputs, options] = trailingOptions([struct, ...others], call);
    if (inputs.length > 1) throw call.error("invalid options");
    const fields = inputsOf([structToCell(struct)], cellItems, call);
    const results = applyToEach(resolveFunction(fn, call), fields, options, call);
    return options.uniform ? results : results.map((cell) => cellToStruct(cell as Cell, struct.names, 0));
  },
});
