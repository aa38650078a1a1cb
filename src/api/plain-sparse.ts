/** Sparse matrices as plain JavaScript values. Both directions copy. */
import { Matrix } from "../numeric/linear/matrix.js";
import { fromColumns } from "../numeric/sparse/assemble.js";
import { sparseValue } from "../operations/sparse/values.js";
import { LIMITS, type Sparse } from "../values/index.js";

/** A sparse matrix in compressed columns, laid out as SciPy's `csc_matrix`. Rows and places count from 0. */
export interface PlainSparse {
  readonly sparse: true;
  readonly class: "double" | "logical";
  readonly size: readonly [rows: number, columns: number];
  /** Where each column begins in the other lists, and at the end their length. */
  readonly columnStarts: Int32Array;
  readonly rowIndices: Int32Array;
  readonly values: Float64Array;
  readonly imag?: Float64Array;
}

export function isPlainSparse(value: object): value is PlainSparse {
  const { sparse, columnStarts, rowIndices, values } = value as Partial<PlainSparse>;
  return sparse === true && [columnStarts, rowIndices, values].every((list) => ArrayBuffer.isView(list));
}

export function fromPlainSparse({ class: cls, size, columnStarts, rowIndices, values, imag }: PlainSparse): Sparse {
  const isSize = (length: number): boolean => Number.isInteger(length) && length >= 0 && length <= LIMITS.arrayElements;
  const isValid = size?.length === 2 && size.every(isSize) && (cls === "double" || (cls === "logical" && !imag));
  const stored = Matrix.column(new Float64Array(values), imag ? new Float64Array(imag) : null);
  const matrix = isValid && fromColumns(size[0], size[1], columnStarts, rowIndices, stored);
  if (!matrix)
    throw new TypeError("a sparse matrix's class, size, columnStarts, rowIndices, values and imag must agree");
  return sparseValue(cls === "logical" ? matrix.pattern() : matrix, cls);
}

export function toPlainSparse({ cls, matrix: { rows, columns, starts, index, re, im } }: Sparse): PlainSparse {
  return {
    sparse: true,
    class: cls,
    size: [rows, columns],
    columnStarts: starts.slice(),
    rowIndices: index.slice(),
    values: re.slice(),
    ...(im && { imag: im.slice() }),
  };
}
