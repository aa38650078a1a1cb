/** How an iterative solver ended, and what it prints of that when FLAG is not asked for. */
import type { Matrix } from "../../numeric/linear/matrix.js";
import { formatText } from "../../text/index.js";

export const [CONVERGED, EXHAUSTED, SINGULAR, STAGNATED, BROKE_DOWN]: number[] = [0, 1, 2, 3, 4];

export interface Outcome {
  readonly flag: number;
  /** The iterate with the smallest residual, its number, and that residual over the right side. */
  readonly best: Matrix;
  readonly bestStep: number;
  readonly relative: number;
  /** The norm of each residual, from the start on. */
  readonly sizes: readonly number[];
}

function reasonFor(name: string, flag: number): string {
  if (flag === SINGULAR) return "the preconditioner matrix is singular";
  if (flag === STAGNATED) return "the method stagnated";
  if (flag === BROKE_DOWN) return name === "pcg" ? "the matrix is not positive definite" : "the method broke down";
  return name === "pcg"
    ? "the maximum number of iteration was reached,"
    : "the maximum number of iterations was reached";
}

/** The wording differs from solver to solver as Octave's does. `restart` is null unless gmres restarts. */
export function summaryOf(
  name: string,
  { flag, bestStep, relative, sizes }: Outcome,
  tolerance: number,
  restart: number | null,
): string {
  const inner = (step: number): number[] => [Math.ceil(step / (restart ?? 1)), ((step - 1) % (restart ?? 1)) + 1];
  const iteration = (step: number): number => (name === "bicgstab" ? step / 2 : name === "tfqmr" ? step >> 1 : step);
  const [best, steps, reason] = [iteration(bestStep), sizes.length - 1, reasonFor(name, flag)];
  const title = restart === null ? name : `${name} (${restart})`;
  const at = (step: number): string =>
    restart === null ? `iteration ${step}` : formatText("outer iteration %d (inner iteration %d)", inner(step));
  if (flag === CONVERGED) {
    const ending =
      name === "pcg"
        ? "with relative residual %g"
        : `to a solution with relative residual ${name === "gmres" ? "%g " : "%e"}`;
    return formatText(`${title} converged at ${at(best)} ${ending}\n`, [relative]);
  }
  const stopped = `${title} stopped at ${at(name === "pcg" ? steps + 1 : name === "bicgstab" ? steps / 2 : steps)} without converging to the desired tolerance`;
  const number = restart === null ? best : formatText("%d(%d)", inner(bestStep));
  const template =
    name === "pcg" || name === "gmres"
      ? `${stopped} %g because ${reason} \nThe iterated returned (number ${number}) has relative residual %g \n`
      : `${stopped} %e\nbecause ${reason}.${name === "bicg" || name === "qmr" ? " " : "\n"}The iterate returned (number ${number}) has relative residual %e\n`;
  return formatText(template, [tolerance, relative]);
}
