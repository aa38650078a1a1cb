/** How much memory values take, for the memory limit. Whatever several values share is counted once. */
import { type Value, heldValues } from "./value.js";

/** Roughly what the engine takes for an array, a cell or a struct apart from its elements, and for a place in a list. */
const VALUE_BYTES = 128;
const ITEM_BYTES = 16;

/** `extra` is storage that no variable holds yet. */
export function bytesHeldBy(roots: (Value | undefined)[], extra: ArrayBufferView | null): number {
  const seen = new Set<Value>();
  const buffers = new Map<ArrayBufferLike, number>();
  let total = 0;
  const addStorage = (view: unknown): void => {
    if (!ArrayBuffer.isView(view)) return;
    // Asking a short array for its buffer would move it off the heap.
    if (view.byteLength <= VALUE_BYTES) total += view.byteLength;
    else buffers.set(view.buffer, Math.max(buffers.get(view.buffer) ?? 0, view.byteLength));
  };
  addStorage(extra);
  for (const pending = roots; pending.length > 0; total += ITEM_BYTES) {
    const value = pending.pop();
    if (typeof value !== "object" || seen.has(value)) continue;
    seen.add(value);
    total += VALUE_BYTES;
    if (value.kind === "array" && typeof value.compact === "string") total += value.compact.length;
    if (value.kind === "array" || value.kind === "sparse") value.storages().forEach(addStorage);
    else if (value.kind === "cell") addStorage(value.packed?.doubles);
    for (const inner of heldValues(value)) pending.push(inner);
  }
  for (const bytes of buffers.values()) total += bytes;
  return total;
}
