/** Argument lists, with their comma-separated lists and `end`. */
import type { Accessor, Expression } from "../../../grammar/tree.js";
import { usesEnd } from "../../../grammar/walk.js";
import { endOf } from "../../operations/index.js";
import { type Step, type Value, fail, isText } from "../../values/index.js";
import type { Frame } from "../frame.js";
import { type List, type Preparer, isList } from "./preparer.js";

export function splice(values: Value[], item: Value | List): Value[] {
  if (!isList(item)) values.push(item);
  else for (let i = 0; i < item.length; i++) values.push(item[i]);
  return values;
}

export function listOf(item: Value | List): Value[] {
  return isList(item) ? item.slice() : [item];
}

export function pairOf(first: Value | List, second: Value | List): Value[] {
  return isList(first) || isList(second) ? splice(listOf(first), second) : [first, second];
}

/** `subject` is the value that is being indexed, for `end`. It is undefined in a call, where `end` keeps its meaning. */
export type Argument = (frame: Frame, subject: Value | undefined) => Value | List;

/** Gives `end` its meaning while `evaluate` works out `nodes[place]`. */
export function withEnd<T>(
  nodes: readonly Expression[],
  place: number,
  evaluate: (frame: Frame, subject: Value | undefined) => T,
): (frame: Frame, subject: Value | undefined) => T {
  if (!usesEnd(nodes[place])) return evaluate;
  return (frame, subject) => {
    if (subject === undefined) return evaluate(frame, subject);
    const outer = frame.end;
    frame.end = endOf(subject, place, nodes.length);
    const value = evaluate(frame, subject);
    frame.end = outer;
    return value;
  };
}

export function prepareArgument(nodes: readonly Expression[], place: number, preparer: Preparer): Argument {
  return withEnd(nodes, place, preparer.spread(nodes[place]));
}

export type Arguments = (frame: Frame, subject: Value | undefined) => Value[];

export function prepareArguments(nodes: readonly Expression[], preparer: Preparer): Arguments {
  const items = nodes.map((_, place) => prepareArgument(nodes, place, preparer));
  const [first, second] = items;
  if (items.length === 1) return (frame, subject) => listOf(first(frame, subject));
  if (items.length === 2) return (frame, subject) => pairOf(first(frame, subject), second(frame, subject));
  return (frame, subject) => {
    const values: Value[] = [];
    for (let i = 0; i < items.length; i++) splice(values, items[i](frame, subject));
    return values;
  };
}

export type EvaluateStep = (frame: Frame, subject: Value | undefined) => Step;

export function prepareStep(accessor: Accessor, preparer: Preparer): EvaluateStep {
  if (accessor.kind === "field") return () => accessor;
  if (accessor.kind === "dynamic") {
    const evaluate = preparer.value(accessor.name);
    return (frame) => {
      const name = evaluate(frame);
      return isText(name) ? { kind: "field", name: name.text } : fail("dynamic structure field names must be strings");
    };
  }
  const { kind } = accessor;
  const args = prepareArguments(accessor.args, preparer);
  return (frame, subject) => ({ kind, args: args(frame, subject) });
}

export function stepUsesEnd(accessor: Accessor): boolean {
  return (accessor.kind === "paren" || accessor.kind === "brace") && accessor.args.some(usesEnd);
}
