/** Octave's binary format: a signature, then for each variable its name, the name of its type, and its data. */
import { printExpression } from "../../grammar/print.js";
import { StructObject } from "../operations/index.js";
import {
  type ArrayClass,
  Cell,
  type Data,
  type Dims,
  type FunctionHandle,
  type NumArray,
  SCALAR_DIMS,
  Sparse,
  type Struct,
  type Value,
  checkedContainerCount,
  countOf,
  isArrayValue,
  isFloatClass,
  scalarStruct,
  toArray,
  typeName,
  valueList,
  bytesToText,
} from "../values/index.js";
import * as make from "./assemble.js";
import { ByteReader, ByteWriter, hasTextAt } from "./bytes.js";
import { type Format, type Services, type Variable, corrupt, deeper, quoted } from "./format.js";
import { fieldCells, restoredObject } from "./objects.js";
import { type StoredType, passOverObject, storedType } from "./types.js";
import { sparseFromColumns, storedParts } from "./sparse.js";

const SIGNATURE = "Octave-1-";
/** Floating point data follows one byte that says how its numbers are stored. */
const ENCODINGS: readonly ArrayClass[] = [
  "uint8",
  "uint16",
  "uint32",
  "int8",
  "int16",
  "int32",
  "single",
  "double",
  "uint64",
  "int64",
];
/** The code for a type that is given by name. Octave 2 had numbers for its few types. */
const NAMED_TYPE = 255;
const NUMBERED_TYPES = [
  undefined,
  "scalar",
  "matrix",
  "complex scalar",
  "complex matrix",
  undefined,
  "range",
  "string",
];

function isBigEndian(bytes: Uint8Array): boolean {
  return hasTextAt(bytes, 0, `${SIGNATURE}B`);
}

class BinaryReader extends ByteReader {
  constructor(
    bytes: Uint8Array,
    private readonly services: Services,
  ) {
    super(bytes, isBigEndian(bytes));
    this.take(SIGNATURE.length + 1);
    if (this.byte() > 1) corrupt("its numbers are not in IEEE format");
  }

  private string(): string {
    return this.text(this.int32());
  }

  /** The count of dimensions is negated, to tell it from the count of rows that older files start with. */
  private dims(first = this.int32()): Dims {
    return make.checkedDims(first < 0 ? this.elements("int32", -first) : [first, this.int32()]);
  }

  /** Whether the file ends here, or the length of a name follows. */
  private get isAtNextRecord(): boolean {
    return this.remaining === 0 || /^[^\0]\0\0\0[^\0]/.test(bytesToText(this.peek(5)));
  }

  private parts({ cls, isComplex }: StoredType, count: number): make.Parts {
    // With -float-binary, Octave writes no encoding for an empty array.
    const hasEncoding = isFloatClass(cls) && (count > 0 || !this.isAtNextRecord);
    const stored = hasEncoding ? (ENCODINGS[this.byte()] ?? corrupt("numbers have an unknown encoding")) : cls;
    return isComplex ? make.separated(this.elements(stored, 2 * count)) : [this.elements(stored, count), null];
  }

  private sparse(type: StoredType): Value {
    const dims = this.dims();
    const count = this.int32();
    const indices = [this.elements("int32", dims[1] + 1), this.elements("int32", count)] as const;
    return sparseFromColumns(type.cls, dims, indices, this.parts(type, count));
  }

  private cell(depth: number): Cell {
    const dims = this.dims();
    this.require(countOf(dims));
    const count = checkedContainerCount(countOf(dims));
    const items = valueList();
    while (items.length < count) items.push(this.value(this.heading().type, deeper(depth)));
    return new Cell(dims, items);
  }

  private members(count: number, depth: number, asCells = false): Map<string, Value> {
    this.require(count);
    return make.readMembers(this, count, depth, asCells);
  }

  private structArray(depth: number): Struct {
    const first = this.int32();
    const dims = first < 0 ? this.dims(first) : null;
    return make.structOfCells(dims, this.members(dims ? this.int32() : first, depth, true));
  }

  private handle(depth: number): Value {
    const [title] = this.string().split("\n", 1);
    if (title.startsWith(make.ANONYMOUS)) {
      const count = Number(title.slice(make.ANONYMOUS.length));
      const text = this.string();
      return make.anonymousFunction(text, this.members(count, depth));
    }
    // The functions that enclose a subfunction, which octavo looks up by its name alone.
    if (title.endsWith("@<scopedfunction>")) this.cell(deeper(depth));
    return make.namedFunction(title.split("@", 1)[0]);
  }

  heading(): { name: string; type: StoredType; isGlobal: boolean } {
    this.services.poll();
    const name = this.string();
    // A help text, which variables once had.
    this.string();
    const isGlobal = this.byte() !== 0;
    const code = this.byte();
    const type = storedType(code === NAMED_TYPE ? this.string() : (NUMBERED_TYPES[code] ?? `number ${code}`));
    return { name, type, isGlobal };
  }

