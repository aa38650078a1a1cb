/** Compiles one loop or function. Each of these gives null if the code has to stay with the walk. */
import type { Block, Expression } from "../../../grammar/tree.js";
import { descendantsOf, partsOf, statementsIn, withoutParentheses } from "../../../grammar/walk.js";
import { FunctionHandle } from "../../values/index.js";
import { type EvaluateOutputs, type Execute, NORMAL, type Status } from "../calls/code.js";
import type { Frame } from "../calls/frame.js";
import { constantOf } from "../walk/literals.js";
import { isLongChain } from "../walk/operators.js";
import { type Loop, type OnList, type Passes, firstOf } from "../walk/preparer.js";
import { type Generator, closureCall } from "./generator.js";
import { binary, boundsOf, matrix, truth, unary } from "./operators.js";
import { reference } from "./references.js";
import { type Code, Source, js } from "./source.js";
import { block, restOfLoop } from "./statements.js";

export type CompiledLoop = (frame: Frame, passes: Passes | null, pass: number) => Status;

/** V8 does not optimise the function that more nodes than this would make. */
const MOST_NODES = 1500;

/** The names that the code assigns to. */
function targetsOf(node: Expression): Expression[] {
  const targets = node.type === "assignment" ? [node.target] : node.type === "multipleAssignment" ? node.targets : [];
  return targets.map((target) => (target.type === "index" ? target.base : target));
}

class UnitGenerator implements Generator {
  readonly source = new Source();
  end: Code | null = null;

  constructor(
    readonly walk: Generator["walk"],
    private readonly frame: Frame,
    private readonly assigned: ReadonlySet<string>,
  ) {}

  isVariable(name: string): boolean {
    return this.assigned.has(name) || this.frame.peek(this.walk.scope.slotOf(name)) !== undefined;
  }

  holdsHandle(name: string): boolean {
    return this.frame.peek(this.walk.scope.slotOf(name)) instanceof FunctionHandle;
  }

  expression(written: Expression, onList: OnList): Code {
    const { source, walk } = this;
    const node = withoutParentheses(written);
    const constant = constantOf(node, walk.unit);
    if (constant !== undefined) return source.constant(constant);
    return source.scoped(() => this.byRule(node, onList)) ?? closureCall(() => walk.expression(node, onList), this);
  }

  private byRule(node: Expression, onList: OnList): Code | null {
    switch (node.type) {
      case "identifier":
      case "index":
        return reference(node, { nargout: js`1`, onList }, this);
      case "end":
        return this.end;
      case "binary":
        return isLongChain(node) ? null : binary(node, this, false);
      case "shortCircuit":
        return truth(node, this);
      case "unary":
        return unary(node, this);
      case "range":
        return js`${this.source.constant(this.walk.dispatcher)}.range(${boundsOf(node, this)})`;
      case "matrix":
        return matrix(node, this);
      default:
        return null;
    }
  }
}

function compile(
  code: Block | Expression,
  walk: Generator["walk"],
  frame: Frame,
  parameters: Code,
  generate: (generator: Generator) => Code,
): unknown {
  try {
    const statements = "type" in code ? [] : statementsIn(code);
    const roots = "type" in code ? [code] : statements.flatMap((statement) => partsOf(statement).expressions);
    const nodes = roots.flatMap(descendantsOf);
    if (nodes.length > MOST_NODES) return null;
    const targets = [
      ...nodes.flatMap(targetsOf),
      ...statements.flatMap((node) => (node.type === "for" ? [node.target] : [])),
    ];
    const generator = new UnitGenerator(
      walk,
      frame,
      new Set(targets.flatMap((node) => (node.type === "identifier" ? [node.name] : []))),
    );
    const body = generate(generator);
    // Reading past the end of an array would slow every read of a slot.
    const fill = js`while (slots.length < ${walk.scope.names.length}) slots.push(undefined);`;
    return generator.source.makeFunction(js`frame, ${parameters}`, js`const slots = frame.slots; ${fill} ${body}`);
  } catch (error) {
    // A page may forbid making code, and deep recursion may have left no stack for it.
    if (error instanceof EvalError) walk.machine.compilesAfter = Infinity;
    else if (!(error instanceof RangeError)) throw error;
    return null;
  }
}

export function compileLoop(node: Loop, walk: Generator["walk"], frame: Frame): CompiledLoop | null {
  const generate = (generator: Generator): Code =>
    js`${restOfLoop(node, js`passes`, js`pass`, generator)} return ${NORMAL};`;
  return compile([node], walk, frame, js`passes, pass`, generate) as CompiledLoop | null;
}

export function compileFunction(nodes: Block, walked: Execute, walk: Generator["walk"], frame: Frame): Execute | null {
  return compile(nodes, walk, frame, js``, (generator) => {
    const { source } = generator;
    return js`if (${source.constant(walk.machine)}.hook !== null) return ${source.constant(walked)}(frame);
      ${block(nodes, generator)} return ${NORMAL};`;
  }) as Execute | null;
}

export function compileAnonymous(
  written: Expression,
  walked: EvaluateOutputs,
  walk: Generator["walk"],
  frame: Frame,
): EvaluateOutputs | null {
  const node = withoutParentheses(written);
  const mayBeCall = node.type === "index" || (node.type === "identifier" && constantOf(node, walk.unit) === undefined);
  return compile(node, walk, frame, js`nargout, ignored`, (generator) => {
    const { source } = generator;
    const result = mayBeCall
      ? reference(node, { nargout: js`nargout`, onList: null }, generator)
      : generator.expression(node, firstOf);
    const isUnusual = js`nargout > 1 || ignored !== null || ${source.constant(walk.machine)}.hook !== null`;
    return js`return ${isUnusual} ? ${source.constant(walked)}(frame, nargout, ignored) : ${result};`;
  }) as EvaluateOutputs | null;
}
