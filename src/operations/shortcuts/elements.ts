/**
 * Reading and writing single elements, items and fields that exist, and appending. A write either has the effect of
 * `assignment.ts`, or does nothing and returns false.
 */
import { Complex } from "../../numeric/complex.js";
import {
  Cell,
  checkedContainerCount,
  type Collection,
  complexScalar,
  discard,
  isChar,
  isWideClass,
  narrowInteger,
  NumArray,
  type Owner,
  Range,
  SCALAR_DIMS,
  share,
  type Step,
  Struct,
  type Value,
} from "../../values/index.js";
import { grow, lengthened } from "../growth.js";
import { scalarPosition } from "../indexing.js";
import { selectByMask } from "../masking.js";
import { isPlainDoubles } from "./short-arrays.js";
import { readBlock, writeBlock } from "./blocks.js";
import { scalarIn } from "./operators.js";
import { characterAt } from "../rearrange.js";

/** The position of element (i, j) of a matrix, or -1 if there is no such element. */
export function positionInMatrix({ dims }: Collection, i: number, j: number): number {
  const rows = dims[0];
  return (i | 0) === i && (j | 0) === j && i >= 1 && i <= rows && j >= 1 && j <= dims[1] ? i - 1 + (j - 1) * rows : -1;
}

/** The position that scalar subscripts select, or -1. */
function positionIn(subject: Collection, args: readonly Value[]): number {
  const i = args[0];
  if (typeof i !== "number") return -1;
  if (args.length === 1) return (i | 0) === i && i <= subject.numel ? Math.max(i - 1, -1) : -1;
  const j = args[1];
  if (typeof j !== "number") return -1;
  return args.length === 2 ? positionInMatrix(subject, i, j) : scalarPosition(args, subject.dims);
}

export function quickElement(array: NumArray, position: number): Value | undefined {
  if (array.flat !== null) return array.flat[position];
  if (array.cls === "char") return characterAt(array, position);
  if (array.cls === "logical") return (array.re as Uint8Array)[position] !== 0;
  if (array.compact instanceof Range) return array.compact.at(position);
  if (array.compact instanceof Complex) return undefined;
  if (array.cls === "double")
    return complexScalar(new Complex(array.re[position] as number, array.im?.[position] ?? 0));
  if (array.cls !== "single" && !isWideClass(array.cls))
    return new NumArray(array.cls, SCALAR_DIMS, array.re[position] as number);
  return array.isComplex ? undefined : new NumArray(array.cls, SCALAR_DIMS, array.re.slice(position, position + 1));
}

/** `array(args)`. */
export function quickIndex(array: NumArray, args: readonly Value[]): Value | undefined {
  const position = positionIn(array, args);
  if (position >= 0) return quickElement(array, position);
  if (args.length === 2) return readBlock(array, args[0], args[1]);
  if (args.length !== 1) return undefined;
  return readBlock(array, args[0], undefined) ?? (isPlainDoubles(array) ? selectByMask(array, args[0]) : undefined);
}

/** The one value of a field, an item or an element. */
export function quickStep(subject: Value, step: Step): Value | undefined {
  if (step.kind === "field") {
    const values = subject instanceof Struct ? subject.fields.get(step.name) : undefined;
    return values?.length === 1 ? values[0] : undefined;
  }
  if (step.kind === "paren") return subject instanceof NumArray ? quickIndex(subject, step.args) : undefined;
  const position = subject instanceof Cell ? positionIn(subject, step.args) : -1;
  return position < 0 ? undefined : (subject as Cell).itemAt(position);
}

/** `struct(args).name`. */
export function quickField(struct: Struct, args: readonly Value[], name: string): Value | undefined {
  const position = positionIn(struct, args);
  return position < 0 ? undefined : struct.fields.get(name)?.[position];
}

/** Whether `args` is the one subscript that adds an element to a row. */
function extendsRow({ dims, numel }: NumArray | Cell, args: readonly Value[]): boolean {
  return args.length === 1 && args[0] === numel + 1 && dims.length === 2 && dims[0] === 1;
}

