/** Reading and writing bytes in order. Every platform that runs octavo is little-endian, and so are its files. */
import {
  type ArrayClass,
  type Data,
  type Diagnostics,
  LIMITS,
  STORAGE,
  allocate,
  bytesToText,
  outOfMemory,
} from "../values/index.js";
import { corrupt } from "./format.js";

export function viewBytes(data: Data): Uint8Array {
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

/** Reverses each element of `size` bytes, in place. */
export function swapBytes(bytes: Uint8Array, size: number): void {
  for (let start = 0; size > 1 && start < bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** V8 keeps arrays up to this many bytes on its heap, and takes long to give one of them a buffer. */
const SMALL = 64;

// Scratch space for the bytes of small arrays, which carries nothing from one call to the next.
const SCRATCH = new Uint8Array(new ArrayBuffer(SMALL));
const SCRATCH_VIEWS = new Map<unknown, Data>(
  Object.values(STORAGE).map((Storage) => [Storage, new Storage(SCRATCH.buffer, 0, SMALL / Storage.BYTES_PER_ELEMENT)]),
);

function copyBytes(from: Uint8Array, to: Uint8Array, count: number, start = 0): void {
  for (let i = 0; i < count; i++) to[start + i] = from[i];
}

/** Copies the whole elements that `bytes` holds. */
export function elementsOf(bytes: Uint8Array, cls: ArrayClass, bigEndian: boolean): Data {
  const size = STORAGE[cls].BYTES_PER_ELEMENT;
  const count = Math.floor(bytes.length / size);
  if (bytes.length <= SMALL && !bigEndian) {
    copyBytes(bytes, SCRATCH, bytes.length);
    return (SCRATCH_VIEWS.get(STORAGE[cls]) as Data).slice(0, count);
  }
  const data = allocate(cls, count);
  const copy = viewBytes(data);
  copy.set(bytes.subarray(0, copy.length));
  if (bigEndian) swapBytes(copy, size);
  return data;
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const joined = allocate("uint8", length);
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

export function hasTextAt(bytes: Uint8Array, position: number, text: string): boolean {
  return bytesToText(bytes.subarray(position, position + text.length)) === text;
}

/** Of a C string. */
export function beforeNull(text: string): string {
  return text.split("\0", 1)[0];
}

/** Never reads, or allocates for, more than is there. */
export class ByteReader {
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    public bigEndian = false,
    public position = 0,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  require(length: number): void {
    if (length < 0) corrupt(`a size is negative (${length})`);
    if (!(length <= this.remaining))
      corrupt(`the data ends early: it has ${this.remaining} of the next ${length} bytes`);
  }

  take(length: number): Uint8Array {
    this.require(length);
    return this.bytes.subarray(this.position, (this.position += length));
  }

  /** Up to `length` bytes, without moving. */
  peek(length: number): Uint8Array {
    if (length > 0) this.require(1);
    return this.bytes.subarray(this.position, this.position + length);
  }

  byte(): number {
    this.require(1);
    return this.bytes[this.position++];
  }

  int32(): number {
    this.require(4);
    return this.view.getInt32((this.position += 4) - 4, !this.bigEndian);
  }

  text(length: number): string {
    return bytesToText(this.take(length));
  }

  elements(cls: ArrayClass, count: number): Data {
    return elementsOf(this.take(count * STORAGE[cls].BYTES_PER_ELEMENT), cls, this.bigEndian);
  }
}

/** Bytes between two polls for an interrupt. */
const POLL_INTERVAL = 1 << 18;

export class ByteWriter {
  /** Both are replaced when it grows. */
  bytes: Uint8Array = new Uint8Array(1024);
  view = new DataView(this.bytes.buffer);
  length = 0;
  private nextPoll = POLL_INTERVAL;

  constructor(private readonly diagnostics: Diagnostics) {}

  get written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  reserve(count: number): void {
    const needed = this.length + count;
    if (this.length > this.nextPoll) {
      this.nextPoll = this.length + POLL_INTERVAL;
      this.diagnostics.poll();
    }
    if (needed <= this.bytes.length) return;
    if (needed > LIMITS.fileBytes) throw outOfMemory();
    const larger = allocate("uint8", Math.min(Math.max(needed + 64, 2 * this.bytes.length), LIMITS.fileBytes));
    larger.set(this.written);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  int32(...numbers: number[]): void {
    this.reserve(4 * numbers.length);
    for (const number of numbers) this.setInt32((this.length += 4) - 4, number);
  }

  setInt32(position: number, number: number): void {
    this.view.setInt32(position, number, true);
  }

  text(text: string): void {
    this.reserve(text.length);
    for (let i = 0; i < text.length; i++) this.bytes[this.length++] = text.charCodeAt(i);
  }

  elements(data: Data): void {
    this.reserve(data.byteLength);
    if (data.byteLength <= SMALL) {
      (SCRATCH_VIEWS.get(data.constructor) as Float64Array).set(data as Float64Array);
      copyBytes(SCRATCH, this.bytes, data.byteLength, this.length);
    } else {
      this.bytes.set(viewBytes(data), this.length);
    }
    this.length += data.byteLength;
  }
}
