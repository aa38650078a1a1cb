/** Octave's text format, written byte for byte as Octave writes it. */
import { printExpression } from "../../grammar/print.js";
import { putSeventeenDigits } from "../numeric/long-digits.js";
import { StructObject } from "../operations/index.js";
import { generalText } from "../text/numbers.js";
import {
  Cell,
  type Dims,
  type FloatData,
  type FunctionHandle,
  type NumArray,
  Sparse,
  type Struct,
  type Value,
  bytesToText,
  fail,
  isArrayValue,
  isFloatClass,
  isIntegerClass,
  textRows,
  toArray,
  typeName,
} from "../values/index.js";
import { ANONYMOUS, CELL_ELEMENT, type Parts, diagonalParts, permutationOf, sortedCaptures } from "./assemble.js";
import { ByteWriter } from "./bytes.js";
import { type Format, type Services, deeper, quoted } from "./format.js";
import { fieldCells } from "./objects.js";
import { LF } from "./text-cursor.js";
import { firstVariable, readText } from "./text-reader.js";
import { passOverObject } from "./types.js";

const SPACE = 32;
/** The longest number of 17 digits, and a space. */
const NUMBER_ROOM = 25;
const QUICK_RUN = 4096;

class TextWriter extends ByteWriter {
  constructor(
    private readonly precision: number,
    private readonly services: Services,
  ) {
    super(services);
  }

  private real(data: FloatData, at: number): void {
    this.reserve(NUMBER_ROOM);
    const end = this.precision === 17 ? putSeventeenDigits(this.view, this.length, data, at) : -1;
    if (end >= 0) this.length = end;
    else this.text(generalText(data[at], this.precision));
  }

  private element(parts: Parts, at: number, isFloat: boolean): void {
    if (!isFloat) return this.text(`${parts[0][at]}`);
    if (parts[1] === null) return this.real(parts[0] as FloatData, at);
    this.text("(");
    this.real(parts[0] as FloatData, at);
    this.text(",");
    this.real(parts[1] as FloatData, at);
    this.text(")");
  }

  private column(parts: Parts, indent: string, isFloat: boolean): void {
    for (let at = 0; at < parts[0].length; at++) {
      this.text(indent);
      this.element(parts, at, isFloat);
      this.byte(LF);
    }
  }

  /** Here alone Octave spells Inf and NaN as C does. */
  private diagonal(array: NumArray): void {
    const start = this.length;
    this.column(diagonalParts(array), "", true);
    const text = bytesToText(this.written.subarray(start));
    this.length = start;
    this.text(text.replace(/Inf|NaN/g, (name) => name.toLowerCase()));
  }

  private listedDims(dims: Dims): void {
    this.text(`# ndims: ${dims.length}\n ${dims.join(" ")}\n`);
  }

  private matrixDims([rows, columns]: Dims): void {
    this.text(`# rows: ${rows}\n# columns: ${columns}\n`);
  }

  private string(chars: NumArray): void {
    if (chars.dims.length > 2) {
      this.listedDims(chars.dims);
      this.elements(chars.re);
      return this.byte(LF);
    }
    this.text(`# elements: ${chars.rows}\n`);
    this.reserve(chars.rows * "# length: 0\n\n".length);
    for (const row of textRows(chars)) this.text(`# length: ${row.length}\n${row}\n`);
  }

  private array(array: NumArray): void {
    const { cls, dims, rows, numel, range, form } = array;
    if (cls === "char") return this.string(array);
    if (range !== null) {
      const numbers = [range.start, range.limit, range.step].map((x) => generalText(x, this.precision));
      return this.text(`# base, limit, increment\n${numbers.join(" ")}\n`);
    }
    const parts: Parts = [array.re, array.im];
    const isFloat = isFloatClass(cls);
    // Room that stays unused costs nothing, unlike growing by copying.
    if (isFloat && form === "full") this.reserve(Math.min(numel * NUMBER_ROOM, 1 << 28));
    if (numel === 1) return this.column(parts, "", isFloat);
    if (form === "permutation") {
      this.text(`# size: ${rows}\n# orient: c\n`);
      for (const row of permutationOf(array)) this.text(`${row + 1}\n`);
    } else if (dims.length > 2 || isIntegerClass(cls)) {
      this.listedDims(dims);
      this.column(parts, " ", isFloat);
    } else {
      this.matrixDims(dims);
      if (form === "diagonal") this.diagonal(array);
      else for (let row = 0; row < rows; row++) this.row(parts, row, rows, isFloat);
    }
  }

