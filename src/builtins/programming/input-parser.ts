/** `inputParser`. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import {
  type FunctionHandle,
  HostObject,
  type Step,
  Struct,
  type Value,
  emptyCell,
  fail,
  isChar,
  isEmpty,
  isText,
  isTrue,
  makeText,
  scalarStruct,
  textCellRow,
  toArray,
} from "../../values/index.js";
import { isVariableName } from "../language/names.js";

type Kind = "Required" | "Optional" | "Parameter" | "Switch";

interface Input {
  readonly kind: Kind;
  readonly name: string;
  readonly initial: Value;
  readonly validator: FunctionHandle | null;
}

const nameList = (names: readonly string[]): Value => (names.length === 0 ? emptyCell() : textCellRow(names));

class InputParser extends HostObject {
  readonly className = "inputParser";
  override readonly ancestors = ["handle"];
  readonly inputs: Input[] = [];
  readonly options = new Map<string, Value>([
    ["CaseSensitive", false],
    ["FunctionName", makeText("")],
    ["KeepUnmatched", false],
    ["PartialMatching", false],
    ["StructExpand", true],
  ]);
  results = new Map<string, Value>();
  unmatched = new Map<string, Value>();
  defaulted: string[] = [];
  hasChosenMatching = false;

  is(option: string): boolean {
    return isTrue(this.options.get(option) ?? false);
  }

  find(name: string): Input | undefined {
    return this.inputs.find(
      (input) => input.name === name || (!this.is("CaseSensitive") && input.name.toLowerCase() === name.toLowerCase()),
    );
  }

  /** The one parameter or switch whose name starts with `start`. */
  abbreviated(start: string): Input | undefined {
    const fold = (name: string): string => (this.is("CaseSensitive") ? name : name.toLowerCase());
    const found = this.inputs.filter(
      ({ kind, name }) => (kind === "Parameter" || kind === "Switch") && fold(name).startsWith(fold(start)),
    );
    return found.length === 1 && start !== "" ? found[0] : undefined;
  }

  refuse(message: string): never {
    const name = this.options.get("FunctionName");
    fail(isText(name) && name.numel > 0 ? `${name.text}: ${message}` : message);
  }

  show(): string {
    const lines = [...this.options.keys()].map((option) => `   ${option.padEnd(16)}: ${this.is(option)}\n`);
    return `inputParser object with properties:\n\n${lines.join("")}\nDefined parameters:\n\n   {${this.inputs.map(({ name }) => name).join(", ")}}\n`;
  }

  override index(step: Step, nargout: number): Value[] {
    if (step.kind !== "field") return super.index(step, nargout);
    if (step.name === "Results" || step.name === "Unmatched")
      return [scalarStruct(step.name === "Results" ? this.results : this.unmatched)];
    if (step.name === "UsingDefaults") return [nameList(this.defaulted)];
    if (step.name === "Parameters") return [nameList(this.inputs.map(({ name }) => name))];
    return [this.options.get(step.name) ?? fail(`invalid use of inputParser: unknown property '${step.name}'`)];
  }

  override properties(): Struct {
    const names = [...this.options.keys(), "Parameters", "Results", "Unmatched", "UsingDefaults"].sort();
    return scalarStruct(names.map((name) => [name, this.index({ kind: "field", name }, 1)[0]] as const));
  }

  override heldValues(): Value[] {
    return [this.properties(), ...this.inputs.flatMap(({ initial, validator }) => [initial, validator ?? initial])];
  }

  override assign(step: Step, value: Value): Value {
    if (step.kind !== "field" || !this.options.has(step.name)) return super.assign(step, value);
    this.options.set(step.name, value);
    this.hasChosenMatching ||= step.name === "PartialMatching";
    return this;
  }
}

export const inputParser = builtin({
  name: "inputParser",
  usage: ["P = inputParser ()"],
  help: "Make a parser of a function's arguments. Describe them with addRequired, addOptional, addParameter and addSwitch, call parse, and read P.Results.",
  params: [],
  run: () => new InputParser(),
});

const PARSER = p.paramKind<InputParser>("an inputParser", (value) =>
  value instanceof InputParser ? value : undefined,
)("P");

function adder(kind: Kind, help: string, aliases: readonly string[] = []): Builtin {
  const takesDefault = kind === "Optional" || kind === "Parameter";
  const name = `add${kind}`;
  return builtin({
    name,
    aliases,
    methodOf: "inputParser",
    usage: [`${name} (P, NAME${takesDefault ? ", DEFAULT" : ""}${kind === "Switch" ? "" : ", VALIDATOR"})`],
    help,
    params: [PARSER, p.text("NAME"), p.rest(p.anyValue("ARG"))],
    outputs: 0,
    run([parser, input, others], call) {
      const [initial, check] = takesDefault ? others : [false, ...others];
      if (initial === undefined || others.length > (takesDefault ? 2 : kind === "Switch" ? 0 : 1))
        throw call.usageError();
      const has = (...kinds: Kind[]): boolean => parser.inputs.some((earlier) => kinds.includes(earlier.kind));
      if (kind === "Required" && has("Optional", "Parameter", "Switch"))
        fail("inputParser.addRequired: can't have a Required argument after Optional, Parameter, or Switch");
      if (kind === "Optional" && has("Parameter", "Switch"))
        fail("inputParser.Optional: can't have Optional arguments after Parameter or Switch");
      if (!isVariableName(input)) fail(`inputParser.${name}: NAME is an invalid identifier`);
      if (parser.inputs.some((earlier) => earlier.name.toLowerCase() === input.toLowerCase()))
        fail(`inputParser.${name}: argname '${input}' has already been specified`);
      parser.inputs.push({
        kind,
        name: input,
        initial,
        validator: check === undefined ? null : p.handle("VALIDATOR").check(check, call),
      });
    },
  });
}

