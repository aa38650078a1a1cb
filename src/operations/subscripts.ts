/** Turns the values written as subscripts into positions, and words the errors of bad ones. */
import { countFlags, listFlags, listPositions } from "../numeric/blocks/flags.js";
import { kernelFor } from "../numeric/blocks/kernel.js";
import {
  COLON,
  type Dims,
  EMPTY_DIMS,
  NumArray,
  OctaveError,
  SCALAR_DIMS,
  type Value,
  allocate,
  countOf,
  dimsText,
  fail,
  isArrayValue,
  realParts,
  toArray,
  typeName,
  withSize,
} from "../values/index.js";

/** An error that the interpreter rewords once it knows which variable was indexed. */
export class IndexError extends OctaveError {
  constructor(
    private readonly detail: string,
    identifier: string,
  ) {
    super(`index ${detail}`, identifier);
  }

  private named = false;

  blame(variable: string): void {
    if (!this.named) this.message = variable + this.detail;
    this.named = true;
  }
}

/** As in `(_,4)`: one subscript shown at its place among `count`. A deletion has no places, and shows it bare. */
function placed(text: string, place: number, count: number): string {
  if (count === 0) return text;
  const after = count - place - 1;
  const leading = place < 4 ? "_,".repeat(place) : `...[x${place}]...`;
  return `(${leading}${text}${after < 4 ? ",_".repeat(after) : `...[x${after}]...`})`;
}

function shortNumber(x: number): string {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? "nan" : x > 0 ? "inf" : "-inf";
  const rounded = Number(x.toPrecision(6));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6);
  return plain ? String(rounded) : rounded.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
}

function subscriptText(x: number): string {
  if (Number.isInteger(x) && Math.abs(x) < 2 ** 63) return BigInt(x).toString();
  const text = shortNumber(x);
  const excess = x - Math.round(x);
  // Six digits would make 2.0000001 look like a valid subscript.
  return text.includes(".") || !excess ? text : `${text}${excess > 0 ? "+" : ""}${shortNumber(excess)}`;
}

function invalid(
  text: string,
  place: number,
  count: number,
  rule = "either integers 1 to (2^63)-1 or logicals",
): never {
  throw new IndexError(`${placed(text, place, count)}: subscripts must be ${rule}`, "Octave:invalid-index");
}

export function outOfBound(extent: number, size: number, dims: Dims, place: number, count: number): never {
  const detail = `${placed(subscriptText(extent), place, count)}: out of bound ${size} (dimensions are ${dimsText(dims)})`;
  throw new IndexError(detail, "Octave:index-out-of-bounds");
}

/** The positions, from 0, that one subscript selects: a list, or evenly spaced ones. */
export class Subscript {
  constructor(
    readonly count: number,
    /** The largest position plus one. */
    readonly extent: number,
    /** The shape of the subscript itself. */
    readonly dims: Dims,
    readonly start: number,
    readonly step: number,
    readonly list: Int32Array | null = null,
    readonly isColon = false,
  ) {}

  static all(size: number): Subscript {
    return new Subscript(size, size, [size, 1], 0, 1, null, true);
  }

  static listed(list: Int32Array, extent: number, dims: Dims = [1, list.length]): Subscript {
    return new Subscript(list.length, extent, dims, 0, 0, list);
  }

  at(i: number): number {
    return this.list === null ? this.start + i * this.step : this.list[i];
  }

  /** Whether it selects all of `size` positions, in order. */
  covers(size: number): boolean {
    if (this.count !== size) return false;
    return this.list === null
      ? size === 0 || (this.start === 0 && this.step === 1)
      : this.list.every((at, i) => at === i);
  }
}

export function isColon(value: Value): boolean {
  return (
    value === COLON || (value instanceof NumArray && value.cls === "char" && value.numel === 1 && value.text === ":")
  );
}

function isPosition(x: number): boolean {
  return x >= 1 && x < 2 ** 63 && Math.floor(x) === x;
}

/** Resolves subscript number `place` of `count`. A colon selects `size` positions; others may exceed it. */
export function toSubscript(value: Value, size: number, place = 0, count = 1): Subscript {
  if (typeof value === "number") {
    if (!isPosition(value)) invalid(subscriptText(value), place, count);
    return new Subscript(1, value, SCALAR_DIMS, value - 1, 1);
  }
  if (isColon(value)) return Subscript.all(size);
  if (!isArrayValue(value)) invalid(`<${typeName(value)}>`, place, count);
  const array = toArray(value);
  if (array.cls === "logical") return fromMask(array);
  const { range } = array;
  if (range && isPosition(range.start) && isPosition(range.last) && Number.isInteger(range.step)) {
    return new Subscript(range.count, Math.max(range.start, range.last), array.dims, range.start - 1, range.step);
  }
  const numbers = realParts(array);
  if (array.im) {
    const shown =
      array.numel === 1 ? `${shortNumber(numbers[0])}${array.im[0] < 0 ? "" : "+"}${shortNumber(array.im[0])}i` : "_";
    invalid(shown, place, count, "real (forgot to initialize i or j?)");
  }
  const list = allocate("int32", numbers.length);
  let extent = 0;
  const greatest = kernelFor(list.length) === null ? NaN : listPositions(list, numbers);
  if (greatest > 0) return Subscript.listed(list, greatest, array.dims);
  for (let i = 0; i < numbers.length; i++) {
    const x = numbers[i];
    if (!isPosition(x)) invalid(subscriptText(x), place, count);
    if (x > extent) extent = x;
    // A position that wraps here is never used: its extent fails the bounds check or the allocation.
    list[i] = x - 1;
  }
  return Subscript.listed(list, extent, array.dims);
}

