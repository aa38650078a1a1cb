/**
 * A function of real numbers that has often called itself is unrolled as a whole. All its calls then share one set of trees, and
 * each keeps its numbers on a stack while it waits for another. Like any unrolled call, it may be given up and made again.
 */
import { SCALAR_DIMS } from "../../values/index.js";
import { Frame } from "../frame.js";
import type { Preparer } from "../prepare/preparer.js";
import type { Slots, UserFunction } from "../user-function.js";
import { StatementUnroller } from "./translate/statements.js";
import { DEEPEST_CALL } from "./translate/unroller.js";
import { variablesOf, walkCall } from "./translate/user-calls.js";
import type { Builder } from "./tree/builder.js";
import { Locals } from "./tree/locals.js";
import type { Register } from "./tree/register.js";
import { Kind, Refusal, Shape, refuse } from "./tree/shapes.js";
import { Op, type Term, type TreeNode } from "./tree/terms.js";
import { type Stop, walkStops } from "./tree/walk.js";

function realShape(register: Register): Shape {
  return register.shapeFor(Kind.Real, SCALAR_DIMS);
}

export class Recursion {
  private readonly locals: Locals;
  private readonly first: Stop | null;
  private readonly parameters: readonly Register[];
  /** Of the parameters, and then of the other variables. */
  private readonly leaves: readonly Term[];
  private readonly output: Term;
  /** The arguments of each node that is a call. */
  private readonly calls = new WeakMap<TreeNode, readonly Term[]>();
  private stack = new Float64Array(1024);
  private used = 0;
  /** How many more calls may be open. */
  private room = 0;
  private epoch = -1;

  private constructor(readonly callee: UserFunction) {
    const { definition, scope } = callee;
    const names = new Set([...definition.parameters.map(({ name }) => name), ...variablesOf(callee, 1)]);
    const locals = (this.locals = new Locals(callee.preparer as Preparer, false, null, 0, this));
    locals.frame = new Frame(callee, callee.newSlots(), null, callee.plainInputs, 1, null);
    const registers = [...names].map((name) => locals.at(scope.find(name) ?? refuse()));
    this.parameters = registers.slice(0, callee.plainInputs);
    this.leaves = registers.map((register) => realShape(register).number);
    this.output = this.leaves[[...names].indexOf(definition.outputs[0].name)];
    this.first = new StatementUnroller(locals).functionBody(definition.body);
  }

  /** Null for a function that cannot be unrolled. */
  static of(callee: UserFunction): Recursion | null {
    try {
      return new Recursion(callee);
    } catch (error) {
      if (error instanceof Refusal) return null;
      throw error;
    }
  }

  /** The result for the arguments that `slots` begins with, or undefined if the call is given up. */
  call(slots: Readonly<Slots>): number | undefined {
    const { callee, locals, parameters, leaves } = this;
    const { functions, depth, maxDepth } = locals.preparer.interpreter;
    for (let i = 0; i < parameters.length; i++)
      if (typeof slots[i] !== "number" || slots[i] !== slots[i]) return undefined;
    // The registers hold only numbers, so they stay as they are from call to call until some function changes.
    if (this.epoch !== functions.epoch) {
      locals.frame = locals.release();
      for (const register of parameters) register.adopt(realShape(register));
      this.epoch = functions.epoch;
    }
    for (let i = 0; i < parameters.length; i++) leaves[i].value = slots[i] as number;
    this.used = 0;
    this.room = maxDepth - depth - DEEPEST_CALL;
    return this.room >= 0 && walkCall(callee, this.first, locals.registers) ? this.output.value : undefined;
  }

  /** A call within the function itself. */
  unrollCall(builder: Builder, sources: readonly Term[]): Shape {
    if (sources.length !== this.parameters.length) refuse();
    const args = builder.unspoilt(this.leaves, sources);
    const results = builder.results();
    let kept: readonly Term[] | null = null;
    const node = builder.unknown(() => this.descend((kept ??= stillNeeded()), args, node.result));
    this.calls.set(node, args);
    // That only shows once the tree is complete.
    const stillNeeded = (): Term[] => {
      const all = [...this.leaves, ...results];
      const read = new Set<Term>(builder.isLast ? [] : this.leaves);
      for (let later = node.next; later !== null; later = later.next) {
        const operands = later.op === Op.Run ? (this.calls.get(later) ?? all) : [later.left, later.right];
        for (const term of operands) read.add(term);
      }
      return all.filter((term) => read.has(term));
    };
    return Shape.real([node.result]);
  }

  private descend(kept: readonly Term[], args: readonly Term[], result: Term): true {
    const { leaves, locals, used } = this;
    if (--this.room < 0) refuse(true);
    if ((this.used += kept.length) > this.stack.length) this.grow();
    locals.preparer.interpreter.spend(1);
    for (let i = 0; i < kept.length; i++) this.stack[used + i] = kept[i].value;
    for (let i = 0; i < args.length; i++) leaves[i].value = args[i].value;
    walkStops(this.first, locals.registers);
    result.value = this.output.value;
    for (let i = 0; i < kept.length; i++) kept[i].value = this.stack[used + i];
    this.used = used;
    this.room++;
    return true;
  }

  private grow(): void {
    const larger = new Float64Array(4 * this.stack.length);
    larger.set(this.stack);
    this.stack = larger;
  }
}
