/** Variables, subscripts and calls. */
import type { Accessor, Expression, Identifier, Index } from "../../../grammar/tree.js";
import { childrenOf, usesEnd } from "../../../grammar/walk.js";
import { quickElement } from "../../operations/index.js";
import type { NumArray, Value } from "../../values/index.js";
import { soleResult } from "../calls/chain.js";
import type { Frame } from "../calls/frame.js";
import type { Result } from "../contracts/builtin.js";
import { isLongChain } from "../walk/operators.js";
import { firstOf, type OnList, single, startingWith, wholeList } from "../walk/preparer.js";
import { NO_ARGUMENTS, Reference } from "../walk/references.js";
import { dynamicField, endIn } from "../walk/subscripts.js";
import { type Generator, type Operand, after, areNumbers, held, namesOf, operandOf } from "./generator.js";
import { type Code, js } from "./source.js";

/** What the code around a reference wants of it: so many outputs, reduced by `onList` unless that is null. */
export interface Wanted {
  readonly nargout: Code;
  readonly onList: OnList | null;
}

/** What is wanted of one reference, and the walk's own form of it for the slow branches. */
interface Use extends Wanted {
  walked(): Reference;
}

function reduced(result: Code, { onList }: Wanted, { source }: Generator): Code {
  return onList === null ? result : js`${source.constant(single)}(${result}, ${source.constant(onList)})`;
}

/** An array of the operands, with comma-separated lists spliced in. */
export function listOf(operands: readonly Operand[], { source }: Generator): Code {
  const [first, ...others] = namesOf(operands);
  return first === undefined ? js`[]` : js`${source.constant(startingWith)}(${first}, [${[js`frame`, ...others]}])`;
}

/** A closure would look for the meaning of `end` in the frame, so each `end` must lie within generated operators. */
function hasPlainEnds(node: Expression): boolean {
  const isOperator = ["end", "binary", "unary", "range", "parenthesized"].includes(node.type) && !isLongChain(node);
  return isOperator ? childrenOf(node).every(hasPlainEnds) : !usesEnd(node);
}

/** Whether `subscriptOf` can generate the subscript. */
export function isPlain(accessor: Accessor): boolean {
  if (accessor.kind === "field") return true;
  return accessor.kind === "dynamic" ? !usesEnd(accessor.name) : accessor.args.every(hasPlainEnds);
}

export interface Subscript {
  /** What must be evaluated before `step` is used. */
  readonly operands: readonly Operand[];
  /** Makes the `Step`. */
  readonly step: Code;
}

/** `subject` gives the value that `end` asks about. */
export function subscriptOf(accessor: Accessor, subject: Code, generator: Generator): Subscript {
  const { source, walk } = generator;
  if (accessor.kind === "field") return { operands: [], step: source.constant(accessor) };
  if (accessor.kind === "dynamic") {
    const step = held(js`${source.constant(dynamicField)}(${generator.expression(accessor.name, firstOf)})`, generator);
    return { operands: [step], step: step.name };
  }
  const { args, kind } = accessor;
  const outerEnd = generator.end;
  const operands = args.map((node, place) => {
    const subscript = { place, count: args.length };
    const end = (value: Value | undefined): Value => endIn(value, subscript, walk.dispatcher);
    generator.end = usesEnd(node) ? js`${source.constant(end)}(${subject})` : null;
    return operandOf(node, wholeList, generator);
  });
  generator.end = outerEnd;
  return { operands, step: js`{ kind: ${source.constant(kind)}, args: ${listOf(operands, generator)} }` };
}

/**
 * The position that one or two subscripts select in a collection, or else a number that is no position in it. A typed
 * array answers such a number with undefined, which is all the bounds check that the first subscript needs.
 */
export function positionOf(subject: Code, [row, column]: readonly Operand[]): Code {
  if (column === undefined) return js`${row.name} - 1`;
  const [i, j] = [row.name, column.name];
  const isInside = js`(${i} | 0) === ${i} && (${j} | 0) === ${j} && ${i} > 0 && ${i} <= ${subject}.dims[0] && ${j} <= ${subject}.dims[1]`;
  return js`${isInside} ? ${i} - 1 + (${j} - 1) * ${subject}.dims[0] : -1`;
}

