/** Where the elements of `a(subscripts) = b` go, and how far `a` has to grow for that. */
import { type Dims, type Value, countOf, fail, foldDims, normalDims, sameDims, sizeAlong } from "../values/index.js";
import { nonconformant } from "./broadcast.js";
import { Subscript, forEachSelectedColumn, isColon, toSubscripts } from "./subscripts.js";

export interface Placement {
  readonly subscripts: readonly Subscript[];
  /** The target's dimensions afterwards; the very same object if it does not grow. */
  readonly dims: Dims;
  /** `dims` as the subscripts see them. */
  readonly sizes: Dims;
}

function cannotResize(): never {
  fail("Invalid resizing operation or ambiguous assignment to an out-of-bounds array element", "Octave:invalid-resize");
}

const withoutOnes = (dims: Dims): Dims => dims.filter((size) => size !== 1);

/** `source` has the dimensions of the right-hand side, or is null where any number of elements will do. */
export function place(target: Dims, args: readonly Value[], source: Dims | null): Placement {
  if (args.length === 0) fail("invalid empty index list");
  const sizes = foldDims(target, args.length);
  let subscripts = toSubscripts(args, sizes);
  const mustFit = source !== null && countOf(source) !== 1;
  if (args.length === 1) {
    const [{ count, extent }] = subscripts;
    if (mustFit && count !== countOf(source)) nonconformant("=", [count, 1], source);
    if (extent <= sizes[0]) return { subscripts, dims: target, sizes };
    if (target.length > 2 || (target[0] > 1 && target[1] !== 1)) cannotResize();
    return { subscripts, dims: target[0] > 1 ? [extent, 1] : [1, extent], sizes: [extent] };
  }
  if (target.every((size) => size === 0)) subscripts = sizeColons(subscripts, args, source ?? [1, 1]);
  const counts = subscripts.map(({ count }) => count);
  if (mustFit && !sameDims(withoutOnes(counts), withoutOnes(source))) {
    if (countOf(counts) === 0 && countOf(source) === 0) return { subscripts, dims: target, sizes };
    nonconformant("=", normalDims(counts), args.length > 2 ? normalDims(withoutOnes(source)) : source);
  }
  if (subscripts.every(({ extent }, d) => extent <= sizes[d])) return { subscripts, dims: target, sizes };
  if (args.length < target.length) cannotResize();
  const grown = subscripts.map(({ extent }, d) => Math.max(extent, sizes[d]));
  return { subscripts, dims: normalDims(grown), sizes: grown };
}

/** In a 0x0 target, colons take their sizes from the right-hand side. */
function sizeColons(subscripts: Subscript[], args: readonly Value[], source: Dims): Subscript[] {
  const spanning = subscripts.filter(({ count }, d) => count !== 1 || isColon(args[d]));
  const sizes = spanning.length === source.length || args.every(isColon) ? source : withoutOnes(source);
  return subscripts.map((subscript) =>
    subscript.isColon ? Subscript.all(sizeAlong(sizes, spanning.indexOf(subscript))) : subscript,
  );
}

/** The selected positions in the grown target. */
export function placedPositions({ subscripts, sizes }: Placement): number[] {
  const positions: number[] = [];
  const [first] = subscripts;
  forEachSelectedColumn(subscripts, sizes, (_, offset) => {
    for (let i = 0; i < first.count; i++) positions.push(offset + first.at(i));
  });
  return positions;
}
