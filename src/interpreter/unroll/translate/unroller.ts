/** Turns an expression into terms, for variables like the present ones. It refuses whatever could have an effect. */
import type { Accessor, AnonymousFunction, Expression, RangeExpression } from "../../../../grammar/tree.js";
import { FunctionHandle, Struct } from "../../../values/index.js";
import { FunctionReference } from "../../calls.js";
import type { Frame } from "../../frame.js";
import type { Interpreter } from "../../interpreter.js";
import { constantOf } from "../../prepare/literals.js";
import type { SourceUnit } from "../../source.js";
import { Builder } from "../tree/builder.js";
import { type Span } from "../tree/lines.js";
import type { Locals } from "../tree/locals.js";
import { Kind, Shape, isKeptWhole, refuse } from "../tree/shapes.js";
import { Op, type Term } from "../tree/terms.js";
import { unrollCall } from "./builtin-calls.js";
import { worked } from "./line-arithmetic.js";
import { truths, unrollBinary, unrollMatrix, unrollUnary } from "./operators.js";
import { Indexing, type Subscript, unrollRange } from "./subscripts.js";
import { unrollUserCall } from "./user-calls.js";
import {
  type Getter,
  type Operand,
  type Part,
  Lambda,
  Literal,
  Stored,
  Variable,
  operandOf,
  shapeOf,
} from "./variables.js";

/** The code that an expression stands in. */
interface Context {
  readonly unit: SourceUnit;
  readonly partNamed: (name: string) => Part;
  /** Null within an anonymous function. */
  readonly locals: Locals | null;
  /** How many unrolled calls lie between it and the running frame. */
  readonly depth: number;
  /** What `end` stands for. */
  readonly end: (() => Term) | null;
}

interface Call {
  readonly reference: FunctionReference;
  readonly args: readonly Part[];
}

export const DEEPEST_CALL = 4;
const MOST_NODES = 200;

const isPresent = (get: Getter) => (): boolean => get() !== undefined;

export class Unroller {
  readonly builder = new Builder();
  /** Roughly, the closures that one walk stands in for. */
  saving = 0;
  private nodes = 0;
  private readonly interpreter: Interpreter;
  /** Of the running frame. */
  private readonly outermost: Context;
  /** See `eagerly`. */
  private isEager = false;

  constructor(readonly locals: Locals) {
    this.interpreter = locals.preparer.interpreter;
    this.outermost = this.contextOf(locals);
  }

