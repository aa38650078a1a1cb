/** `validateattributes` and `parseparams`. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { formatText } from "../../text/index.js";
import {
  Cell,
  type Dims,
  OctaveError,
  Sparse,
  type Value,
  cellRow,
  classOf,
  countOf,
  dimsOf,
  dimsText,
  isArrayValue,
  isChar,
  isColumnDims,
  isComplex,
  isRowDims,
  isText,
  isTrue,
  isVectorDims,
  numelOf,
  realParts,
  sizeAlong,
  toNumber,
} from "../../values/index.js";
import { type Pair, anyName, optionPairs } from "../options.js";

type Test = (value: Value, call: Call) => boolean;

const ofDims =
  (test: (dims: Dims) => boolean): Test =>
  (value) =>
    test(dimsOf(value));
const ofEach =
  (test: (x: number) => boolean): Test =>
  (value) =>
    realParts(value).every(test);
const ofSteps =
  (test: (step: number) => boolean): Test =>
  (value) =>
    realParts(value).every((x, i, all) => !Number.isNaN(x) && (i === 0 || test(x - all[i - 1])));

const QUALITIES: ReadonlyMap<string, Test> = new Map([
  ["2d", ofDims((dims) => dims.length === 2)],
  ["3d", ofDims((dims) => dims.length <= 3)],
  ["column", ofDims(isColumnDims)],
  ["row", ofDims(isRowDims)],
  ["scalar", (value) => numelOf(value) === 1],
  ["vector", ofDims(isVectorDims)],
  ["square", ofDims((dims) => dims.length === 2 && dims[0] === dims[1])],
  ["diag", (value, call) => isTrue(call.runtime.call("isdiag", value))],
  ["nonempty", (value) => numelOf(value) > 0],
  ["nonsparse", (value) => !(value instanceof Sparse)],
  ["binary", ofEach((x) => x === 0 || x === 1)],
  ["even", ofEach((x) => x % 2 === 0)],
  ["odd", ofEach((x) => Math.abs(x % 2) === 1)],
  ["integer", ofEach((x) => Math.floor(x) === x)],
  ["real", (value) => isArrayValue(value) && !isComplex(value)],
  ["finite", ofEach(Number.isFinite)],
  ["nonnan", ofEach((x) => !Number.isNaN(x))],
  ["nonnegative", ofEach((x) => !(x < 0))],
  ["nonzero", ofEach((x) => x !== 0)],
  ["positive", ofEach((x) => !(x <= 0))],
  ["decreasing", ofSteps((step) => step < 0)],
  ["increasing", ofSteps((step) => step > 0)],
  ["nondecreasing", ofSteps((step) => step >= 0)],
  ["nonincreasing", ofSteps((step) => step <= 0)],
]);

/** Null if the value fits, and otherwise the end of the identifier and of the message. */
type Comparison = (value: Value, wanted: Value) => [string, string] | null;

const count =
  (id: string, noun: string, of: (dims: Dims) => number): Comparison =>
  (value, wanted) =>
    of(dimsOf(value)) === toNumber(wanted) ? null : [`incorrect-${id}`, `have ${toNumber(wanted)} ${noun}`];

const bound =
  (id: string, words: string, test: (x: number, limit: number) => boolean): Comparison =>
  (value, wanted) =>
    realParts(value).every((x) => test(x, toNumber(wanted)))
      ? null
      : [`expected-${id}`, formatText(`be ${words} %f`, [toNumber(wanted)])];

const sized: Comparison = (value, wanted) => {
  const [dims, sizes] = [dimsOf(value), [...realParts(wanted)]];
  if (dims.length <= sizes.length && sizes.every((size, d) => Number.isNaN(size) || size === sizeAlong(dims, d)))
    return null;
  return ["incorrect-size", `be of size ${sizes.join("x").replaceAll("NaN", "N")} but was ${dimsText(dims)}`];
};

