/** Small values as terms, and the way between the two. */
import { Complex } from "../../../numeric/complex.js";
import { isPlainDoubles } from "../../../operations/index.js";
import {
  Cell,
  type Dims,
  NumArray,
  SCALAR_DIMS,
  Struct,
  type Value,
  charArray,
  characterOf,
  dimsOf,
  numelOf,
  sameDims,
  temporaryArray,
  temporaryFlags,
} from "../../../values/index.js";
import { NO_PASSES } from "../../prepare/preparer.js";
import { Term } from "./terms.js";

/** With more elements, the loops of the operators are faster than a term for each. */
export const MOST_ELEMENTS = 9;

export const enum Kind {
  Real,
  Logical,
  /** A scalar whose imaginary part is not zero. */
  Complex,
  Text,
  QuotedText,
  /** What a loop without passes leaves in its variable. No tree reads it. */
  EmptyRow,
  /** An array or a container of any size that has no owner, and so never changes. It has no terms to speak of. */
  Reference,
}

/** Ends an unrolling. It is no `Error`, whose stack trace would cost more than the attempt. */
export class Refusal {
  /** With `isPassing`, other numbers in the same variables might do. */
  constructor(readonly isPassing: boolean) {}
}

export function refuse(isPassing = false): never {
  throw new Refusal(isPassing);
}

/** Null for a value that no shape can hold. */
export function kindOf(value: Value | undefined): Kind | null {
  if (typeof value === "number") return Kind.Real;
  if (typeof value === "boolean") return Kind.Logical;
  if (!(value instanceof NumArray) || value.numel < 1 || value.numel > MOST_ELEMENTS || value.dims.length > 2)
    return null;
  if (value.cls === "char") return value.doubleQuoted ? Kind.QuotedText : Kind.Text;
  if (value.cls === "logical") return Kind.Logical;
  return isPlainDoubles(value) ? Kind.Real : value.compact instanceof Complex ? Kind.Complex : null;
}

/** Whether it is better passed on as a `Reference`. Text is, since its length seldom stays. */
export function isKeptWhole(value: Value | undefined): boolean {
  if (value instanceof NumArray) return value.numel !== 1 && (value.cls === "char" || kindOf(value) === null);
  return value instanceof Cell || value instanceof Struct;
}

/** A value whose kind and size are fixed, with a term for each number in it. It has two dimensions, and is not empty. */
export class Shape {
  readonly isScalar: boolean;
  /** Of that kind. */
  reference: Value | undefined = undefined;

  constructor(
    readonly kind: Kind,
    readonly terms: readonly Term[],
    readonly dims: Dims = SCALAR_DIMS,
  ) {
    if (terms.length === 0 || terms.length > MOST_ELEMENTS || dims.length > 2) refuse();
    this.isScalar = terms.length === 1;
  }

  static real(terms: readonly Term[], dims: Dims = SCALAR_DIMS): Shape {
    return new Shape(Kind.Real, terms, dims);
  }

  static logical(term: Term): Shape {
    return new Shape(Kind.Logical, [term]);
  }

  static ofLeaves(kind: Kind, dims: Dims, isConstant = false): Shape {
    const length = dims[0] * dims[1];
    return new Shape(
      kind,
      Array.from({ length }, () => new Term(isConstant)),
      dims,
    );
  }

  /** For values like `sample`, which it holds to begin with. */
  static like(sample: Value | undefined, isConstant = false): Shape {
    const shape = Shape.ofLeaves(kindOf(sample) ?? refuse(), dimsOf(sample as Value), isConstant);
    return shape.load(sample) ? shape : refuse(true);
  }

  get isConstant(): boolean {
    return this.terms.every(({ isConstant }) => isConstant);
  }

  get isText(): boolean {
    return this.kind === Kind.Text || this.kind === Kind.QuotedText;
  }

  /** The term of a real scalar. */
  get number(): Term {
    return this.kind === Kind.Real && this.isScalar ? this.terms[0] : refuse();
  }

  /** Copies `value` into the terms, if it is of this shape and holds no NaN. */
  load(value: Value | undefined): boolean {
    if (this.kind === Kind.Reference) return this.loadReference(value);
    if (this.kind === Kind.Real && !this.isScalar) return this.loadDoubles(value);
    if (typeof value !== "number") return kindOf(value) === this.kind && this.loadOther(value as Value);
    if (this.kind !== Kind.Real || !this.isScalar || value !== value) return false;
    this.terms[0].value = value;
    return true;
  }

  /** What the terms hold now. A real or logical array is `TEMPORARY`. */
  toValue(): Value {
    const { kind, terms } = this;
    if (!this.isScalar) return this.toArray();
    const { value } = terms[0];
    if (kind === Kind.Real) return value;
    if (kind === Kind.Logical) return value !== 0;
    if (kind === Kind.Complex) return new NumArray("double", SCALAR_DIMS, new Complex(value, terms[0].imaginary));
    if (kind === Kind.EmptyRow) return NO_PASSES;
    if (kind === Kind.Reference) return this.reference as Value;
    return characterOf(value | 0, kind === Kind.QuotedText);
  }

  /** From one of the same kind and size. */
  copy({ terms, reference }: Shape): void {
    this.reference = reference;
    for (let i = 0; i < terms.length; i++) this.terms[i].value = terms[i].value;
    this.terms[0].imaginary = terms[0].imaginary;
  }

  close(): void {
    this.reference = undefined;
  }

  private loadReference(value: Value | undefined): boolean {
    if (typeof value !== "object" || value.owner !== null || value.kind === "handle" || value.kind === "object")
      return false;
    this.reference = value;
    return true;
  }

  private loadDoubles(value: Value | undefined): boolean {
    if (!isPlainDoubles(value) || !sameDims(value.dims, this.dims)) return false;
    const { terms } = this;
    const { flat } = value;
    for (let i = 0; i < terms.length; i++) if (Number.isNaN((terms[i].value = flat[i]))) return false;
    return true;
  }

  private loadOther(value: Value): boolean {
    const { terms } = this;
    if (numelOf(value) === 1 ? !this.isScalar : !sameDims(dimsOf(value), this.dims)) return false;
    if (!(value instanceof NumArray)) {
      terms[0].value = value ? 1 : 0;
      return true;
    }
    const { compact } = value;
    if (compact instanceof Complex) {
      terms[0].value = compact.re;
      terms[0].imaginary = compact.im;
      return compact.im !== 0 && !Number.isNaN(compact.re + compact.im);
    }
    for (let i = 0; i < terms.length; i++)
      terms[i].value = typeof compact === "string" ? compact.charCodeAt(i) : (value.re as Uint8Array)[i];
    return true;
  }

  private toArray(): Value {
    const { kind, terms, dims } = this;
    if (kind === Kind.Real) {
      const array = temporaryArray(dims, terms.length);
      const { flat } = array;
      for (let i = 0; i < terms.length; i++) flat[i] = terms[i].value;
      return array;
    }
    const array =
      kind === Kind.Logical
        ? temporaryFlags(dims, terms.length)
        : charArray(dims, new Uint8Array(terms.length), kind === Kind.QuotedText);
    const bytes = array.re as Uint8Array;
    for (let i = 0; i < terms.length; i++) bytes[i] = terms[i].value;
    return array;
  }
}
