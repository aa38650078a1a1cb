/** MAT-files of level 5: -v6, and -v7, which compresses each variable. */
import { StructObject } from "../operations/index.js";
import { isValidUtf8 } from "../text/codepages.js";
import {
  type Data,
  type NumArray,
  STORAGE,
  Sparse,
  type Struct,
  type Value,
  dimsOf,
  fail,
  isArrayValue,
  isAscii,
  textToBytes,
  toArray,
  toUnicode,
} from "../values/index.js";
import { storedDims } from "./assemble.js";
import { ByteWriter } from "./bytes.js";
import { zlib } from "./compression.js";
import { type Format, type Services, corrupt, deeper, quoted } from "./format.js";
import { ELEMENT_CLASSES, FLAG, HEADER_LENGTH, MI, MX, NUMBER_CLASSES } from "./mat5-codes.js";
import { isBigEndian, isMat5, readMat5 } from "./mat5-reader.js";
import { wrongTypeWords } from "./types.js";

/** With its closing zero. */
const NAME_WIDTH = 64;

/** A row of valid text goes as UTF-16, which MATLAB counts in. Anything else keeps its bytes, and so its shape. */
function utf16Of({ text, rows, dims }: NumArray): Uint16Array | null {
  if (text === "" || rows !== 1 || dims.length > 2 || !(isAscii(text) || isValidUtf8(text))) return null;
  const unicode = toUnicode(text);
  return new Uint16Array(unicode.length).map((_, i) => unicode.charCodeAt(i));
}

class ElementWriter extends ByteWriter {
  constructor(private readonly services: Services) {
    super(services);
  }

  private element(type: number, data: Data): void {
    const length = data.byteLength;
    const isShort = length > 0 && length <= 4;
    if (isShort) this.int32(type | (length << 16));
    else this.int32(type, length);
    this.elements(data);
    this.text("\0".repeat(-length & (isShort ? 3 : 7)));
  }

  private numbers(data: Data): void {
    for (const [type, cls] of ELEMENT_CLASSES) if (data instanceof STORAGE[cls]) return this.element(type, data);
  }

  private heading(flags: number, dims: readonly number[], name: string, stored = 1): void {
    this.element(MI.uint32, Uint32Array.of(flags, stored));
    this.element(MI.int32, storedDims(dims));
    this.element(MI.int8, textToBytes(name));
  }

  private array(array: NumArray, name: string, flags: number): void {
    const { cls, dims, re, im } = array;
    if (cls === "char") {
      const units = utf16Of(array);
      this.heading(flags | MX.char, units ? [1, units.length] : dims, name);
      return this.element(units ? MI.utf16 : MI.utf8, units ?? re);
    }
    const kind = MX.numbers + NUMBER_CLASSES.indexOf(cls === "logical" ? "uint8" : cls);
    this.heading(flags | kind | (cls === "logical" ? FLAG.logical : 0) | (im ? FLAG.complex : 0), dims, name);
    this.numbers(re);
    if (im !== null) this.numbers(im);
  }

  private sparse({ cls, dims, matrix }: Sparse, name: string, flags: number): void {
    const kind = MX.sparse | (cls === "logical" ? FLAG.logical : 0) | (matrix.isComplex ? FLAG.complex : 0);
    this.heading(flags | kind, dims, name, Math.max(matrix.count, 1));
    const values = cls === "logical" ? [new Uint8Array(matrix.re)] : matrix.values.planes;
    for (const data of [matrix.index, matrix.starts, ...values]) this.numbers(data);
  }

  private fields({ names, fields, numel }: Struct, depth: number): void {
    const stored = shortNames(names, this.services);
    this.element(MI.int32, Int32Array.of(NAME_WIDTH));
    this.element(MI.int8, textToBytes(stored.map((name) => name.padEnd(NAME_WIDTH, "\0")).join("")));
    for (let i = 0; i < numel; i++) for (const items of fields.values()) this.variable("", items[i], deeper(depth));
  }

  /** The properties of an object, since only its own interpreter could make it again. */
  private asStruct(value: Value, name: string): Struct {
    const struct = typeof value === "object" && value.kind === "object" ? value.properties?.() : undefined;
    if (struct !== undefined) {
      this.services.warn("Octave:classdef-to-struct", "save: an object is saved as a struct of its properties");
      return struct;
    }
    this.services.warn("", wrongTypeWords("save", value));
    fail(`save: error while writing '${name}' to MAT file`);
  }

  variable(name: string, value: Value, depth: number, flags = 0): void {
    this.int32(MI.matrix, 0);
    const start = this.length;
    if (value instanceof Sparse) {
      this.sparse(value, name, flags);
    } else if (isArrayValue(value)) {
      this.array(toArray(value), name, flags);
    } else if (value.kind === "cell") {
      this.heading(flags | MX.cell, dimsOf(value), name);
      for (const item of value.items) this.variable("", item, deeper(depth));
    } else if (value instanceof StructObject) {
      const struct = this.services.classes?.saved(value) ?? value.properties();
      this.heading(flags | MX.object, struct.dims, name);
      this.element(MI.int8, textToBytes(value.className));
      this.fields(struct, depth);
    } else {
      const struct = value.kind === "struct" ? value : this.asStruct(value, name);
      this.heading(flags | MX.struct, struct.dims, name);
      this.fields(struct, depth);
    }
    this.setInt32(start - 4, this.length - start);
  }
}

/** Octave cuts long names silently, even where two then become one. */
function shortNames(names: readonly string[], services: Services): string[] {
  const cut = names.map((name) => name.slice(0, NAME_WIDTH - 1));
  const long = names.find((name) => name.length >= NAME_WIDTH);
  const broken = names.find((name) => name.includes("\0"));
  if (broken !== undefined) corrupt(`a MAT-file cannot hold the name ${quoted(broken)}`);
  if (long === undefined) return cut;
  if (new Set(cut).size < new Set(names).size)
    corrupt(`two names share their first ${NAME_WIDTH - 1} characters, which is all that a MAT-file holds`);
  services.warn("octavo:save-shortened", `save: the name ${quoted(long)} is cut to ${NAME_WIDTH - 1} characters`);
  return cut;
}

function header(time: number): string {
  const date = new Date(time).toISOString().slice(0, 19).replace("T", " ");
  return `${`MATLAB 5.0 MAT-file, written by octavo, ${date} UTC`.padEnd(HEADER_LENGTH - 4)}\0\x01IM`;
}

function matFormat(options: readonly string[], compresses: boolean): Format {
  return {
    options,
    family: "mat5",
    recognises: isMat5,
    isBigEndian,
    read: readMat5,
    write(variables, { startsFile, time }, services) {
      const file = new ElementWriter(services);
      const names = shortNames(
        variables.map(({ name }) => name),
        services,
      );
      if (startsFile) file.text(header(time));
      variables.forEach(({ value, isGlobal }, i) => {
        const writer = compresses ? new ElementWriter(services) : file;
        writer.variable(names[i], value, 0, isGlobal ? FLAG.global : 0);
        if (!compresses) return;
        const pieces = zlib(writer.written, services);
        const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
        file.reserve(8 + length);
        file.int32(MI.compressed, length);
        for (const piece of pieces) file.elements(piece);
      });
      return file.written;
    },
  };
}

export const MAT6 = matFormat(["-v6", "-V6", "-6", "-mat", "-mat-binary", "-m"], false);
export const MAT7 = matFormat(["-v7", "-V7", "-7", "-mat7-binary"], true);
