/** The entrance of the walk: each kind of node, and the function that gives it its meaning. */
import type { Block, Expression, Statement } from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { fail } from "../../values/index.js";
import {
  type Body,
  BREAK,
  CONTINUE,
  type Evaluate,
  type EvaluateOutputs,
  type Execute,
  NORMAL,
  RETURN,
  type Surroundings,
} from "../calls/code.js";
import type { Dispatcher } from "../calls/dispatcher.js";
import { type Routine, type Scope, packPosition } from "../calls/frame.js";
import type { Machine } from "../calls/machine.js";
import type { SourceUnit } from "../contracts/functions.js";
import type { FunctionTable } from "../lookup/function-table.js";
import { prepareAssignment, prepareIncrement, prepareMultipleAssignment } from "./assignments.js";
import { prepareMetaclass } from "./classes.js";
import { prepareDeclaration, prepareDefinition } from "./declarations.js";
import { prepareExpressionStatement } from "./expression-statement.js";
import { nestingOf, prepareAnonymous, prepareNamedHandle } from "./handles.js";
import { constantOf, prepareCell, prepareMatrix } from "./literals.js";
import { prepareConditionalLoop, prepareFor } from "./loops.js";
import { Reference, prepareIdentifier, prepareIndex } from "./references.js";
import { prepareBinary, prepareRange, prepareShortCircuit, prepareUnary } from "./operators.js";
import { firstOf, type Loop, type OnList, type Preparer, type Spread, type Takeover, wholeList } from "./preparer.js";
import { prepareIf, prepareSwitch, prepareTry, prepareUnwindProtect } from "./statements.js";
import { prepareEnd } from "./subscripts.js";

export class TreeWalk implements Preparer {
  readonly routine: Routine;
  readonly unit: SourceUnit;
  readonly origin: Surroundings["origin"];
  readonly scope: Scope;

  constructor(
    readonly machine: Machine,
    readonly dispatcher: Dispatcher,
    readonly functions: FunctionTable,
    { routine, unit, origin }: Surroundings,
  ) {
    this.routine = routine;
    this.unit = unit;
    this.origin = origin;
    this.scope = routine.scope;
  }

  expression(node: Expression, onList: OnList): Spread {
    const constant = constantOf(node, this.unit);
    if (constant !== undefined) return () => constant;
    switch (node.type) {
      case "identifier":
        return prepareIdentifier(node, onList, this);
      case "index":
        return prepareIndex(node, onList, this);
      case "end":
        return prepareEnd(this);
      case "parenthesized":
        return this.expression(node.inner, onList);
      case "binary":
        return prepareBinary(node, this);
      case "shortCircuit":
        return prepareShortCircuit(node, this);
      case "unary":
        return prepareUnary(node, this);
      case "range":
        return prepareRange(node, this);
      case "matrix":
        return prepareMatrix(node, this);
      case "cell":
        return prepareCell(node, this);
      case "handle":
        return prepareNamedHandle(node, this);
      case "anonymous":
        return prepareAnonymous(node, this);
      case "superclass":
        return prepareIndex(node, onList, this);
      case "metaclass":
        return prepareMetaclass(node, this);
      case "assignment":
        return prepareAssignment(node, false, this);
      case "increment":
        return prepareIncrement(node, false, this);
      case "multipleAssignment":
        return prepareMultipleAssignment(node, false, this);
      default:
        return () => fail("invalid use of empty argument (~) in index expression");
    }
  }

  statement(node: Statement): Execute {
    switch (node.type) {
      case "expression":
        return prepareExpressionStatement(node, this);
      case "if":
        return prepareIf(node, this);
      case "switch":
        return prepareSwitch(node, this);
      case "while":
      case "do":
        return prepareConditionalLoop(node, this);
      case "for":
        return prepareFor(node, this);
      case "break":
        return () => BREAK;
      case "continue":
        return () => CONTINUE;
      case "return":
        return () => RETURN;
      case "try":
        return prepareTry(node, this);
      case "unwind":
        return prepareUnwindProtect(node, this);
      case "global":
      case "persistent":
        return prepareDeclaration(node, this);
      case "function":
        return prepareDefinition(node, this);
      case "classdef":
        return () => fail("a classdef must stand at the start of a file that is named after the class");
    }
  }

  /** Runs statements in order, until one of them jumps. */
  block(nodes: Block): Execute {
    const { machine } = this;
    const statements = nodes.map((node) => this.statement(node));
    const positions = nodes.map(packPosition);
    const hasPositions = this.origin !== "text";
    return (frame) => {
      for (let i = 0; i < statements.length; i++) {
        if (hasPositions) {
          frame.position = positions[i];
          machine.hook?.beforeStatement(nodes[i], false);
        }
        const status = statements[i](frame);
        if (status !== NORMAL) return status;
      }
      return NORMAL;
    };
  }

  branch(nodes: Block): Execute {
    // Nested functions share the variables that both name, so all their names must be known from the start.
    if (nestingOf(this.routine) !== null) return this.block(nodes);
    let block: Execute | undefined;
    return (frame) => (block ??= this.block(nodes))(frame);
  }

  functionBody(nodes: Block): Body<Execute> {
    return { run: this.block(nodes) };
  }

  anonymousBody(node: Expression): Body<EvaluateOutputs> {
    return { run: this.outputs(node) };
  }

  takeover(_loop: Loop): Takeover | null {
    return null;
  }

  value(node: Expression): Evaluate {
    return this.expression(node, firstOf) as Evaluate;
  }

  spread(node: Expression): Spread {
    return this.expression(node, wholeList);
  }

  outputs(node: Expression): EvaluateOutputs {
    const inner = withoutParentheses(node);
    const mayBeCall =
      inner.type === "index" ||
      inner.type === "superclass" ||
      (inner.type === "identifier" && constantOf(inner, this.unit) === undefined);
    if (!mayBeCall) return this.value(inner);
    const reference = new Reference(inner, this);
    return (frame, nargout, ignored) => reference.evaluate(frame, nargout, ignored);
  }
}
