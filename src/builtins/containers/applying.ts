/** Calling a function on each item of a cell array, each element of an array, or each field of a struct. */
import { type Call, type Callable, builtin, p } from "../../interpreter/declare.js";
import type { DirectCall } from "../../interpreter/contracts/runtime.js";
import { UserObject, copyDoubles, elementAt } from "../../operations/index.js";
import {
  Cell,
  type Dims,
  FunctionHandle,
  NumArray,
  OctaveError,
  type Value,
  allocate,
  classOf,
  commonDims,
  countOf,
  dimsOf,
  isArrayValue,
  isChar,
  isComplex,
  isEmpty,
  isLogical,
  isNumeric,
  isScalar,
  isText,
  lengthOf,
  makeArray,
  makeText,
  numelOf,
  scalarStruct,
  shareAll,
  sizeAlong,
  soleItem,
  temporaryArray,
} from "../../values/index.js";
import { functionName } from "../arrays/arguments.js";
import { Results } from "./results.js";
import { cellToStruct, structToCell } from "./structs.js";
import { type Result, resultList } from "../../interpreter/contracts/builtin.js";

// Calls between two looks at the interrupt flag.
const POLL_INTERVAL = 1024;

interface Options {
  /** The arguments between the function and the options. */
  readonly inputs: readonly Value[];
  readonly uniform: boolean;
  readonly onError: Callable | null;
}

const uniformParam = p.flag("UniformOutput");
const handlerParam = p.callable("ErrorHandler");
const functionParam = p.callable("argument NAME", "a string or function handle");

/** Reads the pairs of name and value at the end of the arguments. The first argument is the function. */
function trailingOptions(call: Call): Options {
  const { args } = call;
  let uniform = true;
  let onError: Callable | null = null;
  let end = args.length;
  for (; end > 3 && isChar(args[end - 2]); end -= 2) {
    const { text } = args[end - 2] as NumArray;
    const start = text.length > 1 ? text.toLowerCase() : "?";
    if ("uniformoutput".startsWith(start)) uniform = uniformParam.check(args[end - 1], call);
    else if ("errorhandler".startsWith(start)) onError = handlerParam.check(args[end - 1], call);
    else throw call.error(`unrecognized parameter ${text}`);
  }
  return { inputs: args.slice(1, end), uniform, onError };
}

function resolveFunction(fn: Value, call: Call): DirectCall {
  const { runtime } = call;
  if (isText(fn) && !runtime.hasFunction(fn.text)) {
    if (/^[\w.]*$/.test(fn.text)) throw call.error(`invalid function NAME: ${fn.text}`);
    return runtime.directCall(runtime.makeHandle(`@(x) ${fn.text}`));
  }
  if (!(fn instanceof FunctionHandle)) functionParam.check(fn, call);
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
  if (inputs.length === 1) return { dims: dimsOf(inputs[0]), items: [items(inputs[0])] };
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
  if (array instanceof UserObject) return (at) => array.elementAt(at);
  const range = array instanceof NumArray ? array.range : null;
  return range !== null ? (at) => range.at(at) : (at) => elementAt(array, at);
}

const tooFewValues = (call: Call): OctaveError => call.error("function returned fewer than nargout values");

function checkUniform(result: Value, call: Call): void {
  if (numelOf(result) === 1) return;
  const identifier = call.name === "arrayfun" ? "Octave:invalid-fun-call" : "";
  throw call.error("all values must be scalars when UniformOutput = true", identifier);
}

/** Returns whether the call gave anything. */
function collect(result: Result, at: number, outputs: readonly Results[], uniform: boolean, call: Call): boolean {
  const isOne = result !== undefined && !Array.isArray(result);
  const count = isOne ? 1 : resultList(result).length;
  if (count < call.nargout) throw tooFewValues(call);
  for (let k = 0; k < outputs.length && count > 0; k++) {
    const value = isOne ? (result as Value) : (result as Value[])[k];
    if (uniform && typeof value === "object") checkUniform(value, call);
    outputs[k].set(at, value);
  }
  return count > 0;
}

function applyToEach(fn: DirectCall, inputs: Inputs, { uniform, onError }: Options, call: Call): Value[] {
  const { nargout } = call;
  const { dims, items } = inputs;
  const count = countOf(dims);
  const outputs = [new Results(count, uniform)];
  while (outputs.length < nargout) outputs.push(new Results(count, uniform));
  let answered = 0;
  for (let at = 0; at < count; at++) {
    if ((at + 1) % POLL_INTERVAL === 0) call.runtime.poll();
    const args = soleItem(items[0](at));
    for (let k = 1; k < items.length; k++) args.push(items[k](at));
    const result = onError === null ? fn(args, nargout) : guarded(fn, onError, args, nargout, at + 1);
    if (collect(result, at, outputs, uniform, call)) answered++;
  }
  if (nargout === 0 && answered === 0) return [];
  if (uniform && answered < count) throw call.error("function returned a value for only some elements");
  return outputs.map((results) => results.finished(dims, call.name));
}

/** What `cellfun` answers by itself when given the name as text, without a call and whatever the options. */
const QUERIES = new Map<string, (item: Value) => number | boolean>([
  ["isempty", isEmpty],
  ["islogical", isLogical],
  ["isnumeric", isNumeric],
  ["isreal", (item) => isArrayValue(item) && !isComplex(item)],
  ["length", (item) => (isEmpty(item) ? 0 : lengthOf(dimsOf(item)))],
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
      const { items } = first;
      const cls = functionName(fn).startsWith("is") ? "logical" : "double";
      const answers = allocate(cls, items.length);
      for (let i = 0; i < items.length; i++) answers[i] = +query(items[i]);
      return makeArray(cls, first.dims, answers);
    }
    const callable = resolveFunction(fn, call);
    const options = trailingOptions(call);
    const { inputs } = options;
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
  run(_, call) {
    const callable = resolveFunction(call.args[0], call);
    const options = trailingOptions(call);
    return applyToEach(callable, inputsOf(options.inputs, elements, call), options, call);
  },
});

export const structfun = builtin({
  name: "structfun",
  usage: usageOf("structfun", "S"),
  help: `Call FCN on each field of a struct, giving a column, or a struct with the same fields. ${OPTIONS_HELP}`,
  params: [p.anyValue("FCN"), p.struct("S"), p.rest(p.anyValue("OPTION"))],
  outputs: Infinity,
  run([fn, struct], call) {
    const options = trailingOptions(call);
    if (options.inputs.length > 1) throw call.error("invalid options");
    const fields = inputsOf([structToCell(struct)], cellItems, call);
    const results = applyToEach(resolveFunction(fn, call), fields, options, call);
    return options.uniform ? results : results.map((cell) => cellToStruct(cell as Cell, struct.names, 0));
  },
});
