/** Small values as terms, and the way between the two. */
import { Complex } from "../../numeric/complex.js";
import { isPlainDoubles } from "../../operations/index.js";
import { type Dims, NumArray, SCALAR_DIMS, type Value, sameDims, temporaryArray } from "../../values/index.js";
import { Op, Term } from "./terms.js";

/** With more elements, the loops of the operators are faster than a term for each. */
export const MOST_ELEMENTS = 9;

export const enum Kind {
  Scalar,
  Logical,
  /** A scalar of two terms, of which the imaginary one is not zero. */
  Complex,
  /** Real, with two dimensions and at least two elements. */
  Array,
}

/** Ends an unrolling. It is no `Error`, whose stack trace would cost more than the attempt. */
export class Refusal {
  /** With `isPassing`, other numbers in the same variables might do. */
  constructor(readonly isPassing: boolean) {}
}

export function refuse(isPassing = false): never {
  throw new Refusal(isPassing);
}

/** A value whose kind and size are fixed, with a term for each number in it. */
export class Shape {
  constructor(
    readonly kind: Kind,
    readonly terms: readonly Term[],
    readonly dims: Dims = SCALAR_DIMS,
  ) {}

  static real(terms: readonly Term[], dims: Dims = SCALAR_DIMS): Shape {
    if (terms.length === 0 || terms.length > MOST_ELEMENTS || dims.length > 2) refuse();
    return terms.length === 1 ? new Shape(Kind.Scalar, terms) : new Shape(Kind.Array, terms, dims);
  }

  /** For values like `sample`, which it holds to begin with. */
  static like(sample: Value | undefined, op: Op.Constant | Op.Loaded = Op.Loaded): Shape {
    const leaves = (length: number): Term[] => Array.from({ length }, () => new Term(op));
    const shape =
      typeof sample !== "object"
        ? new Shape(typeof sample === "boolean" ? Kind.Logical : Kind.Scalar, leaves(1))
        : isPlainDoubles(sample) && sample.numel <= MOST_ELEMENTS
          ? Shape.real(leaves(sample.numel), sample.dims)
          : new Shape(Kind.Complex, leaves(2));
    return shape.load(sample) ? shape : refuse();
  }

  get isConstant(): boolean {
    return this.terms.every(({ op }) => op === Op.Constant);
  }

  /** Copies `value` into the terms, if it is of this shape and holds no NaN. */
  load(value: Value | undefined): boolean {
    const { kind, terms, dims } = this;
    if (kind === Kind.Array) {
      if (!isPlainDoubles(value) || !sameDims(value.dims, dims)) return false;
      const { flat } = value;
      for (let i = 0; i < terms.length; i++) if (Number.isNaN((terms[i].value = flat[i]))) return false;
      return true;
    }
    if (kind === Kind.Complex) {
      const z = value instanceof NumArray ? value.compact : null;
      if (!(z instanceof Complex) || z.im === 0 || Number.isNaN(z.re + z.im)) return false;
      terms[0].value = z.re;
      terms[1].value = z.im;
      return true;
    }
    if (kind === Kind.Logical ? typeof value !== "boolean" : typeof value !== "number") return false;
    return !Number.isNaN((terms[0].value = Number(value)));
  }

  /** What the terms hold now. An array is `TEMPORARY`. */
  toValue(): Value {
    const { kind, terms } = this;
    if (kind === Kind.Scalar) return terms[0].value;
    if (kind === Kind.Logical) return terms[0].value !== 0;
    if (kind === Kind.Complex) return new NumArray("double", SCALAR_DIMS, new Complex(terms[0].value, terms[1].value));
    const array = temporaryArray(this.dims, terms.length);
    const { flat } = array;
    for (let i = 0; i < terms.length; i++) flat[i] = terms[i].value;
    return array;
  }
}