/** Whether the subscripts may be one or two numbers. */
export function maySelectOne(accessor: Accessor): boolean {
  const mayBeNumber = (node: Expression): boolean => !["colon", "range", "string"].includes(node.type);
  return "args" in accessor && [1, 2].includes(accessor.args.length) && accessor.args.every(mayBeNumber);
}

/** The element at a position that may not exist. */
function elementAt(array: NumArray, position: number): Value | undefined {
  return isPositionIn(array, position) ? quickElement(array, position) : undefined;
}

export function isPositionIn({ numel }: NumArray, position: number): boolean {
  return position >>> 0 === position && position < numel;
}

/** An element of an array, an item of a cell or a field of one struct, and otherwise undefined. */
function quickPart(
  subject: Code,
  accessor: Accessor,
  operands: readonly Operand[],
  { source }: Generator,
): Code | null {
  const found = source.temporary();
  if (accessor.kind === "field") {
    const field = js`${subject}.fields.get(${source.constant(accessor.name)})`;
    return js`(${subject}.kind === "struct" && (${found} = ${field})?.length === 1 ? ${found}[0] : undefined)`;
  }
  if (!maySelectOne(accessor)) return null;
  const position = positionOf(subject, operands);
  if (accessor.kind === "brace")
    return js`(${areNumbers(operands)} && ${subject}.kind === "cell" ? ${subject}.itemAt(${position}) : undefined)`;
  const element = js`${subject}.flat !== null ? ${subject}.flat[${found}] : ${source.constant(elementAt)}(${subject}, ${found})`;
  return js`(${areNumbers(operands)} && ${subject}.kind === "array" ? (${found} = ${position}, ${element}) : undefined)`;
}

/** Hands subscript number `at` to the dispatcher. A variable that held a handle is probably called again. */
function dispatched(
  node: Index,
  at: number,
  subject: Code,
  { operands, step }: Subscript,
  nargout: Code,
  generator: Generator,
): Code {
  const { source, walk } = generator;
  const accessor = node.accessors[at];
  const { name } = node.base as Identifier;
  const dispatcher = source.constant(walk.dispatcher);
  const shape = source.constant("args" in accessor ? { written: accessor.args, ignored: null } : null);
  const general = js`${dispatcher}.step(${subject}, ${step}, ${nargout}, ${shape}, ${source.constant(name)})`;
  if (at > 0 || accessor.kind !== "paren" || !generator.holdsHandle(name)) return general;
  const call = js`${dispatcher}.callHandle(${subject}, ${listOf(operands, generator)}, ${nargout}, ${shape})`;
  return js`${subject}.kind === "handle" ? ${call} : ${general}`;
}

/** Applies the subscripts of `node` from number `at` on to `subject`. */
function chain(node: Index, at: number, subject: Code, use: Use, generator: Generator): Code {
  const { source, walk } = generator;
  const { dispatcher } = walk;
  const accessor = node.accessors[at];
  const next = node.accessors.at(at + 1);
  const subscript = subscriptOf(accessor, subject, generator);
  const { operands } = subscript;
  const applied = dispatched(node, at, subject, subscript, next ? js`1` : use.nargout, generator);
  const slow = next ? js`${source.constant(soleResult)}(${applied})` : reduced(applied, use, generator);

  let result: Code;
  if (accessor.kind === "paren" && next?.kind === "field") {
    // `s(k).name` is taken in one step where it can be, and otherwise the dispatcher goes on from the field.
    const field = js`${source.constant(dispatcher)}.fieldOfElement(${subject}, ${listOf(operands, generator)}, ${source.constant(next.name)})`;
    const part = source.temporary();
    const goOn = at + 2 < node.accessors.length ? chain(node, at + 2, part, use, generator) : part;
    result = js`(${part} = ${field}) !== undefined ? ${goOn} : ${restOfChain(at + 1, slow, use, generator)}`;
  } else {
    const quick = quickPart(subject, accessor, operands, generator);
    result = quick === null ? slow : js`${quick} ?? ${slow}`;
    if (next !== undefined) {
      const part = held(result, generator);
      result = after([part], chain(node, at + 1, part.name, use, generator));
    }
  }
  // An object may want all the rest of the chain at once, so it is asked before its subscripts are evaluated.
  return js`(${subject}.kind === "object" ? ${restOfChain(at, subject, use, generator)} : ${after(operands, result)})`;
}