  /** For what the walk works out even where Octave would skip it. That is harmless but for a call, which might never return. */
  eagerly<T>(unroll: () => T): T {
    const outer = this.isEager;
    this.isEager = true;
    const result = unroll();
    this.isEager = outer;
    return result;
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

  /** The part of a variable that an assignment's target leads to. */
  target(variable: Variable, accessors: readonly Accessor[]): Stored {
    const part = this.follow(variable, accessors, this.outermost, false);
    return part instanceof Stored ? part : refuse();
  }

  private contextOf(locals: Locals): Context {
    const { scope, unit } = locals.preparer;
    const partNamed = (name: string): Part => {
      const slot = scope.find(name) ?? refuse();
      return locals.lambdas.get(slot) ?? Variable.read(this.builder, locals.at(slot));
    };
    return { unit, partNamed, locals, depth: locals.depth, end: null };
  }

  part(node: Expression, context = this.outermost): Part {
    const { builder } = this;
    if (++this.nodes > MOST_NODES) refuse();
    const constant = node.type === "colon" ? undefined : constantOf(node, context);
    if (typeof constant === "number") return Shape.real([builder.constant(constant)]);
    if (isKeptWhole(constant)) return new Literal(builder, this.locals.at(0), () => constant);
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
        const [left, right] = [this.truth(node.left, context), this.eagerly(() => this.truth(node.right, context))];
        return this.counted(Shape.logical(builder.term(node.operator === "&&" ? Op.Least : Op.Greatest, left, right)));
      }
      case "anonymous":
        return new Lambda(node, context.locals ?? refuse());
      case "matrix":
        return this.counted(unrollMatrix(node.rows.map((row) => row.map((item) => this.shape(item, context)))));
      default:
        refuse();
    }
  }

  private counted<T extends Part>(result: T): T {
    this.saving += result instanceof Shape && result.isScalar && result.kind !== Kind.Complex ? 1 : 4;
    return result;
  }

  private variable(node: Expression, { partNamed }: Context): Part {
    return node.type === "identifier" ? partNamed(node.name) : refuse();
  }

  private chain(base: Expression, accessors: readonly Accessor[], context: Context): Part {
    const call = this.call(base, accessors, context);
    if (call === null) return this.follow(this.variable(base, context), accessors, context);
    if (call.reference.user !== null) return this.userCall(call, 1, context)[0];
    if (call.reference.name === "nargin" && call.args.length === 0 && context.locals?.isOfCall)
      return Shape.real([this.builder.constant((context.locals.frame as Frame).nargin)]);
    return this.counted(unrollCall(this.builder, this.interpreter, call.reference, call.args));
  }

  /** Null if the chain starts with a variable. */
  call(base: Expression, accessors: readonly Accessor[], context = this.outermost): Call | null {
    const start = this.variable(base, context);
    if (base.type !== "identifier" || !(start instanceof Variable) || start.sample !== undefined) return null;
    start.assumePresence();
    const reference = new FunctionReference(this.interpreter, base.name, context.unit);
    const call = accessors.at(0) ?? { kind: "paren", args: [] };
    const kind = reference.resolve()?.kind;
    if ((kind !== "builtin" && kind !== "user") || accessors.length > 1 || call.kind !== "paren") refuse();
    return { reference, args: call.args.map((arg) => this.part(arg, context)) };
  }

  userCall({ reference, args }: Call, nargout: number, { depth } = this.outermost): Shape[] {
    const { locals } = this;
    const { recursion } = locals;
    if (recursion?.callee === reference.user && nargout === 1 && depth === 0 && !this.isEager)
      return [
        recursion.unrollCall(
          this.builder,
          args.map((arg) => shapeOf(arg).number),
        ),
      ];
    if (this.isEager || !locals.lasts || depth >= DEEPEST_CALL) refuse();
    return unrollUserCall(this.builder, locals, depth + 1, reference.user ?? refuse(), args, nargout);
  }

  private follow(subject: Part, accessors: readonly Accessor[], context: Context, mayCall = true): Part {
    if (accessors.length === 0) return subject;
    const [accessor, ...rest] = accessors;
    const sample = subject instanceof Stored ? subject.sample : undefined;
    if (accessor.kind === "dynamic") refuse();
    if (accessor.kind === "field")
      return this.follow(subject instanceof Stored ? subject.part(accessor.name) : refuse(), rest, context, mayCall);
    if (mayCall && accessor.kind === "paren" && (subject instanceof Lambda || sample instanceof FunctionHandle))
      return this.follow(this.handleCall(subject, accessor.args, context), rest, context);
    const next = accessor.kind === "paren" && sample instanceof Struct ? rest.shift() : undefined;
    const field = accessor.kind === "brace" ? null : next && (next.kind === "field" ? next.name : refuse());
    const indexing = new Indexing(this.builder, subject, accessor.args.length, false, field);
    const subscripts = this.subscripts(indexing, accessor.args, context);
    const part = field === undefined ? this.counted(indexing.read(subscripts)) : indexing.item(subscripts);
    return this.follow(part, rest, context, mayCall);
  }

  /** The body of an anonymous function takes the place of its call. */
  private handleCall(handle: Part, args: readonly Expression[], context: Context): Part {
    const { parameters, body, unit, captured } = this.calleeOf(handle);
    const arePlain = parameters.every(({ name, initial }) => name !== "varargin" && initial === null);
    if (!arePlain || args.length !== parameters.length || context.depth >= DEEPEST_CALL) refuse();
    const parts = args.map((arg) => {
      const part = this.part(arg, { ...context, end: null });
      // An argument has to be valid even where the body does not use it.
      if (part instanceof Variable) part.assumePresence();
      else if (part instanceof Stored) this.builder.check(isPresent(part.asWhole()));
      else worked(this.builder, part);
      return part;
    });
    this.saving += 4;
    const partNamed = (name: string): Part =>
      parts[parameters.findIndex((parameter) => parameter.name === name)] ?? captured(name);
    return this.part(body, { unit, partNamed, locals: null, depth: context.depth + 1, end: null });
  }

  private calleeOf(handle: Part): AnonymousFunction & { unit: SourceUnit; captured: Context["partNamed"] } {
    if (handle instanceof Lambda) {
      const { unit, partNamed } = this.contextOf(handle.locals);
      return { ...handle.definition, unit, captured: partNamed };
    }
    if (!(handle instanceof Variable)) refuse();
    const { definition, unit, scope } = handle.asCode();
    return { ...definition, unit, captured: (name) => handle.part(scope.find(name) ?? refuse()) };
  }

  subscripts(indexing: Indexing, args: readonly Expression[], outer = this.outermost): Subscript[] {
    return args.map((node, place) => {
      const context = { ...outer, end: () => indexing.end(place) };
      if (node.type === "range") return unrollRange(this.builder, this.span(node, context));
      return node.type === "colon" ? null : this.shape(node, context);
    });
  }
}
