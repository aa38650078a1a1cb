/** Turns an expression or an assignment into terms, for variables like the present ones. It refuses any other effect. */
import type {
  Accessor,
  Assignment,
  Expression,
  Increment,
  MultipleAssignment,
  RangeExpression,
} from "../../../grammar/tree.js";
import { FunctionHandle, Struct } from "../../values/index.js";
import { FunctionReference } from "../calls.js";
import type { Scope } from "../frame.js";
import type { Interpreter } from "../interpreter.js";
import { constantOf } from "../prepare/literals.js";
import type { Preparer } from "../prepare/preparer.js";
import type { SourceUnit } from "../source.js";
import { Builder } from "./builder.js";
import { unrollCall } from "./builtin-calls.js";
import { assignLine, extremeOfLine, worked } from "./line-arithmetic.js";
import { Line, Lines, type Span } from "./lines.js";
import { truths, unrollBinary, unrollMatrix, unrollUnary } from "./operators.js";
import type { Registers } from "./registers.js";
import { Shape, refuse } from "./shapes.js";
import { Indexing, type Subscript, unrollRange } from "./subscripts.js";
import { Op, type Term } from "./terms.js";
import { type Operand, type Part, Stored, Variable, operandOf, shapeOf } from "./variables.js";

/** The code that an expression stands in. */
interface Context {
  readonly scope: Scope;
  readonly unit: SourceUnit;
  readonly partAt: (slot: number) => Part;
  /** How many calls of handles lie between it and the running frame. */
  readonly depth: number;
  /** What `end` stands for. */
  readonly end: (() => Term) | null;
}

interface BuiltinCall {
  readonly reference: FunctionReference;
  readonly args: readonly Part[];
}

export const DEEPEST_CALL = 4;
const MOST_NODES = 200;

export class Unroller {
  readonly builder = new Builder();
  /** Roughly, the closures that one walk stands in for. */
  saving = 0;
  private nodes = 0;
  private readonly interpreter: Interpreter;
  /** Of the running frame. */
  private readonly outermost: Context;

  constructor({ interpreter, scope, unit }: Preparer, registers: Registers) {
    this.interpreter = interpreter;
    const partAt = (slot: number): Part => new Variable(this.builder, registers.at(slot));
    this.outermost = { scope, unit, partAt, depth: 0, end: null };
  }

  operand(node: Expression, context = this.outermost): Operand {
    return operandOf(this.part(node, context));
  }

  shape(node: Expression, context = this.outermost): Shape {
    return shapeOf(this.part(node, context));
  }

  /** Of a scalar, as 1 or 0. */
  truth(node: Expression, context = this.outermost): Term {
    const shape = this.shape(node, context);
    return shape.isScalar ? truths(this.builder, shape)[0] : refuse();
  }

  span({ start, step, limit }: RangeExpression, context = this.outermost): Span {
    const termOf = (node: Expression): Term => this.shape(node, context).number;
    return { first: termOf(start), step: step ? termOf(step) : this.builder.constant(1), last: termOf(limit) };
  }

  assignment(node: Assignment | Increment): void {
    const { builder, outermost } = this;
    const { target } = node;
    const right = node.type === "increment" ? Shape.real([builder.constant(1)]) : this.part(node.value, outermost);
    const operator = node.type === "increment" ? (node.operator === "++" ? "+" : "-") : node.operator;
    const [base, accessors] = target.type === "index" ? [target.base, target.accessors] : [target, []];
    const variable = this.variable(base, outermost) as Variable;
    if (variable.sample === undefined && (operator || target !== base)) refuse();
    let value = right instanceof Lines ? right : operandOf(right);
    if (operator) value = unrollBinary(builder, operator, this.operand(target), operandOf(value));
    const last = accessors.at(-1);
    const subject = this.follow(
      variable,
      last?.kind === "paren" ? accessors.slice(0, -1) : accessors,
      outermost,
      false,
    );
    if (!(subject instanceof Stored)) refuse();
    if (last?.kind === "paren") {
      const indexing = new Indexing(builder, subject, last.args.length, true);
      indexing.write(this.subscripts(indexing, last.args, outermost), value);
    } else if (value instanceof Line) {
      const line = subject.asLine(true);
      assignLine(builder, line.isRow === value.isRow ? line : refuse(), value);
    } else subject.assign(value instanceof Lines || (value.isText && !value.isScalar) ? refuse() : value);
  }

  /** `[value, index] = max (x)`, and the same with `min`. */
  multipleAssignment({ targets, value }: MultipleAssignment): void {
    const { builder, outermost } = this;
    if (value.type !== "index" || targets.length !== 2) refuse();
    const {
      reference: { name },
      args,
    } = this.builtinCall(value.base, value.accessors, outermost) ?? refuse();
    if ((name !== "max" && name !== "min") || args.length !== 1) refuse();
    const outputs = extremeOfLine(builder, operandOf(args[0]), name === "max" ? 1 : -1);
    targets.forEach((target, i) => {
      if (target.type !== "tilde") (this.variable(target, outermost) as Variable).assign(Shape.real([outputs[i]]));
    });
  }

