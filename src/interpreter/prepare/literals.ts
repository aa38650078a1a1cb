/** Constants, and the literals of matrices, cells, ranges and function handles. */
import type * as Tree from "../../../grammar/tree.js";
import { Complex } from "../../numeric/complex.js";
import { cellLiteral, doubleRange, joinBlocks, makeRange, matrixLiteral } from "../../operations/index.js";
import {
  COLON,
  EMPTY,
  FunctionHandle,
  type IntegerClass,
  NumArray,
  type Value,
  complexScalar,
  makeText,
  matrixDims,
  scalarOf,
  share,
  smallIfWhole,
  temporaryArray,
  valueList,
} from "../../values/index.js";
import { AnonymousFunction, Closure } from "../anonymous-function.js";
import { FunctionReference, callHandle, namedHandle } from "../calls.js";
import type { Frame } from "../frame.js";
import { UserFunction } from "../user-function.js";
import { prepareArguments, splice } from "./arguments.js";
import type { Evaluate, List, Preparer } from "./preparer.js";

/** The value of a node that needs no frame. */
export function constantOf(node: Tree.Expression, { unit }: Pick<Preparer, "unit">): Value | undefined {
  switch (node.type) {
    case "number":
      return node.imaginary ? complexScalar(new Complex(0, node.value)) : smallIfWhole(node.value);
    case "integer":
      return scalarOf(`${node.signed ? "" : "u"}int${node.bits}` as IntegerClass, node.value);
    case "string":
      return makeText(node.value, node.doubleQuoted);
    case "colon":
      return COLON;
    case "matrix":
      return node.rows.length === 0 ? EMPTY : undefined;
    case "unary":
      return node.operator === "-" && node.operand.type === "number" && !node.operand.imaginary
        ? smallIfWhole(-node.operand.value)
        : undefined;
    case "identifier":
      return node.name === "__LINE__"
        ? node.line
        : node.name === "__FILE__"
          ? makeText(unit.file || "stdin")
          : undefined;
    default:
      return undefined;
  }
}

export function prepareCell({ rows }: Tree.ArrayLiteral, preparer: Preparer): Evaluate {
  const constants = rows.length === 1 ? rows[0].map((node) => constantOf(node, preparer)) : [undefined];
  if (constants.every((constant) => constant !== undefined)) {
    const cell = cellLiteral([constants]);
    return () => cell;
  }
  const prepared = rows.map((row) => prepareArguments(row, preparer));
  return (frame) => cellLiteral(prepared.map((row) => row(frame, undefined)));
}

export function prepareMatrix({ rows }: Tree.ArrayLiteral, preparer: Preparer): Evaluate {
  const { interpreter } = preparer;
  const joined = (lists: Value[][]): Value =>
    (interpreter.fastPaths ? joinBlocks(lists) : undefined) ?? matrixLiteral(lists, interpreter);
  const dims = matrixDims(rows.length, rows[0].length);
  const [height, width] = dims;
  const count = height * width;
  if (!interpreter.fastPaths || count < 2 || rows.some((row) => row.length !== width)) {
    const prepared = rows.map((row) => prepareArguments(row, preparer));
    return (frame) => joined(prepared.map((row) => row(frame, undefined)));
  }
  const nodes = rows.flat();
  const places = nodes.map((_, i) => Math.floor(i / width) + (i % width) * height);
  const constants = nodes.map((node) => constantOf(node, preparer));
  if (constants.every((constant) => typeof constant === "number")) {
    const data = new Float64Array(count);
    constants.forEach((constant, i) => (data[places[i]] = constant));
    const matrix = new NumArray("double", dims, data);
    return () => matrix;
  }
  const elements = nodes.map((node) => preparer.spread(node));
  /** Goes on the general way from element `done`, which is `item` and no number. */
  const finish = (frame: Frame, numbers: Float64Array, done: number, item: Value | List): Value => {
    const lists = rows.map(valueList);
    for (let i = 0; i < count; i++)
      splice(lists[Math.floor(i / width)], i < done ? numbers[places[i]] : i === done ? item : elements[i](frame));
    return joined(lists);
  };
  return (frame) => {
    const first = elements[0](frame);
    if (typeof first !== "number") return finish(frame, EMPTY.flat as Float64Array, 0, first);
    const matrix = temporaryArray(dims, count);
    const { flat } = matrix;
    flat[0] = first;
    for (let i = 1; i < count; i++) {
      const item = elements[i](frame);
      if (typeof item !== "number") return finish(frame, flat, i, item);
      flat[places[i]] = item;
    }
    return matrix;
  };
}

export function prepareRangeParts(
  { start, step, limit }: Tree.RangeExpression,
  preparer: Preparer,
): [Evaluate, Evaluate, Evaluate] {
  return [preparer.value(start), step ? preparer.value(step) : (): Value => 1, preparer.value(limit)];
}

export function rangeOf(start: Value, step: Value, limit: Value, { interpreter }: Preparer): Value {
  const plain = typeof start === "number" && typeof step === "number" && typeof limit === "number";
  return plain ? doubleRange(start, step, limit) : makeRange(start, step, limit, interpreter);
}

export function prepareRange(node: Tree.RangeExpression, preparer: Preparer): Evaluate {
  const [start, step, limit] = prepareRangeParts(node, preparer);
  return (frame) => rangeOf(start(frame), step(frame), limit(frame), preparer);
}

/** Among nested functions, a handle keeps the variables of the calls around it. */
function enclosing(make: (frame: Frame) => FunctionHandle, { interpreter, routine }: Preparer): Evaluate {
  const nesting = routine instanceof UserFunction ? routine.nesting : null;
  if (nesting === null) return make;
  return (frame) => {
    const inner = make(frame);
    return nesting.enclose(inner, (args, nargout, site) => callHandle(interpreter, inner, args, nargout, site));
  };
}

export function prepareNamedHandle({ name }: Tree.NamedHandle, preparer: Preparer): Evaluate {
  const reference = new FunctionReference(preparer.interpreter, name, preparer.unit);
  const make = (): FunctionHandle => namedHandle(reference);
  return preparer.unit.subfunctions.get(name)?.nesting ? enclosing(make, preparer) : make;
}

export function prepareAnonymous(node: Tree.AnonymousFunction, preparer: Preparer): Evaluate {
  const { interpreter, unit, scope } = preparer;
  const code = new AnonymousFunction(interpreter, node, unit);
  const candidates = code.freeNames.toSorted().map((name) => ({ name, slot: scope.slotOf(name) }));
  return enclosing((frame) => {
    const captured = new Map<string, Value>();
    for (const { name, slot } of candidates) {
      const value = frame.peek(slot);
      if (value !== undefined) captured.set(name, share(value));
    }
    const handle = new FunctionHandle(node, captured);
    handle.target = new Closure(code, captured);
    return handle;
  }, preparer);
}
