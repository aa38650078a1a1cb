/** Reads Octave's text format: keyword lines such as `# name: x`, each followed by its data. */
import {
  type ArrayClass,
  Cell,
  type Data,
  type Dims,
  SCALAR_DIMS,
  type Struct,
  type Value,
  allocate,
  charMatrix,
  checkedContainerCount,
  countOf,
  isWideClass,
  makeText,
  saturate,
  scalarStruct,
  valueList,
} from "../values/index.js";
import * as make from "./assemble.js";
import { FormatError, type Services, type Variable, corrupt, deeper, quoted } from "./format.js";
import { restoredObject } from "./objects.js";
import { LF, TextCursor, isBlank, startsComment } from "./text-cursor.js";
import { type StoredType, storedType } from "./types.js";
import { sparseFromSubscripts } from "./sparse.js";

/** Numbers between two chances to poll. */
const QUICK_RUN = 4096;
const KEYWORD_LINE = /^[#%]+[ \t]*(\w+): ?([^]*)$/;
const KEYWORDS = new Set("name type rows columns ndims elements length size orient nnz classname subtype".split(" "));
const [SPACE, OPEN, COMMA, CLOSE] = [..." (,)"].map((character) => character.charCodeAt(0));

/** Where the first variable starts, or -1. Whatever comes before it is a header. */
export function firstVariable(bytes: Uint8Array): number {
  const head = new TextDecoder("latin1").decode(bytes.subarray(0, 1 << 16));
  return head.search(/^[ \t]*[#%][ \t]*name:.*\n(?:[ \t\r]*\n)*[ \t]*[#%][ \t]*type:/m);
}

class TextReader extends TextCursor {
  constructor(
    bytes: Uint8Array,
    private readonly services: Services,
  ) {
    super(bytes, services);
  }

  /** Moves past blank lines and comments. Returns the keyword line that comes next, without reading it. */
  peek(): { keyword: string; text: string; end: number } | null {
    for (this.skipSpace(); startsComment(this.next); this.skipSpace()) {
      const start = this.position;
      const [, keyword, text] = KEYWORD_LINE.exec(this.readLine()) ?? [];
      if (!KEYWORDS.has(keyword)) continue;
      const end = this.position;
      this.position = start;
      return { keyword, text, end };
    }
    return null;
  }

  private unexpected(wanted: string): never {
    if (this.atEnd) corrupt(`the file ends where ${wanted} should be`);
    corrupt(
      `found ${quoted(this.textOf(this.position, Math.min(this.lineEnd(), this.position + 50)))} where ${wanted} should be`,
    );
  }

  private optional(keyword: string): string | null {
    const line = this.peek();
    if (line?.keyword !== keyword) return null;
    this.position = line.end;
    return line.text;
  }

  private required(keyword: string): string {
    return this.optional(keyword) ?? this.unexpected(`'# ${keyword}:'`);
  }

  private count(keyword: string, text = this.required(keyword)): number {
    if (/^\s*\d{1,15}\s*$/.test(text)) return Number(text);
    this.position--;
    corrupt(`${keyword} is ${quoted(text)}, which is not a count`);
  }

  /** Each element takes at least one byte, so a size that is too large is known before anything is allocated. */
  private fitting(count: number): number {
    if (count > this.bytes.length - this.position) corrupt(`the file is too short for ${count} elements`);
    return count;
  }

  private real(): number {
    this.poll();
    this.skipSpace();
    if (this.readNumber()) return this.number;
    this.peek();
    return this.readNumber() ? this.number : this.unexpected("a number");
  }

  private wide(cls: "int64" | "uint64"): bigint {
    this.peek();
    const start = this.position;
    const rounded = this.real();
    const written = this.textOf(start, this.position);
    return saturate(cls, /^-?\d{1,30}$/.test(written) ? BigInt(written) : rounded);
  }

  private punctuation(byte: number): void {
    this.skipSpace();
    if (!this.accept(byte)) this.unexpected(`'${String.fromCharCode(byte)}'`);
  }

  private element(re: Data, im: Data | null, at: number): void {
    if (im !== null) this.peek();
    const isPair = im !== null && this.accept(OPEN);
    re[at] = this.real();
    if (isPair && this.accept(COMMA)) im[at] = this.real();
    if (isPair) this.punctuation(CLOSE);
    else if (this.next !== LF && !isBlank(this.next)) this.unexpected("a space");
  }

  /** Reads from `first` on for as long as numbers follow single spaces, and returns the position where one did not. */
  private quickRun(data: Float64Array, first: number, step: number): number {
    const { bytes } = this;
    let at = first;
    for (const stop = Math.min(data.length, first + QUICK_RUN * step); at < stop; at += step) {
      const start = this.position;
      if (
        bytes[this.position++] !== SPACE ||
        !this.readNumber() ||
        (bytes[this.position] !== SPACE && bytes[this.position] !== LF)
      ) {
        this.position = start;
        break;
      }
      data[at] = this.number;
    }
    return at;
  }

  /** The file lists them row by row. With one row, that is the order of storage. */
  private elements(cls: ArrayClass, isComplex: boolean, count: number, rows = 1): make.Parts {
    const re = allocate(isWideClass(cls) ? cls : "double", this.fitting(count));
    const im = isComplex ? allocate("double", count) : null;
    const isQuick = im === null && re instanceof Float64Array;
    for (let row = 0; row < rows && row < count; row++) {
      for (let at = row; at < count; at += rows) {
        if (isQuick && (at = this.quickRun(re, at, rows)) >= count) break;
        if (isWideClass(cls)) re[at] = this.wide(cls);
        else this.element(re, im, at);
      }
    }
    return [re, im];
  }

  private numbers(count: number): Data {
    return this.elements("double", false, count)[0];
  }

  private listedDims(): Dims | null {
    const count = this.optional("ndims");
    return count === null ? null : make.checkedDims(this.numbers(this.count("ndims", count)));
  }

  private matrixDims(): Dims {
    return [this.count("rows"), this.count("columns")];
  }

  private characters(length: number): Uint8Array {
    return this.bytes.subarray(this.position, (this.position += this.fitting(length)));
  }

  private string({ doubleQuoted }: StoredType): Value {
    const dims = this.listedDims();
    if (dims !== null) {
      this.readLine();
      return make.arrayOf("char", dims, [this.characters(countOf(dims)).slice(), null], doubleQuoted);
    }
    const rows = this.fitting(this.count("elements", this.optional("elements") ?? "1"));
    if (rows === 0) return makeText("", doubleQuoted);
    const lines: string[] = [];
    while (lines.length < rows) {
      const length = this.count("length");
      // Short rows are padded, which must not multiply a small file into a huge array.
      if (rows * length > 16 * this.bytes.length) corrupt(`the file is too short for ${rows} rows of length ${length}`);
      const start = this.position;
      this.characters(length);
      lines.push(this.textOf(start, this.position));
      this.skipBlanks();
      if (this.next !== LF) this.unexpected("the end of the string");
    }
    return charMatrix(lines, doubleQuoted);
  }

  private sparse({ cls, isComplex }: StoredType): Value {
    const count = this.fitting(this.count("nnz"));
    const dims = this.matrixDims();
    const [rows, columns, re, im] = [0, 1, 2, 3].map(() => allocate("double", count));
    for (let i = 0; i < count; i++) {
      rows[i] = this.real();
      columns[i] = this.real();
      this.element(re, isComplex ? im : null, i);
    }
    return sparseFromSubscripts(cls, dims, [rows, columns], [re, isComplex ? im : null]);
  }

  private cell(depth: number): Cell {
    const dims = this.listedDims() ?? this.matrixDims();
    const count = checkedContainerCount(this.fitting(countOf(dims)));
    const items = valueList();
    while (items.length < count) {
      const { name, type } = this.heading();
      if (name !== make.CELL_ELEMENT) corrupt(`found ${quoted(name)} where an element of a cell array should be`);
      items.push(this.value(type, deeper(depth)));
    }
    return new Cell(dims, items);
  }

  private members(count: number, depth: number, asCells = false): Map<string, Value> {
    return make.readMembers(this, count, depth, asCells);
  }

  private structArray(depth: number): Struct {
    const dims = this.listedDims();
    const members = this.members(this.count("length"), depth, true);
    // Before Octave 3.2 the fields of a single struct were stored as they are.
    const isPlain = dims === null && ![...members.values()].every((member) => member instanceof Cell);
    return isPlain ? scalarStruct(members) : make.structOfCells(dims, members);
  }

  private handle(depth: number): Value {
    const subtype = this.optional("subtype")?.trim() ?? "simple";
    this.peek();
    const name = this.readLine().trim();
    if (name === make.ANONYMOUS) {
      this.peek();
      const text = this.readLine();
      return make.anonymousFunction(text, this.members(this.count("length", this.optional("length") ?? "0"), depth));
    }
    // The functions that enclose a subfunction, which octavo looks up by its name alone.
    if (subtype === "scopedfunction") this.cell(deeper(depth));
    return make.namedFunction(name);
  }

  heading(): { name: string; type: StoredType; isGlobal: boolean } {
    this.poll();
    const name = this.required("name");
    const written = this.peek()?.keyword === "type" ? this.required("type") : this.unexpected("'# type:'");
    const isGlobal = written.trimStart().startsWith("global ");
    this.position--;
    const type = storedType(written.trim().slice(isGlobal ? 7 : 0));
    this.position++;
    // A field's name may end in a space, unless an editor has padded every line.
    return { name: /\s$/.test(written) ? name.trimEnd() : name, type, isGlobal };
  }

  value(type: StoredType, depth: number): Value {
    const { shape, cls, isComplex } = type;
    switch (shape) {
      case "scalar":
        return make.arrayOf(cls, SCALAR_DIMS, this.elements(cls, isComplex, 1));
      case "matrix": {
        const listed = this.listedDims();
        const dims = listed ?? this.matrixDims();
        return make.arrayOf(cls, dims, this.elements(cls, isComplex, countOf(dims), listed ? 1 : dims[0]));
      }
      case "diagonal matrix": {
        const dims = this.matrixDims();
        return make.checkedDiagonal(cls, dims, this.elements(cls, isComplex, Math.min(...dims)));
      }
      case "permutation matrix": {
        const size = this.count("size");
        const byColumns = this.required("orient").trim() === "c";
        return make.checkedPermutation(
          Array.from(this.numbers(size) as Float64Array, (place) => place - 1),
          byColumns,
        );
      }
      case "sparse":
        return this.sparse(type);
      case "range":
        return make.rangeOf(this.numbers(3));
      case "string":
        return this.string(type);
      case "cell":
        return this.cell(depth);
      case "struct":
        return this.structArray(depth);
      case "scalar struct":
        this.listedDims();
        return scalarStruct(this.members(this.count("length"), depth));
      case "class":
        return restoredObject(this.required("classname"), this.structArray(depth), this.services);
      case "function handle":
        return this.handle(depth);
      case "lazy_index":
        return this.value(this.heading().type, deeper(depth));
      case "unsaved":
        return make.unsaved("an element", this.services);
    }
  }
}

export function readText(bytes: Uint8Array, services: Services): Variable[] {
  const reader = new TextReader(bytes, services);
  const variables: Variable[] = [];
  reader.position = Math.max(firstVariable(bytes), 0);
  try {
    while (reader.peek() !== null || !reader.atEnd) {
      const { name, type, isGlobal } = reader.heading();
      if (type.shape === "unsaved") make.unsaved(quoted(name), services);
      else variables.push({ name: name.trim(), value: reader.value(type, 0), isGlobal });
    }
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(`line ${reader.lineNumber}: ${error.message}`) : error;
  }
  return variables;
}
