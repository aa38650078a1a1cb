/** JSON text to values and back, by the rules that Octave and MATLAB share. */
import { TextBuilder } from "../text/builder.js";
import { PatternCursor } from "../text/cursor.js";
import {
  Cell,
  type Diagnostics,
  type Dims,
  EMPTY,
  LIMITS,
  type NumArray,
  Struct,
  type Value,
  allocate,
  cellColumn,
  columnVector,
  dimsOf,
  emptyValues,
  fail,
  fromDoubles,
  fromUnicode,
  isArrayValue,
  isChar,
  isEmpty,
  isLogical,
  logicalArray,
  makeText,
  numelOf,
  realParts,
  sameDims,
  scalarStruct,
  stridesOf,
  textRows,
  toArray,
  valueList,
} from "../values/index.js";

const ESCAPES: ReadonlyMap<string, string> = new Map(
  [...'"\\/bfnrt'].map((letter, i) => [letter, '"\\/\b\f\n\r\t'[i]]),
);
const NUMBER = /-?(?:NaN|Inf(?:inity)?|(?:0|[1-9]\d*)(\.\d*)?([eE][-+]?\d*)?)/y;
const PLAIN_CHARACTERS = /[ !#-[\]-\xff]*/y;
const CODE_UNITS = /(?:\\u[\da-fA-F]{4}){1,64}?(?<!\\u[dD][89abAB]..)/y;

function haveSameFields(items: readonly Value[]): items is Struct[] {
  const [first] = items;
  if (!(first instanceof Struct)) return false;
  const { names } = first;
  return items.every(
    (item) =>
      item instanceof Struct && item.fields.size === names.length && item.names.every((name, i) => name === names[i]),
  );
}

/** Items of one size become the slices of an array, along a new first dimension. Null if they are not alike. */
function stacked(items: readonly Value[]): Value | null {
  const inner = dimsOf(items[0]);
  if (!items.every((item) => !isEmpty(item) && sameDims(dimsOf(item), inner))) return null;
  const dims = [items.length, ...inner];
  const count = items.length * numelOf(items[0]);
  if (haveSameFields(items)) {
    const column = (name: string): Value[] =>
      emptyValues(count).map((_, i) => items[i % items.length].get(name, Math.floor(i / items.length)) as Value);
    return new Struct(dims, new Map(items[0].names.map((name) => [name, column(name)])));
  }
  if (!items.every(isArrayValue)) return null;
  const data = allocate("double", count);
  items.forEach((item, row) => realParts(item).forEach((x, i) => (data[row + i * items.length] = x)));
  return fromDoubles(items.every(isLogical) ? "logical" : "double", dims, data);
}

class JsonReader extends PatternCursor {
  private values = 0;

  constructor(
    text: string,
    private readonly fieldName: (key: string) => string,
    private readonly diagnostics: Diagnostics,
  ) {
    super(text);
  }

  private refuse(problem: string): never {
    fail(`jsondecode: parse error at offset ${this.position + 1}: ${problem}`);
  }

  /** The next character that is not white space, or "". */
  private peek(): string {
    for (; ; this.position++) {
      const next = this.text.charAt(this.position);
      if (next !== " " && next !== "\n" && next !== "\t" && next !== "\r") return next;
    }
  }

  private accept(character: string): boolean {
    return this.peek() === character && ++this.position > 0;
  }

  private escape(): string {
    const letter = this.text.charAt(this.position + 1);
    if (letter !== "u") {
      const character = ESCAPES.get(letter) ?? this.refuse("Invalid escape character in string.");
      this.position += 2;
      return character;
    }
    const [units] = this.take(CODE_UNITS) ?? this.refuse("Incorrect hex digit after \\u escape in string.");
    return fromUnicode(JSON.parse(`"${units}"`) as string);
  }

  private string(): string {
    let text = "";
    for (this.position++; ;) {
      text += this.take(PLAIN_CHARACTERS)?.[0] ?? "";
      const next = this.text.charAt(this.position);
      if (next === '"') break;
      if (next !== "\\")
        this.refuse(next === "" ? "Missing a closing quotation mark in string." : "Invalid encoding in string.");
      text += this.escape();
    }
    this.position++;
    return text;
  }

  private number(): number {
    const start = this.position;
    const [written, fraction, exponent] = this.take(NUMBER) ?? this.refuse("Invalid value.");
    if (fraction === ".") this.refuse("Miss fraction part in number.");
    if (exponent !== undefined && !/\d/.test(exponent)) this.refuse("Miss exponent in number.");
    if (written.includes("I")) return written[0] === "-" ? -Infinity : Infinity;
    const x = Number(written);
    if (Math.abs(x) !== Infinity) return x;
    this.position = start;
    this.refuse("Number too big to be stored in double.");
  }

  private word(word: string, value: Value): Value {
    for (const letter of word) {
      if (this.text[this.position] !== letter) this.refuse("Invalid value.");
      this.position++;
    }
    return value;
  }

  private object(depth: number): Value {
    const fields = new Map<string, Value>();
    if (this.accept("}")) return new Struct();
    do {
      if (this.peek() !== '"') this.refuse("Missing a name for object member.");
      const name = this.fieldName(this.string());
      if (!this.accept(":")) this.refuse("Missing a colon after a name of object member.");
      fields.set(name, this.value(depth));
    } while (this.accept(","));
    return this.accept("}") ? scalarStruct(fields) : this.refuse("Missing a comma or '}' after an object member.");
  }

  private array(depth: number): Value {
    if (this.accept("]")) return EMPTY;
    const items = valueList();
    const starts = new Set<string>();
    do {
      starts.add(this.peek());
      items.push(this.value(depth));
    } while (this.accept(","));
    if (!this.accept("]")) this.refuse("Missing a comma or ']' after an array element.");
    const kinds = [...starts].join("");
    if (/^[-\dnNI]+$/.test(kinds)) return columnVector(items.map((item) => (typeof item === "number" ? item : NaN)));
    if (/^[tf]+$/.test(kinds)) return logicalArray([items.length, 1], items as boolean[]);
    return (kinds === "[" || kinds === "{" ? stacked(items) : null) ?? cellColumn(items);
  }

  private value(depth: number): Value {
    if (++this.values % 4096 === 0) this.diagnostics.poll();
    const first = this.peek();
    if (first === '"') return makeText(this.string());
    if (first === "t" || first === "f") return this.word(first === "t" ? "true" : "false", first === "t");
    if (first === "n") return this.word("null", EMPTY);
    if (first !== "[" && first !== "{") return this.number();
    if (depth >= LIMITS.valueNesting) this.refuse(`Values are nested more than ${LIMITS.valueNesting} deep.`);
    this.position++;
    return first === "[" ? this.array(depth + 1) : this.object(depth + 1);
  }

  document(): Value {
    if (this.peek() === "") this.refuse("The document is empty.");
    const value = this.value(0);
    return this.peek() === "" ? value : this.refuse("The document root must not be followed by other values.");
  }
}

export function decodeJson(text: string, fieldName: (key: string) => string, diagnostics: Diagnostics): Value {
  return new JsonReader(text, fieldName, diagnostics).document();
}

export interface JsonStyle {
  readonly keepsNonFinite: boolean;
  readonly isPretty: boolean;
}

function jsonString(text: string): string {
  return JSON.stringify(text).replace(/\\\\|\\u00(..)/g, (escape, code?: string) =>
    code ? `\\u00${code.toUpperCase()}` : escape,
  );
}

class JsonWriter extends TextBuilder {
  private level = 0;
  private items = 0;

  constructor(
    private readonly style: JsonStyle,
    private readonly diagnostics: Diagnostics,
  ) {
    super();
  }

  private list(brackets: "[]" | "{}", count: number, item: (index: number) => void): void {
    const lineBreak = (): string => (this.style.isPretty && count > 0 ? `\n${"    ".repeat(this.level)}` : "");
    if (++this.level > 2 * LIMITS.valueNesting) fail("jsonencode: value is nested too deeply");
    this.add(brackets[0]);
    for (let i = 0; i < count; i++) {
      if (++this.items % 4096 === 0) this.diagnostics.poll();
      this.add((i > 0 ? "," : "") + lineBreak());
      item(i);
    }
    this.level--;
    this.add(lineBreak() + brackets[1]);
  }

  private element({ cls, re }: NumArray, at: number): void {
    const x = re[at];
    if (cls === "logical") this.add(x ? "true" : "false");
    else if (typeof x === "bigint" || (cls !== "double" && cls !== "single")) this.add(`${x}`);
    else if (!Number.isFinite(x)) this.add(this.style.keepsNonFinite ? `${x}` : "null");
    // Octave marks whole numbers of seven digits or more as floating point.
    else
      this.add(
        Number.isInteger(x) && Math.abs(x) > 999999 && Math.abs(x) < 1e21 ? `${x}.0` : `${x}`.replace("e+", "e"),
      );
  }

  /** One list for a vector, and otherwise one level of lists for each dimension. */
  private nested(dims: Dims, count: number, item: (position: number) => void): void {
    if (count === 1) return item(0);
    if (count === 0 || dims.includes(count)) return this.list("[]", count, item);
    const strides = stridesOf(dims);
    const along = (dim: number, start: number): void =>
      dim === dims.length ? item(start) : this.list("[]", dims[dim], (i) => along(dim + 1, start + i * strides[dim]));
    along(0, 0);
  }

  private strings(chars: NumArray): void {
    const { rows, columns, numel, dims } = chars;
    if (numel === 0 || dims.includes(numel)) return this.add(jsonString(chars.text));
    const lines = textRows(chars);
    const page = (index: number): void =>
      this.nested([rows, 1], rows, (row) =>
        this.add(jsonString(lines[row].slice(index * columns, (index + 1) * columns))),
      );
    this.nested([numel / rows / columns, 1], numel / rows / columns, page);
  }

  private record(struct: Struct, at: number): void {
    const { names } = struct;
    this.list("{}", names.length, (i) => {
      this.add(jsonString(names[i]) + (this.style.isPretty ? ": " : ":"));
      this.value(struct.get(names[i], at) as Value);
    });
  }

  value(value: Value): void {
    if (isChar(value)) return this.strings(value);
    if (isArrayValue(value)) {
      const array = toArray(value);
      if (array.isComplex) fail("jsonencode: unsupported type: JSON has no complex numbers");
      return this.nested(array.dims, array.numel, (at) => this.element(array, at));
    }
    if (value instanceof Cell) return this.list("[]", value.numel, (i) => this.value(value.items[i]));
    if (value instanceof Struct) return this.nested([value.numel, 1], value.numel, (at) => this.record(value, at));
    const properties = value.kind === "object" ? value.properties?.() : undefined;
    if (value.kind !== "object" || properties === undefined) fail("jsonencode: unsupported type");
    this.value(value.className === "containers.Map" ? (properties.get("map") as Value) : properties);
  }
}

export function encodeJson(value: Value, style: JsonStyle, diagnostics: Diagnostics): string {
  const writer = new JsonWriter(style, diagnostics);
  writer.value(value);
  return writer.text;
}
