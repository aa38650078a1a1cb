/** The generators of an interpreter. Each random function has its own, whose state can be saved and restored. */
import { type Call, type Runtime, builtin, p, stateKey } from "../../interpreter/declare.js";
import { Combined } from "../../numeric/random/combined.js";
import { STATE_LENGTH, type Source, Twister } from "../../numeric/random/twister.js";
import { roundHalfAway } from "../../numeric/rounding.js";
import {
  Cell,
  Struct,
  type Value,
  cellRow,
  charRow,
  columnVector,
  isText,
  realParts,
  scalarStruct,
} from "../../values/index.js";

/** Setting any "seed" puts all functions on their older generators, until a "state" is set. */
const GENERATORS = stateKey(() => ({
  twisters: new Map<string, Twister>(),
  older: new Map<string, Combined>(),
  useOlder: false,
}));

function unpredictable(): Twister {
  return new Twister(Array.from({ length: 8 }, () => Math.floor(Math.random() * 2 ** 32)));
}

function keptOrNew<T>(generators: Map<string, T>, name: string, create: () => T): T {
  return generators.get(name) ?? (generators.set(name, create()).get(name) as T);
}

function twisterOf(runtime: Runtime, name: string): Twister {
  return keptOrNew(runtime.state(GENERATORS).twisters, name, unpredictable);
}

function olderOf(runtime: Runtime, name: string): Combined {
  return keptOrNew(runtime.state(GENERATORS).older, name, () => new Combined(Math.random()));
}

export function generatorOf(runtime: Runtime, name = "rand"): Source {
  return runtime.state(GENERATORS).useOlder ? olderOf(runtime, name) : twisterOf(runtime, name);
}

function setTwister(runtime: Runtime, name: string, twister: Twister): void {
  const generators = runtime.state(GENERATORS);
  generators.twisters.set(name, twister);
  generators.useOlder = false;
}

function seeded(state: Value, call: Call): Twister {
  const numbers = realParts(p.realArray("V", "a real vector").check(state, call)).slice(0, STATE_LENGTH);
  return Twister.from(
    numbers.map((x) => (Number.isFinite(x) ? Math.min(Math.max(roundHalfAway(x), 0), 2 ** 32 - 1) : 0)),
  );
}

/** Answers `rand ("state")` and `rand ("state", V)`. */
export function manageState([word, state, ...surplus]: readonly Value[], call: Call): Value | undefined {
  const kind = p.text("OPT").check(word, call);
  if (!["state", "twister", "seed"].includes(kind)) throw call.error("unrecognized string argument");
  if (surplus.length > 0) throw call.usageError();
  const { runtime, name } = call;
  if (state === undefined)
    return kind === "seed" ? olderOf(runtime, name).seed : columnVector(twisterOf(runtime, name).state);
  const resets = isText(state) && state.text === "reset";
  if (kind === "seed") {
    const generators = runtime.state(GENERATORS);
    generators.older.set(
      name,
      new Combined(resets ? Math.random() : p.realScalar("seed", 'scalar valued or "reset"').check(state, call)),
    );
    generators.useOlder = true;
  } else setTwister(runtime, name, resets ? unpredictable() : seeded(state, call));
  return undefined;
}

export const rng = builtin({
  name: "rng",
  usage: ["rng (SEED)", 'rng ("shuffle")', 'rng ("default")', 'rng (..., "twister")', "S = rng (...)", "rng (S)"],
  help: "Seed the generators of rand and randn together, or save and restore their states.",
  params: [p.optional(p.anyValue("SEED")), p.optional(p.oneOf("GENERATOR", ["twister"]))],
  run([seed], call) {
    const names = ["rand", "randn"];
    const states = cellRow(names.map((name) => columnVector(twisterOf(call.runtime, name).state)));
    const before = scalarStruct({ Type: charRow("twister"), Seed: charRow("Not applicable"), State: states });
    const replacement = (value: Value, k: number): Twister => {
      if (isText(value))
        return p.oneOf("SEED", ["default", "shuffle"]).check(value, call) === "default"
          ? new Twister([0])
          : unpredictable();
      if (!(value instanceof Struct)) return seeded(p.nonNegativeInteger("SEED").check(value, call), call);
      const saved = value.get("State");
      if (!(saved instanceof Cell) || saved.numel !== 2)
        throw call.error('input structure requires "Type", "Seed", "State" fields');
      return seeded(saved.items[k], call);
    };
    if (seed !== undefined) names.forEach((name, k) => setTwister(call.runtime, name, replacement(seed, k)));
    return seed === undefined || call.nargout > 0 ? before : undefined;
  },
});
