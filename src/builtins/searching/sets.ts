/** Arrays and lists of strings as sets. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { keysAt, sortedOrder } from "../../numeric/sorting.js";
import { concatenate, itemText, positionsFrom, reshape, toIndices } from "../../operations/index.js";
import {
  Cell,
  type Collection,
  EMPTY,
  EMPTY_DIMS,
  NumArray,
  type Value,
  allocate,
  cellRow,
  dimsOf,
  emptyCell,
  isArrayValue,
  isCellOfText,
  isChar,
  isColumnDims,
  isEmpty,
  isRow,
  isText,
  isZeroByZero,
  logicalArray,
  makeText,
  textCellColumn,
  toArray,
} from "../../values/index.js";
import { unpaddedRows } from "../strings/shapes.js";
import { type SetOptions, distinctPositions, matchPositions, memberKeys, membersAt, setOptions } from "./distinct.js";
import { jointKeys, stacked } from "./finding.js";

/** Both as arrays, or both as lists of strings. */
function operands(a: Value, b: Value, rows: boolean, call: Call): Collection[] {
  if (![a, b].every((x) => isArrayValue(x) || isCellOfText(x))) {
    throw call.error("A and B must be arrays or cell arrays of strings");
  }
  if (isArrayValue(a) && isArrayValue(b)) {
    const [x, y] = [toArray(a), toArray(b)];
    if (rows && (x.dims.length > 2 || y.dims.length > 2))
      throw call.error('A and B must be 2-dimensional matrices with "rows"');
    if (rows && x.columns !== y.columns && x.numel > 0 && y.numel > 0) {
      throw call.error("number of columns in A and B must match");
    }
    return [x, y];
  }
  if (rows) throw call.error('cells not supported with "rows" flag');
  return [a, b].map((x) => {
    if (x instanceof Cell) return x;
    if (isChar(x)) return textCellColumn(unpaddedRows(x));
    if (isEmpty(x)) return emptyCell(dimsOf(x));
    throw call.error("cell array of strings cannot be combined with a nonstring value");
  });
}

/** The members of two sets in one list, and their keys. */
class Pool {
  readonly all: Value;
  readonly keys: Float64Array;
  /** Where the members of the second set start. */
  readonly split: number;

  constructor(
    readonly a: Collection,
    readonly b: Collection,
    readonly options: SetOptions,
  ) {
    const filled = [a, b].filter((set) => set.numel > 0);
    this.all = options.rows ? concatenate(filled.length > 0 ? filled : [a], 0) : stacked(a, b);
    this.keys = memberKeys(this.all, options.rows);
    this.split = options.rows && a.numel > 0 ? a.dims[0] : a.numel;
  }

  /** The keys of the first set and of the second, unspoilt by converting one to the class of the other. */
  get sides(): Float64Array[] {
    if (!this.options.rows) return jointKeys(this.a, this.b);
    return [this.keys.subarray(0, this.split), this.keys.subarray(this.split)];
  }

  /** The distinct members of one side that the other side has, or lacks, as positions within their own side. */
  select(side: 0 | 1, shared: boolean): Int32Array {
    const { sides } = this;
    const own = distinctPositions(
      side === 0 ? this.keys.subarray(0, this.split) : this.keys.subarray(this.split),
      this.options,
    );
    const matches = matchPositions(keysAt(sides[side], own), sides[1 - side]);
    return own.filter((_, i) => matches[i] >= 0 === shared);
  }

  /** Two rows give a row. Old versions gave a row unless both were columns. */
  get givesRow(): boolean {
    const sets = [this.a, this.b];
    return this.options.legacy ? !sets.every(({ dims }) => isColumnDims(dims)) : sets.every(isRow);
  }

  indices(positions: Int32Array, asRow: boolean): Value {
    return toIndices(positions, this.options.legacy && asRow && !this.options.rows ? [1, positions.length] : undefined);
  }

  /** The members at `positions` of the pool, and the indices of those from each side. */
  results(positions: Int32Array, asRow: boolean): Value[] {
    const fromA = positions.filter((at) => at < this.split);
    const fromB = positions.filter((at) => at >= this.split).map((at) => at - this.split);
    return [
      membersAt(this.all, positions, this.options.rows, asRow),
      this.indices(fromA, asRow),
      this.indices(fromB, asRow),
    ];
  }
}

function setOperation(name: string, outputs: string, help: string, operate: (pool: Pool) => Value[]): Builtin {
  return builtin({
    name,
    usage: [`C = ${name} (A, B)`, `C = ${name} (A, B, OPTION, ...)`, `[${outputs}] = ${name} (...)`],
    help: `${help} Further outputs tell where they came from. Options: "rows" compares whole rows, "stable" keeps the order of appearance, and "legacy" gives the results of old versions.`,
    params: [p.anyValue("A"), p.anyValue("B"), p.rest(p.text("options", "strings"))],
    outputs: outputs.split(",").length,
    run([first, second, words], call) {
      const options = setOptions(words, [], call);
      const [a, b] = operands(first, second, options.rows, call);
      return operate(new Pool(a, b, options));
    },
  });
}

