/** Reads MAT-files of level 5, which MATLAB writes for -v6 and -v7. */
import {
  Cell,
  type Data,
  type Dims,
  EMPTY,
  Struct,
  type Value,
  bytesToText,
  charArray,
  checkedContainerCount,
  countOf,
  makeText,
  toUnicode,
  valueList,
} from "../values/index.js";
import * as make from "./assemble.js";
import { ByteReader, beforeNull, elementsOf, hasTextAt } from "./bytes.js";
import { unzlib } from "./compression.js";
import {
  type Services,
  UnusualValue,
  type Variable,
  corrupt,
  deeper,
  quoted,
  unusual,
  warnOfSkipped,
} from "./format.js";
import { ELEMENT_CLASSES, FLAG, HEADER_LENGTH, MI, MX, NUMBER_CLASSES } from "./mat5-codes.js";
import { restoredObject } from "./objects.js";
import { sparseFromColumns } from "./sparse.js";

interface Element {
  readonly type: number;
  readonly bytes: Uint8Array;
}

function described(name: string): string {
  return name === "" ? "an element" : quoted(name);
}

class ElementReader extends ByteReader {
  constructor(
    bytes: Uint8Array,
    bigEndian: boolean,
    private readonly services: Services,
  ) {
    super(bytes, bigEndian);
  }

  element(): Element {
    const tag = this.int32();
    // Up to four bytes share the tag's eight.
    if (tag >>> 16 !== 0) {
      if (tag >>> 16 > 4) corrupt("a data element has an impossible tag");
      return { type: tag & 0xffff, bytes: this.take(4).subarray(0, tag >>> 16) };
    }
    const length = this.int32() >>> 0;
    // An array is read in place, and ends where its parts do: Octave declares too much for a short char matrix.
    if (tag === MI.matrix) return { type: tag, bytes: this.peek(length) };
    const bytes = this.take(length);
    if (tag !== MI.compressed) this.take(Math.min(-length & 7, this.remaining));
    return { type: tag, bytes };
  }

  private nextType(): number {
    return new ByteReader(this.peek(4), this.bigEndian).int32() & 0xffff;
  }

  private numbers({ type, bytes } = this.element()): Data {
    return elementsOf(
      bytes,
      ELEMENT_CLASSES.get(type) ?? corrupt(`data of type ${type} is not numbers`),
      this.bigEndian,
    );
  }

  /** MATLAB stores the `count` elements of a logical sparse matrix as bytes, whatever their tag says. */
  private flags(count: number): Data {
    const element = this.element();
    const asTagged = this.numbers(element);
    return asTagged.length >= count ? asTagged : element.bytes;
  }

  private string(): string {
    return beforeNull(bytesToText(this.element().bytes));
  }

  private chars(dims: Dims): Value {
    const element = this.element();
    const count = countOf(dims);
    if (count === 0) return dims[0] === 1 && dims.length === 2 ? makeText("") : charArray(dims, "");
    // MATLAB has written single blanks without any data.
    if (element.bytes.length === 0 && count === 1) return makeText(" ");
    const codes = this.numbers(element);
    if (codes.BYTES_PER_ELEMENT > 1) return make.characters(dims, codes);
    if (codes.length === count) return make.arrayOf("char", dims, [codes, null]);
    const text = toUnicode(bytesToText(element.bytes));
    // MATLAB counts a character beyond the BMP twice, and SciPy once.
    const counted = text.length === count ? text.split("") : [...text];
    return make.characters(
      dims,
      Uint32Array.from(counted, (character) => character.codePointAt(0) as number),
    );
  }

  private item(depth: number): Value {
    return (this.variable(deeper(depth)) ?? { value: EMPTY }).value;
  }

  private cell(dims: Dims, depth: number): Cell {
    this.require(8 * countOf(dims));
    const count = checkedContainerCount(countOf(dims));
    const items = valueList();
    while (items.length < count) items.push(this.item(depth));
    return new Cell(dims, items);
  }