const COMPARISONS: ReadonlyMap<string, Comparison> = new Map([
  ["size", sized],
  ["numel", count("numel", "elements", countOf)],
  ["nrows", count("numrows", "rows", (dims) => dims[0])],
  ["ncols", count("numcols", "columns", (dims) => dims[1])],
  ["ndims", count("numdims", "dimensions", (dims) => dims.length)],
  [">", bound("greater", "greater than", (x, limit) => x > limit)],
  [">=", bound("greater-equal", "greater than or equal to", (x, limit) => x >= limit)],
  ["<", bound("less", "less than", (x, limit) => x < limit)],
  ["<=", bound("less-equal", "less than or equal to", (x, limit) => x <= limit)],
]);

function subjectOf([first, variable, position]: readonly Value[], call: Call): string {
  if (first === undefined) return "input";
  if (!isText(first))
    return `input ${p.positiveInteger("4th input argument", "ARG_IDX or FUNC_NAME").check(first, call)}`;
  const name = variable === undefined ? "input" : p.text("VAR_NAME").check(variable, call);
  return `${first.text}: ${name}${position === undefined ? "" : ` (argument #${p.positiveInteger("ARG_IDX").check(position, call)})`}`;
}

export const validateattributes = builtin({
  name: "validateattributes",
  usage: [
    "validateattributes (A, CLASSES, ATTRIBUTES)",
    "validateattributes (A, CLASSES, ATTRIBUTES, FUNC_NAME, VAR_NAME, ARG_IDX)",
  ],
  help: 'Raise an error unless A has one of CLASSES and all ATTRIBUTES, such as "vector", "positive", or "numel" followed by a count.',
  params: [p.anyValue("A"), p.anyValue("CLASSES"), p.cell("ATTRIBUTES"), p.rest(p.anyValue("NAME"))],
  outputs: 0,
  run([value, classes, { items: attributes }, naming], call) {
    if (naming.length > 3) throw call.usageError();
    if (!(classes instanceof Cell)) throw call.error("CLASSES must be a cell array of strings", "Octave:invalid-type");
    const subject = subjectOf(naming, call);
    const refuse = (id: string, what: string): OctaveError =>
      new OctaveError(`${subject} must ${what}`, `Octave:${id}`);
    const names = p.texts("CLASSES", "a cell array of strings").check(classes, call);
    if (names.length > 0 && !classes.items.some((name) => isTrue(call.runtime.call("isa", value, name)))) {
      throw refuse(
        "invalid-type",
        `be of class:\n\n  ${names.toSorted().join(" ")}\n\nbut was of class ${classOf(value)}`,
      );
    }
    for (let i = 0; i < attributes.length; i++) {
      const name = p.text("each ATTRIBUTE").check(attributes[i], call).toLowerCase();
      const [quality, comparison] = [QUALITIES.get(name), COMPARISONS.get(name)];
      if (quality && !quality(value, call)) throw refuse(`expected-${name}`, `be ${name}`);
      if (quality) continue;
      if (!comparison) throw call.error(`unknown ATTRIBUTE ${name}`, "Octave:invalid-input-arg");
      if (++i === attributes.length) throw call.error(`ATTRIBUTE ${name} needs a value`);
      const problem = comparison(value, attributes[i]);
      if (problem !== null) throw refuse(...problem);
    }
  },
});

export const parseparams = builtin({
  name: "parseparams",
  usage: [
    "[REGULAR, OPTIONS] = parseparams (PARAMS)",
    "[REGULAR, VALUE1, ...] = parseparams (PARAMS, NAME1, DEFAULT1, ...)",
  ],
  help: "Split a list of arguments at its first string, or also pick out named options with defaults.",
  params: [p.cell("PARAMS"), p.rest(p.anyValue("OPTION"))],
  outputs: Infinity,
  run([{ items }, defaults], call) {
    const split = items.some(isChar) ? items.findIndex(isChar) : items.length;
    const [regular, options] = [items.slice(0, split), items.slice(split)];
    if (defaults.length === 0) return [cellRow(regular), cellRow(options)];
    const pairsIn = (args: readonly Value[]): Pair[] =>
      optionPairs(args, anyName("option names", "strings"), call, "options must be given as name-value pairs");
    const values = new Map(pairsIn(defaults));
    for (const [name, value] of pairsIn(options)) {
      if (!values.has(name)) throw call.error(`unrecognized option: ${name}`);
      values.set(name, value);
    }
    return [cellRow(regular), ...values.values()];
  },
});
