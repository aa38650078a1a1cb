/** Subscripts in an unrolled tree. Fixed ones pick among the terms of a small array, and others read a variable as the walk goes. */
import { doubleRange, endOf, quickIndex } from "../../operations/index.js";
import { COLON, NumArray, type Value, matrixDims, realParts, toArray } from "../../values/index.js";
import type { Builder } from "./builder.js";
import { rearranged } from "./operators.js";
import { Kind, MOST_ELEMENTS, Shape, refuse } from "./shapes.js";
import { Op, type Term } from "./terms.js";
import { type Part, Variable, shapeOf } from "./variables.js";

/** Null is a colon. */
export type Subscript = Shape | null;

/** Only a range of constants has a fixed length. */
export function unrollRange(builder: Builder, parts: readonly (Shape | null)[]): Shape {
  const [start, step, limit] = parts.map((part) =>
    part === null ? 1 : part.kind === Kind.Scalar && part.isConstant ? part.terms[0].value : refuse(),
  );
  if (!((limit - start) / step < MOST_ELEMENTS)) refuse();
  const range = toArray(doubleRange(start, step, limit));
  return Shape.real(
    Array.from(realParts(range), (x) => builder.constant(x)),
    range.dims,
  );
}

/** One pair of parentheses with `count` subscripts. */
export class Indexing {
  /** The subject, if the walk can read its elements. */
  private readonly local: Variable | null;

  constructor(
    private readonly builder: Builder,
    private readonly subject: Part,
    private readonly count: number,
  ) {
    if (count < 1 || count > 2) refuse();
    const isReal = subject instanceof Variable && subject.sample instanceof NumArray && subject.sample.cls === "double";
    this.local = isReal && subject.isLocal ? subject : null;
  }

  end(place: number): Term {
    const { builder, local, count } = this;
    if (local === null) return builder.constant(endOf(shapeOf(this.subject).toValue(), place, count));
    return builder.term(Op.Extent, builder.constant(count === 1 ? 0 : place + 1), undefined, local.slot);
  }

  select(subscripts: readonly Subscript[]): Shape {
    if (subscripts.some((shape) => shape?.kind === Kind.Logical || shape?.kind === Kind.Complex)) refuse();
    const areFixed = subscripts.every((shape) => shape?.isConstant ?? true);
    const { local } = this;
    if (local !== null && !(areFixed && (local.sample as NumArray).numel <= MOST_ELEMENTS))
      return this.read(local.slot, subscripts);
    if (!areFixed) refuse();
    const values = subscripts.map((shape): Value => shape?.toValue() ?? COLON);
    return rearranged([shapeOf(this.subject)], ([places]) => quickIndex(toArray(places), values));
  }

  private read(slot: number, subscripts: readonly Subscript[]): Shape {
    const { builder } = this;
    const [rows, columns] = subscripts.map((shape, place) => shape?.terms ?? this.wholeAxis(place));
    // With one subscript, the shape of several elements would depend on that of the array.
    if (this.count === 1)
      return rows.length === 1 ? Shape.real([builder.term(Op.Element, rows[0], undefined, slot)]) : refuse();
    const terms = columns.flatMap((j) => rows.map((i) => builder.term(Op.MatrixElement, i, j, slot)));
    return Shape.real(terms, matrixDims(rows.length, columns.length));
  }

  /** The positions of a colon, with a guard that their number stays. */
  private wholeAxis(place: number): readonly Term[] {
    const { builder } = this;
    const extent = this.end(place);
    const last = builder.constant(extent.value);
    builder.term(Op.Ordinary, builder.term(Op.Equal, extent, last));
    return unrollRange(builder, [null, null, Shape.real([last])]).terms;
  }
}
