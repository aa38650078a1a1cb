/** The option structs of the optimisers and of the ODE solvers. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { EMPTY, type Struct, type Value, isEmpty, isText, makeText, scalarStruct } from "../../values/index.js";
import { settingsIn, warnOfIgnored } from "../options.js";

const OPTIMISER_NAMES =
  "AutoScaling ComplexEqn Display FinDiffType FunValCheck GradObj Jacobian MaxFunEvals MaxIter OutputFcn TolFun TolX TypicalX Updating";
const ODE_NAMES =
  "AbsTol BDF Events InitialSlope InitialStep JConstant JPattern Jacobian MStateDependence Mass MassSingular MaxOrder MaxStep MvPattern NonNegative NormControl OutputFcn OutputSel Refine RelTol Stats Vectorized";

type Defaults = Readonly<Record<string, string | number | null>>;

const DEFAULTS = new Map<string, Defaults>([
  [
    "fzero",
    {
      Display: "notify",
      FunValCheck: "off",
      MaxFunEvals: Infinity,
      MaxIter: Infinity,
      OutputFcn: null,
      TolX: Number.EPSILON,
    },
  ],
  ["fminbnd", { Display: "notify", FunValCheck: "off", MaxFunEvals: 500, MaxIter: 500, OutputFcn: null, TolX: 1e-4 }],
  [
    "fminsearch",
    {
      Display: "notify",
      FunValCheck: "off",
      MaxFunEvals: null,
      MaxIter: null,
      OutputFcn: null,
      TolFun: 1e-4,
      TolX: 1e-4,
    },
  ],
  [
    "fminunc",
    {
      AutoScaling: "off",
      FunValCheck: "off",
      FinDiffType: "forward",
      GradObj: "off",
      MaxFunEvals: null,
      MaxIter: 400,
      OutputFcn: null,
      TolFun: 1e-6,
      TolX: 1e-6,
      TypicalX: null,
    },
  ],
  [
    "fsolve",
    {
      AutoScaling: "off",
      ComplexEqn: "off",
      FunValCheck: "off",
      FinDiffType: "forward",
      Jacobian: "off",
      MaxFunEvals: null,
      MaxIter: 400,
      OutputFcn: null,
      Updating: "off",
      TolFun: 1e-6,
      TolX: 1e-6,
      TypicalX: null,
    },
  ],
  ["lsqnonneg", { MaxIter: 1e5 }],
  ["pqpnonneg", { MaxIter: 1e5 }],
]);

function defaultsOf(solver: string): Struct | undefined {
  const defaults = DEFAULTS.get(solver);
  return (
    defaults &&
    scalarStruct(
      Object.entries(defaults).map(([name, x]) => [name, typeof x === "string" ? makeText(x) : (x ?? EMPTY)] as const),
    )
  );
}

/** The answer to `solver ("defaults")`, if that is the call. */
export function askedDefaults({ args, name }: Call): Struct | undefined {
  return args.length === 1 && isText(args[0]) && args[0].text === "defaults" ? defaultsOf(name) : undefined;
}

/** Reads a solver's options. One that is missing or empty has its default. */
export class Options {
  private readonly given: Struct | undefined;

  constructor(
    private readonly call: Call,
    given: Value | undefined,
  ) {
    this.given = given === undefined || isEmpty(given) ? undefined : p.struct("OPTIONS").check(given, call);
  }

  get(name: string): Value | undefined {
    const value = this.given?.get(name);
    return value === undefined || isEmpty(value) ? undefined : value;
  }

  number(name: string, fallback = Number(DEFAULTS.get(this.call.name)?.[name])): number {
    const value = this.get(name);
    return value === undefined ? fallback : p.realScalar(name).check(value, this.call);
  }

  word(name: string): string {
    const value = this.get(name);
    return isText(value) ? value.text.toLowerCase() : String(DEFAULTS.get(this.call.name)?.[name] ?? "");
  }

  /** For the options that the solver does not honour. */
  warnIfSet(...names: string[]): void {
    for (const name of names)
      if (this.get(name) !== undefined && this.word(name) !== "off") warnOfIgnored(name, this.call);
  }

  isOn(name: string): boolean {
    return this.word(name) === "on";
  }
}

function matching(names: string, start: string): string[] {
  const found = names.split(" ").filter((name) => name.toLowerCase().startsWith(start.toLowerCase()));
  const exact = found.filter((name) => name.length === start.length);
  return exact.length > 0 ? exact : found;
}

