/** Many calls of one anonymous function, as `cellfun` makes. Like the passes of a loop, they share one check of what it has captured. */
import { NumArray, SCALAR_DIMS, type Value, discard, isChar, share } from "../../values/index.js";
import type { AnonymousFunction, Closure } from "../anonymous-function.js";
import { Frame } from "../frame.js";
import type { DirectCall } from "../contracts/runtime.js";
import { asValue } from "./translate/line-arithmetic.js";
import type { Unroller } from "./translate/unroller.js";
import type { Operand } from "./translate/variables.js";
import { Locals } from "./tree/locals.js";
import type { Register } from "./tree/register.js";
import { Kind, isKeptWhole } from "./tree/shapes.js";
import { Trees } from "./trees.js";

/** How far `Registers.credit` may fall, and how much of it may be saved up. */
const LEEWAY = 500;

function useUp(argument: Value | undefined): void {
  if (argument instanceof NumArray) discard(argument);
}

/** Text of any length, or a container, can so take the place of the one before without a new check. */
const isHeldWhole = (argument: Value | undefined): argument is Value => isKeptWhole(argument) || isChar(argument);

/** False unless what the trees have checked of the parameter still holds. */
function reload(register: Register, argument: Value): boolean {
  const { shape } = register;
  if (shape === null) return !register.isOpen && !isHeldWhole(argument);
  return !register.isOpen && shape.load(shape.kind === Kind.Reference ? share(argument) : argument);
}

function holdWhole(register: Register, argument: Value | undefined): void {
  if (!isHeldWhole(argument)) return;
  share(argument);
  register.load(register.shapeFor(Kind.Reference, SCALAR_DIMS));
}

export class Mapping {
  private readonly locals: Locals;
  private readonly trees: Trees<Operand | null>;
  private isBusy = false;

  constructor(code: AnonymousFunction) {
    this.locals = new Locals(code.preparer, true);
    const unroll = (unroller: Unroller): Operand => asValue(unroller.builder, unroller.operand(code.definition.body));
    this.trees = new Trees<Operand | null>(this.locals, unroll, null);
  }

  /** Gives `use` a way to call `closure`. `ordinary` makes the calls to which no tree applies. */
  run(closure: Closure, ordinary: DirectCall, use: (call: DirectCall) => Value): Value {
    const { locals } = this;
    const { registers } = locals;
    if (this.isBusy || registers.credit < -LEEWAY) return use(ordinary);
    // Trees only read it, so it never has to run.
    const frame = (locals.frame = new Frame(closure.code, closure.newSlots(), null, 0, 1, null));
    this.isBusy = true;
    try {
      return use(
        (x, y) => (registers.credit < -LEEWAY ? undefined : this.walk(frame, x, y)) ?? this.call(ordinary, x, y),
      );
    } finally {
      this.isBusy = false;
      locals.release();
      registers.credit = Math.min(registers.credit, LEEWAY);
    }
  }

  private call(ordinary: DirectCall, x: Value, y: Value | undefined): ReturnType<DirectCall> {
    const { locals } = this;
    return locals.registers.credit < -LEEWAY ? ordinary(x, y) : locals.outside(() => ordinary(x, y));
  }

  private walk(frame: Frame, x: Value, y: Value | undefined): Value | undefined {
    const { locals, trees } = this;
    const first = locals.at(0);
    const second = locals.at(1);
    frame.slots[0] = x;
    if (y !== undefined) frame.slots[1] = y;
    if (!reload(first, x) || (y !== undefined && !reload(second, y))) {
      locals.frame = locals.release();
      locals.registers.credit--;
      holdWhole(first, x);
      holdWhole(second, y);
    }
    if (!trees.walk()) return undefined;
    locals.registers.credit++;
    locals.preparer.interpreter.spend(1);
    const result = (trees.result as Operand).toValue();
    useUp(x);
    useUp(y);
    return result;
  }
}
