/** Subscripts in an unrolled tree. Fixed ones pick among the terms of a small array, and others reach into storage as the walk goes. */
import { doubleRange, endOf, fitsBlock, quickAssign, quickIndex } from "../../../operations/index.js";
import {
  COLON,
  type Collection,
  type Dims,
  type Owner,
  type Value,
  isVectorDims,
  matrixDims,
  realParts,
  toArray,
} from "../../../values/index.js";
import type { Builder } from "../tree/builder.js";
import { type Elements, Storage, storageOf } from "../tree/elements.js";
import { Line, Lines, Slice, type Span } from "../tree/lines.js";
import { Kind, MOST_ELEMENTS, Shape, kindOf, refuse } from "../tree/shapes.js";
import { Op, type Term } from "../tree/terms.js";
import { assignLine, assignLines } from "./line-arithmetic.js";
import { complex, rearranged } from "./operators.js";
import { Item, type Operand, type Part, type Place, Stored, Variable, shapeOf } from "./variables.js";

/** Null is a colon. */
export type Subscript = Shape | Span | null;

const KINDS: Readonly<Partial<Record<Storage, Kind>>> = {
  [Storage.Doubles]: Kind.Real,
  [Storage.Complexes]: Kind.Complex,
  [Storage.Flags]: Kind.Logical,
  [Storage.Text]: Kind.Text,
  [Storage.QuotedText]: Kind.QuotedText,
};

/** Only a short range of constants has a fixed length. */
export function unrollRange(builder: Builder, span: Span): Shape | Span {
  const { first, step, last } = span;
  const isFixed = [first, step, last].every(({ isConstant }) => isConstant);
  if (!isFixed || !((last.value - first.value) / step.value < MOST_ELEMENTS)) return span;
  const range = toArray(doubleRange(first.value, step.value, last.value));
  return Shape.real(
    Array.from(realParts(range), (x) => builder.constant(x)),
    range.dims,
  );
}

interface Selection {
  readonly places: readonly Place[];
  readonly dims: Dims;
}

/** One pair of brackets with `count` subscripts. With a `field`, even a null one, they select an item of a container. */
export class Indexing {
  private opened: Elements | null = null;

  constructor(
    private readonly builder: Builder,
    private readonly subject: Part,
    private readonly count: number,
    private readonly writes: boolean,
    private readonly field?: string | null,
  ) {
    if (count < 1 || count > 2) refuse();
  }

  end(place: number): Term {
    const { builder, subject, count } = this;
    if (!(subject instanceof Stored) || (subject instanceof Variable && subject.register.isNewer))
      return builder.constant(endOf(shapeOf(subject).toValue(), place, count));
    return builder.term(Op.Extent, builder.constant(count === 1 ? 0 : place + 1), undefined, this.elements());
  }

  item(subscripts: readonly Subscript[]): Item {
    const { builder, subject } = this;
    const [i, j] = subscripts.map((subscript) => (subscript instanceof Shape ? subscript.number : refuse()));
    return subject instanceof Stored ? new Item(builder, subject, this.elements(), { i, j }) : refuse();
  }

  read(subscripts: readonly Subscript[]): Operand | Lines {
    const fixed = this.amongTerms(subscripts);
    if (fixed !== null) return fixed;
    const { builder } = this;
    const selection = this.select(subscripts);
    if (selection instanceof Line || selection instanceof Lines) return selection;
    const { places, dims } = selection;
    const elements = this.elements();
    if (elements.imaginary !== null) {
      const [{ i, j }] = places.length === 1 ? places : refuse();
      const [re, im] = [elements, elements.imaginary].map((parts) => builder.term(Op.Element, i, j, parts));
      return complex(builder, re, im);
    }
    const op = elements.storage === Storage.Doubles ? Op.Element : Op.Byte;
    const terms = places.map(({ i, j }) => builder.term(op, i, j, elements));
    return new Shape(KINDS[elements.storage] as Kind, terms, dims);
  }

  write(subscripts: readonly Subscript[], value: Operand | Lines): void {
    const { builder, subject } = this;
    if (subject instanceof Variable && value instanceof Shape && value.kind === Kind.Real) {
      const leaves = this.amongTerms(subscripts);
      if (leaves !== null) return subject.assignTerms(subject.asShape(), leaves.terms, spread(value, leaves.dims));
    }
    if (value instanceof Shape && value.kind === Kind.Real && value.isScalar && this.appends(subscripts, value)) return;
    const selection = this.select(subscripts);
    if (value instanceof Lines) return assignLines(builder, selection instanceof Lines ? selection : refuse(), value);
    if (selection instanceof Lines) refuse();
    if (selection instanceof Line) return assignLine(builder, selection, value);
    const elements = this.elements();
    const { places, dims } = selection;
    const source = value instanceof Shape && goesInto(value, elements.storage) ? value : refuse();
    // A single write checks its own place. One that does not fit now is not worth a tree.
    if (places.length > 1) for (const { i, j } of places) builder.term(Op.Position, i, j, elements);
    else builder.tryOut(Op.Position, places[0].i, places[0].j, elements);
    const op = source.isText || elements.storage === Storage.Flags ? Op.SetByte : Op.SetElement;
    const imaginary = elements.imaginary && builder.term(Op.Imaginary, source.terms[0]);
    spread(source, dims).forEach((term, at) => {
      const { i, j } = places[at];
      builder.write(op, term, elements, i, j);
      if (imaginary !== null) builder.write(op, imaginary, elements.imaginary as Elements, i, j);
    });
  }