  /** Writes from `first` on for as long as the quick conversion serves, and returns the position where it did not. */
  private quickRun(data: Float64Array, first: number, step: number): number {
    this.reserve(Math.min(Math.ceil(data.length / step), QUICK_RUN) * NUMBER_ROOM);
    const { view } = this;
    const stop = Math.min(data.length, first + QUICK_RUN * step);
    let at = first;
    for (; at < stop; at += step) {
      const end = putSeventeenDigits(view, this.length + 1, data, at);
      if (end < 0) break;
      view.setUint8(this.length, SPACE);
      this.length = end;
    }
    return at;
  }

  private row(parts: Parts, row: number, rows: number, isFloat: boolean): void {
    const [re, im] = parts;
    const isQuick = im === null && re instanceof Float64Array && this.precision === 17;
    for (let at = row; at < re.length; at += rows) {
      if (isQuick && (at = this.quickRun(re, at, rows)) >= re.length) break;
      this.byte(SPACE);
      this.element(parts, at, isFloat);
    }
    this.byte(LF);
  }

  private sparse({ dims, matrix: { count, starts, index, re, im } }: Sparse): void {
    this.text(`# nnz: ${count}\n`);
    this.matrixDims(dims);
    for (let j = 0; j < dims[1]; j++) {
      for (let at = starts[j]; at < starts[j + 1]; at++) {
        this.text(`${index[at] + 1} ${j + 1} `);
        this.element([re, im], at, true);
        this.byte(LF);
      }
    }
  }

  private cell({ dims, items }: Cell, depth: number): void {
    const isMatrix = dims.length === 2;
    if (isMatrix) this.matrixDims(dims);
    else this.listedDims(dims);
    const [columns, height] = isMatrix ? [dims[1], dims[0]] : [1, items.length];
    for (let column = 0; column < columns; column++) {
      for (let i = 0; i < height; i++) this.variable(CELL_ELEMENT, items[column * height + i], deeper(depth));
      if (isMatrix) this.byte(LF);
    }
  }

  private struct({ dims, fields, numel }: Struct, depth: number): void {
    this.listedDims(dims);
    this.text(`# length: ${fields.size}\n`);
    for (const [name, items] of fields) {
      if (numel === 1) this.variable(name, items[0], deeper(depth));
      else this.variable(name, new Cell(dims, items), depth);
    }
  }

  private object(object: StructObject, depth: number): void {
    const cells = fieldCells(object, this.services);
    this.text(`# classname: ${object.className}\n# length: ${cells.length}\n`);
    for (const [name, cell] of cells) this.variable(name, cell, depth);
  }

  private handle(handle: FunctionHandle, depth: number): void {
    const { definition, captured } = handle;
    if (typeof definition === "string")
      return this.text(`# octaveroot: /usr\n# subtype: simple\n${oneLine(definition)}\n`);
    this.text(`${ANONYMOUS}\n${oneLine(printExpression(definition, true))}\n`);
    if (captured.size > 0) this.text(`# length: ${captured.size}\n`);
    for (const [name, value] of sortedCaptures(handle)) this.variable(name, value, deeper(depth));
  }

  variable(name: string, value: Value, depth: number, isGlobal = false): void {
    this.text(`# name: ${oneLine(name)}\n# type: ${isGlobal ? "global " : ""}${typeName(value)}\n`);
    if (value instanceof Sparse) this.sparse(value);
    else if (isArrayValue(value)) this.array(toArray(value));
    else if (value.kind === "cell") this.cell(value, depth);
    else if (value.kind === "struct") this.struct(value, depth);
    else if (value.kind === "handle") this.handle(value, depth);
    else if (value instanceof StructObject) this.object(value, depth);
    else passOverObject("octave_base_value::save_ascii()", value, this.services);
    this.text("\n\n");
  }
}

/** A line break would let a name pass for further variables. */
function oneLine(text: string): string {
  return /[\n\r]/.test(text)
    ? fail(`save: the text format cannot hold the line break in ${quoted(text)}; use -binary`)
    : text;
}

export const TEXT: Format = {
  options: ["-text", "-t"],
  family: "text",
  isText: true,
  recognises: (bytes) => firstVariable(bytes) >= 0,
  read: readText,
  write(variables, { startsFile, header, precision }, services) {
    const writer = new TextWriter(precision, services);
    if (startsFile && header !== "") writer.text(`${header}\n`);
    for (const { name, value, isGlobal } of variables) writer.variable(name, value, 0, isGlobal);
    return writer.written;
  },
};
