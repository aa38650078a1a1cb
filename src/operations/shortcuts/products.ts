/** Products of long real matrices. A factor is not transposed for them, and their storage serves again. */
import { LONG_ARRAY } from "../../numeric/blocks/kernel.js";
import { MOST_HELD, multiplyHeld } from "../../numeric/linear/held.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { Adjoint, type Factor, setLongProduct } from "../../numeric/linear/product.js";
import type { NumArray } from "../../values/index.js";
import {
  TEMPORARY,
  type Value,
  discard,
  matrixDims,
  pollRunning,
  share,
  temporaryArray,
  unwrap,
} from "../../values/index.js";
import { copyStrided } from "../rearrange.js";
import { Deferred, formulaOf } from "./formula.js";
import { type PlainDoubles, isPlainDoubles } from "./short-arrays.js";

const isPlainMatrix = (value: unknown): value is PlainDoubles => isPlainDoubles(value) && value.dims.length === 2;

/** `A'` as an operand of `*`. */
export class Transposed extends Deferred {
  constructor(readonly of: PlainDoubles) {
    super();
  }

  evaluate(): NumArray {
    const { rows, columns, numel, flat } = this.of;
    const result = temporaryArray(matrixDims(columns, rows), numel);
    copyStrided(result.flat, flat, result.dims, [rows, 1]);
    discard(this.of);
    return result;
  }
}

export function transposedFactor(value: Value): Transposed | undefined {
  return isPlainMatrix(value) && value.numel >= LONG_ARRAY ? new Transposed(value) : undefined;
}

/** How often each matrix has met a vector, of those that are large enough for their copy to count. */
const meetings = new WeakMap<Float64Array, number>();
const [FEWEST_HELD, MEETINGS_BEFORE_HOLDING] = [2 ** 15, 5];

/** Sharing the matrix ensures that its storage stays as it is. */
function keepsComing(matrix: PlainDoubles): boolean {
  if (matrix.owner === TEMPORARY || matrix.numel < FEWEST_HELD || matrix.numel > MOST_HELD) return false;
  const count = (meetings.get(matrix.flat) ?? 0) + 1;
  meetings.set(matrix.flat, count);
  if (count >= MEETINGS_BEFORE_HOLDING) share(matrix);
  return count >= MEETINGS_BEFORE_HOLDING;
}

function factorOf({ rows, columns, flat }: PlainDoubles, isTransposed: boolean): Factor {
  if (isTransposed && (rows === 1 || columns === 1)) return new Matrix(columns, rows, flat);
  const matrix = new Matrix(rows, columns, flat);
  return isTransposed ? new Adjoint(matrix) : matrix;
}

/** `left * right`, where one is long, unless that is a `Formula`. */
export function longProduct(left: unknown, right: unknown): Value | Deferred | undefined {
  const [x, y] = [left, right].map((operand) =>
    operand instanceof Transposed ? operand.of : operand instanceof Deferred ? operand.evaluate() : operand,
  );
  if (typeof x === "number" && right instanceof Transposed) {
    const scaled = formulaOf("*", x, y);
    return scaled === null ? undefined : new Transposed(scaled.evaluate() as PlainDoubles);
  }
  if (!isPlainMatrix(x) || !isPlainMatrix(y)) return undefined;
  const [a, b] = [factorOf(x, left instanceof Transposed), factorOf(y, right instanceof Transposed)];
  if (a.columns !== b.rows) return undefined;
  const product = temporaryArray(matrixDims(a.rows, b.columns), a.rows * b.columns);
  const [matrix, vector, transposed] = b.columns === 1 ? [x, y, a instanceof Adjoint] : [y, x, b instanceof Matrix];
  const isHeld =
    (a.rows === 1) !== (b.columns === 1) &&
    keepsComing(matrix) &&
    multiplyHeld(product.flat, factorOf(matrix, false) as Matrix, transposed, vector.flat);
  if (!isHeld && !setLongProduct(new Matrix(a.rows, b.columns, product.flat), a, b, pollRunning)) return undefined;
  discard(x);
  discard(y);
  return unwrap(product);
}
