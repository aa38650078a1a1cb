/** Products and transposes of arrays with more than two dimensions. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { positions } from "../../numeric/linear/matrix.js";
import { binaryOperation, conjugate, permute, reshape } from "../../operations/index.js";
import {
  EMPTY,
  type NumArray,
  type Value,
  countOf,
  isComplex,
  isText,
  isVector,
  isZeroByZero,
  normalDims,
  sameDims,
  sizeAlong,
  toArray,
} from "../../values/index.js";
import { collection, numbersIn, numbersOnly } from "../arrays/arguments.js";

function pageTranspose(name: string, conjugates: boolean): Builtin {
  return builtin({
    name,
    usage: [`Y = ${name} (X)`],
    help: `${conjugates ? "Transpose and conjugate" : "Transpose"} each page X(:,:,k) of an array.`,
    params: [collection("X")],
    run([x]) {
      const turned = permute(x, [1, 0, ...positions(x.dims.length).slice(2)]);
      return conjugates && isComplex(turned) ? conjugate(toArray(turned)) : turned;
    },
  });
}

export const pageTransposes = [pageTranspose("pagetranspose", false), pageTranspose("pagectranspose", true)];

function dimensionList(value: Value, call: Call): number[] {
  const list = numbersOnly("each list of dimensions").check(value, call);
  if (!isVector(list) && !isZeroByZero(list.dims)) throw call.error("each list of dimensions must be a vector");
  const dims = numbersIn(list).map((dim) => p.dimension("each dimension").check(dim, call));
  if (new Set(dims).size < dims.length) throw call.error("no dimension may be repeated");
  return dims;
}

/** The dimensions of A and of B that are summed over. */
function contractedDimensions(a: NumArray, b: NumArray, args: readonly Value[], call: Call): number[][] {
  if (args.length > 2) throw call.usageError();
  if (args.length === 1 && isText(args[0])) {
    p.oneOf("the option", ["all"]).check(args[0], call);
    if (!sameDims(a.dims, b.dims)) throw call.error('size of A and B must be identical when using the "all" option');
    return [positions(a.dims.length), positions(a.dims.length)];
  }
  const [ofA, ofB] = [args.at(0), args.at(-1)].map((list) => dimensionList(list ?? EMPTY, call));
  if (ofA.length !== ofB.length) throw call.error("an equal number of dimensions must be matched for A and B");
  if (ofA.some((dim, k) => sizeAlong(a.dims, dim) !== sizeAlong(b.dims, ofB[k])))
    throw call.error("matched dimensions of A and B must have the same lengths");
  return [ofA, ofB];
}

export const tensorprod = builtin({
  name: "tensorprod",
  usage: [
    "C = tensorprod (A, B)",
    "C = tensorprod (A, B, DIMA, DIMB)",
    'C = tensorprod (A, B, "all")',
    'C = tensorprod (..., "NumDimensionsA", N)',
  ],
  help: "Multiply each element of A by each of B, and sum over the dimensions DIMA of A, which are matched with DIMB of B. C has the other dimensions of A, taken to have N in all, and then those of B.",
  params: [p.floatArray("A"), p.floatArray("B"), p.rest(p.anyValue("DIM"))],
  run([a, b, args], call) {
    const name = args.at(-2);
    const isNamed = isText(name) && name.text.toLowerCase() === "numdimensionsa";
    const declared = isNamed ? p.dimension("NumDimensionsA").check(args.splice(-2)[1], call) + 1 : undefined;
    const [ofA, ofB] = contractedDimensions(a, b, args, call);
    const rankOf = (x: NumArray, summed: number[]): number => Math.max(x.dims.length, ...summed.map((dim) => dim + 1));
    if (declared !== undefined && declared < rankOf(a, ofA))
      throw call.error(
        "NumDimensionsA cannot be smaller than the number of dimensions of A, or than one that is matched",
      );
    const keptA = positions(declared ?? rankOf(a, ofA)).filter((dim) => !ofA.includes(dim));
    const keptB = positions(rankOf(b, ofB)).filter((dim) => !ofB.includes(dim));
    const sizes = (x: NumArray, dims: number[]): number[] => dims.map((dim) => sizeAlong(x.dims, dim));
    const flat = (x: NumArray, down: number[], across: number[]): Value =>
      reshape(permute(x, [...down, ...across]), [countOf(sizes(x, down)), countOf(sizes(x, across))]);
    const product = binaryOperation("*", flat(a, keptA, ofA), flat(b, ofB, keptB), call.runtime);
    return reshape(product, normalDims([...sizes(a, keptA), ...sizes(b, keptB)]));
  },
});
