/** Distributions on finitely many values: with given probabilities, or as often as they occur in a sample. */
import { type Builtin, type Call, type Param, builtin, p } from "../../interpreter/declare.js";
import { countUpTo, keysAt, sortedOrder } from "../../numeric/sorting.js";
import { sumOf } from "../../numeric/sums.js";
import {
  type NumArray,
  type Value,
  allocate,
  countOf,
  floatClassOf,
  fromDoubles,
  realParts,
  roundingOf,
} from "../../values/index.js";
import { requestedDims } from "../arrays/arguments.js";
import { vector } from "../linear-algebra/operands.js";
import { generatorOf } from "./generators.js";

/** Where any argument is single, all are compared in single precision. */
function roundingFor(call: Call): (x: number) => number {
  return roundingOf(floatClassOf(...call.args));
}

class Distribution {
  private readonly values: Float64Array;
  /** The probability of the first k values, from k = 0. */
  private readonly cumulative: Float64Array;

  private readonly masses = new Map<number, number>();

  constructor(values: NumArray, given: NumArray | undefined, call: Call) {
    if (realParts(values).includes(NaN)) throw call.error("V must not have any NaN elements");
    const weights = given ? realParts(given) : new Float64Array(values.numel).fill(1);
    if (weights.length !== values.numel) throw call.error("P must be a vector with length (V) elements");
    const total = sumOf(weights);
    if (!(total > 0) || weights.some((weight) => weight < 0))
      throw call.error("P must be a nonzero, non-negative vector");
    const order = sortedOrder(realParts(values));
    const rounded = roundingFor(call);
    this.values = keysAt(realParts(values), order).map(rounded);
    this.values.forEach((x, k) => this.masses.set(x, this.pdf(x) + weights[order[k]] / total));
    let sum = 0;
    this.cumulative = Float64Array.from([-1, ...order], (k) => rounded((sum += weights[k] ?? 0) / total));
  }

  cdf(x: number): number {
    return this.cumulative[countUpTo(this.values, x)];
  }

  pdf(x: number): number {
    return this.masses.get(x) ?? 0;
  }

  inv(q: number): number {
    let k = countUpTo(this.cumulative, q);
    while (k > 1 && this.cumulative[k - 1] === q) k--;
    return q < 0 || q > 1 ? NaN : this.values[Math.min(k, this.values.length) - 1];
  }
}

const WHAT = {
  cdf: "the probability of at most X",
  pdf: "the probability of exactly X",
  inv: "the value at the cumulative probability X",
};

function family(kind: string, names: readonly string[], source: string): Builtin[] {
  const params: Param<NumArray>[] = names.map((name) => vector(name));
  const distributionOf = (args: readonly unknown[], call: Call): Distribution =>
    new Distribution(args[0] as NumArray, names.length > 1 ? (args[1] as NumArray) : undefined, call);
  const functions = (["cdf", "pdf", "inv"] as const).map((method) =>
    builtin({
      name: `${kind}_${method}`,
      usage: [`Y = ${kind}_${method} (X, ${names.join(", ")})`],
      help: `Find ${WHAT[method]}, for ${source}.`,
      params: [p.realArray("X"), ...params],
      run([x, ...args], call) {
        const distribution = distributionOf(args, call);
        return fromDoubles(
          floatClassOf(...call.args),
          x.dims,
          realParts(x).map((each) => (Number.isNaN(each) ? NaN : distribution[method](roundingFor(call)(each)))),
        );
      },
    }),
  );
  const random = builtin({
    name: `${kind}_rnd`,
    usage: [`R = ${kind}_rnd (${names.join(", ")}, ROWS, COLUMNS, ...)`],
    help: `Draw at random from ${source}.`,
    params: [...params, p.rest(p.anyValue("SZ"))],
    run(args, call) {
      const [values, sizes, generator] = [args[0] as NumArray, args.at(-1) as Value[], generatorOf(call.runtime)];
      const [distribution, dims] = [
        distributionOf(args, call),
        sizes.length === 0 ? values.dims : requestedDims(sizes, call),
      ];
      return fromDoubles(
        values.cls,
        dims,
        allocate("double", countOf(dims)).map(() => distribution.inv(generator.uniform())),
      );
    },
  });
  return [...functions, random];
}

export const distributions = [
  ...family("discrete", ["V", "P"], "the values V with probabilities in the proportions P"),
  ...family("empirical", ["DATA"], "the values of the sample DATA"),
];
