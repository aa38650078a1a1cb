/** Random numbers. */
import { type Builtin, builtin, p } from "../../interpreter/declare.js";
import { Combined, forsytheNormal } from "../../numeric/random/combined.js";
import { exponential, fillNormal, fillUniform, gamma, normal, poisson } from "../../numeric/random/distributions.js";
import type { Source } from "../../numeric/random/twister.js";
import {
  type Dims,
  INTEGER_CLASSES,
  type Value,
  allocate,
  countOf,
  fromDoubles,
  isText,
  realParts,
  rowVector,
  sameDims,
} from "../../values/index.js";
import { requestedDims } from "../arrays/arguments.js";
import { leading } from "../lenient.js";
import { generatorOf, manageState } from "./generators.js";

type Draw = (source: Source, parameter: number) => number;

function distribution(name: string, what: string, draw: Draw, parameter = "", drawSingle: Draw = draw): Builtin {
  const first = parameter && `${parameter}, `;
  return builtin({
    name,
    usage: [
      `X = ${name} (${first}N)`,
      `X = ${name} (${first}M, N, ...)`,
      `X = ${name} (..., "single")`,
      `V = ${name} ("state")`,
      `${name} ("state", V)`,
    ],
    help: `Make an array of random numbers, ${what}. "state", "twister" and "seed" query or set the generator; setting it to "reset" makes it unpredictable again.`,
    params: [p.rest(p.anyValue("N"))],
    borrows: true,
    nullary: parameter === "" ? (runtime) => draw(generatorOf(runtime, name), 0) : undefined,
    run([args], call) {
      const source = generatorOf(call.runtime, name);
      const last = args.at(-1);
      const cls = isText(last) && (last.text === "single" || last.text === "double") ? last.text : undefined;
      if (cls) args.pop();
      if (isText(args[0])) return manageState(args, call);
      if (parameter !== "" && args.length === 0) throw call.error("insufficient arguments");
      const given = parameter === "" ? undefined : p.realArray(parameter).check(args.shift() as Value, call);
      const dims = given && args.length === 0 ? given.dims : requestedDims(args, call);
      if (given && given.numel !== 1 && !sameDims(given.dims, dims)) throw call.error("mismatch in argument size");
      const parameters = given ? realParts(given) : Float64Array.of(0);
      const [next, step] = [cls === "single" ? drawSingle : draw, parameters.length === 1 ? 0 : 1];
      const numbers = allocate("double", countOf(dims));
      // The commonest draws have loops of their own, which V8 compiles far better.
      if (name === "rand" && cls !== "single") fillUniform(numbers, source);
      else if (name === "randn" && !(source instanceof Combined)) fillNormal(numbers, source);
      else for (let i = 0; i < numbers.length; i++) numbers[i] = next(source, parameters[i * step]);
      return fromDoubles(cls ?? "double", dims, numbers);
    },
  });
}

export const distributions = [
  distribution(
    "rand",
    "uniform between 0 and 1",
    (source) => source.uniform(),
    "",
    (source) => source.uniformSingle(),
  ),
  distribution("randn", "normal with mean 0 and variance 1", (source) =>
    source instanceof Combined ? forsytheNormal(source) : normal(source),
  ),
  distribution("rande", "exponential with mean 1", exponential),
  distribution("randg", "gamma-distributed with shape A", gamma, "A"),
  distribution("randp", "Poisson-distributed with mean L", poisson, "L"),
];

/** Whole numbers from `least` on, `range` in all, without bias: draws from the incomplete last share are rejected. */
function uniformIntegers(source: Source, least: number, range: number, dims: Dims): Float64Array {
  const numbers = allocate("double", countOf(dims));
  const share = Math.floor(2 ** 53 / range);
  for (let kept = 0; kept < numbers.length;) {
    fillUniform(kept === 0 ? numbers : numbers.subarray(kept), source);
    for (let i = kept; i < numbers.length; i++) {
      const drawn = Math.floor((numbers[i] * 2 ** 53) / share);
      if (drawn < range) numbers[kept++] = least + drawn;
    }
  }
  // Octave draws a spare, and a seeded script goes on from after it.
  if (share * range < 2 ** 53 && numbers.length > 0) source.uniform();
  return numbers;
}

export const randi = builtin({
  name: "randi",
  usage: ["R = randi (IMAX)", "R = randi (IMAX, M, N, ...)", "R = randi ([IMIN, IMAX], ...)", "R = randi (..., CLASS)"],
  help: "Make an array of random integers from IMIN, by default 1, to IMAX. It draws on the generator of rand.",
  params: [p.numeric("IMAX", "integer bounds"), p.rest(p.anyValue("N"))],
  borrows: true,
  run([range, sizes], call) {
    const bounds = realParts(range);
    if (range.isComplex || bounds.length === 0 || !bounds.every(Number.isInteger))
      throw call.error("IMIN and IMAX must be integer bounds");
    const [least, most] = bounds.length === 1 ? [1, bounds[0]] : bounds;
    if (least > most) throw call.error(bounds.length === 1 ? "require IMAX >= 1" : "require IMIN <= IMAX");
    if (Math.max(-least, most) >= 2 ** 53) throw call.error("IMIN and IMAX must be smaller than flintmax()");
    if (most - least >= 2 ** 53 - 1) throw call.error("integer range must be smaller than flintmax()-1");
    const cls = isText(sizes.at(-1))
      ? p.oneOf("CLASS", ["double", "single", ...INTEGER_CLASSES]).check(sizes.pop() as Value, call)
      : "double";
    const dims = requestedDims(sizes, call);
    const numbers = uniformIntegers(generatorOf(call.runtime), least, most - least + 1, dims);
    return fromDoubles(cls, dims, numbers);
  },
});

export const randperm = builtin({
  name: "randperm",
  usage: ["P = randperm (N)", "P = randperm (N, M)"],
  help: "List the numbers 1 to N, or M different ones of them, in random order. It draws on the generator of rand.",
  params: [
    leading(p.nonNegativeInteger("N", "non-negative")),
    p.optional(leading(p.nonNegativeInteger("M", "non-negative"))),
  ],
  run([n, m = n], call) {
    if (m > n) throw call.error(`M (${m}) must be no larger than N (${n})`);
    const source = generatorOf(call.runtime);
    // A short sample of a long range stores only the places that the shuffle has touched.
    const front = allocate("double", m < n / 8 ? m : n).map((_, i) => i + 1);
    const touched = new Map<number, number>();
    for (let i = 0; i < m; i++) {
      const k = i + Math.floor(source.uniform() * (n - i));
      const held = front[i];
      front[i] = k < front.length ? front[k] : (touched.get(k) ?? k + 1);
      if (k < front.length) front[k] = held;
      else touched.set(k, held);
    }
    return rowVector(front.slice(0, m));
  },
});
