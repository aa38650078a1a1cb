/**
 * While unrolled trees run, a small variable lives in the terms of its register, and the frame may be out of date.
 * `release` brings the frame up to date, and must come before any other code runs.
 */
import type { Register } from "./register.js";

/** In `Registers.credit`, where a check costs 1. */
export const RELEASE_COST = 8;
export const MOST_GAIN = 4;

/** All registers of one loop or one expression, with those of the calls that are unrolled within it. */
export class Registers {
  /** Changes whenever something that a tree has checked may no longer hold. Until then, it need not check again. */
  version = 0;
  /** Whether unrolling pays: each pass of a loop adds to it, and each check and each release takes from it. */
  credit = 0;
  /** What one pass adds, which grows with the trees that there are. */
  gain = 1;
  /** Those that hold anything, each after its parent. */
  readonly inUse: Register[] = [];

  release(): void {
    this.version = (this.version + 1) & 0x3fffffff;
    try {
      this.retireAll();
    } catch (error) {
      // Making a value may find the heap full. It says so only now and then, and no variable may be lost to it.
      this.retireAll();
      throw error;
    }
  }

  private retireAll(): void {
    for (const { inUse } = this; inUse.length > 0; inUse.pop()) inUse[inUse.length - 1].retire();
  }
}
