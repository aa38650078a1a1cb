/** Values as JSON text, by the rules that Octave and MATLAB share. */
import { TextBuilder } from "../text/builder.js";
import {
  Cell,
  type Diagnostics,
  type Dims,
  LIMITS,
  type NumArray,
  Struct,
  type Value,
  fail,
  isArrayValue,
  isChar,
  stridesOf,
  textRows,
  toArray,
} from "../values/index.js";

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
    // Each row of each page is one string, and the other dimensions nest as they do for numbers.
    const lines = textRows(chars);
    const others = dims.toSpliced(1, 1);
    const strides = stridesOf(others);
    const along = (dim: number, at: number): void => {
      if (dim < others.length) return this.list("[]", others[dim], (i) => along(dim + 1, at + i * strides[dim]));
      const start = Math.floor(at / rows) * columns;
      this.add(jsonString(lines[at % rows].slice(start, start + columns)));
    };
    along(0, 0);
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
