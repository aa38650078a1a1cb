/** Subscripts as data. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { DELETE, endOf } from "../../operations/index.js";

import {
  Cell,
  LIMITS,
  type Step,
  Struct,
  type Value,
  dimsOf,
  isArrayValue,
  isText,
  isZeroByZero,
  structArray,
} from "../../values/index.js";

function toStep(type: Value | undefined, subs: Value | undefined, call: Call): Step {
  const symbol = isText(type) ? type.text : "";
  if (symbol === ".") {
    const name = subs instanceof Cell && subs.numel === 1 ? subs.items[0] : subs;
    if (!isText(name)) throw call.error('string argument required for "." index');
    return { kind: "field", name: name.text };
  }
  if (symbol !== "()" && symbol !== "{}") throw call.error('type string must be "()", "{}", or "."');
  if (!(subs instanceof Cell) && !isText(subs)) throw call.error("subs must be a string or cell array");
  return { kind: symbol === "()" ? "paren" : "brace", args: subs instanceof Cell ? subs.items : [subs] };
}

const IDX = p.paramKind<Step[]>('a struct array with fields "type" and "subs"', (value, call) => {
  if (!(value instanceof Struct) || value.fields.size !== 2) return undefined;
  const subs = value.fields.get("subs");
  return subs && value.fields.get("type")?.map((type, i) => toStep(type, subs[i], call));
})("IDX argument");

export const subsref = builtin({
  name: "subsref",
  usage: ["[...] = subsref (VAL, IDX)"],
  help: "Index VAL with a chain of subscripts made by substruct.",
  params: [p.anyValue("VAL"), IDX],
  outputs: Infinity,
  spreads: true,
  run: ([value, steps], call) => call.runtime.dispatch.plainSubscript(value, steps, call.nargout),
});

export const subsasgn = builtin({
  name: "subsasgn",
  usage: ["NEW = subsasgn (VAL, IDX, RHS)"],
  help: "Return VAL with RHS assigned at a chain of subscripts made by substruct.",
  params: [p.anyValue("VAL"), IDX, p.anyValue("RHS")],
  run([value, steps, source], call) {
    const deletes = isArrayValue(source) && isZeroByZero(dimsOf(source)) && steps.at(-1)?.kind === "paren";
    return steps.length === 0
      ? source
      : call.runtime.dispatch.withPlainlyAssigned(value, steps, deletes ? DELETE : source);
  },
});

export const substruct = builtin({
  name: "substruct",
  usage: ["IDX = substruct (TYPE, SUBS, ...)"],
  help: 'Describe a chain of subscripts for subsref and subsasgn. Each TYPE is "()", "{}" or ".".',
  params: [p.anyValue("TYPE"), p.anyValue("SUBS"), p.rest(p.anyValue("MORE"))],
  run(_, call) {
    const { args } = call;
    if (args.length % 2 !== 0) throw call.usageError();
    const records = Array.from({ length: args.length / 2 }, (_, i) => ({ type: args[2 * i], subs: args[2 * i + 1] }));
    for (const { type, subs } of records) {
      if (toStep(type, subs, call).kind !== "field" && isText(subs) && subs.text !== ":")
        throw call.error('SUBS must be a cell array or ":"');
    }
    return structArray([1, records.length], ["type", "subs"], records);
  },
});

export const end = builtin({
  name: "end",
  usage: ['N = builtin ("end", X, K, COUNT)'],
  help: "Return what end stands for as subscript K of COUNT. A class's own end method can build on it.",
  params: [p.anyValue("X"), p.positiveInteger("K"), p.positiveInteger("COUNT")],
  run([value, place, count], call) {
    if (place > count || count > LIMITS.dimensions) throw call.error("K must be one of COUNT subscripts");
    return endOf(value, place - 1, count);
  },
});
