/** Linear programmes by the two-phase simplex method on a full tableau, and integer ones by branch and bound. */
import { NotConverged, type Poll } from "../linear/matrix.js";

/** `lower <= row * x <= upper`, where a side may be infinite. */
export interface Constraint {
  readonly row: readonly number[];
  readonly lower: number;
  readonly upper: number;
}

export interface LinearProgramme {
  /** To be minimised. */
  readonly costs: readonly number[];
  readonly constraints: readonly Constraint[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

export interface Optimum {
  readonly x: number[];
  /** For each constraint, how the least cost changes with its active side. */
  readonly prices: number[];
}

export type Outcome = Optimum | "infeasible" | "unbounded";

const TOLERANCE = 1e-9;
const WHOLE_TOLERANCE = 1e-6;
const MOST_BRANCHES = 200_000;

export const dot = (x: readonly number[], y: readonly number[]): number => x.reduce((sum, v, i) => sum + v * y[i], 0);

export const unitRow = (length: number, at: number, value = 1): number[] =>
  Array.from({ length }, (_, i) => (i === at ? value : 0));

/** Each row ends with its right side. */
class Tableau {
  constructor(
    readonly rows: Float64Array[],
    readonly basis: number[],
    private readonly poll: Poll,
  ) {}

  pivot(at: number, column: number, others: readonly Float64Array[] = []): void {
    const lead = this.rows[at];
    const size = lead[column];
    for (let j = 0; j < lead.length; j++) lead[j] /= size;
    for (const row of [...this.rows, ...others]) {
      const factor = row[column];
      if (row !== lead && factor !== 0) for (let j = 0; j < row.length; j++) row[j] -= factor * lead[j];
    }
    this.basis[at] = column;
  }

  /** Turns `costs` into the reduced costs at the optimum over the first `usable` columns. False if there is none. */
  minimise(costs: Float64Array, usable: number): boolean {
    const { rows, basis } = this;
    const least = -TOLERANCE * costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
    basis.forEach((column, i) => this.pivot(i, column, [costs]));
    for (let steps = 0, stalls = 0; steps < 1000 + 100 * costs.length; steps++) {
      this.poll();
      // After a run of steps that gain nothing, Bland's rule takes over, under which the method cannot cycle.
      let column = -1;
      for (let j = 0; j < usable; j++)
        if (costs[j] < least && (column < 0 || (stalls < 20 && costs[j] < costs[column]))) column = j;
      if (column < 0) return true;
      let [at, reach] = [-1, Infinity];
      rows.forEach((row, i) => {
        if (row[column] <= TOLERANCE) return;
        const ratio = Math.max(row[row.length - 1], 0) / row[column];
        if (ratio < reach || (ratio === reach && basis[i] < basis[at])) [at, reach] = [i, ratio];
      });
      if (at < 0) return false;
      stalls = reach > TOLERANCE ? 0 : stalls + 1;
      this.pivot(at, column, [costs]);
    }
    throw new NotConverged("the simplex method did not converge");
  }
}

export function solveLinear({ costs, constraints, lower, upper }: LinearProgramme, poll: Poll): Outcome {
  // Each variable is its origin plus a signed part that is not negative. A free one has two parts.
  const origin = lower.map((low, j) => (low > -Infinity ? low : upper[j] < Infinity ? upper[j] : 0));
  const parts = lower.flatMap((low, j) =>
    (low > -Infinity ? [1] : upper[j] < Infinity ? [-1] : [1, -1]).map((sign) => ({ j, sign })),
  );
  const caps = lower.flatMap((low, j) =>
    low > -Infinity && upper[j] < Infinity
      ? [{ row: unitRow(costs.length, j), lower: -Infinity, upper: upper[j] }]
      : [],
  );
  const equations = [...constraints, ...caps].flatMap(({ row, lower: low, upper: high }, source) => {
    const size = row.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0) || 1;
    const sides =
      low === high
        ? [[low, 0]]
        : [
            [low, -1],
            [high, 1],
          ];
    return sides
      .filter(([side]) => Number.isFinite(side))
      .map(([side, slack]) => {
        const right = side - dot(row, origin);
        const sign = right < 0 || (right === 0 && slack < 0) ? -1 : 1;
        return { row, source, scale: sign / size, slack: sign * slack, right: Math.abs(right) / size };
      });
  });
  const [slacks, artificials] = [parts.length, parts.length + equations.length];
  const end = artificials + equations.length;
  const rows = equations.map(({ row, scale, slack, right }, i) => {
    poll();
    const entries = new Float64Array(end + 1);
    parts.forEach(({ j, sign }, k) => (entries[k] = scale * sign * row[j]));
    [entries[slacks + i], entries[artificials + i], entries[end]] = [slack, 1, right];
    return entries;
  });
  const basis = equations.map(({ slack }, i) => (slack > 0 ? slacks : artificials) + i);
  const tableau = new Tableau(rows, basis, poll);

  tableau.minimise(new Float64Array(end + 1).fill(1, artificials, end), artificials);
  for (const [i, row] of rows.entries()) {
    if (basis[i] < artificials) continue;
    if (row[end] > 100 * TOLERANCE * (1 + equations[basis[i] - artificials].right)) return "infeasible";
    const column = row.findIndex((entry) => Math.abs(entry) > TOLERANCE);
    if (column >= 0 && column < artificials) tableau.pivot(i, column);
  }

  const reduced = new Float64Array(end + 1);
  parts.forEach(({ j, sign }, k) => (reduced[k] = sign * costs[j]));
  if (!tableau.minimise(reduced, artificials)) return "unbounded";
  const x = [...origin];
  basis.forEach((k, i) => k < slacks && (x[parts[k].j] += parts[k].sign * withoutNoise(rows[i][end])));
  const prices = constraints.map(() => 0);
  equations.forEach(
    ({ source, scale }, i) =>
      source < prices.length && (prices[source] -= scale * withoutNoise(reduced[artificials + i])),
  );
  return { x, prices };
}

/** Elimination leaves traces where the exact result is a whole number, and they would change how it is displayed. */
export function withoutNoise(x: number): number {
  return Math.abs(x - Math.round(x)) < 1e-13 * Math.max(Math.abs(x), 1) ? Math.round(x) + 0 : x;
}

/** The variables at `whole` take whole values. */
export function solveInteger(programme: LinearProgramme, whole: readonly number[], poll: Poll): Outcome {
  const { costs } = programme;
  const pending = [programme];
  let best: Optimum | null = null;
  for (let branches = 0, next = pending.pop(); next !== undefined; branches++, next = pending.pop()) {
    if (branches > MOST_BRANCHES) throw new NotConverged("the search for whole values is too large");
    const outcome = solveLinear(next, poll);
    if (typeof outcome === "string") {
      if (branches === 0) return outcome;
      continue;
    }
    const { x } = outcome;
    if (best !== null && dot(costs, x) >= dot(costs, best.x) - TOLERANCE * (1 + Math.abs(dot(costs, x)))) continue;
    const j = whole.find((k) => Math.abs(x[k] - Math.round(x[k])) > WHOLE_TOLERANCE);
    if (j === undefined) {
      for (const k of whole) x[k] = Math.round(x[k]) + 0;
      best = outcome;
      continue;
    }
    const below = { ...next, upper: next.upper.with(j, Math.floor(x[j])) };
    const above = { ...next, lower: next.lower.with(j, Math.ceil(x[j])) };
    pending.push(...(x[j] - Math.floor(x[j]) < 0.5 ? [above, below] : [below, above]));
  }
  return best ?? "infeasible";
}
