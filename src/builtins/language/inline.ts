/** The older inline functions. */
import { freeNames } from "../../../grammar/walk.js";
import { type Callable, type Runtime, builtin, p } from "../../interpreter/declare.js";
import { parseSource } from "../../interpreter/source.js";
import {
  FunctionHandle,
  HostObject,
  type Step,
  type Value,
  checkedContainerCount,
  emptyCell,
  isText,
  makeText,
  textCellColumn,
} from "../../values/index.js";
import { handleText } from "./handles.js";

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

function variablesIn(formula: string): string[] {
  const [statement] = parseSource(formula).statements;
  const names = statement?.type === "expression" ? freeNames(statement.expression) : [];
  return names.filter((name) => !CONSTANTS.has(name) && !new RegExp(`\\b${name}\\s*\\(`).test(formula)).sort();
}

function inferredParameters(formula: string): string[] {
  const variables = variablesIn(formula);
  return variables.length > 0 ? variables : ["x"];
}

export const symvar = builtin({
  name: "symvar",
  usage: ["NAMES = symvar (FORMULA)"],
  help: "List the variables of a formula in alphabetical order, without constants such as pi.",
  params: [p.text("STR")],
  run([formula]) {
    const variables = variablesIn(formula);
    return variables.length > 0 ? textCellColumn(variables) : emptyCell();
  },
});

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
