// Random values of every kind, and a description that tells any two of them apart.
import fc from "fast-check";
import {
  type ArrayClass,
  Cell,
  STORAGE,
  Struct,
  type Value,
  classOf,
  countOf,
  dimsOf,
  isArrayValue,
  makeArray,
  toArray,
} from "../../src/values/index.js";

const dims = fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 2, maxLength: 3 });

/** Any bits, so that NaN, subnormal numbers and the ends of the integer ranges all occur. */
function data(cls: ArrayClass, count: number) {
  const length = count * STORAGE[cls].BYTES_PER_ELEMENT;
  const bytes = fc.uint8Array({ minLength: length, maxLength: length, max: cls === "logical" ? 1 : 255 });
  return bytes.map(({ buffer }) => new STORAGE[cls](buffer as ArrayBuffer, 0, count));
}

export function arrays(classes = Object.keys(STORAGE) as ArrayClass[], sizes = dims): fc.Arbitrary<Value> {
  return fc.tuple(fc.constantFrom(...classes), sizes, fc.boolean()).chain(([cls, size, isComplex]) => {
    const parts = fc.tuple(data(cls, countOf(size)), data(cls, countOf(size)));
    const hasImaginary = isComplex && (cls === "double" || cls === "single");
    // Neither the text format nor a MAT-file keeps the shape of every empty string.
    const shape = cls === "char" && countOf(size) === 0 ? [0, 0] : size;
    return parts.map(([re, im]) => makeArray(cls, shape, re, hasImaginary ? (im as Float64Array) : null));
  });
}

const fieldNames = fc.uniqueArray(fc.constantFrom("a", "b c", "__proto__", "constructor", "dims", "é"), {
  maxLength: 2,
});

export function values(depth = 2): fc.Arbitrary<Value> {
  if (depth === 0) return arrays();
  const inner = values(depth - 1);
  const items = (count: number) => fc.array(inner, { minLength: count, maxLength: count });
  const small = dims.filter((size) => countOf(size) <= 4);
  const cells = small.chain((size) => items(countOf(size)).map((list) => new Cell(size, list)));
  const structs = fc
    .tuple(small, fieldNames)
    .chain(([size, names]) =>
      fc
        .tuple(...names.map(() => items(countOf(size))))
        .map(
          (lists) =>
            new Struct(size, new Map(names.map((name, i) => [Buffer.from(name).toString("latin1"), lists[i]]))),
        ),
    );
  return fc.oneof(arrays(), cells, structs);
}

/** Fields are sorted, as HDF5 returns them. */
export function described(value: Value): unknown {
  const head = [classOf(value), dimsOf(value)];
  if (isArrayValue(value)) return [...head, [...toArray(value).re], toArray(value).im && [...toArray(value).im!]];
  if (value instanceof Cell) return [...head, value.items.map(described)];
  const { names, fields } = value as Struct;
  return [...head, names.sort().map((name) => [name, fields.get(name)!.map(described)])];
}
