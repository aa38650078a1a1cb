/** Function handles, and the older inline functions. */
import { printExpression } from "../../../grammar/print.js";
import { freeNames } from "../../../grammar/walk.js";
import { type Callable, type Runtime, builtin, p } from "../../interpreter/declare.js";
import { parseSource } from "../../interpreter/source.js";
import { BINARY_FUNCTIONS, UNARY_FUNCTIONS } from "../../operations/index.js";
import {
  FunctionHandle,
  HostObject,
  OctaveError,
  type Step,
  type Value,
  cellColumn,
  cellRow,
  checkedContainerCount,
  isText,
  makeText,
  scalarStruct,
  textCellColumn,
} from "../../values/index.js";
import { interpreterOf } from "./access.js";

const FCN_HANDLE = p.handle("FCN_HANDLE argument", "a function handle object");

function handleText({ definition }: FunctionHandle): string {
  return typeof definition === "string" ? definition : printExpression(definition);
}

export const func2str = builtin({
  name: "func2str",
  usage: ["TEXT = func2str (FCN_HANDLE)"],
  help: "Return the name of a handle's function, or the text of an anonymous one.",
  params: [FCN_HANDLE],
  run: ([handle]) => makeText(handleText(handle)),
});

const OPERATOR_FUNCTIONS = new Map([
  ...Object.entries({ ...UNARY_FUNCTIONS, ...BINARY_FUNCTIONS }),
  [".+", "plus"],
  [".-", "minus"],
  ["~", "not"],
  ["~=", "ne"],
  ["**", "mpower"],
  [".**", "power"],
]);

export const str2func = builtin({
  name: "str2func",
  usage: ["FCN_HANDLE = str2func (FCN_NAME)"],
  help: "Make a handle from a function's name, an operator, or the text of an anonymous function.",
  params: [p.text("FCN_NAME"), p.optional(p.text("SCOPE"))],
  run([text], call) {
    if (text === "") throw call.error("invalid function name");
    return call.runtime.makeHandle(OPERATOR_FUNCTIONS.get(text) ?? text);
  },
});

export const functions = builtin({
  name: "functions",
  usage: ["INFO = functions (FCN_HANDLE)"],
  help: "Describe a handle: its function, its type, and the variables that it captured.",
  params: [FCN_HANDLE],
  run([handle]) {
    const isNamed = typeof handle.definition === "string";
    const common = {
      function: makeText(handleText(handle)),
      type: makeText(isNamed ? "simple" : "anonymous"),
      file: makeText(""),
    };
    return scalarStruct(
      isNamed
        ? common
        : { ...common, workspace: cellRow([scalarStruct(handle.captured)]), within_file_path: makeText("") },
    );
  },
});

export const localfunctions = builtin({
  name: "localfunctions",
  usage: ["HANDLES = localfunctions ()"],
  help: "Return handles to the subfunctions of the running file.",
  params: [],
  run(_, call) {
    const names = [...interpreterOf(call).frame.running.unit.subfunctions.keys()].slice(1);
    return cellColumn(names.map((name) => call.runtime.makeHandle(name)));
  },
});

class Inline extends HostObject {
  readonly className = "inline";
  private readonly fn: Callable;

  constructor(
    readonly formula: string,
    readonly parameters: readonly string[],
    runtime: Runtime,
  ) {
    super();
    const { definition } = runtime.makeHandle(`@(${parameters.join(", ")}) ${formula}`);
    // Unlike an anonymous function, it sees no variables.
    this.fn = runtime.callable(new FunctionHandle(definition));
  }

  show(): string {
    return "  <class inline>\n";
  }

  override index(step: Step, nargout: number): Value[] {
    return step.kind === "paren" ? [...this.fn([...step.args], nargout)] : super.index(step, nargout);
  }
}

const CONSTANTS = new Set(["e", "i", "j", "pi", "eps", "Inf", "inf", "NaN", "nan", "NA"]);

function inferredParameters(formula: string): string[] {
  const [statement] = parseSource(formula).statements;
  const names = statement?.type === "expression" ? freeNames(statement.expression) : [];
  const variables = names.filter((name) => !CONSTANTS.has(name) && !new RegExp(`\\b${name}\\s*\\(`).test(formula));
  return variables.length > 0 ? variables.sort() : ["x"];
}

export const inline = builtin({
  name: "inline",
  usage: ["F = inline (FORMULA)", "F = inline (FORMULA, NAME1, ...)", "F = inline (FORMULA, N)"],
  help: "Make a function from a formula. Its parameters are those named, or x and P1 to PN, or else its variables in alphabetical order.",
  params: [p.text("FORMULA"), p.rest(p.anyValue("NAME"))],
  run([formula, names], call) {
    const numbered = (count: number): string[] => [
      "x",
      ...Array.from({ length: checkedContainerCount(count) }, (_, i) => `P${i + 1}`),
    ];
    const parameters =
      names.length === 0
        ? inferredParameters(formula)
        : names.length === 1 && !isText(names[0])
          ? numbered(p.nonNegativeInteger("N").check(names[0], call))
          : names.map((name) => p.text("NAME").check(name, call));
    return new Inline(formula, parameters, call.runtime);
  },
});

const INLINE = p.paramKind<Inline>("an inline function", (value) => (value instanceof Inline ? value : undefined))("F");

export const formula = builtin({
  name: "formula",
  aliases: ["char"],
  methodOf: "inline",
  usage: ["TEXT = formula (F)"],
  help: "Return the formula of an inline function.",
  params: [INLINE],
  run: ([fn]) => makeText(fn.formula),
});

export const argnames = builtin({
  name: "argnames",
  methodOf: "inline",
  usage: ["NAMES = argnames (F)"],
  help: "Return the names of an inline function's parameters.",
  params: [INLINE],
  run: ([fn]) => textCellColumn(fn.parameters),
});

export const vectorize = builtin({
  name: "vectorize",
  usage: ["G = vectorize (F)"],
  help: "Replace *, / and ^ by their element-wise forms in a formula, an inline function or an anonymous function.",
  params: [p.anyValue("F")],
  run([fn], call) {
    const elementwise = (text: string): string => text.replace(/\.?(\*\*|[*/^])/g, ".$1");
    if (fn instanceof Inline) return new Inline(elementwise(fn.formula), fn.parameters, call.runtime);
    if (!(fn instanceof FunctionHandle))
      return makeText(elementwise(p.text("F", "a string or a function").check(fn, call)));
    return new FunctionHandle(call.runtime.makeHandle(elementwise(handleText(fn))).definition, fn.captured);
  },
});

class Cleanup extends HostObject {
  readonly className = "onCleanup";

  constructor(private readonly action: FunctionHandle) {
    super();
  }

  show(): string {
    return `onCleanup (${typeof this.action.definition === "string" ? "@" : ""}${handleText(this.action)})\n`;
  }
}

export const onCleanup = builtin({
  name: "onCleanup",
  usage: ["GUARD = onCleanup (ACTION)"],
  help: "Call ACTION when GUARD is cleared or overwritten, or its function ends, even by an error.",
  params: [p.handle("ACTION")],
  run([action], call) {
    const interpreter = interpreterOf(call);
    const guard = new Cleanup(action);
    interpreter.finalizers.add(guard, () => {
      try {
        interpreter.callable(action)([], 0);
      } catch (error) {
        if (!(error instanceof OctaveError)) throw error;
        interpreter.warn("", `onCleanup: error caught while executing handler function:\n${error.message}\n`);
      }
    });
    return guard;
  },
});
