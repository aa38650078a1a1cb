/** The formats of `textscan`, and the columns that their conversions fill. */
import { parseScanTemplate } from "../text/scanf.js";
import {
  type ArrayClass,
  type Value,
  allocate,
  cellColumn,
  checkedContainerCount,
  fail,
  fromDoubles,
  isWideClass,
  makeArray,
  makeText,
  saturate,
} from "../values/index.js";
import { NumberList } from "../values/number-list.js";

export interface FieldSpec {
  /** A conversion's letter, with "n" for all numbers, or "" for literal text. */
  readonly letter: "n" | "s" | "q" | "c" | "[" | "";
  readonly discards: boolean;
  readonly width: number;
  readonly decimals: number;
  readonly cls: ArrayClass;
  readonly literal: string;
  readonly accepts: (code: number) => boolean;
}

const SPEC =
  /%%|%(\*?)(\d*)(?:\.(\d+))?(?:([du])(8|16|32|64)?|(f32)|f64|[fn]|([sqc])|(\[\^?\]?[^\]]*\]))|(%.?)|([^%\s]+)/g;

export function parseFieldFormat(format: string, who: string): FieldSpec[] {
  return Array.from(
    format.matchAll(SPEC),
    ([whole, star, width, decimals, integer, bits = "32", single, letter, set, invalid, text]) => {
      if (invalid !== undefined) fail(`${who}: '${invalid}' is not a valid format specifier`);
      const literal = whole === "%%" ? "%" : (text ?? "");
      const [members] = set === undefined ? [] : parseScanTemplate(`%${set}`, who);
      return {
        letter: literal !== "" ? "" : set !== undefined ? "[" : ((letter ?? "n") as FieldSpec["letter"]),
        discards: star === "*" || literal !== "",
        width: Number(width) || (letter === "c" ? 1 : Infinity),
        decimals: Number(decimals ?? Infinity),
        cls: (integer ? `${integer === "u" ? "u" : ""}int${bits}` : single ? "single" : "double") as ArrayClass,
        literal,
        accepts: members?.kind === "conversion" ? members.accepts : () => true,
      };
    },
  );
}

/** What one conversion has read. */
export class Column {
  private readonly texts: Value[] = [];
  private readonly real = new NumberList();
  private readonly imaginary = new Map<number, number>();
  /** The digits of 64-bit integers that a double cannot hold. */
  private readonly exact = new Map<number, bigint>();

  constructor(readonly spec: FieldSpec) {}

  get length(): number {
    return this.texts.length + this.real.length;
  }

  addText(text: string): void {
    checkedContainerCount(this.texts.push(makeText(text)));
  }

  addNumber(re: number, im = 0, written = ""): void {
    if (im !== 0) this.imaginary.set(this.real.length, im);
    if (isWideClass(this.spec.cls) && /^[-+]?\d{16,30}$/.test(written))
      this.exact.set(this.real.length, BigInt(written));
    this.real.push(re);
  }

  addEmpty(emptyValue: number): void {
    if (this.spec.letter === "n") this.addNumber(emptyValue);
    else this.addText("");
  }

  get value(): Value {
    const { cls, letter } = this.spec;
    const { length, values } = this.real;
    if (letter !== "n") return cellColumn(this.texts);
    if (isWideClass(cls))
      return makeArray(
        cls,
        [length, 1],
        (allocate(cls, length) as BigInt64Array).map((_, i) => saturate(cls, this.exact.get(i) ?? values[i])),
      );
    const im =
      this.imaginary.size > 0 && !cls.includes("int")
        ? allocate("double", length).map((_, i) => this.imaginary.get(i) ?? 0)
        : null;
    return fromDoubles(cls, [length, 1], values.slice(0, length), im);
  }
}
