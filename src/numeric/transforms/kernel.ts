/** The WebAssembly kernel of the transforms. */
import { type Started, lazyKernel } from "../wasm.js";
import { KERNEL } from "./kernel.generated.js";

type Fourier = "pass" | "spreadRoots" | "interleave" | "separate" | "separateReal" | "modulate";
/** See `kernel.as.ts` for the arguments, which are sizes and addresses. */
type Routines = Record<Fourier | "correlate" | "filter", (...args: number[]) => void>;
export type TransformKernel = Started<Routines>;
type Start = (doubles?: number) => TransformKernel | null;

/** Fourier transforms keep their last tables in the heap, and so have one of their own. */
export const fourierKernel: Start = lazyKernel(KERNEL, 2 ** 18);
export const filterKernel: Start = lazyKernel(KERNEL, 2 ** 18);
