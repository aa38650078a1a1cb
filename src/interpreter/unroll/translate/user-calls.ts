/**
 * The body of a function that is written in Octave, unrolled in place of its call. Trees can change only its own variables, so
 * where one of its statements needs the ordinary way, the whole call is simply given up and made again.
 */
import { mayEcho } from "../../echo.js";
import { Frame } from "../../frame.js";
import type { Preparer } from "../../prepare/preparer.js";
import type { UserFunction } from "../../user-function.js";
import type { Builder } from "../tree/builder.js";
import { Locals } from "../tree/locals.js";
import type { Register } from "../tree/register.js";
import type { Registers } from "../tree/registers.js";
import { Refusal, type Shape, refuse } from "../tree/shapes.js";
import { type Stop, walkStops } from "../tree/walk.js";
import { variablesWrittenBy } from "./data-flow.js";
import { StatementUnroller } from "./statements.js";
import { Lambda, type Part, Variable, keptShapeOf } from "./variables.js";

/** How far the calls that are given up may outnumber the others, whose work is then done twice. */
const LEEWAY = 20;

/** A longer function takes too long to unroll, for the one call that it saves. */
const LONGEST_SOURCE = 4000;

interface Parameter {
  readonly register: Register;
  readonly shape: Shape;
  readonly argument: Shape;
}

function pass({ register, shape, argument }: Parameter): void {
  shape.copy(argument);
  register.adopt(shape);
}

/** Walks the body of `callee`, and keeps its score. False if the call is given up. */
export function walkCall(callee: UserFunction, first: Stop | null, registers: Registers): boolean {
  if (callee.unrollingScore < -LEEWAY) return false;
  try {
    walkStops(first, registers);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    callee.unrollingScore--;
    return false;
  }
  if (callee.unrollingScore < LEEWAY) callee.unrollingScore++;
  return true;
}

/** Those that it writes. It refuses a function that cannot be unrolled for so many outputs. */
export function variablesOf(callee: UserFunction, nargout: number): ReadonlySet<string> {
  const { definition, preparer, nesting, plainInputs, unrollingScore } = callee;
  const { outputs, source } = definition;
  if (preparer === null || nesting !== null || mayEcho(preparer) || unrollingScore < -LEEWAY) refuse();
  if (plainInputs < 0 || nargout > outputs.length || outputs.at(-1)?.name === "varargout") refuse();
  return source.length > LONGEST_SOURCE ? refuse() : variablesWrittenBy(definition);
}

/** Gives the first `nargout` outputs. */
export function unrollUserCall(
  builder: Builder,
  caller: Locals,
  depth: number,
  callee: UserFunction,
  args: readonly Part[],
  nargout: number,
): Shape[] {
  const { definition, scope } = callee;
  const { parameters, outputs, body } = definition;
  if (args.length !== callee.plainInputs || caller.isWithin(callee)) refuse();
  const written = variablesOf(callee, nargout);
  const locals = new Locals(callee.preparer as Preparer, true, caller, depth);
  locals.frame = new Frame(callee, callee.newSlots(), null, args.length, nargout, null);
  const copied = args.flatMap((arg, slot): Parameter[] => {
    if (written.has(parameters[slot].name) || !(arg instanceof Variable || arg instanceof Lambda)) {
      const [register, argument] = [locals.at(slot), keptShapeOf(builder, arg)];
      return [{ register, shape: register.shapeFor(argument.kind, argument.dims), argument }];
    }
    if (arg instanceof Lambda) locals.lambdas.set(slot, arg);
    else {
      arg.assumePresence();
      locals.alias(slot, arg.register);
    }
    return [];
  });
  const { registers } = locals;
  const first = new StatementUnroller(locals).functionBody(body);
  builder.callsOut = true;
  // An attempt that comes to nothing is dear, so it counts for several calls.
  callee.unrollingScore -= LEEWAY / 4;
  builder.check(() => {
    for (let i = 0; i < copied.length; i++) pass(copied[i]);
    if (!walkCall(callee, first, registers)) return false;
    registers.credit += 2;
    return true;
  });
  callee.unrollingScore += LEEWAY / 4;
  return outputs.slice(0, nargout).map(({ name }) => {
    const register = locals.at(scope.slotOf(name));
    const shape = register.shapeLike(register.peek());
    builder.check(() => register.load(shape));
    return shape;
  });
}
