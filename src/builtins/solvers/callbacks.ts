/** Calling a user's function from a solver. Its errors pass through untouched, and each call can be interrupted. */
import { type Call, type Callable, p } from "../../interpreter/declare.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { fromMatrix } from "../../operations/matrix-values.js";
import {
  type ArrayValue,
  Cell,
  type Dims,
  type FloatClass,
  type Value,
  fail,
  imaginaryParts,
  isArrayValue,
  isChar,
  isText,
  makeText,
  realParts,
  textRows,
} from "../../values/index.js";

export const callback = p.paramKind<Value>("a string or function handle", (value) =>
  isText(value) || (typeof value === "object" && (value.kind === "handle" || value.kind === "object"))
    ? value
    : undefined,
);

/** Text that is not a name is an expression in `variables`. `extras` follow the solver's own arguments. */
export function userFunction(call: Call, fn: Value, variables = "x", extras: readonly Value[] = []): Callable {
  const { runtime } = call;
  const isExpression =
    isText(fn) && !runtime.hasFunction(fn.text) && (!/^\w+$/.test(fn.text) || variables.split(", ").includes(fn.text));
  const target = runtime.callable(isExpression ? runtime.makeHandle(`@(${variables}) ${fn.text}`) : fn);
  return (args, nargout) => {
    runtime.poll();
    const results = target(extras.length > 0 ? [...args, ...extras] : args, nargout);
    if (results.length === 0 && nargout > 0) fail("value on the right hand side not defined");
    if (results.length < nargout)
      fail(`element number ${results.length + 1} undefined in return list`, "Octave:undefined-function");
    return results;
  };
}

/** All elements as a column, which may share the value's storage. */
export function returnedColumn(value: Value, call: Call): Matrix {
  if (!isArrayValue(value)) throw call.error("the function must return numeric values");
  return Matrix.column(realParts(value), imaginaryParts(value));
}

/** A copy, since the solver goes on to change its own. */
export function copyAsValue(x: Matrix, dims: Dims = [x.rows, x.columns], cls: FloatClass = "double"): ArrayValue {
  return x.re.length === 1 && !x.im && cls === "double" ? x.re[0] : fromMatrix(cls, x.copy(), dims);
}

/** One function, or two as a cell array or as the rows of a char matrix. */
export function functionAndJacobian(given: Value, call: Call): Value[] {
  const parts =
    given instanceof Cell ? given.items : isChar(given) ? textRows(given).map((row) => makeText(row.trim())) : [given];
  if (parts.length < 1 || parts.length > 2) throw call.error("FCN must be a function, or a function and its Jacobian");
  return parts;
}
