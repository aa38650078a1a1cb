const CAPACITY = 512;
const LONGEST_KEY = 1 << 14;

/** Remembers what was compiled from a text. It starts afresh when full, so that texts built in a loop cannot fill the heap. */
export class TextCache<T> {
  private readonly entries = new Map<string, T>();

  get(key: string): T | undefined {
    return this.entries.get(key);
  }

  add(key: string, compiled: T): T {
    if (key.length > LONGEST_KEY) return compiled;
    if (this.entries.size >= CAPACITY) this.entries.clear();
    this.entries.set(key, compiled);
    return compiled;
  }
}
