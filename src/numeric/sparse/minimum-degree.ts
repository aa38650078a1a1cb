/**
 * The approximate minimum degree ordering, after Amestoy, Davis and Duff (SIAM J. Matrix Anal. Appl. 17, 1996).
 *
 * Eliminating a variable joins all its neighbours. In place of those edges it becomes an *element*, the list of the
 * variables that it joins. Variables with the same neighbours merge into one, whose *weight* counts them.
 */
import { lengthened } from "./assemble.js";
import type { Graph } from "./graph.js";

const NONE = -1;

/** A node with more neighbours than this would make every step slow, and comes last anyway. */
export function crowdedDegree(size: number): number {
  return Math.max(16, 10 * Math.sqrt(size));
}

/** The variables by degree, in doubly linked lists. */
class DegreeLists {
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number) {
    this.heads = new Int32Array(size + 1).fill(NONE);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  add(variable: number, degree: number): void {
    const head = (this.next[variable] = this.heads[degree]);
    if (head !== NONE) this.previous[head] = variable;
    this.previous[variable] = NONE;
    this.heads[degree] = variable;
    if (degree < this.least) this.least = degree;
  }

  remove(variable: number, degree: number): void {
    const before = this.previous[variable];
    const after = this.next[variable];
    if (after !== NONE) this.previous[after] = before;
    if (before !== NONE) this.next[before] = after;
    else this.heads[degree] = after;
  }

  takeLeast(): number {
    while (this.heads[this.least] === NONE) this.least++;
    const variable = this.heads[this.least];
    this.remove(variable, this.least);
    return variable;
  }
}

class QuotientGraph {
  /** All lists. That of a variable has its elements first, and then the variables that it still has an edge to. */
  private pool: Int32Array;
  private used: number;
  private readonly start: Int32Array;
  private readonly length: Int32Array;
  private readonly elementCount: Int32Array;
  /** 0 for all but the variables that are still to be eliminated and have not merged into another. */
  private readonly weight: Int32Array;
  /** For a variable, a bound on the weight of its neighbours. For an element, its weight, or 0 once another covers it. */
  private readonly degree: Int32Array;
  /** The last pivot whose element held this variable, or overlapped this element. */
  private readonly reachedBy: Int32Array;
  /** For such an element, its weight outside the pivot's. */
  private readonly outside: Int32Array;
  /** The variables that have merged form a ring. */
  private readonly nextMember: Int32Array;
  private readonly hash: Int32Array;
  private readonly firstWithHash: Int32Array;
  private readonly nextWithHash: Int32Array;
  private readonly listedBy: Int32Array;
  private comparisons = 0;
  private readonly lists: DegreeLists;
  private remaining = 0;

  constructor(private readonly graph: Graph) {
    const { size, starts, neighbours } = graph;
    const filled = (value: number): Int32Array => new Int32Array(size).fill(value);
    this.pool = lengthened(neighbours, 2 * neighbours.length + size);
    this.used = neighbours.length;
    this.start = starts.slice(0, size);
    this.length = this.start.map((start, v) => starts[v + 1] - start);
    this.degree = this.length.slice();
    this.weight = this.length.map((count) => Number(count <= crowdedDegree(size)));
    this.nextMember = this.start.map((_, v) => v);
    [this.elementCount, this.outside, this.hash, this.nextWithHash, this.listedBy] = [0, 0, 0, 0, 0].map(filled);
    [this.reachedBy, this.firstWithHash] = [NONE, NONE].map(filled);
    this.lists = new DegreeLists(size);
  }

  order(): Int32Array {
    const { weight, nextMember } = this;
    const order = new Int32Array(this.graph.size);
    for (let v = 0, last = order.length; v < order.length; v++) {
      if (weight[v] === 0) order[--last] = v;
      else this.lists.add(v, this.degree[v]);
      this.remaining += weight[v];
    }
    for (let done = 0; this.remaining > 0;) {
      const pivot = this.lists.takeLeast();
      this.formElement(pivot);
      this.measureOverlaps(pivot);
      this.updateNeighbours(pivot);
      this.mergeTwins(pivot);
      this.finishElement(pivot);
      let member = pivot;
      do order[done++] = member = nextMember[member];
      while (member !== pivot);
    }
    return order;
  }

  /** Lists the neighbours of the pivot, which covers all elements that it was part of. */
  private formElement(pivot: number): void {
    if (this.used + this.remaining > this.pool.length) this.pool = lengthened(this.pool, 2 * this.pool.length);
    const { pool, start, length, weight, degree, reachedBy } = this;
    const [first, elements] = [this.used, this.elementCount[pivot]];
    this.remaining -= weight[pivot];
    weight[pivot] = 0;
    for (let k = 0; k <= elements; k++) {
      const source = k < elements ? pool[start[pivot] + k] : pivot;
      const end = start[source] + length[source];
      for (let at = start[source] + (source === pivot ? elements : 0); at < end; at++) {
        const v = pool[at];
        if (weight[v] === 0 || reachedBy[v] === pivot) continue;
        reachedBy[v] = pivot;
        this.lists.remove(v, degree[v]);
        pool[this.used++] = v;
      }
      degree[source] = 0;
    }
    start[pivot] = first;
    length[pivot] = this.used - first;
  }