function optimiserName(given: string, call: Call): string {
  const found = matching(OPTIMISER_NAMES, given);
  if (found.length === 1) return found[0];
  const problem =
    found.length === 0 ? `unrecognized option: ${given}` : `ambiguous option: ${given} (${found.join(", ")})`;
  call.runtime.warn("", `${call.name}: ${problem}`);
  return given;
}

function givenSettings(args: readonly Value[], call: Call): ReturnType<typeof settingsIn> {
  return settingsIn(args, () => call.error("options must be structs, or pairs of a name and a value"));
}

function unsetOptions(names: string): [string, Value][] {
  return names.split(" ").map((name) => [name, EMPTY]);
}

function printNames(title: string, names: string, call: Call): void {
  call.runtime.output.write(`\n${title}:\n\n${names.replace(/(\w+) ?/g, "  $1\n")}\n`);
}

export const optimset = builtin({
  name: "optimset",
  usage: [
    "OPTIONS = optimset (NAME, VALUE, ...)",
    "OPTIONS = optimset (OLD, NAME, VALUE, ...)",
    "OPTIONS = optimset (OLD, NEW)",
    "OPTIONS = optimset (SOLVER)",
  ],
  help: "Make or change the options of fzero, fsolve and the minimisers. Given a solver's name, return its defaults; given nothing, list the options.",
  params: [p.rest(p.anyValue("OPTION"))],
  run([args], call) {
    if (args.length === 0)
      return call.nargout > 0
        ? scalarStruct(unsetOptions(OPTIMISER_NAMES))
        : printNames("All possible optimization options", OPTIMISER_NAMES, call);
    if (args.length === 1 && isText(args[0])) {
      const defaults = defaultsOf(args[0].text);
      if (!defaults) throw call.error(`no defaults for function '${args[0].text}'`);
      return defaults;
    }
    const fields = new Map<string, Value>();
    for (const [given, value, isField] of givenSettings(args, call)) {
      const name = !isField || fields.size > 0 ? optimiserName(given, call) : given;
      if (!isField || !isEmpty(value) || !fields.has(name)) fields.set(name, value);
    }
    return scalarStruct(fields);
  },
});

export const optimget = builtin({
  name: "optimget",
  usage: ["VALUE = optimget (OPTIONS, NAME)", "VALUE = optimget (OPTIONS, NAME, DEFAULT)"],
  help: "Read an option from a struct made by optimset. Where it is not set, return DEFAULT or [].",
  params: [p.struct("OPTIONS"), p.text("NAME"), p.optional(p.anyValue("DEFAULT"), EMPTY)],
  run: ([options, name, fallback], call) => new Options(call, options).get(optimiserName(name, call)) ?? fallback,
});

function odeName(given: string): string | undefined {
  return matching(ODE_NAMES, given).find((name) => name.length === given.length);
}

export const odeset = builtin({
  name: "odeset",
  usage: [
    "OPTIONS = odeset (NAME, VALUE, ...)",
    "OPTIONS = odeset (OLD, NAME, VALUE, ...)",
    "OPTIONS = odeset (OLD, NEW)",
  ],
  help: "Make or change the options of ode45, ode23 and ode23s. Given nothing, list the options.",
  params: [p.rest(p.anyValue("OPTION"))],
  run([args], call) {
    if (args.length === 0 && call.nargout === 0) return printNames("Options of the ODE solvers", ODE_NAMES, call);
    const [known, unknown] = [new Map<string, Value>(), new Map<string, Value>()];
    for (const [given, value] of givenSettings(args, call)) {
      const name = odeName(given);
      if (name === undefined) call.runtime.warn("Octave:invalid-input-arg", `odeset: unknown option "${given}"`);
      (name === undefined ? unknown : known).set(name ?? given, value);
    }
    return scalarStruct([...known, ...unsetOptions(ODE_NAMES).filter(([name]) => !known.has(name)), ...unknown]);
  },
});

export const odeget = builtin({
  name: "odeget",
  usage: ["VALUE = odeget (OPTIONS, NAME)", "VALUE = odeget (OPTIONS, NAME, DEFAULT)"],
  help: "Read an option from a struct made by odeset. Where it is not set, return DEFAULT or [].",
  params: [p.struct("ODE_OPT"), p.text("FIELD"), p.optional(p.anyValue("DEFAULT"), EMPTY)],
  run([options, given, fallback], call) {
    const name = odeName(given) ?? given;
    if (!options.fields.has(name) && odeName(given) === undefined) throw call.error(`invalid property '${given}'`);
    return new Options(call, options).get(name) ?? fallback;
  },
});
