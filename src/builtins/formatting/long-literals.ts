/** Octave keeps every digit of a long integer literal, such as 9007199254740993, that is passed straight to a function. */
import type { Call } from "../../interpreter/declare.js";
import { INTEGER_RANGES, type Value, scalarOf } from "../../values/index.js";

function isBeyondDoubles(value: Value): boolean {
  return typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

/** The arguments, with such literals as 64-bit integers. */
export function exactArguments({ args, written }: Call): readonly Value[] {
  let first = 0;
  while (first < args.length && !isBeyondDoubles(args[first])) first++;
  if (first === args.length || written?.length !== args.length) return args;
  return args.map((value, position) => {
    const node = written[position];
    const isNegated = node.type === "unary" && node.operator === "-";
    const literal = isNegated ? node.operand : node;
    if (!isBeyondDoubles(value) || literal.type !== "number" || !/^\d+$/.test(literal.text)) return value;
    const n = isNegated ? -BigInt(literal.text) : BigInt(literal.text);
    const fits = n >= INTEGER_RANGES.int64.min && n <= INTEGER_RANGES.uint64.max;
    return fits && Number(n) === value ? scalarOf(isNegated ? "int64" : "uint64", n) : value;
  });
}