  private measureOverlaps(pivot: number): void {
    const { pool, start, elementCount, weight, degree, reachedBy, outside } = this;
    for (let k = start[pivot]; k < this.used; k++) {
      const v = pool[k];
      for (let at = start[v], end = at + elementCount[v]; at < end; at++) {
        const element = pool[at];
        if (reachedBy[element] !== pivot) outside[element] = degree[element];
        reachedBy[element] = pivot;
        outside[element] -= weight[v];
      }
    }
  }

  /** Drops from each neighbour's list what the new element covers, and weighs the rest. */
  private updateNeighbours(pivot: number): void {
    const { pool, start, length, elementCount, weight, degree, reachedBy, outside, hash } = this;
    for (let k = start[pivot]; k < this.used; k++) {
      const v = pool[k];
      const first = start[v];
      let [to, beyond, sum] = [first, 0, 0];
      for (let at = first; at < first + elementCount[v]; at++) {
        const element = pool[at];
        if (outside[element] <= 0) degree[element] = 0;
        else {
          beyond += outside[element];
          sum = (sum + (pool[to++] = element)) | 0;
        }
      }
      const elements = to - first;
      for (let at = first + elementCount[v]; at < first + length[v]; at++) {
        const other = pool[at];
        if (weight[other] === 0 || reachedBy[other] === pivot) continue;
        beyond += weight[other];
        sum = (sum + (pool[to++] = other)) | 0;
      }
      if (to === first) {
        // It has no other neighbours than the pivot had, so eliminating it now costs nothing.
        this.remaining -= weight[v];
        this.merge(v, pivot);
        continue;
      }
      // The list has lost the pivot or one of its elements, which leaves room for the new one.
      pool[to] = pool[first + elements];
      pool[first + elements] = pool[first];
      pool[first] = pivot;
      elementCount[v] = elements + 1;
      length[v] = to + 1 - first;
      degree[v] = Math.min(degree[v], beyond);
      hash[v] = (sum >>> 0) % hash.length;
      this.nextWithHash[v] = this.firstWithHash[hash[v]];
      this.firstWithHash[hash[v]] = v;
    }
  }

  private merge(variable: number, into: number): void {
    const { nextMember } = this;
    const after = nextMember[into];
    nextMember[into] = nextMember[variable];
    nextMember[variable] = after;
    this.weight[variable] = 0;
  }

  /** Merges the neighbours of the pivot whose lists have become the same. */
  private mergeTwins(pivot: number): void {
    const { pool, start, length, weight, hash, firstWithHash, nextWithHash, listedBy } = this;
    for (let k = start[pivot]; k < this.used; k++) {
      if (weight[pool[k]] === 0) continue;
      const first = firstWithHash[hash[pool[k]]];
      firstWithHash[hash[pool[k]]] = NONE;
      for (let v = first; v !== NONE && nextWithHash[v] !== NONE; v = nextWithHash[v]) {
        if (weight[v] === 0) continue;
        const mark = ++this.comparisons;
        for (let at = start[v]; at < start[v] + length[v]; at++) listedBy[pool[at]] = mark;
        for (let other = nextWithHash[v]; other !== NONE; other = nextWithHash[other]) {
          let isTwin = weight[other] > 0 && length[other] === length[v];
          for (let at = start[other]; isTwin && at < start[other] + length[other]; at++)
            isTwin = listedBy[pool[at]] === mark;
          if (!isTwin) continue;
          weight[v] += weight[other];
          this.merge(other, v);
        }
      }
    }
  }

  private finishElement(pivot: number): void {
    const { pool, start, weight, degree } = this;
    let [end, total] = [start[pivot], 0];
    for (let k = start[pivot]; k < this.used; k++) {
      total += weight[pool[k]];
      if (weight[pool[k]] > 0) pool[end++] = pool[k];
    }
    for (let k = start[pivot]; k < end; k++) {
      const v = pool[k];
      degree[v] = Math.min(degree[v] + total, this.remaining) - weight[v];
      this.lists.add(v, degree[v]);
    }
    degree[pivot] = total;
    this.length[pivot] = end - start[pivot];
    this.used = end;
  }
}

/** The nodes in an order of elimination that makes little fill. */
export function minimumDegree(graph: Graph): Int32Array {
  return new QuotientGraph(graph).order();
}
