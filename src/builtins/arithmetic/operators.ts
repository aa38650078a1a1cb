/** The operators as functions. */
import type { BinaryOperator, UnaryOperator } from "../../../grammar/tree.js";
import { builtin, p } from "../../interpreter/declare.js";
import {
  binaryOperation,
  broadcastDims,
  broadcasts,
  comparison,
  concatenate,
  gather,
  indexParen,
  OPERATORS,
  reshape,
  UNARY_FUNCTIONS,
  unaryOperation,
} from "../../operations/index.js";
import {
  COLON,
  type Collection,
  type Dims,
  type Value,
  checkedCount,
  convertClass,
  countOf,
  dimsText,
  emptyValues,
  fail,
  numelOf,
  sameDims,
  sizeAlong,
  subscriptsAt,
  toArray,
  unwrap,
} from "../../values/index.js";
import { collection, functionName } from "../arrays/arguments.js";

const CHAINABLE: readonly BinaryOperator[] = ["+", "*", ".*", "&", "|"];

export const binaryOperators = Object.values(OPERATORS).map(({ symbol: operator, method: name }) => {
  const chains = CHAINABLE.includes(operator);
  const operands = [p.anyValue("X"), p.anyValue("Y")];
  return builtin({
    name,
    usage: [`Z = ${name} (X, Y${chains ? ", ..." : ""})`],
    help: `Compute X ${operator} Y.${chains ? " Further arguments join in from left to right." : ""}`,
    params: chains ? [...operands, p.rest(p.anyValue("X"))] : operands,
    run: (_, { args, runtime }) => args.reduce((left, right) => binaryOperation(operator, left, right, runtime)),
  });
});

export const unaryOperators = (Object.entries(UNARY_FUNCTIONS) as [UnaryOperator, string][]).map(([operator, name]) =>
  builtin({
    name,
    usage: [`Y = ${name} (X)`],
    help: `Compute ${operator.endsWith("'") ? `X${operator}` : `${operator}X`}, as the operator does.`,
    params: [p.anyValue("X")],
    run: ([value], { runtime }) => unaryOperation(operator, value, runtime),
  }),
);

export const xor = builtin({
  name: "xor",
  usage: ["Z = xor (X, Y, ...)"],
  help: "Tell where exactly one of X and Y is true. With more arguments, tell where an odd number are.",
  params: [p.array("X"), p.array("Y"), p.rest(p.array("X"))],
  run: (_, call) =>
    call.args.reduce((left, right) => {
      const [a, b] = [left, right].map((value) => toArray(convertClass(value, "logical")));
      if (!broadcasts(a.dims, b.dims)) throw call.error("X and Y must be of compatible size or scalars");
      return comparison("!=", a, b);
    }),
});

/** Functions that broadcast by themselves, and so need only one call. */
const ELEMENTWISE = /^(plus|minus|times|[lr]divide|power|max|min|rem|mod|atan2|hypot|eq|ne|[lg][te]|and|or|xor)$/;

/** The column of `array` that belongs to column number `column` of a broadcast result. */
function matchingColumn(array: Collection, dims: Dims, column: number): Value {
  const subscripts = subscriptsAt(dims.slice(1), column).map((at, d) => (sizeAlong(array.dims, d + 1) === 1 ? 1 : at));
  return indexParen(array, [COLON, ...subscripts]);
}

export const bsxfun = builtin({
  name: "bsxfun",
  usage: ["C = bsxfun (F, A, B)"],
  help: "Apply F to A and B, repeating each along the dimensions where its length is 1. F receives columns, or a column and a scalar.",
  params: [p.callable("F", "a string or function handle"), collection("A"), collection("B")],
  run([fn, a, b], call) {
    const apply = (x: Value, y: Value): Value =>
      fn([unwrap(x), unwrap(y)], 1)[0] ?? fail("bsxfun: F must return a value");
    if (!broadcasts(a.dims, b.dims)) {
      throw call.error(`nonconformant dimensions: ${dimsText(a.dims)} and ${dimsText(b.dims)}`);
    }
    const isElementwise = ELEMENTWISE.test(functionName(call.args[0]));
    if (isElementwise || sameDims(a.dims, b.dims) || a.numel === 1 || b.numel === 1) return apply(a, b);
    const dims = broadcastDims("bsxfun", a.dims, b.dims);
    if (countOf(dims) === 0) {
      // One call on nothing tells the class.
      const [x, y] = [a, b].map((operand) => gather(operand, [0, 1], new Int32Array(0)));
      return gather(apply(x, y), dims, new Int32Array(0));
    }
    const columns = emptyValues(checkedCount(countOf(dims)) / dims[0]).map((_, column) => {
      const result = apply(matchingColumn(a, dims, column), matchingColumn(b, dims, column));
      if (numelOf(result) !== dims[0]) throw call.error("inconsistent output dimensions");
      return reshape(result, [dims[0], 1]);
    });
    return reshape(concatenate(columns, 1), dims);
  },
});
