/** Turns an expression into terms, for variables like the present ones. It refuses whatever could have an effect. */
import type { Accessor, Expression, Identifier, Index } from "../../../grammar/tree.js";
import { Complex } from "../../numeric/complex.js";
import { FunctionHandle, complexScalar } from "../../values/index.js";
import { FunctionReference } from "../calls.js";
import type { Scope } from "../frame.js";
import type { Interpreter } from "../interpreter.js";
import type { SourceUnit } from "../source.js";
import type { Builder, Quick } from "./builder.js";
import { unrollBinary, unrollMatrix, unrollUnary } from "./operators.js";
import { Kind, Shape, refuse } from "./shapes.js";
import { Indexing, type Subscript, unrollRange } from "./subscripts.js";
import { type Entry, Op, type Term } from "./terms.js";
import { type Part, Variable, shapeOf } from "./variables.js";

/** The code that an expression stands in. */
export interface Context {
  readonly scope: Scope;
  readonly unit: SourceUnit;
  readonly partAt: (slot: number) => Part;
  /** How many calls of handles lie between it and the running frame. */
  readonly depth: number;
  /** What `end` stands for. */
  readonly end: (() => Term) | null;
}

export const DEEPEST_CALL = 4;
const MOST_NODES = 200;

export class Unroller {
  /** Roughly, the closures that one walk stands in for. */
  saving = 0;
  private nodes = 0;

  constructor(
    private readonly interpreter: Interpreter,
    private readonly builder: Builder,
  ) {}

  shape(node: Expression, context: Context): Shape {
    return shapeOf(this.part(node, context));
  }

  private part(node: Expression, context: Context): Part {
    const { builder } = this;
    if (++this.nodes > MOST_NODES) refuse();
    switch (node.type) {
      case "number":
        return node.imaginary
          ? Shape.like(complexScalar(new Complex(0, node.value)), Op.Constant)
          : Shape.real([builder.constant(node.value)]);
      case "end":
        return Shape.real([context.end?.() ?? refuse()]);
      case "parenthesized":
        return this.part(node.inner, context);
      case "identifier":
        return this.chain(node, [], context);
      case "index":
        return this.indexed(node, context);
      case "unary":
        return this.counted(unrollUnary(builder, node.operator, this.shape(node.operand, context)));
      case "binary": {
        const [left, right] = [this.shape(node.left, context), this.shape(node.right, context)];
        return this.counted(unrollBinary(builder, node.operator, left, right));
      }
      case "matrix":
        if (node.rows.length === 0) refuse();
        return this.counted(unrollMatrix(node.rows.map((row) => row.map((item) => this.shape(item, context)))));
      default:
        refuse();
    }
  }

  private counted(result: Shape): Shape {
    this.saving += result.terms.length > 1 ? 4 : 1;
    return result;
  }

  private indexed({ base, accessors, command }: Index, context: Context): Part {
    return base.type === "identifier" && !command ? this.chain(base, accessors, context) : refuse();
  }

  private chain({ name }: Identifier, accessors: readonly Accessor[], context: Context): Part {
    const start = context.partAt(context.scope.find(name) ?? refuse());
    if (start instanceof Variable && start.sample === undefined) {
      start.assume();
      return this.counted(this.builtinCall(name, accessors, context));
    }
    return accessors.reduce((subject: Part, accessor) => this.step(subject, accessor, context), start);
  }

  private step(subject: Part, accessor: Accessor, context: Context): Part {
    if (accessor.kind === "field" && subject instanceof Variable) return subject.part(accessor.name);
    if (accessor.kind !== "paren") refuse();
    if (subject instanceof Variable && subject.sample instanceof FunctionHandle)
      return this.handleCall(subject, accessor.args, context);
    return this.counted(this.elements(subject, accessor.args, context));
  }

  /** Only through its fast paths, which have no effects. */
  private builtinCall(name: string, accessors: readonly Accessor[], context: Context): Shape {
    const { builder } = this;
    const reference = new FunctionReference(this.interpreter, name, context.unit);
    reference.resolve();
    const { constant, scalar, scalars, array, pair } = reference;
    if (accessors.length === 0) return Shape.like(constant ?? refuse(), Op.Constant);
    const [call] = accessors;
    if (accessors.length > 1 || call.kind !== "paren" || ![1, 2].includes(call.args.length)) refuse();
    const args = call.args.map((arg) => this.shape(arg, context));
    const [x, y] = [args[0], args.at(1)];
    if (args.some(({ kind }) => kind === Kind.Logical)) refuse();
    if (args.some(({ kind }) => kind !== Kind.Scalar))
      return builder.apply(((y ? pair : array) ?? refuse()) as Quick, x, y);
    const entry = ((y ? scalars : scalar) ?? refuse()) as Entry;
    const [a, b] = [x.terms[0], y?.terms[0]];
    if (typeof (b ? entry(a.value, b.value) : entry(a.value)) === "number")
      return Shape.real([builder.term(b ? Op.CallWithTwo : Op.CallWithOne, a, b, -1, entry)]);
    return builder.apply(b ? (entry as Quick) : (value) => entry(value as number), x, y);
  }

  /** The body of an anonymous function takes the place of its call. */
  private handleCall(handle: Variable, args: readonly Expression[], context: Context): Part {
    const code = handle.asCode();
    if (args.length !== code.signature.plainInputs || context.depth >= DEEPEST_CALL) refuse();
    const parts = args.map((arg) => this.part(arg, { ...context, end: null }));
    for (const part of parts) if (part instanceof Variable) part.assume();
    this.saving += 4;
    const { scope, unit, definition } = code;
    const partAt = (slot: number): Part => parts.at(slot) ?? handle.part(slot);
    return this.part(definition.body, { scope, unit, partAt, depth: context.depth + 1, end: null });
  }

  private elements(subject: Part, args: readonly Expression[], context: Context): Shape {
    const indexing = new Indexing(this.builder, subject, args.length);
    return indexing.select(
      args.map((arg, place) => this.subscript(arg, { ...context, end: () => indexing.end(place) })),
    );
  }

  private subscript(node: Expression, context: Context): Subscript {
    if (node.type !== "range") return node.type === "colon" ? null : this.shape(node, context);
    const parts = [node.start, node.step, node.limit].map((part) => part && this.shape(part, context));
    return unrollRange(this.builder, parts);
  }
}
