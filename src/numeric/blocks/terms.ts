/** Element-by-element calculations on long arrays: described as terms, and worked out block by block within the cache. */
import {
  BLOCK,
  type BlockKernel,
  type Elements,
  type LoopName,
  PITCH,
  WORK_BLOCKS,
  blockKernel,
  loadBlock,
  storeBlock,
} from "./kernel.js";

/** A loop of the kernel that needs more than its name. */
export interface Loop {
  readonly name: LoopName;
  /** Works out the elements that the loop leaves as NaN. */
  readonly scalar?: (a: number, b: number, c: number, d: number) => number;
  readonly table?: Float64Array;
}

/**
 * An array that broadcasting enlarges. Each element comes `repeat` times, and each run of `period` elements comes `cycles`
 * times. A column beside a matrix has only cycles, and a row only repeats.
 */
export class Repeated {
  constructor(
    readonly data: Elements,
    readonly repeat: number,
    readonly period: number,
    readonly cycles: number,
  ) {}
}

export class Step {
  /** How many steps and operands it has in all. */
  readonly size: number = 1;

  constructor(
    readonly loop: Loop,
    readonly operands: readonly Term[],
  ) {
    for (const operand of operands) this.size += operand instanceof Step ? operand.size : 1;
  }
}

export type Term = number | Elements | Repeated | Step;

/** A step of this size can be the operand of a few more, and the heap still has a block for each part. */
export const LARGEST_STEP = 36;

export function step(loop: LoopName | Loop, ...operands: Term[]): Step {
  return new Step(typeof loop === "string" ? { name: loop } : loop, operands);
}

/** Copies `count` elements of a run of `period`, which starts at `base` and is read round and round from `first` on. */
function loadCyclic(
  kernel: BlockKernel,
  at: number,
  source: Repeated,
  base: number,
  first: number,
  count: number,
): void {
  const { data, period } = source;
  const head = Math.min(count, period - first);
  loadBlock(kernel, at, data, base + first, head);
  if (head < count && first > 0) loadBlock(kernel, at + head, data, base, Math.min(first, count - head));
  for (let done = period; done < count; done *= 2)
    kernel.heap.copyWithin(at + done, at, at + Math.min(done, count - done));
}

function loadRepeated(kernel: BlockKernel, at: number, source: Repeated, start: number, count: number): void {
  const { repeat, period, cycles } = source;
  const span = repeat * period * cycles;
  for (const end = start + count; start < end;) {
    const length = Math.min(end - start, span - (start % span));
    const base = Math.floor(start / span) * period;
    const first = Math.floor(start / repeat) % period;
    if (repeat === 1) loadCyclic(kernel, at, source, base, first, length);
    else {
      loadCyclic(kernel, 0, source, base, first, Math.ceil(((start % repeat) + length) / repeat));
      kernel.stretch(8 * at, 0, repeat - (start % repeat), repeat, length);
    }
    start += length;
    at += length;
  }
}

/** Scalars and tables lie in the block after the work space. Two more are for whoever uses the results. */
const CONSTANTS = WORK_BLOCKS * PITCH;
export const SPARE_BLOCKS = [CONSTANTS + PITCH, CONSTANTS + 2 * PITCH] as const;
const FIRST_FREE = CONSTANTS + 3 * PITCH;

/** A term with its place in the heap. */
class Task {
  at = 0;
  /** The steps and results that have yet to read it. */
  readers = 1;
  table = 0;

  constructor(
    readonly term: Term,
    readonly operands: readonly Task[],
  ) {}

  /** By how many bytes a loop advances in it for eight elements. */
  get advance(): number {
    return typeof this.term === "number" ? 0 : 64;
  }
}

const NO_TASKS: readonly Task[] = [];

