/** MAT-files of level 4: for each matrix five integers, a name, and the numbers. */
import {
  type ArrayClass,
  Sparse,
  type Value,
  dataAsDoubles,
  isArrayValue,
  isChar,
  isEmpty,
  isFloat,
  isScalar,
  matrix,
  toArray,
  zeroArray,
} from "../values/index.js";
import { arrayOf, checkedDims, storedDims, withoutZeroPart } from "./assemble.js";
import { ByteReader, ByteWriter, beforeNull } from "./bytes.js";
import { type Format, type Variable, corrupt } from "./format.js";
import { wrongTypeWords } from "./types.js";
import { sparseFromSubscripts } from "./sparse.js";

const ENCODINGS: readonly ArrayClass[] = ["double", "single", "int32", "int16", "uint16", "uint8"];
const [NUMBERS, CHARACTERS, SPARSE] = [0, 1, 2];
const HEADER_LENGTH = 20;

/** The decimal digits of the first integer are byte order, zero, encoding and kind. Null if they make no sense. */
function readCode(reader: ByteReader): { encoding: ArrayClass; kind: number } | null {
  for (const bigEndian of [false, true]) {
    reader.bigEndian = bigEndian;
    const code = reader.int32() - (bigEndian ? 1000 : 0);
    const encoding = ENCODINGS[Math.floor(code / 10)];
    if (encoding !== undefined && code % 10 <= SPARSE) return { encoding, kind: code % 10 };
    reader.position -= 4;
  }
  return null;
}

/** A table of row, column and value, whose last line is the size. */
function sparseFromTable(table: Float64Array, rows: number, columns: number): Value {
  if (rows < 1 || (columns !== 3 && columns !== 4)) corrupt("a sparse matrix is not a table of 3 or 4 columns");
  const column = (index: number): Float64Array => table.subarray(index * rows, (index + 1) * rows - 1);
  const dims = checkedDims([table[rows - 1], table[2 * rows - 1]]);
  const parts = [column(2), columns === 4 ? column(3) : null] as const;
  return sparseFromSubscripts("double", dims, [column(0), column(1)], parts);
}

function tableOf({ matrix: a }: Sparse): Value {
  const [rows, columns] = [a.count + 1, a.isComplex ? 4 : 3];
  const table = new Float64Array(rows * columns);
  [a.index, a.columnIndex()].forEach((places, k) =>
    table.set(
      Float64Array.from(places, (place) => place + 1),
      k * rows,
    ),
  );
  a.values.planes.forEach((plane, k) => table.set(plane, (k + 2) * rows));
  [table[rows - 1], table[2 * rows - 1]] = [a.rows, a.columns];
  return matrix([rows, columns], table);
}

function readVariable(reader: ByteReader): Variable {
  const { encoding, kind } = readCode(reader) ?? corrupt(`no matrix starts at byte ${reader.position}`);
  const dims = checkedDims(reader.elements("int32", 2));
  const isComplex = reader.int32() !== 0;
  const name = beforeNull(reader.text(reader.int32()));
  const re = reader.elements(encoding, dims[0] * dims[1]);
  const im = isComplex ? reader.elements(encoding, re.length) : null;
  const value =
    kind === SPARSE
      ? sparseFromTable(dataAsDoubles(re), dims[0], dims[1])
      : arrayOf(kind === CHARACTERS ? "char" : "double", dims, withoutZeroPart([re, im]));
  return { name, value, isGlobal: false };
}

export const MAT4: Format = {
  options: ["-v4", "-V4", "-4", "-mat4-binary"],
  family: "mat4",
  recognises(bytes) {
    const reader = new ByteReader(bytes);
    if (bytes.length < HEADER_LENGTH || readCode(reader) === null) return false;
    const [rows, columns, imaginary, nameLength] = reader.elements("int32", 4) as Int32Array;
    return rows >= 0 && columns >= 0 && imaginary >>> 1 === 0 && nameLength > 0 && nameLength < 8192;
  },
  isBigEndian: (bytes) => bytes[2] !== 0,
  holds({ value }, diagnostics) {
    const isHeld =
      isArrayValue(value) && (value instanceof Sparse || isFloat(value) || isChar(value) || isScalar(value));
    // Octave warns likewise, but leaves a header without data, which spoils the file.
    if (!isHeld) diagnostics.warn("", wrongTypeWords("save", value));
    return isHeld || isEmpty(value);
  },
  read(bytes, services) {
    const reader = new ByteReader(bytes);
    const variables: Variable[] = [];
    for (; reader.remaining > 0; services.poll()) variables.push(readVariable(reader));
    return variables;
  },
  write(variables, _, services) {
    const writer = new ByteWriter(services);
    for (const { name, value: given } of variables) {
      const value = given instanceof Sparse ? tableOf(given) : given;
      const { cls, dims, rows, re, im } = isArrayValue(value) ? toArray(value) : zeroArray("double", value.dims);
      if (dims.length > 2)
        services.warn(
          "octavo:save-reshaped",
          `save: -v4 holds only matrices, so the pages of '${name}' are saved side by side`,
        );
      writer.int32(given instanceof Sparse ? SPARSE : cls === "char" ? CHARACTERS : NUMBERS);
      writer.elements(storedDims([rows, dims.slice(1).reduce((columns, size) => columns * size)]));
      writer.int32(im === null ? 0 : 1, name.length + 1);
      writer.text(`${name}\0`);
      writer.elements(dataAsDoubles(re));
      if (im !== null) writer.elements(dataAsDoubles(im));
    }
    return writer.written;
  },
};
