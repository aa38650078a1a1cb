/** Work on sparse matrices element by element. The dense operations do it, on columns of the stored elements. */
import { aligned } from "../../numeric/sparse/rearrange.js";
import {
  type NumArray,
  Sparse,
  type Value,
  dimsOf,
  foldDims,
  imaginaryParts,
  isScalar,
  realParts,
  sameDims,
  toArray,
  zeroArray,
} from "../../values/index.js";
import { nonconformant } from "../broadcast.js";
import { atPlaces, columnArray, storedValues, toSparse } from "./values.js";

export type Mapper = (x: NumArray) => Value;
export type Combiner = (x: NumArray, y: NumArray) => Value;

const zeroOf = ({ cls }: Sparse): NumArray => zeroArray(cls, [1, 1]);
const isZero = (value: Value): boolean => realParts(value)[0] === 0 && (imaginaryParts(value)?.[0] ?? 0) === 0;

/** Leaves the zeros as they are, whatever `map` would make of them. */
export function mapStored(a: Sparse, map: Mapper): Sparse {
  return atPlaces(a.matrix, map(storedValues(a)));
}

export function mapAll(a: Sparse, map: Mapper): Sparse {
  const hasZeros = a.matrix.count < a.numel;
  return !hasZeros || isZero(map(zeroOf(a))) ? mapStored(a, map) : toSparse(map(toArray(a)));
}

/** Octave broadcasts nothing but a scalar over a sparse matrix. `operation` starts the error message. */
export function checkSizes(operation: string, a: Value, b: Value): void {
  if (isScalar(a) || isScalar(b) || sameDims(dimsOf(a), dimsOf(b))) return;
  nonconformant(operation, foldDims(dimsOf(a), 2), foldDims(dimsOf(b), 2));
}

/** Combines the elements at the places where either or both have one, and leaves all others zero. */
export function combineStored(a: Sparse, b: Sparse, where: "either" | "both", combine: Combiner): Sparse {
  const { places, left, right } = aligned(a.matrix, b.matrix, where);
  return atPlaces(places, combine(columnArray(left, a.cls), columnArray(right, b.cls)));
}

/** At least one operand is sparse, and they have passed `checkSizes`. */
export function combineAll(a: Value, b: Value, combine: Combiner): Sparse {
  if (a instanceof Sparse && isScalar(b)) return mapAll(a, (x) => combine(x, toArray(b)));
  if (b instanceof Sparse && isScalar(a)) return mapAll(b, (y) => combine(toArray(a), y));
  if (a instanceof Sparse && b instanceof Sparse && isZero(combine(zeroOf(a), zeroOf(b))))
    return combineStored(a, b, "either", combine);
  return toSparse(combine(toArray(a), toArray(b)));
}
