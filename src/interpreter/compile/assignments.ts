/** Statements that are expressions. */
import type { Assignment, ExpressionStatement, Identifier, Index } from "../../../grammar/tree.js";
import { usesEnd, withoutParentheses } from "../../../grammar/walk.js";
import { writeScalar } from "../../operations/index.js";
import type { NumArray, Value } from "../../values/index.js";
import { NORMAL } from "../calls/code.js";
import { partsOfAppend, prepareAppending, prepareWriting } from "../walk/assignments.js";
import { prepareAnswering } from "../walk/expression-statement.js";
import { Place } from "../walk/place.js";
import { firstOf, wholeList } from "../walk/preparer.js";
import { type Generator, type Operand, after, areNumbers, closureCall, held, operandOf } from "./generator.js";
import { ARITHMETIC } from "./operators.js";
import { isPlain, isPositionIn, maySelectOne, positionOf, reference, subscriptOf } from "./references.js";
import { type Code, js } from "./source.js";

/** A slot that holds a number belongs to a local variable and owns nothing, so another number may simply replace it. */
export function store(slot: number, { name }: Operand): Code {
  return js`typeof ${name} === "number" && typeof slots[${slot}] === "number" ? slots[${slot}] = ${name} : frame.assign(${slot}, ${name})`;
}

function toVariable(node: Assignment, target: Identifier, generator: Generator): Code {
  const { source, walk } = generator;
  const place = new Place(target, walk);
  const value = operandOf(node.value, firstOf, generator);
  if (node.operator === null) return after([value], store(place.slot, value));
  const slow = js`${source.constant(prepareWriting(node, place, true, walk))}(frame, [], ${value.name})`;
  const spelling = ARITHMETIC[node.operator];
  const variable = js`slots[${place.slot}]`;
  const quick = js`${areNumbers([value])} && typeof ${variable} === "number" ? ${variable} ${spelling ?? js``}= ${value.name} : ${slow}`;
  return after([value], spelling ? quick : slow);
}

function toPart(node: Assignment, { base, accessors }: Index, generator: Generator): Code {
  const { source, walk } = generator;
  const place = new Place(base as Identifier, walk);
  const start = held(js`frame.peek(${place.slot})`, generator);
  const operands: Operand[] = usesEnd(node.target) ? [start] : [];
  const steps: Code[] = [];
  for (const accessor of accessors) {
    const subject = js`${source.constant(place)}.partForEnd(${start.name}, [${steps}])`;
    const subscript = subscriptOf(accessor, subject, generator);
    operands.push(...subscript.operands);
    steps.push(subscript.step);
  }
  const value = operandOf(node.value, firstOf, generator);
  const slow = js`${source.constant(prepareWriting(node, place, true, walk))}(frame, [${steps}], ${value.name})`;
  const spelling = node.operator === null ? js`` : ARITHMETIC[node.operator];
  const [accessor] = accessors;
  if (accessors.length > 1 || accessor.kind !== "paren" || !maySelectOne(accessor) || spelling === undefined)
    return after([...operands, value], slow);

  // One scalar goes into an element of an array that the frame owns.
  const subscripts = operands.filter((operand) => operand !== start);
  const [array, position] = [source.temporary(), source.temporary()];
  const isOwned = js`(${array} = slots[${place.slot}])?.owner === frame && ${array}.kind === "array"`;
  const fits = js`${areNumbers([value])} && ${array}.flat !== null && ${array}.flat[${position}] !== undefined`;
  const other =
    node.operator === null ? js`${source.constant(writeAt)}(${array}, ${position}, ${value.name})` : js`false`;
  const writes = js`${fits} ? (${array}.flat[${position}] ${spelling}= ${value.name}, true) : ${other}`;
  const isWritten = js`${areNumbers(subscripts)} && ${isOwned} && (${position} = ${positionOf(array, subscripts)}, ${writes})`;
  return after([...operands, value], js`${isWritten} || ${slow}`);
}

function writeAt(array: NumArray, position: number, value: Value): boolean {
  return isPositionIn(array, position) && writeScalar(array, position, value);
}

function assignment(node: Assignment, generator: Generator): Code | null {
  const { source, walk } = generator;
  const parts = partsOfAppend(node)?.map((part) => operandOf(part, wholeList, generator));
  if (parts !== undefined)
    return after(
      parts,
      js`${source.constant(prepareAppending(node, walk))}(frame, ${parts[0].name}, ${parts[1].name})`,
    );
  if (node.target.type === "identifier") return toVariable(node, node.target, generator);
  return node.target.accessors.every(isPlain) ? toPart(node, node.target, generator) : null;
}

/** It is null where there is no rule. */
export function expressionStatement(statement: ExpressionStatement, generator: Generator): Code | null {
  const { source, walk } = generator;
  const node = withoutParentheses(statement.expression);
  if (node.type === "index") {
    const result = reference(node, { nargout: js`0`, onList: null }, generator);
    const status = held(
      js`${source.constant(prepareAnswering(node, statement.shown, walk))}(frame, ${result})`,
      generator,
    );
    return js`if (${after([status], status.name)} !== ${NORMAL}) return ${status.name};`;
  }
  if (statement.shown) return null;
  if (node.type === "increment" && node.target.type === "identifier") {
    const variable = js`slots[${walk.scope.slotOf(node.target.name)}]`;
    const slow = closureCall(() => walk.statement(statement), generator);
    return js`typeof ${variable} === "number" ? ${variable}${node.operator === "++" ? js`++` : js`--`} : ${slow};`;
  }
  const code = node.type === "assignment" ? assignment(node, generator) : null;
  return code && js`${code};`;
}
