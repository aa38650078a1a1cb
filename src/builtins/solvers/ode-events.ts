/** The zero crossings that the option Events asks an ODE solver to find. */
import type { Call, Callable } from "../../interpreter/declare.js";
import type { Matrix } from "../../numeric/linear/matrix.js";
import { fromColumns, plus } from "../../numeric/solvers/columns.js";
import { EMPTY, type Value, columnVector } from "../../values/index.js";
import { returnedColumn, copyAsValue } from "./callbacks.js";

export interface Sample {
  readonly t: number;
  readonly y: Matrix;
  /** Only for an implicit system, whose events depend on it. */
  readonly slope?: Matrix;
}

export class Events {
  private readonly found: (Sample & { readonly index: number })[] = [];
  private last: Sample;
  private values: Float64Array;

  constructor(
    private readonly fn: Callable,
    private readonly start: Sample,
    private readonly call: Call,
  ) {
    this.last = start;
    [this.values] = this.evaluate(start);
  }

  private evaluate({ t, y, slope }: Sample): Float64Array[] {
    return this.fn([t, copyAsValue(y), ...(slope ? [copyAsValue(slope)] : [])], 3).map(
      (result) => returnedColumn(result, this.call).re,
    );
  }

  /** Looks for crossings since the last sample, by linear interpolation as Octave does. Returns one that is terminal. */
  advance(sample: Sample): Sample | undefined {
    const [values, terminal, direction] = this.evaluate(sample);
    const { last, values: before } = this;
    [this.last, this.values] = [sample, values];
    const crossings = Array.from(values, (value, index) => ({
      index,
      share: before[index] / (before[index] - value),
      rising: value > before[index],
    }))
      .filter(
        ({ index, share, rising }) =>
          share >= 0 &&
          share <= 1 &&
          (share > 0 || last === this.start) &&
          direction[index % direction.length] !== (rising ? -1 : 1),
      )
      .sort((a, b) => a.share - b.share);
    for (const { index, share } of crossings) {
      const span = sample.t - last.t;
      const t = share === 0 ? last.t : sample.t - (values[index] * span) / (values[index] - before[index]);
      const y = plus(sample.y, -1, last.y);
      y.planes.forEach((plane, k) =>
        plane.forEach((rise, i) => (plane[i] = (sample.y.planes[k]?.[i] ?? 0) - ((sample.t - t) * rise) / span)),
      );
      const event = { index, t, y };
      this.found.push(event);
      // A solution that starts on the boundary, as a bouncing ball does, has to be able to leave it.
      if (terminal[index % terminal.length] && share > 0) return event;
    }
    return undefined;
  }

  /** The times, the states as rows, and which event each was. */
  results(): Value[] {
    const { found } = this;
    if (found.length === 0) return [EMPTY, EMPTY, EMPTY];
    const states = fromColumns(
      this.start.y.rows,
      found.map(({ y }) => y),
    ).transpose();
    return [
      columnVector(found.map(({ t }) => t)),
      copyAsValue(states),
      columnVector(found.map(({ index }) => index + 1)),
    ];
  }
}
