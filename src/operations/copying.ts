/**
 * The loops that move entries between planes. Doubles and bytes have loops of their own, although they read alike,
 * since a loop that has seen many types of array is far slower. `| 0` tells V8 that no position leaves 32 bits.
 */
import type { Data, Value } from "../values/index.js";

export type Plane = Data | Value[];

/** A plane as code sees it that moves entries without looking at them. */
export interface Entries {
  readonly length: number;
  [position: number]: unknown;
}

// Below this length a loop beats making a view of the run.
const SHORT_RUN = 32;

/** `copyRun` for doubles. */
export function copyDoubles(
  to: Float64Array,
  at: number,
  from: Float64Array,
  start: number,
  count: number,
  step = 1,
  toStep = 1,
): void {
  if (step === 1 && toStep === 1 && count > SHORT_RUN) return to.set(from.subarray(start, start + count), at);
  for (let k = count | 0, i = at | 0, j = start | 0; k > 0; k--, i = (i + toStep) | 0, j = (j + step) | 0)
    to[i] = from[j];
}

/** Copies `count` entries that are `step` apart in `from` to places that are `toStep` apart in `to`. */
export function copyRun(to: Plane, at: number, from: Plane, start: number, count: number, step = 1, toStep = 1): void {
  const isLong = toStep === 1 && count > SHORT_RUN;
  if (isLong && step === 0) (to as unknown[]).fill(from[start], at, at + count);
  else if (to instanceof Float64Array && from instanceof Float64Array)
    copyDoubles(to, at, from, start, count, step, toStep);
  else if (isLong && step === 1 && !Array.isArray(to))
    (to as Uint8Array).set((from as Uint8Array).subarray(start, start + count), at);
  else if (to instanceof Uint8Array && from instanceof Uint8Array)
    for (let k = count | 0, i = at | 0, j = start | 0; k > 0; k--, i = (i + toStep) | 0, j = (j + step) | 0)
      to[i] = from[j];
  else for (let k = 0; k < count; k++) (to as Entries)[at + k * toStep] = from[start + k * step];
}

/** Where the entries of a matrix lie in a plane: the first at `start`, and the others so far apart. */
export interface Grid {
  readonly start: number;
  readonly down: number;
  readonly across: number;
}

/** So many lines of a plane stay in the cache while a copy cuts across them. */
const STRIP = 256;

/** Copies a matrix, along its rows if its columns are short. */
export function copyGrid(to: Plane, target: Grid, from: Plane, source: Grid, rows: number, columns: number): void {
  if (rows < 8 && rows < columns) {
    const turned = ({ start, down, across }: Grid): Grid => ({ start, down: across, across: down });
    return copyGrid(to, turned(target), from, turned(source), columns, rows);
  }
  const strip = target.down === 1 && Math.abs(source.down) <= 1 ? rows : STRIP;
  for (let i = 0; i < rows; i += strip) {
    const count = Math.min(strip, rows - i);
    const [at, start] = [target.start + i * target.down, source.start + i * source.down];
    if (to instanceof Float64Array && from instanceof Float64Array && source.down !== 0) {
      for (let j = 0; j < columns; j++)
        copyDoubles(to, at + j * target.across, from, start + j * source.across, count, source.down, target.down);
    } else
      for (let j = 0; j < columns; j++)
        copyRun(to, at + j * target.across, from, start + j * source.across, count, source.down, target.down);
  }
}

function gatherDoubles(to: Float64Array, at: number, from: Float64Array, offset: number, positions: Int32Array): void {
  for (let i = 0; i < positions.length; i++)
    if (positions[i] >= 0) to[(at + i) | 0] = from[(offset + positions[i]) | 0];
}

function gatherBytes(to: Uint8Array, at: number, from: Uint8Array, offset: number, positions: Int32Array): void {
  for (let i = 0; i < positions.length; i++)
    if (positions[i] >= 0) to[(at + i) | 0] = from[(offset + positions[i]) | 0];
}

/** Copies the entries at `offset` plus each position. A negative position leaves its place blank. */
export function copyListed(to: Plane, at: number, from: Plane, offset: number, positions: Int32Array): void {
  if (to instanceof Float64Array && from instanceof Float64Array) gatherDoubles(to, at, from, offset, positions);
  else if (to instanceof Uint8Array && from instanceof Uint8Array) gatherBytes(to, at, from, offset, positions);
  else
    for (let i = 0; i < positions.length; i++)
      if (positions[i] >= 0) (to as Entries)[at + i] = from[offset + positions[i]];
}

/** The reverse, for the entries from `start` on, or with `step` 0 for that one alone. */
export function copyToListed(
  to: Plane,
  offset: number,
  positions: Int32Array,
  from: Plane,
  start: number,
  step: number,
): void {
  const count = positions.length;
  if (to instanceof Float64Array && from instanceof Float64Array)
    for (let i = 0, j = start | 0; i < count; i++, j = (j + step) | 0) to[(offset + positions[i]) | 0] = from[j];
  else for (let i = 0; i < count; i++) (to as Entries)[offset + positions[i]] = from[start + i * step];
}
