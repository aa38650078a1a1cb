/** Declaring what a builtin does when an argument is sparse. Its own declaration has the usage and the help. */
import {
  type Builtin,
  type Call,
  type Result,
  SPARSE_FORM,
  builtin,
  p,
  resultList,
} from "../../interpreter/declare.js";
import { toSparse, withoutSparse } from "../../operations/sparse/values.js";
import { Sparse, type Value, dimsOf, isArrayValue, isFloat, isLogical, classOf, unwrap } from "../../values/index.js";

function ordinaryOf(call: Call): Builtin {
  return call.runtime.functions.builtin(call.name) as Builtin;
}

/** A call that does not fit goes to the ordinary builtin, which words the error. */
function fitsUsage(call: Call): boolean {
  const { fewest, most, outputs } = ordinaryOf(call);
  return call.args.length >= fewest && call.args.length <= most && call.nargout <= Math.max(outputs, 1);
}

/** Calls the ordinary builtin, with all arguments in full. */
export function inFull(call: Call, args: readonly Value[] = call.args, nargout: number = call.nargout): Value[] {
  return resultList(ordinaryOf(call).invoke(call.runtime, args.map(withoutSparse), nargout)).map(unwrap);
}

/** Leaves what no sparse matrix can hold as it is. */
export function sparseIfPossible(value: Value): Value {
  const fits = isArrayValue(value) && dimsOf(value).length === 2 && (isLogical(value) || classOf(value) === "double");
  return fits ? toSparse(value) : value;
}

/** As `inFull`, and makes the first result sparse. */
export function throughFull(call: Call): Value[] {
  return inFull(call).map((result, k) => (k === 0 ? sparseIfPossible(result) : result));
}

/** `names` are separated by spaces. Where `run` returns undefined, the ordinary builtin gets the arguments in full. */
export function sparseForms(names: string, run: (args: Value[], call: Call) => Result): Builtin[] {
  return names.split(/\s+/).map((name) =>
    builtin({
      name,
      methodOf: SPARSE_FORM,
      usage: [`${name} (S, ...)`],
      help: "Do the same for a sparse matrix.",
      params: [p.rest(p.anyValue("S"))],
      outputs: Infinity,
      run: ([args], call) => (fitsUsage(call) ? run(args, call) : undefined) ?? inFull(call),
    }),
  );
}

/** For functions where only the first argument decides. */
export function formsOfFirst(names: string, run: (a: Sparse, rest: Value[], call: Call) => Result): Builtin[] {
  return sparseForms(names, ([first, ...rest], call) => (first instanceof Sparse ? run(first, rest, call) : undefined));
}

/** A sparse matrix, or a full one that is made sparse. */
export const anyMatrix = p.paramKind<Sparse>("a 2-D numeric or logical matrix", (value) =>
  (isFloat(value) || isLogical(value)) && dimsOf(value).length === 2 ? toSparse(value) : undefined,
);

export const sparseOnly = p.paramKind<Sparse>("a sparse matrix", (value) =>
  value instanceof Sparse ? value : undefined,
);
