/**
 * The body of a function that is written in Octave, unrolled in place of its call. Trees can change only its own variables, so
 * where one of its statements needs the ordinary way, the whole call is simply given up and made again.
 */
import { mayEcho } from "../../echo.js";
import { Frame } from "../../frame.js";
import type { UserFunction } from "../../user-function.js";
import type { Builder } from "../tree/builder.js";
import { Locals } from "../tree/locals.js";
import type { Register } from "../tree/register.js";
import { Refusal, type Shape, refuse } from "../tree/shapes.js";
import { walkStops } from "../tree/walk.js";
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

/** Gives the first `nargout` outputs. */
export function unrollUserCall(
  builder: Builder,
  caller: Locals,
  depth: number,
  callee: UserFunction,
  args: readonly Part[],
  nargout: number,
): Shape[] {
  const { definition, preparer, scope } = callee;
  const { parameters, outputs, body } = definition;
  if (preparer === null || callee.nesting !== null || mayEcho(preparer) || callee.unrollingScore < -LEEWAY) refuse();
  if (args.length !== callee.plainInputs || nargout > outputs.length || outputs.at(-1)?.name === "varargout") refuse();
  if (caller.isWithin(callee) || definition.source.length > LONGEST_SOURCE) refuse();
  const written = variablesWrittenBy(definition);
  const locals = new Locals(preparer, true, caller, depth);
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
  const first = new StatementUnroller(locals).block(body, null);
  builder.callsOut = true;
  // An attempt that comes to nothing is dear, so it counts for several calls.
  callee.unrollingScore -= LEEWAY / 4;
  builder.check(() => {
    if (callee.unrollingScore < -LEEWAY) return false;
    try {
      for (let i = 0; i < copied.length; i++) pass(copied[i]);
      walkStops(first, registers);
      if (callee.unrollingScore < LEEWAY) callee.unrollingScore++;
      registers.credit += 2;
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      callee.unrollingScore--;
      return false;
    }
  });
  callee.unrollingScore += LEEWAY / 4;
  return outputs.slice(0, nargout).map(({ name }) => {
    const register = locals.at(scope.slotOf(name));
    const shape = register.shapeLike(register.peek());
    builder.check(() => register.load(shape));
    return shape;
  });
}