/** The order in which terms are worked out. A term that is named twice is worked out once. Only one plan can be in use. */
export class Plan {
  readonly kernel = blockKernel() as BlockKernel;
  /** Whether a loop that reports NaN has given one, and its `scalar` too. */
  gaveNaN = false;
  private readonly tasks: Task[] = [];
  private readonly results: Task[];
  private constants = CONSTANTS;

  constructor(terms: readonly Term[]) {
    this.results = terms.map((term) => this.taskOf(term));
    const free: number[] = [];
    let unused = FIRST_FREE - PITCH;
    for (const task of this.tasks) {
      task.at = free.pop() ?? (unused += PITCH);
      for (const operand of task.operands) if (--operand.readers === 0 && operand.advance > 0) free.push(operand.at);
    }
  }

  /** Where `compute` leaves the block of a term, which must not be a scalar. */
  placeOf(result: number): number {
    return this.results[result].at;
  }

  compute(start: number, count: number): void {
    const { kernel, tasks } = this;
    for (let i = 0; i < tasks.length; i++) {
      const { term, at } = tasks[i];
      if (term instanceof Step) this.run(tasks[i], term.loop, count);
      else if (term instanceof Repeated) loadRepeated(kernel, at, term, start, count);
      else loadBlock(kernel, at, term as Elements, start, count);
    }
  }

  private taskOf(term: Term): Task {
    const { tasks, kernel } = this;
    if (typeof term === "number") {
      const scalar = new Task(term, NO_TASKS);
      scalar.at = this.constants;
      for (let i = 0; i < 8; i++) kernel.heap[this.constants++] = term;
      return scalar;
    }
    for (let i = 0; i < tasks.length; i++) {
      if (tasks[i].term !== term) continue;
      tasks[i].readers++;
      return tasks[i];
    }
    const task = new Task(term, term instanceof Step ? term.operands.map((each) => this.taskOf(each)) : NO_TASKS);
    if (term instanceof Step && term.loop.table !== undefined) {
      kernel.heap.set(term.loop.table, (task.table = this.constants));
      this.constants += term.loop.table.length;
    }
    tasks.push(task);
    return task;
  }

  private run({ at, table, operands }: Task, { name, scalar }: Loop, count: number): void {
    const { kernel } = this;
    const a = operands[0];
    const b = operands.length > 1 ? operands[1] : a;
    const c = operands.length > 2 ? operands[2] : a;
    const d = operands.length > 2 ? operands[3] : a;
    const hasNaN =
      operands.length > 2
        ? kernel[name](
            8 * at,
            count,
            0,
            8 * a.at,
            a.advance,
            8 * b.at,
            b.advance,
            8 * c.at,
            c.advance,
            8 * d.at,
            d.advance,
          )
        : kernel[name](8 * at, count, 8 * table, 8 * a.at, a.advance, 8 * b.at, b.advance);
    if (!hasNaN) return;
    const { heap } = kernel;
    const element = (operand: Task, i: number): number => heap[operand.advance === 0 ? operand.at : operand.at + i];
    for (let i = 0; i < count; i++) {
      if (heap[at + i] === heap[at + i]) continue;
      if (scalar !== undefined) heap[at + i] = scalar(element(a, i), element(b, i), element(c, i), element(d, i));
      if (heap[at + i] !== heap[at + i]) this.gaveNaN = true;
    }
  }
}

/**
 * Fills each of `results` with its term, whose numbers its type must be able to hold. A result may be an operand too.
 * Returns false if the plan `gaveNaN`. Only where there is a kernel.
 */
export function evaluateTerms(terms: readonly Term[], results: readonly Elements[]): boolean {
  const plan = new Plan(terms);
  const { length } = results[0];
  for (let start = 0; start < length; start += BLOCK) {
    const count = Math.min(BLOCK, length - start);
    plan.compute(start, count);
    for (let i = 0; i < results.length; i++) storeBlock(plan.kernel, plan.placeOf(i), results[i], start, count);
  }
  return !plan.gaveNaN;
}
