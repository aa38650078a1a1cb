/** A seeded source of choices, so that a seed names the same programs everywhere. */
export class Dice {
  state;
  constructor(seed) {
    this.state = seed >>> 0;
  }
  unit() {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d);
    return ((mixed ^ (mixed >>> 13)) >>> 0) / 2 ** 32;
  }
  int(low, high) {
    return low + Math.floor(this.unit() * (high - low + 1));
  }
  chance(probability) {
    return this.unit() < probability;
  }
  pick(...choices) {
    return choices[this.int(0, choices.length - 1)];
  }
  word(words) {
    return this.pick(...words.split(" "));
  }
  times(count, make) {
    return Array.from({ length: count }, (_, index) => make(index));
  }
}
