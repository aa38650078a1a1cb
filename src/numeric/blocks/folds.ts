/** Sums, products and extremes along any dimension of a long array, which is read once, in the order of its storage. */
import { BLOCK, type Elements, type FoldName, storeBlock } from "./kernel.js";
import { Plan, SPARE_BLOCKS, type Term } from "./terms.js";

/** `count` lanes of `length` elements, which lie `stride` apart. */
export interface LaneLayout {
  readonly length: number;
  readonly stride: number;
  readonly count: number;
}

/** What a fold fills in: a number for each lane, the running number for each element, or where each maximum is, from 1. */
export interface FoldResults {
  readonly totals?: Elements;
  readonly running?: Elements;
  readonly places?: Float64Array;
}

const [TOTALS, PLACES] = SPARE_BLOCKS;

/** Each lane starts from `identity`, and takes its elements in order. Only where there is a kernel. */
export function foldTerm(fold: FoldName, term: Term, lanes: LaneLayout, identity: number, results: FoldResults): void {
  const { length, stride, count } = lanes;
  const { totals, running, places } = results;
  const plan = new Plan([term]);
  const { kernel } = plan;
  const data = plan.placeOf(0);
  // A block holds several whole slabs, or some steps of one, or a part of one step.
  const mostGroups = Math.max(Math.floor(BLOCK / (stride * length)), 1);
  const mostSteps = Math.max(Math.floor(BLOCK / stride), 1);
  for (let lane = 0; lane < count;) {
    const within = lane % stride;
    const width = Math.min(stride - within, BLOCK);
    const groups = Math.min(mostGroups, Math.ceil((count - lane) / stride));
    const taken = width * groups;
    kernel.heap.fill(identity, TOTALS, TOTALS + taken);
    if (places) kernel.heap.fill(0, PLACES, PLACES + taken);
    for (let done = 0; done < length; done += mostSteps) {
      const steps = Math.min(mostSteps, length - done);
      const start = (lane - within) * length + within + done * stride;
      plan.compute(start, taken * steps);
      kernel[fold](8 * data, width, steps, groups, 8 * TOTALS, 8 * PLACES, done + 1);
      if (running) storeBlock(kernel, data, running, start, taken * steps);
    }
    if (totals) storeBlock(kernel, TOTALS, totals, lane, taken);
    if (places) storeBlock(kernel, PLACES, places, lane, taken);
    lane += taken;
  }
}

/** The sum of `count` elements from left to right. */
export function sumOfTerm(term: Term, count: number): number {
  const totals = new Float64Array(1);
  foldTerm("sum", term, { length: count, stride: 1, count: 1 }, 0, { totals });
  return totals[0];
}

/** The first position from `start` up to `end` where a term of zeros and ones is 1, or -1. It stops in that block. */
export function firstOne(term: Term, start: number, end: number): number {
  const plan = new Plan([term]);
  const { heap, largest } = plan.kernel;
  heap[TOTALS] = 0;
  for (; start < end; start += BLOCK) {
    const count = Math.min(BLOCK, end - start);
    plan.compute(start, count);
    largest(8 * plan.placeOf(0), 1, count, 1, 8 * TOTALS, 8 * PLACES, start);
    if (heap[TOTALS] === 1) return heap[PLACES];
  }
  return -1;
}
