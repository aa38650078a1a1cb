/** The undirected graphs that orderings and the analysis of a factorisation work on. */
import { inverseOrder, lengthened } from "./assemble.js";
import type { SparseMatrix } from "./matrix.js";

/** Node v has the neighbours from `starts[v]` up to `starts[v + 1]`, in any order. No node is its own neighbour. */
export interface Graph {
  readonly size: number;
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

/** `list` names the neighbours of a node, and may repeat them or name the node itself. */
function collect(size: number, expected: number, list: (node: number, add: (other: number) => void) => void): Graph {
  const [starts, seenBy] = [new Int32Array(size + 1), new Int32Array(size).fill(-1)];
  let [neighbours, count, node] = [new Int32Array(expected), 0, 0];
  const add = (other: number): void => {
    if (seenBy[other] === node) return;
    seenBy[other] = node;
    if (count === neighbours.length) neighbours = lengthened(neighbours, 2 * count + 8);
    neighbours[count++] = other;
  };
  for (; node < size; starts[++node] = count) {
    seenBy[node] = node;
    list(node, add);
  }
  return { size, starts, neighbours: neighbours.subarray(0, count) };
}

/** The graph of A + A'. Pass a symmetric matrix as its own transpose. */
export function symmetricGraph(a: SparseMatrix, transposed: SparseMatrix = a.transpose()): Graph {
  return collect(a.columns, a.count, (j, add) => {
    for (let at = a.starts[j]; at < a.starts[j + 1]; at++) add(a.index[at]);
    if (transposed !== a)
      for (let at = transposed.starts[j]; at < transposed.starts[j + 1]; at++) add(transposed.index[at]);
  });
}

/** The graph of A' * A, without the rows that have more than `longestRow` elements. */
export function columnGraph(a: SparseMatrix, longestRow = Infinity): Graph {
  const { starts, index } = a.transpose();
  return collect(a.columns, 2 * a.count, (j, add) => {
    for (let at = a.starts[j]; at < a.starts[j + 1]; at++) {
      const i = a.index[at];
      if (starts[i + 1] - starts[i] <= longestRow) for (let k = starts[i]; k < starts[i + 1]; k++) add(index[k]);
    }
  });
}

/** Node k of the result is node `order[k]`. */
export function renumbered({ size, starts, neighbours }: Graph, order: Int32Array): Graph {
  const [place, result] = [
    inverseOrder(order),
    { size, starts: new Int32Array(size + 1), neighbours: neighbours.slice() },
  ];
  for (let k = 0, to = 0; k < size; result.starts[++k] = to) {
    for (let at = starts[order[k]]; at < starts[order[k] + 1]; at++) result.neighbours[to++] = place[neighbours[at]];
  }
  return result;
}
