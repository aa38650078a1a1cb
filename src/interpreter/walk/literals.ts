/** Constants, and the literals of matrices and cells. */
import type { ArrayLiteral, Expression } from "../../../grammar/tree.js";
import { Complex } from "../../numeric/complex.js";
import { cellLiteral, checkCellRow, checkMatrixRow } from "../../operations/index.js";
import {
  COLON,
  EMPTY,
  type IntegerClass,
  NumArray,
  type Value,
  complexScalar,
  makeText,
  scalarOf,
  smallIfWhole,
} from "../../values/index.js";
import type { Evaluate } from "../calls/code.js";
import type { SourceUnit } from "../contracts/functions.js";
import type { Preparer } from "./preparer.js";
import { ExpressionList } from "./subscripts.js";

/** The value of a node that is the same whenever it runs, or undefined for any other node. */
export function constantOf(node: Expression, unit: SourceUnit): Value | undefined {
  switch (node.type) {
    case "number":
      return node.imaginary ? complexScalar(new Complex(0, node.value)) : smallIfWhole(node.value);
    case "integer":
      return scalarOf(`${node.signed ? "" : "u"}int${node.bits}` as IntegerClass, node.value);
    case "string":
      return makeText(node.value, node.doubleQuoted);
    case "colon":
      return COLON;
    case "unary":
      return node.operator === "-" && isRealNumber(node) ? smallIfWhole(-numberIn(node.operand)) : undefined;
    case "matrix":
      return constantMatrix(node);
    case "cell":
      return node.rows.length === 1 && node.rows[0].every(isSimpleConstant)
        ? cellLiteral([node.rows[0].map((item) => constantOf(item, unit) as Value)])
        : undefined;
    case "identifier":
      if (node.name === "__LINE__") return node.line;
      return node.name === "__FILE__" ? makeText(unit.file || "stdin") : undefined;
    default:
      return undefined;
  }
}

/** A real number as it is written, with or without a minus sign. */
function isRealNumber(node: Expression): boolean {
  const digits = node.type === "unary" && node.operator === "-" ? node.operand : node;
  return digits.type === "number" && !digits.imaginary;
}

function isSimpleConstant(node: Expression): boolean {
  return node.type === "string" || isRealNumber(node);
}

function numberIn(node: Expression): number {
  return node.type === "unary" ? -numberIn(node.operand) : node.type === "number" ? node.value : NaN;
}

/** Files of data are often one large table of numbers, which needs no closure for each element. */
function constantMatrix({ rows }: ArrayLiteral): Value | undefined {
  if (rows.length === 0) return EMPTY;
  const [height, width] = [rows.length, rows[0].length];
  if (height * width < 2 || !rows.every((row) => row.length === width && row.every(isRealNumber))) return undefined;
  const data = new Float64Array(height * width);
  rows.forEach((row, i) => row.forEach((node, j) => (data[i + j * height] = numberIn(node))));
  return new NumArray("double", [height, width], data);
}

export function prepareMatrix(node: ArrayLiteral, preparer: Preparer): Evaluate {
  const { dispatcher } = preparer;
  const rows = node.rows.map((row) => new ExpressionList(row, preparer));
  return (frame) => {
    const parts = [rows[0].values(frame, undefined)];
    for (let i = 1; i < rows.length; i++) {
      // A row that does not fit is refused before the next one is evaluated.
      checkMatrixRow(parts[i - 1]);
      parts.push(rows[i].values(frame, undefined));
    }
    return dispatcher.concatenate(parts);
  };
}

export function prepareCell(node: ArrayLiteral, preparer: Preparer): Evaluate {
  const rows = node.rows.map((row) => new ExpressionList(row, preparer));
  return (frame) => {
    const items: Value[][] = [];
    for (const row of rows) items.push(checkCellRow(row.values(frame, undefined), items));
    return cellLiteral(items);
  };
}
