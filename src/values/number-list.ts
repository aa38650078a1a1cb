import { allocate } from "./classes.js";

/** Numbers in the order of their arrival, for an input whose size is known only at its end. */
export class NumberList {
  values: Float64Array = new Float64Array(8);
  length = 0;

  push(x: number): void {
    if (this.length === this.values.length) {
      const larger = allocate("double", 2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = x;
  }
}