  value(type: StoredType, depth: number): Value {
    switch (type.shape) {
      case "scalar":
        return make.arrayOf(type.cls, SCALAR_DIMS, this.parts(type, 1));
      case "matrix":
      case "string": {
        const dims = this.dims();
        return make.arrayOf(type.cls, dims, this.parts(type, countOf(dims)), type.doubleQuoted);
      }
      case "diagonal matrix": {
        const dims = make.checkedDims(this.elements("int32", 2));
        return make.checkedDiagonal(type.cls, dims, this.parts(type, Math.min(...dims)));
      }
      case "permutation matrix": {
        const size = this.int32();
        const byColumns = this.byte() !== 0;
        return make.checkedPermutation(Array.from(this.elements("int64", size) as BigInt64Array, Number), byColumns);
      }
      case "sparse":
        return this.sparse(type);
      case "range":
        return make.rangeOf(make.asClass(this.parts(type, 3)[0], "double"));
      case "cell":
        return this.cell(depth);
      case "struct":
        return this.structArray(depth);
      case "scalar struct":
        return scalarStruct(this.members(this.int32(), depth));
      case "class":
        return restoredObject(this.string(), this.structArray(depth), this.services);
      case "function handle":
        return this.handle(depth);
      case "lazy_index":
        return this.value(this.heading().type, deeper(depth));
      case "unsaved":
        return make.unsaved("an element", this.services);
    }
  }
}

class BinaryWriter extends ByteWriter {
  constructor(
    private readonly asFloats: boolean,
    private readonly services: Services,
  ) {
    super(services);
  }

  private string(text: string): void {
    this.int32(text.length);
    this.text(text);
  }

  private dims(dims: Dims): void {
    this.int32(-dims.length);
    this.elements(make.storedDims(dims));
  }

  private floats(data: Data): void {
    this.byte(ENCODINGS.indexOf(data instanceof Float32Array ? "single" : "double"));
    this.elements(data);
  }

  private array(array: NumArray): void {
    const { cls, dims, range, form } = array;
    if (range !== null) return this.floats(Float64Array.of(range.start, range.limit, range.step));
    const isScalar = array.numel === 1 && cls !== "char";
    if (form === "permutation") {
      this.int32(array.rows);
      this.byte(1);
      return this.elements(BigInt64Array.from(make.permutationOf(array), BigInt));
    }
    if (form === "diagonal") this.int32(...dims);
    else if (!isScalar) this.dims(dims);
    if (!isFloatClass(cls)) return this.elements(array.re);
    const data = make.interleaved(form === "diagonal" ? make.diagonalParts(array) : [array.re, array.im]);
    this.floats(this.asFloats && !isScalar ? make.narrowed(data, this.services) : data);
  }

  private sparse(value: Sparse): void {
    const { count, starts, index } = value.matrix;
    this.dims(value.dims);
    this.int32(count);
    this.elements(starts);
    this.elements(index);
    const data = make.interleaved(storedParts(value));
    if (value.cls === "logical") this.elements(data);
    else this.floats(this.asFloats ? make.narrowed(data, this.services) : data);
  }

  private struct({ dims, fields, numel }: Struct, depth: number): void {
    if (numel !== 1) this.dims(dims);
    this.int32(fields.size);
    for (const [name, items] of fields) {
      if (numel === 1) this.variable(name, items[0], deeper(depth));
      else this.variable(name, new Cell(dims, items), depth);
    }
  }

  private object(object: StructObject, depth: number): void {
    const cells = fieldCells(object, this.services);
    this.string(object.className);
    this.int32(cells.length);
    for (const [name, cell] of cells) this.variable(name, cell, depth);
  }

  private handle(handle: FunctionHandle, depth: number): void {
    const { definition, captured } = handle;
    if (typeof definition === "string") return this.string(`${definition}@<simple>\n/usr\n`);
    this.string(captured.size > 0 ? `${make.ANONYMOUS} ${captured.size}` : make.ANONYMOUS);
    this.string(printExpression(definition, true));
    for (const [name, value] of make.sortedCaptures(handle)) this.variable(name, value, deeper(depth));
  }

  variable(name: string, value: Value, depth: number, isGlobal = false): void {
    this.string(name);
    this.string("");
    this.byte(Number(isGlobal));
    this.byte(NAMED_TYPE);
    this.string(typeName(value));
    if (value instanceof Sparse) return this.sparse(value);
    if (isArrayValue(value)) return this.array(toArray(value));
    if (value.kind === "struct") return this.struct(value, depth);
    if (value.kind === "handle") return this.handle(value, depth);
    if (value instanceof StructObject) return this.object(value, depth);
    if (value.kind === "object") return passOverObject("octave_base_value::save_binary()", value, this.services);
    this.dims(value.dims);
    for (const item of value.items) this.variable(make.CELL_ELEMENT, item, deeper(depth));
  }
}

function binaryFormat(options: readonly string[], asFloats: boolean): Format {
  return {
    options,
    family: "binary",
    recognises: (bytes) => hasTextAt(bytes, 0, `${SIGNATURE}L`) || isBigEndian(bytes),
    isBigEndian,
    read(bytes, services) {
      const reader = new BinaryReader(bytes, services);
      const variables: Variable[] = [];
      while (reader.remaining > 0) {
        const { name, type, isGlobal } = reader.heading();
        if (type.shape === "unsaved") make.unsaved(quoted(name), services);
        else variables.push({ name, value: reader.value(type, 0), isGlobal });
      }
      return variables;
    },
    write(variables, { startsFile }, services) {
      const writer = new BinaryWriter(asFloats, services);
      if (startsFile) writer.text(`${SIGNATURE}L\0`);
      for (const { name, value, isGlobal } of variables) writer.variable(name, value, 0, isGlobal);
      return writer.written;
    },
  };
}

export const BINARY = binaryFormat(["-binary", "-b"], false);
export const FLOAT_BINARY = binaryFormat(["-float-binary", "-f"], true);
