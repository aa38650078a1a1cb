/** Assignment through a chain of subscripts, as in `s(2).list{3} = v`. */
import {
  Cell,
  type Diagnostics,
  EMPTY,
  EMPTY_DIMS,
  HostObject,
  LIMITS,
  OctaveError,
  type Owner,
  type Step,
  Struct,
  type Value,
  dimsOf,
  emptyCell,
  fail,
  isEmpty,
  numelOf,
  share,
  typeName,
} from "../values/index.js";
import { assignElements, deleteElements, fieldValues, prepared } from "./assign-elements.js";
import { writable } from "./growth.js";
import { cannotIndex, indexParen, scalarPosition } from "./indexing.js";
import { type Placement, place, placedPositions } from "./placement.js";
import { selectedCount } from "./subscripts.js";

/** The right-hand side of `a(i) = []`. */
export const DELETE = Symbol("delete");

/** A list goes to the elements of a comma-separated list on the left, one each. */
export type Source = Value | typeof DELETE | Value[];

export interface AssignmentContext extends Diagnostics {
  /** Carries on an assignment that has reached an object, whose class decides what the remaining steps mean. */
  assignToObject(object: HostObject, steps: readonly Step[], source: Source, owner: Owner): Value;
  /** `x(args) = object`, where `x` does not exist yet. */
  startArray(object: HostObject, step: Step & { kind: "paren" | "brace" }): Value;
}

/** Octave's wording for every assignment of one value to a list, fitting or not. */
function notOneElement(): never {
  throw new OctaveError(
    "invalid dot name structure assignment because the structure array is empty.  Specify a subscript on the structure array to resolve.",
  ).withHint("the left-hand side must select exactly one element; write [s.name] = deal (...) to set several");
}

/**
 * Returns the changed `target`, in which everything that `owner` owns is written in place. The innermost write happens
 * first, so an error leaves the target as it was.
 */
export function assignThrough(
  target: Value | undefined,
  steps: readonly Step[],
  source: Source,
  owner: Owner,
  context: AssignmentContext,
): Value {
  if (steps.length > LIMITS.valueNesting) fail(`a chain of subscripts is longer than ${LIMITS.valueNesting}`);
  if (target instanceof HostObject) return context.assignToObject(target, steps, source, owner);
  const step = steps[0];
  const rest = steps.slice(1);
  if (step.kind === "field") {
    return assignField(asStruct(target, false), null, step.name, rest, source, owner, context);
  }
  if (step.kind === "brace") return assignItem(asCell(target), step.args, rest, source, owner, context);
  if (rest.length === 0) {
    if (target === undefined && source instanceof HostObject) return context.startArray(source, step);
    if (source === DELETE) return deleteElements(target ?? EMPTY, step.args);
    return assignElements(target, step.args, Array.isArray(source) ? source[0] : source, owner, context);
  }
  const next = rest[0];
  if (target instanceof Cell && !(next.kind === "field" && isEmpty(target))) {
    const part = assignThrough(indexParen(target, step.args), rest, source, {}, context);
    return assignElements(target, step.args, part, owner, context);
  }
  if (next.kind === "field" && (target === undefined || target instanceof Struct || isEmpty(target))) {
    return assignField(asStruct(target, true), step.args, next.name, rest.slice(1), source, owner, context);
  }
  fail(`in indexed assignment of ${typeName(target ?? EMPTY)}, last lhs index must be ()`);
}

/** Nothing, or anything empty, turns into the container that the subscript asks for. */
function asStruct(target: Value | undefined, subscripted: boolean): Struct {
  if (target instanceof Struct) return target;
  if (target === undefined || isEmpty(target)) return subscripted ? new Struct(EMPTY_DIMS) : new Struct();
  return numelOf(target) === 1 ? cannotIndex(target, "field") : notOneElement();
}

function asCell(target: Value | undefined): Cell {
  if (target instanceof Cell) return target;
  return target === undefined || isEmpty(target) ? emptyCell() : cannotIndex(target, "brace");
}

/** The new value of one part of `container`, after the `rest` of the steps have been applied to its `old` value. */
export function assignedPart(
  old: Value | undefined,
  rest: readonly Step[],
  source: Source,
  container: Owner,
  context: AssignmentContext,
): Value {
  if (rest.length > 0) return assignThrough(old, rest, source, container, context);
  return source === DELETE ? EMPTY : share(Array.isArray(source) ? source[0] : source);
}

/** Writes to the entries of a cell or of a field. `entries` is asked for the list only once nothing can fail. */
function assignEntries<T extends Cell | Struct>(
  container: T,
  args: readonly Value[] | null,
  existing: readonly Value[] | undefined,
  entries: (container: T) => Value[],
  rest: readonly Step[],
  source: Source,
  context: AssignmentContext,
): T {
  const position =
    args === null ? (container.numel === 1 ? 0 : -1) : args.length > 0 ? scalarPosition(args, container.dims) : -1;
  if (position >= 0) {
    const value = assignedPart(existing?.[position], rest, source, container, context);
    entries(container)[position] = value;
    return container;
  }
  const placement: Placement | null = args && place(container.dims, args, null);
  const count = placement ? selectedCount(placement.subscripts) : container.numel;
  const spreads = Array.isArray(source) && rest.length === 0;
  if (count !== 1 && !spreads) notOneElement();
  const positions = placement ? placedPositions(placement) : Array.from({ length: count }, (_, i) => i);
  const old = placement?.dims === container.dims ? existing?.[positions[0]] : undefined;
  const values = spreads ? source.map(share) : [assignedPart(old, rest, source, container, context)];
  if (placement) prepared(container, placement, container.owner as Owner);
  const list = entries(container);
  positions.forEach((at, i) => (list[at] = values[i]));
  return container;
}

function assignItem(
  target: Cell,
  args: readonly Value[],
  rest: readonly Step[],
  source: Source,
  owner: Owner,
  context: AssignmentContext,
): Cell {
  // A container that goes into itself has to go in as its old version.
  shareSource(source);
  const cell = writable(target, owner);
  return assignEntries(cell, args, cell.items, ({ items }) => items, rest, source, context);
}

function assignField(
  target: Struct,
  args: readonly Value[] | null,
  name: string,
  rest: readonly Step[],
  source: Source,
  owner: Owner,
  context: AssignmentContext,
): Struct {
  shareSource(source);
  const struct = writable(target, owner);
  return assignEntries(struct, args, struct.fields.get(name), () => fieldValues(struct, name), rest, source, context);
}

function shareSource(source: Source): void {
  if (Array.isArray(source)) source.forEach(share);
  else if (source !== DELETE) share(source);
}

/**
 * How many values a chain of subscripts takes on the left of a multiple assignment. `existingAt` gives the value that the
 * first steps lead to, if there is one.
 */
export function countTargets(
  steps: readonly Step[],
  existingAt: (steps: readonly Step[]) => Value | undefined,
): number {
  const last = steps[steps.length - 1];
  if (last.kind === "paren") return 1;
  const before = steps[steps.length - 2];
  const selector = last.kind === "brace" ? last : before?.kind === "paren" ? before : null;
  const container = existingAt(steps.slice(0, selector === before ? -2 : -1));
  if (container instanceof HostObject) return 1;
  if (selector === null) return container instanceof Struct ? container.numel : 1;
  return selectedCount(place(dimsOf(container ?? EMPTY), selector.args, null).subscripts);
}
