/** JSON text as values, by the rules that Octave and MATLAB share. */
import { PatternCursor } from "../text/cursor.js";
import {
  type Diagnostics,
  EMPTY,
  LIMITS,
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
  isEmpty,
  isLogical,
  logicalArray,
  makeText,
  numelOf,
  realParts,
  sameDims,
  scalarStruct,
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