/** Writes a scalar that leaves the array's class as it is. */
export function writeScalar(array: NumArray, position: number, value: Value): boolean {
  const { cls, re, im } = array;
  const integer = typeof value === "number" ? narrowInteger(cls, value) : undefined;
  if (integer !== undefined) re[position] = integer;
  else if (typeof value === "boolean" && (cls === "logical" || array.flat !== null)) re[position] = +value;
  else if (!(value instanceof NumArray) || value.numel !== 1 || value.cls !== cls) return false;
  else if (im === null && !value.isComplex) re[position] = scalarIn(value) ?? value.re[0];
  else if (im !== null && value.compact instanceof Complex && value.compact.im !== 0) {
    re[position] = value.compact.re;
    im[position] = value.compact.im;
  } else return false;
  return true;
}

function appendCharacter(text: NumArray, args: readonly Value[], value: Value): boolean {
  if (!isChar(text) || !isChar(value) || value.numel !== 1 || !extendsRow(text, args)) return false;
  const { numel } = text;
  const codes = lengthened(text, text.re, numel + 1);
  codes[numel] = value.re[0];
  text.replaceStorage([1, numel + 1], codes, null);
  return true;
}

/** `array(args) = value`, for an array that the writer owns. */
function writeElements(array: NumArray, args: readonly Value[], value: Value): boolean {
  const position = positionIn(array, args);
  const { flat } = array;
  if (position >= 0 && (flat === null || typeof value === "boolean")) return writeScalar(array, position, value);
  if (flat === null) return appendCharacter(array, args, value);
  if (typeof value === "number" && (position >= 0 || extendsRow(array, args))) {
    const { numel } = array;
    if (position < 0) array.replaceStorage([1, numel + 1], lengthened(array, flat, numel + 1), null);
    (array.flat as Float64Array)[position < 0 ? numel : position] = value;
    return true;
  }
  return (args.length === 1 || args.length === 2) && writeBlock(array, args[0], args.at(1), value);
}

/** `target` followed by `steps` `= value`, where all that lies on the way is owned, beginning with `owner`. */
export function quickAssign(target: Value | undefined, steps: readonly Step[], value: Value, owner: Owner): boolean {
  // A container that goes into itself is no longer owned.
  if (typeof value === "object" && value.kind !== "array") share(value);
  for (let i = 0; typeof target === "object" && target.owner === owner; i++) {
    const step = steps[i];
    let list: Value[] | undefined;
    let position = -1;
    if (target instanceof NumArray)
      return step.kind === "paren" && i === steps.length - 1 && writeElements(target, step.args, value);
    if (target instanceof Cell && step.kind === "brace") {
      list = target.items;
      position = positionIn(target, step.args);
      if (i === steps.length - 1 && extendsRow(target, step.args)) {
        target.dims = [1, checkedContainerCount(list.length + 1)];
        position = list.length;
      }
    } else if (target instanceof Struct && step.kind !== "brace") {
      const field: Step | undefined = step.kind === "field" ? step : steps[++i];
      list = field?.kind === "field" ? target.fields.get(field.name) : undefined;
      position = step.kind === "field" ? (list?.length === 1 ? 0 : -1) : positionIn(target, step.args);
    }
    if (list === undefined || position < 0) return false;
    if (i === steps.length - 1) {
      list[position] = share(value);
      return true;
    }
    owner = target;
    target = list[position];
  }
  return false;
}

/** `[target, more]`, or along `dim` 0 `[target; more]`, within a `target` that the caller owns and no longer needs. */
export function quickAppend(target: Value, more: Value, dim: number): boolean {
  const isScalar = typeof more === "number";
  const alike =
    target instanceof Cell ? more instanceof Cell : isPlainDoubles(target) && (isScalar || isPlainDoubles(more));
  if (!alike || target === more) return false;
  const whole = target as NumArray | Cell;
  const [before, added] = [whole.dims, isScalar ? SCALAR_DIMS : (more as Collection).dims];
  // Rows can be added in place only to a column.
  const fits = before[1 - dim] === added[1 - dim] && (dim === 1 || before[1] === 1);
  if (!fits || before.length > 2 || added.length > 2) return false;
  const { numel } = whole;
  grow(whole, dim === 1 ? [before[0], before[1] + added[1]] : [before[0] + added[0], 1]);
  if (whole instanceof Cell) (more as Cell).items.forEach((item, i) => (whole.items[numel + i] = share(item)));
  else if (isScalar) (whole.flat as Float64Array)[numel] = more;
  else whole.flat?.set((more as NumArray).flat as Float64Array, numel);
  if (more instanceof NumArray) discard(more);
  return true;
}
