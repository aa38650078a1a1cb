/** A JavaScript function as a handle: an anonymous function that passes its arguments to an object that it has captured. */
import type { AnonymousFunction, Expression } from "../../grammar/tree.js";
import { FunctionHandle, HostObject, type Step, type Value } from "../values/index.js";

type Body = (args: readonly Value[], nargout: number) => Value[];

const CALLEE = "javascript";
const AT = { line: 1, column: 1 };

const indexed = (name: string, kind: "paren" | "brace", argument: Expression): Expression => ({
  type: "index",
  base: { type: "identifier", name, ...AT },
  accessors: [{ kind, args: [argument] }],
  command: false,
  ...AT,
});

/** `@(varargin) javascript (varargin{:})`, written as a tree so that `format` can do without the parser. */
const DEFINITION: AnonymousFunction = {
  type: "anonymous",
  parameters: [{ name: "varargin", initial: null }],
  body: indexed(CALLEE, "paren", indexed("varargin", "brace", { type: "colon", ...AT })),
  ...AT,
};

class Callee extends HostObject {
  readonly className = "javascript_function";

  constructor(private readonly body: Body) {
    super();
  }

  show(): string {
    return "<JavaScript function>\n";
  }

  override index(step: Step, nargout: number): Value[] {
    return step.kind === "paren" ? this.body(step.args, nargout) : super.index(step, nargout);
  }
}

export function handleTo(body: Body): FunctionHandle {
  return new FunctionHandle(DEFINITION, new Map([[CALLEE, new Callee(body)]]));
}