export const adders = [
  adder("Required", "Describe an argument that must be given."),
  adder("Optional", "Describe an argument that may follow the required ones."),
  adder("Parameter", "Describe an argument that is given by its name, followed by its value.", ["addParamValue"]),
  adder("Switch", "Describe a word that is either given or not."),
];

/** Null if the value passes. A validator either returns false or raises an error. */
function objection({ validator }: Input, value: Value, call: Call): string | null {
  if (validator === null) return null;
  let passes = true;
  const error = call.runtime.attempt(() => (passes = call.runtime.callable(validator)([value], 0).every(isTrue)));
  return error?.message ?? (passes ? null : `Checked with "${validatorText(validator, call)}"`);
}

function validatorText(validator: FunctionHandle, call: Call): string {
  return toArray(call.runtime.call("func2str", validator)).text;
}

function accept(parser: InputParser, input: Input, value: Value, call: Call): void {
  const problem = objection(input, value, call);
  if (problem !== null) parser.refuse(`failed validation of ${input.name.toUpperCase()}. ${problem}`);
  parser.results.set(input.name, value);
}

function readPositional(parser: InputParser, pending: Value[], call: Call): void {
  const ofKind = (kind: Kind): Input[] => parser.inputs.filter((input) => input.kind === kind);
  if (pending.length < ofKind("Required").length)
    parser.refuse(
      isEmpty(parser.options.get("FunctionName") ?? false)
        ? "inputParser.parse: not enough input arguments"
        : "not enough input arguments",
    );
  for (const input of ofKind("Required")) accept(parser, input, pending.shift() as Value, call);
  for (const input of ofKind("Optional")) {
    const [next] = pending;
    const named = isText(next) ? parser.find(next.text)?.kind : undefined;
    if (next === undefined || (named === "Parameter" && pending.length > 1) || named === "Switch") return;
    if (objection(input, next, call) !== null) {
      // Text or a struct that does not pass may be the start of the named arguments.
      if (isChar(next) || (next instanceof Struct && parser.is("StructExpand"))) return;
      parser.refuse(
        `failed validation of ${input.name.toUpperCase()}\nValidation function: ${validatorText(input.validator as FunctionHandle, call)}`,
      );
    }
    parser.results.set(input.name, pending.shift() as Value);
  }
}

function readNamed(parser: InputParser, pending: Value[], call: Call): void {
  for (let next = pending.shift(); next !== undefined; next = pending.shift()) {
    if (next instanceof Struct && next.numel === 1 && parser.is("StructExpand")) {
      pending.unshift(...[...next.fields].flatMap(([name, [value]]) => [makeText(name), value]));
      continue;
    }
    if (!isText(next)) parser.refuse("non-string for Parameter name or Switch");
    const name = next.text;
    // Octave 10 takes the start of a name unless told not to. Octave 7 never does, which shows where it keeps the unmatched.
    const abbreviates = parser.hasChosenMatching ? parser.is("PartialMatching") : !parser.is("KeepUnmatched");
    const input = parser.find(name) ?? (abbreviates ? parser.abbreviated(name) : undefined);
    const value = (): Value => pending.shift() ?? parser.refuse(`no value for parameter '${name.toUpperCase()}'`);
    if (input?.kind === "Switch") parser.results.set(input.name, true);
    else if (input?.kind === "Parameter") accept(parser, input, value(), call);
    else if (pending.length > 0 && parser.is("KeepUnmatched")) parser.unmatched.set(name, value());
    else parser.refuse(`argument '${name.toUpperCase()}' is not a valid parameter`);
  }
}

export const parse = builtin({
  name: "parse",
  methodOf: "inputParser",
  usage: ["parse (P, ARG, ...)"],
  help: "Match arguments against those described, and fill in P.Results, P.Unmatched and P.UsingDefaults.",
  params: [PARSER, p.rest(p.anyValue("ARG"))],
  outputs: 0,
  run([parser, pending], call) {
    Object.assign(parser, { results: new Map(), unmatched: new Map(), defaulted: [] });
    const fillIn = (kind: Kind, sorted: boolean): void => {
      const missing = parser.inputs.filter((input) => input.kind === kind && !parser.results.has(input.name));
      for (const { name, initial } of sorted ? missing.sort((a, b) => (a.name < b.name ? -1 : 1)) : missing) {
        parser.results.set(name, initial);
        parser.defaulted.push(name);
      }
    };
    readPositional(parser, pending, call);
    fillIn("Optional", false);
    readNamed(parser, pending, call);
    fillIn("Parameter", true);
    fillIn("Switch", true);
  },
});
