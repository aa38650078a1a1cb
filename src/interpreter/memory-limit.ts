/** Holds all the values of an interpreter to so many bytes. Values have no reference counts, so it counts them now and then. */
import { bytesHeldBy } from "../values/census.js";
import { Interrupt, type Value } from "../values/index.js";

/** Near the limit, this share of it may be allocated between two counts, so that they do not take all the time. */
const SLACK = 1 / 32;
/** The code runs so many times as long as a count has taken, and for at least so many milliseconds, before the next. */
const PAUSE = { factor: 10, least: 20 } as const;

export class MemoryLimit {
  /** The bytes that can still be allocated without a count. */
  private credit: number;
  private nextCount = 0;

  constructor(
    private readonly limit: number,
    private readonly roots: () => (Value | undefined)[],
    private readonly now: () => number,
  ) {
    this.credit = limit;
  }

  /** As `Allowance.charge`. */
  readonly charge = (storage: number | ArrayBufferView): void => {
    if ((this.credit -= typeof storage === "number" ? storage : storage.byteLength) < 0) this.count(storage);
  };

  /** Many small values are not charged for, and are found here. */
  poll(): void {
    if (this.now() >= this.nextCount) this.count();
  }

  count(coming: number | ArrayBufferView = 0): void {
    const start = this.now();
    const total =
      typeof coming === "number" ? bytesHeldBy(this.roots(), null) + coming : bytesHeldBy(this.roots(), coming);
    const end = this.now();
    this.nextCount = end + Math.max(PAUSE.factor * (end - start), PAUSE.least);
    this.credit = Math.max(this.limit - total, this.limit * SLACK);
    if (total > this.limit) throw new Interrupt("memory limit");
  }
}
