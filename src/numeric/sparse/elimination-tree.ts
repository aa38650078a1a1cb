/** What the pattern alone says of a Cholesky factor: its elimination tree, and the lengths of its columns. */
import { inverseOrder } from "./assemble.js";
import { type Graph, renumbered } from "./graph.js";

export const ROOT = -1;

/** The parent of a column is the first row below the diagonal in that column of the factor (Liu, 1986). */
export function eliminationTree({ size, starts, neighbours }: Graph): Int32Array {
  const [parent, shortcut] = [new Int32Array(size).fill(ROOT), new Int32Array(size).fill(ROOT)];
  for (let j = 0; j < size; j++) {
    for (let at = starts[j]; at < starts[j + 1]; at++) {
      for (let node = neighbours[at]; node < j;) {
        const above = shortcut[node];
        shortcut[node] = j;
        if (above === ROOT) parent[node] = j;
        node = above === ROOT ? j : above;
      }
    }
  }
  return parent;
}

/** How many nodes each subtree has. A parent must come after its children. */
function subtreeSizes(parent: Int32Array): Int32Array {
  const sizes = new Int32Array(parent.length).fill(1);
  for (let node = 0; node < parent.length; node++) if (parent[node] !== ROOT) sizes[parent[node]] += sizes[node];
  return sizes;
}

/** The nodes with each subtree in one piece that ends in its root. Eliminating them so gives the same fill. */
export function postorder(parent: Int32Array): Int32Array {
  const sizes = subtreeSizes(parent);
  const [order, freeEnd] = [new Int32Array(parent.length), new Int32Array(parent.length)];
  for (let node = parent.length - 1, rootsEnd = parent.length; node >= 0; node--) {
    const end = parent[node] === ROOT ? rootsEnd : freeEnd[parent[node]];
    if (parent[node] === ROOT) rootsEnd -= sizes[node];
    else freeEnd[parent[node]] -= sizes[node];
    order[(freeEnd[node] = end - 1)] = node;
  }
  return order;
}

/**
 * The elements in each column of the factor, for a graph in postorder (Gilbert, Ng and Peyton, 1994). Each row of the
 * factor is a subtree. It adds one at each of its leaves, and takes one off where two leaves meet and above its root,
 * so the sum over the descendants of a column counts the rows that hold it.
 */
function columnCounts({ size, starts, neighbours }: Graph, parent: Int32Array): Int32Array {
  const sizes = subtreeSizes(parent);
  const counts = sizes.map((nodes) => Number(nodes === 1));
  const [lastSeen, ancestor] = [new Int32Array(size).fill(-1), sizes.map((_, node) => node)];
  const unfinishedAncestor = (node: number): number => {
    while (ancestor[node] !== node) {
      ancestor[node] = ancestor[ancestor[node]];
      node = ancestor[node];
    }
    return node;
  };
  for (let j = 0; j < size; j++) {
    for (let at = starts[j]; at < starts[j + 1]; at++) {
      const row = neighbours[at];
      if (row < j) continue;
      const isLeaf = lastSeen[row] <= j - sizes[j];
      if (isLeaf) counts[j]++;
      if (isLeaf && lastSeen[row] >= 0) counts[unfinishedAncestor(lastSeen[row])]--;
      lastSeen[row] = j;
    }
    if (parent[j] !== ROOT) counts[(ancestor[j] = parent[j])]--;
  }
  for (let j = 0; j < size; j++) if (parent[j] !== ROOT) counts[parent[j]] += counts[j];
  return counts;
}

/** An order of elimination that is a postorder of its tree. The other members number the nodes by that order. */
export interface Elimination {
  readonly order: Int32Array;
  readonly graph: Graph;
  readonly parent: Int32Array;
  readonly counts: Int32Array;
}

export function eliminationOf(original: Graph, given: Int32Array): Elimination {
  const tree = eliminationTree(renumbered(original, given));
  const post = postorder(tree);
  const [order, place] = [post.map((k) => given[k]), inverseOrder(post)];
  const graph = renumbered(original, order);
  const parent = post.map((k) => (tree[k] === ROOT ? ROOT : place[tree[k]]));
  return { order, graph, parent, counts: columnCounts(graph, parent) };
}
