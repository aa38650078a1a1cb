/** The statements of an unrolled loop. Each is unrolled when it is first reached, and falls back on its ordinary closure. */
import type * as Tree from "../../../../grammar/tree.js";
import { withoutParentheses } from "../../../../grammar/walk.js";
import { Range, SCALAR_DIMS } from "../../../values/index.js";
import { type Frame, packPosition } from "../../frame.js";
import { holds, prepareCondition } from "../../prepare/conditions.js";
import {
  BREAK,
  CONTINUE,
  type Evaluate,
  type Execute,
  NORMAL,
  type Preparer,
  RETURN,
  type Status,
  slotOf,
} from "../../prepare/preparer.js";
import type { Span } from "../tree/lines.js";
import type { Locals } from "../tree/locals.js";
import type { Registers } from "../tree/registers.js";
import { Kind, type Shape } from "../tree/shapes.js";
import type { Term } from "../tree/terms.js";
import { GO_ON, Stop, walkStops } from "../tree/walk.js";
import { Trees } from "../trees.js";
import { unrollAssignment, unrollMultipleAssignment } from "./assignments.js";
import { unrollCondition, unrollMatches } from "./conditions.js";
import type { Unroller } from "./unroller.js";

type Run = () => Status;

/** These give BREAK once the loop has ended, or RETURN. Otherwise they have made all the passes that they were asked for. */
export type Repeat = (passes: number, skipsTest: boolean) => Status;
export type Count = (range: Range, from: number, to: number) => Status;

export class StatementUnroller {
  private readonly registers: Registers;
  private readonly preparer: Preparer;

  constructor(readonly locals: Locals) {
    this.registers = locals.registers;
    this.preparer = locals.preparer;
  }

  /** Each pass starts with the test, unless `skipsTest` says otherwise of the first. */
  repeat(node: Tree.ConditionalLoop): Repeat {
    const { registers } = this;
    const { interpreter } = this.preparer;
    const body = this.block(node.body, null);
    const end = new Stop(() => BREAK, null);
    const test =
      node.type === "while" ? this.test(node.test, true, 0, body, end) : this.test(node.test, true, 0, end, body);
    const position = packPosition(node.test);
    return (passes, skipsTest) => {
      let status: Status = NORMAL;
      let made = 0;
      for (let first = skipsTest ? body : test; made < passes; first = test, made++) {
        status = walkStops(first, registers);
        if (status === BREAK || status === RETURN) break;
        if (--interpreter.fuel < 0) interpreter.poll();
        (this.locals.frame as Frame).position = position;
      }
      registers.credit += made * registers.gain;
      return status;
    };
  }

  /** For a loop whose target is a plain variable. */
  count(node: Tree.ForStatement): Count {
    const { registers } = this;
    const { interpreter } = this.preparer;
    const body = this.block(node.body, null);
    const [shape, assign] = this.loopVariable(node, Kind.Real);
    const [counter] = shape.terms;
    let checkedAt = -1;
    return ({ start, step, last, count }, from, to) => {
      let status: Status = NORMAL;
      let pass = from;
      for (; pass < to; pass++) {
        // As `Range.at`, whose result would be boxed.
        counter.value = pass === 0 ? start : pass === count - 1 ? last : start + pass * step;
        if (checkedAt !== registers.version) checkedAt = assign();
        status = walkStops(body, registers);
        if (status === BREAK || status === RETURN) break;
        if (--interpreter.fuel < 0) interpreter.poll();
      }
      registers.credit += (pass - from) * registers.gain;
      return status;
    };
  }

  /** The function gives the variable what the shape holds. It returns the version until which that needs no repeating. */
  private loopVariable(node: Tree.ForStatement, kind: Kind): [Shape, () => number] {
    const { registers } = this;
    const slot = slotOf(node.target, this.preparer);
    const register = this.locals.at(slot);
    const shape = register.shapeFor(kind, SCALAR_DIMS);
    const store = (frame: Frame): void => frame.store(slot, shape.toValue());
    const assign = (): number => {
      if (register.isAssignable()) {
        register.adopt(shape);
        return registers.version;
      }
      this.locals.outside(store);
      return -1;
    };
    return [shape, assign];
  }

  private ordinary(node: Tree.Statement): Run {
    let prepared: Execute | null = null;
    const execute: Execute = (frame) => (prepared ??= this.preparer.block([node]))(frame);
    return () => this.locals.outside(execute);
  }

  /** `ordinary` is for when none of its trees applies. */
  private unrolled(
    unroll: (unroller: Unroller) => Term,
    ordinary: () => Status | boolean,
    next: Stop | null,
    nextIfFalse: Stop | null,
  ): Stop {
    const trees = new Trees(this.locals, unroll, GO_ON);
    const checkAndWalk = (): Status | boolean => {
      if (!trees.checkAndWalk()) return ordinary();
      stop.first = trees.first;
      stop.result = trees.result;
      stop.checkedAt = trees.checkedAt;
      return stop.result.value !== 0;
    };
    const stop = new Stop(checkAndWalk, next, nextIfFalse);
    return stop;
  }

  functionBody(block: Tree.Block): Stop | null {
    return this.block(block, null, true);
  }

