/** The choice of an order of elimination that keeps the factors sparse. */
import { type Elimination, eliminationOf } from "./elimination-tree.js";
import { type Graph, columnGraph } from "./graph.js";
import { nestedDissection } from "./levels.js";
import type { SparseMatrix } from "./matrix.js";
import { crowdedDegree, minimumDegree } from "./minimum-degree.js";

/** Below this many multiplications for each edge, a second ordering would cost more than it could save. */
const WORK_PER_EDGE = 6000;

function workOf({ counts }: Elimination): number {
  return counts.reduce((sum, count) => sum + count * count, 0);
}

export function bestElimination(graph: Graph): Elimination {
  const first = eliminationOf(graph, minimumDegree(graph));
  if (workOf(first) <= WORK_PER_EDGE * graph.neighbours.length) return first;
  const second = eliminationOf(graph, nestedDissection(graph));
  return workOf(second) < workOf(first) ? second : first;
}

/** An order of the columns that bounds the fill of QR, and of LU with any choice of rows. */
export function columnOrder(a: SparseMatrix): Int32Array {
  return bestElimination(columnGraph(a, crowdedDegree(a.columns))).order;
}
