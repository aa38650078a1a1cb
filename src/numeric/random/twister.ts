/** The Mersenne Twister MT19937 of Matsumoto and Nishimura. */
const WORDS = 624;
const MIDDLE = 397;

/** The words, and then one more than the number of them that are still unused. */
export const STATE_LENGTH = WORDS + 1;

export interface Source {
  /** 32 random bits, as a signed integer. */
  next(): number;
  /** Strictly between 0 and 1. */
  uniform(): number;
  uniformSingle(): number;
}

export class Twister implements Source {
  private readonly words = new Int32Array(WORDS);
  private position = WORDS;

  constructor(key: ArrayLike<number>) {
    const { words } = this;
    const mixed = (i: number, factor: number): number => Math.imul(words[i - 1] ^ (words[i - 1] >>> 30), factor);
    words[0] = 19650218;
    for (let i = 1; i < WORDS; i++) words[i] = mixed(i, 1812433253) + i;
    let i = 1;
    const store = (word: number): void => {
      words[i++] = word;
      if (i === WORDS) [words[0], i] = [words[WORDS - 1], 1];
    };
    for (let k = 0; k < Math.max(WORDS, key.length); k++) {
      const j = k % key.length || 0;
      store((words[i] ^ mixed(i, 1664525)) + (key[j] ?? 0) + j);
    }
    for (let k = 1; k < WORDS; k++) store((words[i] ^ mixed(i, 1566083941)) - i);
    words[0] = 0x80000000;
  }

  /** Continues from a saved state, or else seeds from any list of words. */
  static from(state: ArrayLike<number>): Twister {
    const twister = new Twister(state);
    const saved = Array.from(state).slice(0, WORDS);
    // A state of zeros would yield nothing but zeros.
    if (state.length === STATE_LENGTH && state[WORDS] >= 1 && state[WORDS] <= WORDS && saved.slice(1).some(Boolean)) {
      twister.words.set(saved);
      twister.position = STATE_LENGTH - state[WORDS];
    }
    return twister;
  }

  get state(): number[] {
    return [...Array.from(this.words, (word) => word >>> 0), STATE_LENGTH - this.position];
  }

  /** 32 random bits, as a signed integer. */
  next(): number {
    if (this.position === WORDS) this.refill();
    let y = this.words[this.position++];
    y ^= y >>> 11;
    y ^= (y << 7) & 0x9d2c5680;
    y ^= (y << 15) & 0xefc60000;
    return y ^ (y >>> 18);
  }

  /** 53 random bits, strictly between 0 and 1. */
  uniform(): number {
    for (;;) {
      const bits = (this.next() >>> 5) * 2 ** 26 + (this.next() >>> 6);
      if (bits > 0) return bits * 2 ** -53;
    }
  }

  /** 24 random bits, strictly between 0 and 1. */
  uniformSingle(): number {
    return (this.next() & 0xffffff) / 2 ** 24 || this.uniformSingle();
  }

  private refill(): void {
    const { words } = this;
    for (let i = 0; i < WORDS; i++) {
      const y = (words[i] & 0x80000000) | (words[i + 1 < WORDS ? i + 1 : 0] & 0x7fffffff);
      words[i] = words[i < WORDS - MIDDLE ? i + MIDDLE : i + MIDDLE - WORDS] ^ (y >>> 1) ^ (-(y & 1) & 0x9908b0df);
    }
    this.position = 0;
  }
}