  /** For `x(k) = value` or `c{k} = value` where that adds to a row at present. False, with nothing done, for any other write. */
  appends([subscript]: readonly Subscript[], value: Shape): boolean {
    const { builder, subject, field } = this;
    if (!(subject instanceof Variable) || !(subscript instanceof Shape) || this.count > 1 || !subscript.isScalar)
      return false;
    const [elements, index] = [this.elements(), subscript.number];
    if (elements.rows !== 1 || index.value !== elements.count + 1) return false;
    const kind = field === null ? "brace" : elements.storage === Storage.Doubles ? "paren" : refuse();
    const whole = subject.asWhole();
    builder.writeBy(() => {
      const row = whole() as Collection;
      return (
        quickAssign(row, [{ kind, args: [index.value] }], value.toValue(), row.owner as Owner) && elements.open(row)
      );
    });
    return true;
  }

  private elements(): Elements {
    const { subject, field } = this;
    if (!(subject instanceof Stored)) refuse();
    const storage = field === undefined ? (storageOf(subject.sample) ?? refuse()) : Storage.Items;
    return (this.opened ??= subject.asElements(storage, field ?? null, this.writes));
  }

  /** For fixed subscripts of a small real value, or else null. */
  private amongTerms(subscripts: readonly Subscript[]): Shape | null {
    const { subject } = this;
    const isFixed = (subscript: Subscript): boolean =>
      subscript === null || (subscript instanceof Shape && subscript.kind === Kind.Real && subscript.isConstant);
    if (!subscripts.every(isFixed) || (subject instanceof Stored && kindOf(subject.sample) !== Kind.Real)) return null;
    const values = subscripts.map((subscript): Value => (subscript as Shape | null)?.toValue() ?? COLON);
    return rearranged([shapeOf(subject)], ([places]) => quickIndex(toArray(places), values));
  }

  private select(subscripts: readonly Subscript[]): Selection | Line | Lines {
    const { builder } = this;
    const elements = this.elements();
    if (this.count === 1 && subscripts[0] === null) refuse();
    const [first, second] = subscripts.map((subscript, place) => subscript ?? this.wholeAxis(place));
    if (!(first instanceof Shape) || (this.count === 2 && !(second instanceof Shape))) {
      if (elements.storage !== Storage.Doubles) refuse();
      if (this.count === 1) return Slice.of(builder, elements, elements.rows === 1, null, first as Span);
      const [fixed, span] = first instanceof Shape ? [first, second] : [second, first];
      const places = fixed instanceof Shape ? termsOf(fixed) : refuse();
      const lines = places.map((at) => Slice.of(builder, elements, fixed === first, at, span as Span));
      return lines.length === 1 ? lines[0] : new Lines(lines);
    }
    const rows = termsOf(first);
    if (this.count === 1) return { places: rows.map((i) => ({ i })), dims: this.linearDims(first) };
    const columns = termsOf(second as Shape);
    const places = columns.flatMap((j) => rows.map((i) => ({ i, j })));
    return { places, dims: matrixDims(rows.length, columns.length) };
  }

  /** Several elements of a vector lie as it does. */
  private linearDims({ terms, dims, isScalar }: Shape): Dims {
    if (isScalar) return dims;
    const { builder } = this;
    const elements = this.elements();
    const isRow = elements.rows === 1;
    if (!isVectorDims(dims)) refuse();
    builder.check(() => (isRow ? elements.rows : elements.columns) === 1 && elements.count > 1);
    return isRow ? matrixDims(1, terms.length) : matrixDims(terms.length, 1);
  }

  /** A colon. Where it is short, its positions are listed, with a guard that their number stays. */
  private wholeAxis(place: number): Shape | Span {
    const { builder } = this;
    const [one, extent] = [builder.constant(1), this.end(place)];
    if (extent.value > MOST_ELEMENTS) return { first: one, step: one, last: extent };
    const last = builder.constant(extent.value);
    builder.term(Op.Ordinary, builder.term(Op.Equal, extent, last));
    return unrollRange(builder, { first: one, step: one, last });
  }
}

const termsOf = ({ kind, terms }: Shape): readonly Term[] => (kind === Kind.Real ? terms : refuse());

/** Whether it can be written without changing the class of the array. */
function goesInto({ kind, isText }: Shape, storage: Storage): boolean {
  if (storage === Storage.Doubles) return kind === Kind.Real || kind === Kind.Logical;
  return storage === Storage.Text || storage === Storage.QuotedText ? isText : kind === KINDS[storage];
}

/** The term of `value` for each element of a block. */
function spread(value: Shape, [rows, columns]: Dims): readonly Term[] {
  const { terms, dims } = value;
  if (value.isScalar) return new Array<Term>(rows * columns).fill(terms[0]);
  return fitsBlock({ dims, numel: terms.length }, rows, columns) ? terms : refuse();
}