  private part(node: Expression, context: Context): Part {
    const { builder } = this;
    if (++this.nodes > MOST_NODES) refuse();
    const constant = node.type === "colon" ? undefined : constantOf(node, context);
    if (typeof constant === "number") return Shape.real([builder.constant(constant)]);
    if (constant !== undefined) return Shape.like(constant, true);
    switch (node.type) {
      case "end":
        return Shape.real([context.end?.() ?? refuse()]);
      case "parenthesized":
        return this.part(node.inner, context);
      case "identifier":
        return this.chain(node, [], context);
      case "index":
        return node.command ? refuse() : this.chain(node.base, node.accessors, context);
      case "unary":
        return this.counted(unrollUnary(builder, node.operator, this.operand(node.operand, context)));
      case "binary": {
        const [left, right] = [this.operand(node.left, context), this.operand(node.right, context)];
        return this.counted(unrollBinary(builder, node.operator, left, right));
      }
      case "shortCircuit": {
        // Neither side has an effect, and a right side that fails only ends the walk.
        const [left, right] = [this.truth(node.left, context), this.truth(node.right, context)];
        return this.counted(Shape.logical(builder.term(node.operator === "&&" ? Op.Least : Op.Greatest, left, right)));
      }
      case "matrix":
        return this.counted(unrollMatrix(node.rows.map((row) => row.map((item) => this.shape(item, context)))));
      default:
        refuse();
    }
  }

  private counted<T extends Part>(result: T): T {
    this.saving += result instanceof Shape && result.terms.length === 1 ? 1 : 4;
    return result;
  }

  private variable(node: Expression, { scope, partAt }: Context): Part {
    return node.type === "identifier" ? partAt(scope.find(node.name) ?? refuse()) : refuse();
  }

  private chain(base: Expression, accessors: readonly Accessor[], context: Context): Part {
    const call = this.builtinCall(base, accessors, context);
    if (call === null) return this.follow(this.variable(base, context), accessors, context);
    return this.counted(unrollCall(this.builder, this.interpreter, call.reference, call.args));
  }

  /** Null if the chain starts with a variable. */
  private builtinCall(base: Expression, accessors: readonly Accessor[], context: Context): BuiltinCall | null {
    const start = this.variable(base, context);
    if (base.type !== "identifier" || !(start instanceof Variable) || start.sample !== undefined) return null;
    start.assumePresence();
    const reference = new FunctionReference(this.interpreter, base.name, context.unit);
    const call = accessors.at(0) ?? { kind: "paren", args: [] };
    if (reference.resolve()?.kind !== "builtin" || accessors.length > 1 || call.kind !== "paren") refuse();
    return call.args.length > 2 ? refuse() : { reference, args: call.args.map((arg) => this.part(arg, context)) };
  }

  private follow(subject: Part, accessors: readonly Accessor[], context: Context, mayCall = true): Part {
    if (accessors.length === 0) return subject;
    const [accessor, ...rest] = accessors;
    const sample = subject instanceof Stored ? subject.sample : undefined;
    if (accessor.kind === "dynamic") refuse();
    if (accessor.kind === "field")
      return this.follow(subject instanceof Stored ? subject.part(accessor.name) : refuse(), rest, context, mayCall);
    if (mayCall && accessor.kind === "paren" && subject instanceof Variable && sample instanceof FunctionHandle)
      return this.follow(this.handleCall(subject, accessor.args, context), rest, context);
    const next = accessor.kind === "paren" && sample instanceof Struct ? rest.shift() : undefined;
    const field = accessor.kind === "brace" ? null : next && (next.kind === "field" ? next.name : refuse());
    const indexing = new Indexing(this.builder, subject, accessor.args.length, false, field);
    const subscripts = this.subscripts(indexing, accessor.args, context);
    const part = field === undefined ? this.counted(indexing.read(subscripts)) : indexing.item(subscripts);
    return this.follow(part, rest, context, mayCall);
  }

  /** The body of an anonymous function takes the place of its call. */
  private handleCall(handle: Variable, args: readonly Expression[], context: Context): Part {
    const code = handle.asCode();
    if (args.length !== code.signature.plainInputs || context.depth >= DEEPEST_CALL) refuse();
    const parts = args.map((arg) => {
      const part = this.part(arg, { ...context, end: null });
      // An argument has to be valid even where the body does not use it.
      if (!(part instanceof Variable)) return worked(this.builder, operandOf(part));
      part.assumePresence();
      return part;
    });
    this.saving += 4;
    const { scope, unit, definition } = code;
    const partAt = (slot: number): Part => parts.at(slot) ?? handle.part(slot);
    return this.part(definition.body, { scope, unit, partAt, depth: context.depth + 1, end: null });
  }

  private subscripts(indexing: Indexing, args: readonly Expression[], outer: Context): Subscript[] {
    return args.map((node, place) => {
      const context = { ...outer, end: () => indexing.end(place) };
      if (node.type === "range") return unrollRange(this.builder, this.span(node, context));
      return node.type === "colon" ? null : this.shape(node, context);
    });
  }
}