  /** With `isOutermost` it lies in a function but in no loop or switch, so that the end of its walk is a return. */
  private block(block: Tree.Block | null, after: Stop | null, isOutermost = false): Stop | null {
    return (block ?? []).reduceRight((next, node) => this.statement(node, next, isOutermost), after);
  }

  private statement(node: Tree.Statement, next: Stop | null, isOutermost: boolean): Stop | null {
    switch (node.type) {
      case "expression":
        return this.assignment(node, next, isOutermost && next === null);
      case "if":
        return node.branches.reduceRight(
          (otherwise, { test, body }) =>
            this.test(test, true, packPosition(node), this.block(body, next, isOutermost), otherwise),
          this.block(node.otherwise, next, isOutermost),
        );
      case "switch":
        return new Stop(this.cases(node), next);
      case "while":
      case "do":
        return new Stop(this.conditionalLoop(node), next);
      case "for":
        return new Stop(this.countedLoop(node), next);
      case "break":
        return new Stop(() => BREAK, null);
      case "continue":
        return new Stop(() => CONTINUE, null);
      case "return":
        return isOutermost ? null : new Stop(() => RETURN, null);
      default:
        return new Stop(this.ordinary(node), next);
    }
  }

  private assignment(statement: Tree.ExpressionStatement, next: Stop | null, isLast: boolean): Stop {
    const node = withoutParentheses(statement.expression);
    const ordinary = this.ordinary(statement);
    const assigns = node.type === "assignment" || node.type === "increment" || node.type === "multipleAssignment";
    if (statement.shown || !assigns) return new Stop(ordinary, next);
    const unroll = (unroller: Unroller): Term => {
      // A last statement that writes another variable leaves the output as it was.
      unroller.builder.isLast = isLast && node.type !== "multipleAssignment" && this.isOutput(node.target);
      if (node.type === "multipleAssignment") unrollMultipleAssignment(unroller, node);
      else unrollAssignment(unroller, node);
      return GO_ON;
    };
    return this.unrolled(unroll, ordinary, next, next);
  }

  private isOutput(target: Tree.Expression): boolean {
    return target.type === "identifier" && target.name === this.locals.recursion?.callee.definition.outputs[0].name;
  }

  /** An error in it is reported at `position`, or with 0, where the frame stands. */
  private test(
    whole: Tree.Expression,
    isTop: boolean,
    position: number,
    ifTrue: Stop | null,
    ifFalse: Stop | null,
  ): Stop {
    const { preparer } = this;
    const node = withoutParentheses(whole);
    if (node.type === "shortCircuit") {
      const right = this.test(node.right, false, position, ifTrue, ifFalse);
      const isAnd = node.operator === "&&";
      return this.test(node.left, false, position, isAnd ? right : ifTrue, isAnd ? ifFalse : right);
    }
    let evaluate: Evaluate | null = null;
    const ordinary = (frame: Frame): boolean => {
      evaluate ??= isTop ? prepareCondition(node, preparer) : preparer.value(node);
      if (position !== 0) frame.position = position;
      return holds(evaluate(frame));
    };
    const unroll = (unroller: Unroller): Term =>
      isTop ? unrollCondition(unroller, node, preparer.interpreter) : unroller.truth(node);
    return this.unrolled(unroll, () => this.locals.outside(ordinary), ifTrue, ifFalse);
  }

  private cases(node: Tree.SwitchStatement): Run {
    const { registers } = this;
    const ordinary = this.ordinary(node);
    const bodies = node.branches.map(({ body }) => this.block(body, null));
    const otherwise = this.block(node.otherwise, null);
    const trees = new Trees(this.locals, (unroller) => unrollMatches(unroller, node), []);
    return () => {
      if (!trees.walk()) return ordinary();
      for (let i = 0; i < bodies.length; i++) if (trees.result[i].value !== 0) return walkStops(bodies[i], registers);
      return walkStops(otherwise, registers);
    };
  }

  private conditionalLoop(node: Tree.ConditionalLoop): Run {
    const repeat = this.repeat(node);
    const position = packPosition(node);
    return () => {
      (this.locals.frame as Frame).position = position;
      return repeat(Infinity, node.type === "do") === RETURN ? RETURN : NORMAL;
    };
  }

  private countedLoop(node: Tree.ForStatement): Run {
    const ordinary = this.ordinary(node);
    const values = withoutParentheses(node.values);
    if (values.type !== "range" || node.target.type !== "identifier" || node.nameTarget !== null) return ordinary;
    const trees = new Trees<Span | null>(this.locals, (unroller) => unroller.span(values), null);
    const count = this.count(node);
    const [, assignEmpty] = this.loopVariable(node, Kind.EmptyRow);
    return () => {
      const span = trees.walk() ? trees.result : null;
      if (span === null || !Number.isFinite(span.first.value + span.step.value + span.last.value)) return ordinary();
      const range = new Range(span.first.value, span.step.value, span.last.value);
      if (range.count === Infinity) return ordinary();
      if (range.count === 0) assignEmpty();
      return count(range, 0, range.count) === RETURN ? RETURN : NORMAL;
    };
  }
}
