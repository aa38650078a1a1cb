/** The mustBe functions, which raise an error unless their argument has some property. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { indexParen } from "../../operations/index.js";
import { formatText } from "../../text/index.js";
import {
  OctaveError,
  Sparse,
  type Value,
  cellRow,
  classOf,
  columnVector,
  isEmpty,
  makeText,
  realParts,
  toNumber,
} from "../../values/index.js";

function refuse(call: Call, what: string): OctaveError {
  return new OctaveError(`${call.argumentName(0) || "input"} must ${what}`);
}

const failing = (passes: Value): number[] => Array.from(realParts(passes)).flatMap((flag, i) => (flag ? [] : [i]));

const listed = (numbers: Value, call: Call): string => p.text("X").check(call.runtime.call("mat2str", numbers), call);

function validator(
  name: string,
  what: string,
  other: string | null,
  check: (x: Value, bound: Value, call: Call) => void,
): Builtin {
  return builtin({
    name: `mustBe${name}`,
    usage: [`mustBe${name} (X${other === null ? "" : `, ${other}`})`],
    help: `Raise an error unless X is ${what}${other === null ? "" : ` ${other}`}.`,
    params: other === null ? [p.anyValue("X")] : [p.anyValue("X"), p.anyValue(other)],
    outputs: 0,
    run: ([x, bound = 0], call) => check(x, bound, call),
  });
}

function comparison(name: string, operator: string, what: string, isBounded = false): Builtin {
  return validator(name, what, isBounded ? "C" : null, (x, bound, call) => {
    const passes = call.runtime.call(operator, x, bound);
    const wrong = failing(passes);
    if (wrong.length === 0) return;
    const values = listed(indexParen(x, [call.runtime.call("not", passes)]), call);
    const limit = isBounded ? formatText(" %f", [toNumber(bound)]) : "";
    throw refuse(call, `be ${what}${limit}; found ${wrong.length} elements that were not: values ${values}`);
  });
}

function ofClass(name: string, what: string, tests: readonly string[]): Builtin {
  return validator(name, what, null, (x, _, call) => {
    if (!tests.some((test) => call.runtime.call(test, x))) throw refuse(call, `be ${what}; found a ${classOf(x)}`);
  });
}

function ofElements(name: string, what: string, found: string, passes: (x: Value, call: Call) => Value): Builtin {
  return validator(name, what, null, (x, _, call) => {
    const wrong = failing(passes(x, call));
    if (wrong.length > 0)
      throw refuse(
        call,
        `be ${what}; found ${wrong.length} ${found}: indexes ${listed(columnVector(wrong.map((i) => i + 1)), call)}`,
      );
  });
}

export const validators = [
  comparison("Positive", "gt", "positive"),
  comparison("Negative", "lt", "negative"),
  comparison("Nonnegative", "ge", "non-negative"),
  comparison("Nonpositive", "le", "non-positive"),
  comparison("GreaterThan", "gt", "greater than", true),
  comparison("GreaterThanOrEqual", "ge", "greater than or equal to", true),
  comparison("LessThan", "lt", "less than", true),
  comparison("LessThanOrEqual", "le", "less than or equal to", true),
  ofClass("Numeric", "numeric", ["isnumeric"]),
  ofClass("NumericOrLogical", "numeric or logical", ["isnumeric", "islogical"]),
  validator("Real", "real", null, (x, _, call) => {
    if (!call.runtime.call("isreal", x)) throw refuse(call, "be real");
  }),
  ofElements("Finite", "finite", "non-finite elements", (x, { runtime }) => runtime.call("isfinite", x)),
  ofElements("NonNan", "non-NaN", "elements that were not", (x, { runtime }) => runtime.call("eq", x, x)),
  ofElements("Nonzero", "non-zero", "elements that were zero", (x, { runtime }) => runtime.call("ne", x, 0)),
  validator("Nonsparse", "not sparse", null, (x, _, call) => {
    if (x instanceof Sparse) throw refuse(call, "not be sparse");
  }),
  validator("Nonempty", "not empty", null, (x, _, call) => {
    if (isEmpty(x)) throw refuse(call, "not be empty");
  }),
  validator("Integer", "whole in every element", null, (x, _, call) => {
    const { runtime } = call;
    if (!runtime.call("isnumeric", x) && !runtime.call("islogical", x))
      throw refuse(call, `be integer-valued; but it was non-numeric (found a ${classOf(x)})`);
    if (!runtime.call("isreal", x)) throw refuse(call, "be integer-valued; but it was complex");
    if (!realParts(x).every(Number.isFinite)) throw refuse(call, "be integer-valued; but there were non-finite values");
    if (!realParts(x).every(Number.isInteger))
      throw refuse(call, "be integer-valued; but it had fractional values in some elements");
  }),
  validator("Member", "in", "VALID", (x, valid, call) => {
    const wrong = failing(call.runtime.call("ismember", x, valid));
    if (wrong.length > 0)
      throw refuse(call, `be one of the specified valid values; found ${wrong.length} elements that were not`);
  }),
];

export const namedargs2cell = builtin({
  name: "namedargs2cell",
  usage: ["C = namedargs2cell (S)"],
  help: "List the names and values of a struct's fields in turn, to pass on as options.",
  params: [p.struct("S", "a scalar structure")],
  run([options], call) {
    if (options.numel !== 1) throw call.error("S must be a scalar structure");
    return cellRow(options.names.flatMap((name) => [makeText(name), options.get(name) as Value]));
  },
});