  private struct(dims: Dims, depth: number): Struct {
    const width = Number(this.numbers()[0]);
    const table = bytesToText(this.element().bytes);
    if (table !== "" && !(Number.isInteger(width) && width > 0)) corrupt("the field names of a struct have no length");
    const fields: [string, Value[]][] = [];
    for (let at = 0; at < table.length; at += width)
      fields.push([beforeNull(table.slice(at, at + width)), valueList()]);
    this.require(8 * countOf(dims) * fields.length);
    const count = checkedContainerCount(countOf(dims));
    for (let i = 0; i < count && fields.length > 0; i++) for (const [, items] of fields) items.push(this.item(depth));
    return new Struct(dims, new Map(fields));
  }

  private contents(flags: number, dims: Dims, depth: number): Value {
    const kind = flags & 255;
    if (kind === MX.cell) return this.cell(dims, depth);
    if (kind === MX.struct) return this.struct(dims, depth);
    if (kind === MX.char) return this.chars(dims);
    if (kind === MX.handle) return make.matlabHandle(this.item(depth), this.services);
    if (kind === MX.object) return restoredObject(this.string(), this.struct(dims, depth), this.services);
    const isLogical = (flags & FLAG.logical) !== 0;
    const parts = (): make.Parts => [this.numbers(), flags & FLAG.complex ? this.numbers() : null];
    // Octave marks a logical sparse matrix as a full one. Its row numbers give it away, since flags are never int32.
    if (
      kind === MX.sparse ||
      (isLogical && NUMBER_CLASSES[kind - MX.numbers] === "uint8" && this.nextType() === MI.int32)
    ) {
      const [rows, starts] = [this.numbers(), this.numbers()];
      const stored: make.Parts = isLogical ? [this.flags(Number(starts.at(-1))), null] : parts();
      return sparseFromColumns(isLogical ? "logical" : "double", dims, [starts, rows], stored);
    }
    const cls = NUMBER_CLASSES[kind - MX.numbers] ?? unusual(`the array class ${kind} is unknown`);
    return make.foreignArray(isLogical ? "logical" : cls, dims, make.withoutZeroPart(parts()), this.services);
  }

  /** Null for a value that has no form in Octave. */
  variable(depth: number, { type, bytes } = this.element()): Variable | null {
    this.services.poll();
    if (type !== MI.matrix) corrupt(`found data of type ${type} where an array should be`);
    if (bytes.length === 0) return { name: "", value: EMPTY, isGlobal: false };
    const end = this.position + bytes.length;
    const flags = Number(this.numbers()[0]);
    if ((flags & 255) === MX.opaque) {
      const [name, , className] = [this.string(), this.string(), this.string()];
      if (className !== "function_handle_workspace")
        warnOfSkipped(described(name), `it has MATLAB's class ${quoted(className)}`, this.services);
      this.position = Math.max(end, this.position);
      return null;
    }
    const dims = make.checkedDims(this.numbers());
    const name = this.string();
    // `unlessUnusual` would take two more frames of the stack for each level of nesting.
    try {
      const value = this.contents(flags, dims, depth);
      if (this.position > end + 7) corrupt("an array is longer than it declares");
      return { name, value, isGlobal: (flags & FLAG.global) !== 0 };
    } catch (error) {
      if (!(error instanceof UnusualValue)) throw error;
      warnOfSkipped(described(name), error.message, this.services);
      this.position = Math.max(end, this.position);
      return null;
    }
  }
}

export function isBigEndian(bytes: Uint8Array): boolean {
  return hasTextAt(bytes, HEADER_LENGTH - 4, "\x01\0MI");
}

export function isMat5(bytes: Uint8Array): boolean {
  return hasTextAt(bytes, HEADER_LENGTH - 4, "\0\x01IM") || isBigEndian(bytes);
}

export function readMat5(bytes: Uint8Array, services: Services): Variable[] {
  const bigEndian = isBigEndian(bytes);
  const reader = new ElementReader(bytes.subarray(HEADER_LENGTH), bigEndian, services);
  const declared = (head: Uint8Array): number => 8 + 7 + (new ByteReader(head, bigEndian, 4).int32() >>> 0);
  const variables: Variable[] = [];
  while (reader.remaining > 0) {
    const element = reader.element();
    const variable =
      element.type === MI.compressed
        ? new ElementReader(unzlib(element.bytes, declared, services), bigEndian, services).variable(0)
        : reader.variable(0, element);
    // The array without a name is MATLAB's store for its objects.
    if (variable !== null && variable.name !== "") variables.push(variable);
  }
  return variables;
}
