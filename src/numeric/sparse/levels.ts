/** The orderings that come from a breadth-first search (George and Liu, Computer Solution of Large Sparse Positive Definite Systems). */
import type { Graph } from "./graph.js";

/** Sorts the nodes of a connected part by their distance from a root. */
class LevelSearch {
  /** The nodes that were reached, nearest first. */
  readonly queue: Int32Array;
  /** Where each level begins in the queue, and at the end how many nodes were reached. */
  levels: number[] = [];
  /** Searches pass over these nodes. */
  readonly removed: Uint8Array;
  private readonly reachedIn: Int32Array;
  private searches = 0;

  constructor(private readonly graph: Graph) {
    this.queue = new Int32Array(graph.size);
    this.removed = new Uint8Array(graph.size);
    this.reachedIn = new Int32Array(graph.size);
  }

  get count(): number {
    return this.levels[this.levels.length - 1];
  }

  degree(node: number): number {
    return this.graph.starts[node + 1] - this.graph.starts[node];
  }

  /** With `byDegree`, the new neighbours of each node join the queue in order of their degrees. */
  from(root: number, byDegree = false): void {
    const { queue, removed, reachedIn } = this;
    const { starts, neighbours } = this.graph;
    const search = (reachedIn[root] = ++this.searches);
    queue[0] = root;
    this.levels = [0];
    for (let next = 0, count = 1, levelEnd = 1; next < count;) {
      const node = queue[next++];
      const before = count;
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        const other = neighbours[at];
        if (removed[other] === 1 || reachedIn[other] === search) continue;
        reachedIn[other] = search;
        queue[count++] = other;
      }
      if (byDegree && count > before + 1) queue.subarray(before, count).sort((v, w) => this.degree(v) - this.degree(w));
      if (next < levelEnd) continue;
      this.levels.push(next);
      levelEnd = count;
    }
  }

  /** Searches from a node at the rim of the part that holds `node`, which gives many narrow levels. */
  fromRim(node: number): void {
    this.from(node);
    for (let depth = 0; this.levels.length > depth;) {
      depth = this.levels.length;
      const last = this.queue.subarray(this.levels[depth - 2], this.count);
      this.from(last.reduce((best, each) => (this.degree(each) < this.degree(best) ? each : best)));
    }
  }
}

/** The reverse Cuthill-McKee order, which gathers the elements near the diagonal. */
export function reverseCuthillMcKee(graph: Graph): Int32Array {
  const [search, order] = [new LevelSearch(graph), new Int32Array(graph.size)];
  for (let node = 0, done = 0; node < graph.size; node++) {
    if (search.removed[node] === 1) continue;
    search.fromRim(node);
    search.from(search.queue[0], true);
    for (let k = 0; k < search.count; k++) search.removed[(order[done++] = search.queue[k])] = 1;
  }
  return order.reverse();
}

/** A part this small is not cut any further. */
const SMALLEST_PART = 12;

/** The level that is narrowest for the sizes of the two sides that it leaves. */
function bestCut({ levels, count }: LevelSearch): number {
  const cost = (level: number): number =>
    (levels[level + 1] - levels[level]) / (levels[level] * (count - levels[level + 1]));
  let best = 1;
  for (let level = 2; level < levels.length - 2; level++) if (cost(level) < cost(best)) best = level;
  return best;
}

/** Nested dissection: a level that cuts a part in two comes after both. On 3-D meshes it beats minimum degree. */
export function nestedDissection(graph: Graph): Int32Array {
  const [search, order] = [new LevelSearch(graph), new Int32Array(graph.size)];
  for (let node = 0, last = graph.size; node < graph.size; node++) {
    while (search.removed[node] === 0) {
      search.fromRim(node);
      const { levels, count, queue } = search;
      const cut = count > SMALLEST_PART && levels.length > 3 ? bestCut(search) : -1;
      const [from, to] = cut < 0 ? [0, count] : [levels[cut], levels[cut + 1]];
      for (let k = from; k < to; k++) search.removed[(order[--last] = queue[k])] = 1;
    }
  }
  return order;
}