function intersection(pool: Pool): Value[] {
  const { a, b, options, givesRow } = pool;
  if (a.numel === 0 || b.numel === 0) {
    return [a instanceof Cell ? emptyCell() : isChar(a) || isChar(b) ? makeText("") : EMPTY, EMPTY, EMPTY];
  }
  const inA = pool.select(0, true);
  const [left, right] = pool.sides;
  const inB = matchPositions(keysAt(left, inA), right, options.last);
  const [members, fromA] = pool.results(inA, givesRow);
  const twoScalars = inA.length === 0 && a.numel === 1 && b.numel === 1;
  return [twoScalars ? reshape(members, EMPTY_DIMS) : members, fromA, pool.indices(inB, givesRow)];
}

function difference(pool: Pool): Value[] {
  const { a, options } = pool;
  if (a.numel === 0) return [options.rows || isZeroByZero(a.dims) ? a : reshape(a, [0, 1]), EMPTY];
  const kept = pool.select(0, false);
  const asRow = options.legacy ? pool.givesRow : isRow(a);
  return [membersAt(a, kept, options.rows, asRow), pool.indices(kept, asRow)];
}

function symmetricDifference(pool: Pool): Value[] {
  const { a, b, options, split } = pool;
  if (a.numel === 0 && b.numel === 0) return [a, EMPTY, EMPTY];
  const positions = Int32Array.from([...pool.select(0, false), ...pool.select(1, false).map((at) => at + split)]);
  const ordered = options.stable ? positions : sortedOrder(keysAt(pool.keys, positions)).map((at) => positions[at]);
  if (a.numel > 0 && b.numel > 0) return pool.results(ordered, pool.givesRow);
  const [members, fromA, fromB] = pool.results(ordered, isRow(a.numel > 0 ? a : b));
  return a.numel > 0 ? [members, fromA, EMPTY] : [members, EMPTY, fromB];
}

function union(pool: Pool): Value[] {
  const positions = distinctPositions(pool.keys, pool.options);
  return pool.results(positions, pool.givesRow && positions.length > 0);
}

export const setOperations = [
  setOperation("union", "C, IA, IB", "List the distinct elements that are in A or in B, in rising order.", union),
  setOperation(
    "intersect",
    "C, IA, IB",
    "List the distinct elements that are in both A and B, in rising order.",
    intersection,
  ),
  setOperation("setdiff", "C, IA", "List the distinct elements of A that are not in B, in rising order.", difference),
  setOperation(
    "setxor",
    "C, IA, IB",
    "List the distinct elements that are in only one of A and B, in rising order.",
    symmetricDifference,
  ),
];

function matchTexts(texts: Cell, table: Cell): Int32Array {
  const entries = table.items.map(itemText);
  if (texts.numel === 1) return Int32Array.of(entries.lastIndexOf(itemText(texts.items[0])));
  const positions = new Map(entries.map((entry, at) => [entry, at]));
  return positionsFrom(texts.numel, (i) => positions.get(itemText(texts.items[i])) ?? -1);
}

/** Where one number, character or string last is in a list of its like, or -1. Undefined for other arguments. */
function lastPosition(sought: Value, set: Value): number | undefined {
  if (typeof sought === "number") return set instanceof NumArray ? set.flat?.lastIndexOf(sought) : undefined;
  if (!isText(sought)) return undefined;
  if (isChar(set)) return sought.numel === 1 ? set.text.lastIndexOf(sought.text) : undefined;
  if (!(set instanceof Cell)) return undefined;
  const { items } = set;
  let found = -1;
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    if (!isText(item)) return undefined;
    if (item.numel === sought.numel && item.text === sought.text) found = at;
  }
  return found;
}

export const ismember = builtin({
  name: "ismember",
  usage: ["TF = ismember (A, S)", 'TF = ismember (A, S, "rows")', "[TF, IDX] = ismember (...)"],
  help: "Tell for each element, string or row of A whether it is in S. IDX is the index of its last match, or 0.",
  params: [p.anyValue("A"), p.anyValue("S"), p.rest(p.text("options", "strings"))],
  outputs: 2,
  pair(sought, set) {
    const at = lastPosition(sought, set);
    return at === undefined ? undefined : at >= 0;
  },
  run([first, second, words], call) {
    const at = words.length === 0 ? lastPosition(first, second) : undefined;
    if (at !== undefined) return [at >= 0, at + 1];
    const options = setOptions(words, [], call);
    if (words.some((word) => /^(sorted|stable)$/i.test(word)))
      throw call.error('"stable" or "sorted" are not valid options');
    const { rows } = options;
    // One string is looked up as it is, blanks included.
    const [a, b] = operands(isText(first) && second instanceof Cell ? cellRow([first]) : first, second, rows, call);
    let matches: Int32Array;
    if (a instanceof Cell) {
      matches = matchTexts(a, b as Cell);
    } else {
      const [keys, table] = rows ? new Pool(a, b, options).sides : jointKeys(a, b);
      matches = matchPositions(keys, table);
    }
    const dims = rows ? [matches.length, 1] : a.dims;
    const flags = allocate("logical", matches.length);
    for (let i = 0; i < flags.length; i++) flags[i] = +(matches[i] >= 0);
    return call.nargout > 1 ? [logicalArray(dims, flags), toIndices(matches, dims)] : logicalArray(dims, flags);
  },
});
