/** Telling equal strings apart by numbering them. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import {
  Cell,
  type Value,
  emptyCell,
  isChar,
  isLogical,
  logicalArray,
  makeText,
  realParts,
  textCell,
} from "../../values/index.js";

/** Which strings may change, and what else they must differ from. `given` lists such others, or picks from the strings. */
function exclusionsOf(strings: readonly string[], given: Value, call: Call): [movable: boolean[], others: string[]] {
  if (isChar(given) || given instanceof Cell) return [strings.map(() => true), p.texts("EX").check(given, call)];
  const picks = realParts(p.realArray("EX", "strings, indices or a logical mask").check(given, call));
  if (isLogical(given) ? picks.length !== strings.length : picks.some((index) => strings[index - 1] === undefined))
    throw call.error("EX must be a mask of the size of STR, or indices into it");
  const movable = strings.map((_, i) => (isLogical(given) ? picks[i] !== 0 : picks.includes(i + 1)));
  return [movable, strings.filter((_, i) => !movable[i])];
}

export const makeUniqueStrings = builtin({
  name: "matlab.lang.makeUniqueStrings",
  usage: ["[UNIQUE, CHANGED] = matlab.lang.makeUniqueStrings (STR, EX, MAXLENGTH)"],
  help: "Append _1, _2 and so on to strings that repeat an earlier one or one of EX. Indices or a mask as EX say which strings may change. Those are cut to MAXLENGTH.",
  params: [
    p.texts("STR"),
    p.optional(p.anyValue("EX"), emptyCell()),
    p.optional(p.positiveInteger("MAXLENGTH"), Infinity),
  ],
  outputs: 2,
  run([strings, excluded, longest], call) {
    const [movable, others] = exclusionsOf(strings, excluded, call);
    const cut = strings.map((text, i) => (movable[i] ? text.slice(0, longest) : text));
    const [taken, reserved] = [new Set(others), new Set([...others, ...cut])];
    const unique = cut.map((text, i) => {
      let name = text;
      for (let n = 1; movable[i] && (name === text ? taken.has(name) : reserved.has(name)); n++) {
        call.runtime.poll();
        const suffix = `_${n}`;
        if (suffix.length >= longest) throw call.error("unable to create unique elements within MAXLENGTH");
        name = text.slice(0, longest - suffix.length) + suffix;
      }
      taken.add(name);
      reserved.add(name);
      return name;
    });
    const [given, changed] = [call.args[0], unique.map((name, i) => name !== strings[i])];
    return given instanceof Cell
      ? [textCell(given.dims, unique), logicalArray(given.dims, changed)]
      : [makeText(unique[0]), changed[0]];
  },
});