function restOfChain(at: number, subject: Code, use: Use, generator: Generator): Code {
  const { dispatcher } = generator.walk;
  const rest = (frame: Frame, value: Value, nargout: number): Result =>
    dispatcher.index(value, use.walked(), at, frame, nargout, null);
  return reduced(js`${generator.source.constant(rest)}(frame, ${subject}, ${use.nargout})`, use, generator);
}

/** `name` or `name (args)`, where the name is no variable. */
function call(name: string, nodes: readonly Expression[] | null, use: Use, generator: Generator): Code {
  const { source, walk } = generator;
  const { dispatcher } = walk;
  const site = dispatcher.callSite(name, walk.unit);
  const shape = nodes === null ? NO_ARGUMENTS : { written: nodes, ignored: null };
  const invoke = (args: Value[], nargout: number): Result =>
    dispatcher.call(site.targetFor(args) ?? use.walked().refuse(), args, nargout, shape);
  const args = (nodes ?? []).map((node) => operandOf(node, wholeList, generator));
  const slow = reduced(js`${source.constant(invoke)}(${listOf(args, generator)}, ${use.nargout})`, use, generator);
  if (args.length > 2) return after(args, slow);
  const builtin = js`${source.constant(site)}.builtin`;
  const withoutArguments = js`constant ?? ${builtin}?.nullary?.(${source.constant(walk.machine.runtime)})`;
  const shortcut = [withoutArguments, js`scalar?.(${namesOf(args)})`, js`scalars?.(${namesOf(args)})`][args.length];
  const isCurrent = js`${source.constant(site)}.epoch === ${source.constant(walk.functions)}.epoch`;
  return after(args, js`(${areNumbers(args)} && ${isCurrent} ? ${builtin}?.${shortcut} : undefined) ?? ${slow}`);
}

/** Reads a variable or calls a function, for at most one output. */
export function reference(node: Identifier | Index, wanted: Wanted, generator: Generator): Code {
  const { source, walk } = generator;
  let prepared: Reference | undefined;
  const use = { ...wanted, walked: (): Reference => (prepared ??= new Reference(node, walk)) };
  const evaluate = (frame: Frame, nargout: number): Result => use.walked().evaluate(frame, nargout, null);
  const walked = reduced(js`${source.constant(evaluate)}(frame, ${wanted.nargout})`, wanted, generator);
  const [base, accessors] = node.type === "index" ? [node.base, node.accessors] : [node, []];
  if (base.type !== "identifier" || (node.type === "index" && node.command) || !accessors.every(isPlain)) return walked;
  const slot = walk.scope.slotOf(base.name);

  if (generator.isVariable(base.name)) {
    if (node.type === "identifier") return js`(slots[${slot}] ?? ${walked})`;
    const subject = source.temporary();
    return js`((${subject} = slots[${slot}]) === undefined ? ${walked} : ${chain(node, 0, subject, use, generator)})`;
  }
  const [first] = accessors;
  const args = first?.kind === "paren" && accessors.length === 1 && !usesEnd(node) ? first.args : null;
  if (args === null && accessors.length > 0) return walked;
  const isUndefined = js`slots[${slot}] === undefined && (frame.extras === null || frame.peek(${slot}) === undefined)`;
  return js`(${isUndefined} ? ${call(base.name, args, use, generator)} : ${walked})`;
}
