/** Hands each kind of node to the module that prepares it. */
import type { Block, Expression, Unary } from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { quickUnary, unaryOperation } from "../../operations/index.js";
import { type Value, fail } from "../../values/index.js";
import type { Frame, Routine, Scope } from "../frame.js";
import type { Interpreter } from "../interpreter.js";
import type { SourceUnit } from "../source.js";
import { Site } from "../unroll/site.js";
import { prepareBinary } from "./arithmetic.js";
import { prepareAssignment, prepareIncrement, prepareMultipleAssignment } from "./assignments.js";
import { Chain } from "./chain.js";
import { prepareCondition, prepareShortCircuit } from "./conditions.js";
import {
  constantOf,
  prepareAnonymous,
  prepareCell,
  prepareMatrix,
  prepareNamedHandle,
  prepareRange,
} from "./literals.js";
import {
  type Evaluate,
  type EvaluateList,
  type Execute,
  type List,
  NOTHING,
  type OnList,
  type Preparer,
  type Spread,
} from "./preparer.js";
import { prepareRead } from "./reads.js";
import { prepareBlock } from "./statements.js";

function firstOf(list: List): Value {
  if (list.length > 0) return list[0];
  fail(
    list === NOTHING
      ? "value on right hand side of assignment is undefined"
      : "invalid number of elements on RHS of assignment",
  );
}

const wholeList = (list: List): List => list;

export class TreePreparer implements Preparer {
  constructor(
    readonly interpreter: Interpreter,
    readonly scope: Scope,
    readonly unit: SourceUnit,
    readonly routine: Routine | null,
    readonly tracksPositions: boolean,
  ) {}

  expression<T>(node: Expression, onList: OnList<T>): (frame: Frame) => Value | T {
    const constant = constantOf(node, this);
    if (constant !== undefined) return () => constant;
    switch (node.type) {
      case "identifier":
      case "index":
        return prepareRead(node, onList, this);
      case "parenthesized":
        return this.expression(node.inner, onList);
      case "binary":
        return prepareBinary(node, this);
      case "shortCircuit":
        return prepareShortCircuit(node, this);
      case "unary":
        return this.unary(node);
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
      case "assignment":
        return prepareAssignment(node, false, this);
      case "increment":
        return prepareIncrement(node, false, this);
      case "multipleAssignment": {
        const assign = prepareMultipleAssignment(node, false, this);
        return (frame) => assign(frame)[0];
      }
      case "end":
        return (frame) =>
          frame.end >= 0 ? frame.end : fail("invalid use of 'end': may only be used to index existing value");
      default:
        return () => fail("invalid use of empty argument (~) in index expression");
    }
  }

  value(node: Expression): Evaluate {
    return this.expression(node, firstOf);
  }

  site(node: Expression): Site {
    return new Site<never>(node, this.value(node), this);
  }

  spread(node: Expression): Spread {
    return this.expression(node, wholeList);
  }

  list(node: Expression): EvaluateList {
    const inner = withoutParentheses(node);
    if (inner.type !== "index" && (inner.type !== "identifier" || constantOf(inner, this) !== undefined))
      return this.value(inner);
    const chain = new Chain(inner, this).withSteps(0);
    return (frame, nargout, ignored) => chain.evaluate(frame, nargout, ignored);
  }

  condition(node: Expression): Site {
    return new Site<never>(node, prepareCondition(node, this), this);
  }

  block(statements: Block): Execute {
    return prepareBlock(statements, this);
  }

  private unary({ operator, operand }: Unary): Evaluate {
    const { interpreter } = this;
    const evaluate = this.expression(operand, () =>
      fail(`unary operator '${operator}' not implemented for 'cs-list' operands`),
    );
    const general = (value: Value): Value => unaryOperation(operator, value, interpreter);
    if (!interpreter.fastPaths) return (frame) => general(evaluate(frame));
    if (operator === "!") {
      return (frame) => {
        const value = evaluate(frame);
        return typeof value === "boolean"
          ? !value
          : typeof value === "number" && !Number.isNaN(value)
            ? value === 0
            : general(value);
      };
    }
    const negates = operator === "-";
    return (frame) => {
      const value = evaluate(frame);
      return typeof value === "number" ? (negates ? -value : value) : (quickUnary(operator, value) ?? general(value));
    };
  }
}
