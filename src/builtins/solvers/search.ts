/** What the root finders and minimisers share: their arguments, their budget and the output function. */
import { type Builtin, type Call, type Callable, type Result, builtin, p } from "../../interpreter/declare.js";
import { formatText } from "../../text/index.js";
import {
  Struct,
  type Value,
  isComplex,
  isTrue,
  makeText,
  numelOf,
  realParts,
  scalarStruct,
  toNumber,
} from "../../values/index.js";
import { callback, returnedColumn, userFunction } from "./callbacks.js";
import { Options, askedDefaults } from "./options.js";

export class Search {
  evaluations = 0;
  readonly options: Options;
  private readonly fn: Callable;
  private readonly checksValues: boolean;

  constructor(
    readonly call: Call,
    fn: Value,
    [options, ...extras]: readonly Value[],
  ) {
    this.options = new Options(call, options);
    if (call.name === "fsolve" || call.name === "fminunc") this.options.warnIfSet("AutoScaling", "Updating");
    this.fn = userFunction(call, callback("FUN").check(fn, call), "x", extras);
    this.checksValues = this.options.isOn("FunValCheck");
  }

  evaluate(x: Value, nargout = 1): readonly Value[] {
    this.evaluations++;
    const results = this.fn([x], nargout);
    if (this.checksValues) this.check(results[0]);
    return results;
  }

  /** The value of a function that has to return one real number. A complex one lies outside its domain. */
  number(x: Value): number {
    const [y] = this.evaluate(x);
    if (typeof y === "number") return y;
    if (returnedColumn(y, this.call).rows !== 1 || numelOf(y) !== 1)
      throw this.call.error("the function must return a scalar");
    return isComplex(y) ? NaN : toNumber(y);
  }

  private check(y: Value): void {
    const refuse = (what: string, id: string): Error =>
      this.call.error(`${what} value encountered`, `Octave:${this.call.name}:${id}`);
    if (isComplex(y) && !this.options.isOn("ComplexEqn")) throw refuse("non-real", "notreal");
    if (realParts(y).some(Number.isNaN)) throw refuse("NaN", "isnan");
    if (!realParts(y).every(Number.isFinite) && !["fzero", "fminbnd"].includes(this.call.name))
      throw refuse("Inf", "isinf");
  }

  /** Calls the output function, if there is one, and returns whether it asks to stop. */
  observe(x: Value, state: string, progress: Readonly<Record<string, Value>>): boolean {
    const observer = this.options.get("OutputFcn");
    if (observer === undefined) return false;
    const values = scalarStruct({ funccount: this.evaluations, ...progress });
    return isTrue(this.call.runtime.call(observer, x, values, makeText(state)));
  }

  /** Whether the option Display asks for each iteration, or else for a closing message. */
  shows(what: "iteration" | "success" | "failure"): boolean {
    const level = this.options.word("Display");
    return (
      level === "iter" || (what !== "iteration" && level === "final") || (what === "failure" && level === "notify")
    );
  }

  print(template: string, ...args: (Value | string)[]): void {
    this.call.runtime.output.write(
      formatText(
        template,
        args.map((arg) => (typeof arg === "string" ? makeText(arg) : arg)),
      ),
    );
  }
}

interface Solver {
  readonly name: string;
  readonly results: readonly string[];
  /** The arguments between the function and the options. In lower case they are the fields of a problem struct. */
  readonly starts: readonly string[];
  readonly help: string;
  readonly run: (search: Search, starts: Value[]) => Result;
}

export function solver({ name, results, starts, help, run }: Solver): Builtin {
  return builtin({
    name,
    usage: [
      `X = ${name} (FUN, ${starts.join(", ")})`,
      `[${results.join(", ")}] = ${name} (FUN, ${starts.join(", ")}, OPTIONS)`,
    ],
    help,
    params: [p.rest(p.anyValue("ARG"))],
    outputs: results.length,
    run([given], call) {
      const defaults = askedDefaults(call);
      if (defaults) return defaults;
      const [problem] = given;
      const fields = ["objective", ...starts.map((start) => start.toLowerCase()), "options"];
      const [fn, ...rest] =
        given.length === 1 && problem instanceof Struct ? fields.flatMap((field) => problem.get(field) ?? []) : given;
      if (rest.length < starts.length) throw call.usageError();
      const checked = starts.map((start, i) => p.numeric(start).check(rest[i], call));
      return run(new Search(call, fn, rest.slice(starts.length)), checked);
    },
  });
}
