/**
 * Short cuts past `indexing.ts` and `assignment.ts`, for one element or one run of elements within bounds. Each gives the
 * same result as the general way, or else does nothing and says so.
 */
import {
  COLON,
  Cell,
  type Collection,
  type Dims,
  NumArray,
  type Owner,
  SCALAR_DIMS,
  type Step,
  Struct,
  type Value,
  charArray,
  checkedContainerCount,
  discard,
  share,
  temporaryArray,
} from "../values/index.js";
import { grow, lengthened } from "./growth.js";
import { selectByMask } from "./masking.js";
import { copyRun } from "./planes.js";
import { countsAs, isPlainDoubles } from "./quick.js";

/** The position of element (i, j) of a matrix, or -1 if there is no such element. */
export function positionInMatrix({ dims }: Collection, i: number, j: number): number {
  const rows = dims[0];
  return (i | 0) === i && (j | 0) === j && i >= 1 && i <= rows && j >= 1 && j <= dims[1] ? i - 1 + (j - 1) * rows : -1;
}

/** The position that one or two scalar subscripts select, or -1. */
function positionIn(subject: Collection, args: readonly Value[]): number {
  const i = args[0];
  if (typeof i !== "number") return -1;
  if (args.length === 1) return (i | 0) === i && i <= subject.numel ? Math.max(i - 1, -1) : -1;
  const j = args[1];
  return args.length === 2 && typeof j === "number" ? positionInMatrix(subject, i, j) : -1;
}

/** Every character in single quotes, then every one in double quotes. They have no owner, and so never change. */
const CHARACTERS = new Array<NumArray | undefined>(512).fill(undefined);

export function quickElement(array: NumArray, position: number): Value | undefined {
  if (array.flat !== null) return array.flat[position];
  if (array.cls === "logical") return (array.re as Uint8Array)[position] !== 0;
  if (array.cls !== "char") return array.range?.at(position);
  const { compact, doubleQuoted } = array;
  const code = typeof compact === "string" ? compact.charCodeAt(position) : (array.re as Uint8Array)[position];
  return (CHARACTERS[doubleQuoted ? code + 256 : code] ??= charArray(
    SCALAR_DIMS,
    String.fromCharCode(code),
    doubleQuoted,
  ));
}

/** Evenly spaced positions in storage: a part of a row, of a column or of a vector. */
interface Run {
  readonly start: number;
  readonly stride: number;
  readonly count: number;
  readonly dims: Dims;
}

/** The run that `subscript` selects among `size` places, which begin at `offset` and lie `stride` apart. */
function runAlong(subscript: Value, size: number, offset: number, stride: number, isRow: boolean): Run | null {
  if (subscript === COLON)
    return size < 2 ? null : { start: offset, stride, count: size, dims: isRow ? [1, size] : [size, 1] };
  const range = subscript instanceof NumArray ? subscript.range : null;
  if (range === null) return null;
  const { start, step, last, count } = range;
  const isInside = count > 1 && Math.min(start, last) >= 1 && Math.max(start, last) <= size;
  if (!isInside || (start | 0) !== start || (step | 0) !== step) return null;
  return { start: offset + (start - 1) * stride, stride: step * stride, count, dims: isRow ? [1, count] : [count, 1] };
}

function runIn({ dims, numel }: NumArray, args: readonly Value[]): Run | null {
  const rows = dims[0];
  const first = args[0];
  if (dims.length > 2 || args.length === 0 || args.length > 2) return null;
  if (args.length === 1) return first === COLON ? null : runAlong(first, numel, 0, 1, dims[1] !== 1);
  const second = args[1];
  if (typeof first === "number")
    return (first | 0) === first && first >= 1 && first <= rows
      ? runAlong(second, dims[1], first - 1, rows, true)
      : null;
  const isColumn = typeof second === "number" && (second | 0) === second && second >= 1 && second <= dims[1];
  return isColumn ? runAlong(first, rows, (second - 1) * rows, 1, false) : null;
}

/** `array(args)`. */
export function quickIndex(array: NumArray, args: readonly Value[]): Value | undefined {
  const position = positionIn(array, args);
  if (position >= 0) return quickElement(array, position);
  if (!isPlainDoubles(array)) return undefined;
  const run = runIn(array, args);
  if (run === null) return args.length === 1 ? selectByMask(array, args[0]) : undefined;
  const result = temporaryArray(run.dims, run.count);
  copyRun(result.flat, 0, array.flat, run.start, run.count, run.stride);
  return result;
}

/** The one value of a field, an item or an element. */
export function quickStep(subject: Value, step: Step): Value | undefined {
  if (step.kind === "field") {
    const values = subject instanceof Struct ? subject.fields.get(step.name) : undefined;
    return values?.length === 1 ? values[0] : undefined;
  }
  if (step.kind === "paren") return subject instanceof NumArray ? quickIndex(subject, step.args) : undefined;
  const position = subject instanceof Cell ? positionIn(subject, step.args) : -1;
  return position < 0 ? undefined : (subject as Cell).items[position];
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

function writeRun(to: Float64Array, { start, stride, count }: Run, value: Value): boolean {
  if (typeof value === "number") {
    for (let i = 0; i < count; i++) to[start + i * stride] = value;
    return true;
  }
  if (!isPlainDoubles(value) || value.flat === to || value.numel !== count) return false;
  if (value.dims[0] !== count && value.dims[1] !== count) return false;
  const from = value.flat;
  for (let i = 0; i < count; i++) to[start + i * stride] = from[i];
  return true;
}

/** `array(args) = value`, for an array that the writer owns. */
function writeElements(array: NumArray, args: readonly Value[], value: Value): boolean {
  const position = positionIn(array, args);
  const { flat, cls } = array;
  if (flat === null) {
    const fits = cls === "logical" ? typeof value === "boolean" : cls === "char" && value instanceof NumArray;
    const code = fits && position >= 0 ? countsAs(value) : undefined;
    if (code !== undefined) (array.re as Uint8Array)[position] = code;
    return code !== undefined;
  }
  if (typeof value === "number" && (position >= 0 || extendsRow(array, args))) {
    const { numel } = array;
    if (position < 0) array.replaceStorage([1, numel + 1], lengthened(array, flat, numel + 1), null);
    (array.flat as Float64Array)[position < 0 ? numel : position] = value;
    return true;
  }
  const run = runIn(array, args);
  return run !== null && writeRun(flat, run, value);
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