function fromMask(mask: NumArray): Subscript {
  const flags = mask.re as Uint8Array;
  const count = countFlags(flags);
  const list = listFlags(allocate("int32", count), flags);
  const along = vectorDimension(mask.dims);
  const dims =
    mask.numel === 1
      ? count === 1
        ? SCALAR_DIMS
        : EMPTY_DIMS
      : along < 0
        ? [count, 1]
        : withSize(mask.dims, along, count);
  return Subscript.listed(list, count === 0 ? 0 : list[count - 1] + 1, dims);
}

/** The one dimension whose size is not 1, or -1 if there are none or several. */
export function vectorDimension(dims: Dims): number {
  const first = dims.findIndex((size) => size !== 1);
  return first === dims.findLastIndex((size) => size !== 1) ? first : -1;
}

/** Resolves each subscript against the size that it ranges over. */
export function toSubscripts(args: readonly Value[], sizes: Dims): Subscript[] {
  return args.map((arg, place) => toSubscript(arg, sizes[place], place, args.length));
}

/**
 * Calls `visit` once for each combination of the subscripts after the first, in storage order, with the number of
 * elements selected so far and the offset that the first subscript's positions are added to.
 */
export function forEachSelectedColumn(
  subscripts: readonly Subscript[],
  sizes: Dims,
  visit: (done: number, offset: number) => void,
): void {
  const height = subscripts[0].count;
  if (subscripts.some((subscript) => subscript.count === 0)) return;
  if (subscripts.length === 1) return visit(0, 0);
  const second = subscripts[1];
  const counters = new Array<number>(subscripts.length).fill(0);
  for (let done = 0; ;) {
    let page = 0;
    for (let d = subscripts.length - 1; d >= 2; d--) page = (page + subscripts[d].at(counters[d])) * sizes[d - 1];
    for (let j = 0; j < second.count; j++, done += height) visit(done, (page + second.at(j)) * sizes[0]);
    let d = 2;
    for (; d < subscripts.length && ++counters[d] === subscripts[d].count; d++) counters[d] = 0;
    if (d >= subscripts.length) return;
  }
}

/** Below this many elements, looking for longer runs costs more than it saves. */
const FEW_ELEMENTS = 64;

/** The same selection through fewer subscripts, and the sizes that they range over. Longer runs copy faster. */
export function merged(subscripts: readonly Subscript[], sizes: Dims): [readonly Subscript[], Dims] {
  if (subscripts.length < 2 || selectedCount(subscripts) < FEW_ELEMENTS) return [subscripts, sizes];
  const [first, second] = subscripts;
  const height = sizes[0];
  const count = first.count * second.count;
  let both: Subscript;
  if (first.count === 1 && second.list !== null) {
    const list = allocate("int32", count);
    for (let i = 0, row = first.at(0); i < count; i++) list[i] = row + second.list[i] * height;
    both = Subscript.listed(list, 0);
  } else if (first.count === 1 || (first.list === null && first.covers(height) && second.step === 1)) {
    const step = first.count === 1 ? second.step * height : 1;
    both = new Subscript(count, 0, [count, 1], first.at(0) + second.start * height, step);
  } else return [subscripts, sizes];
  return merged([both, ...subscripts.slice(2)], [height * sizes[1], ...sizes.slice(2)]);
}

export function selectedCount(subscripts: readonly Subscript[]): number {
  return countOf(subscripts.map((subscript) => subscript.count));
}

/** A vector indexed by a vector keeps its own orientation. Otherwise the subscript gives the shape. */
export function linearResultDims(source: Dims, subscript: Subscript): Dims {
  const along = subscript.isColon ? -1 : vectorDimension(source);
  return along >= 0 && vectorDimension(subscript.dims) >= 0 ? withSize(source, along, subscript.count) : subscript.dims;
}

/** The positions below `size` that `removed` does not select. */
export function complement(removed: Subscript, size: number, form: string): Subscript {
  if (removed.extent > size) {
    fail(
      `${form} = []: index out of bounds: value ${removed.extent} out of bound ${size}`,
      "Octave:index-out-of-bounds",
    );
  }
  if (removed.count === 1 && (removed.extent === 1 || removed.extent === size)) {
    return new Subscript(size - 1, size, [1, size - 1], removed.extent === 1 ? 1 : 0, 1);
  }
  const gone = allocate("logical", size);
  for (let i = 0; i < removed.count; i++) gone[removed.at(i)] = 1;
  const kept = allocate("int32", size);
  let count = 0;
  for (let i = 0; i < size; i++) if (gone[i] === 0) kept[count++] = i;
  return Subscript.listed(kept.subarray(0, count), size);
}
