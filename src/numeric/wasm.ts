/** Starts the WebAssembly kernels that the build compiles from `*.as.ts`. */

const PAGE_DOUBLES = 8192;
/** Addresses stay below 2^31. */
const MOST_DOUBLES = 2 ** 27;

export type Started<Functions> = Functions & { readonly heap: Float64Array };

function decoded(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * Returns a function that gives the kernel with a heap of at least `doubles`, or null where WebAssembly cannot start, as
 * under a cap on address space. A larger heap than the last comes with a new, empty kernel.
 */
export function lazyKernel<Functions>(base64: string, least: number): (doubles?: number) => Started<Functions> | null {
  let module: WebAssembly.Module | undefined;
  let started: Started<Functions> | null = null;
  let refused = MOST_DOUBLES;
  return (doubles = least) => {
    if (started !== null && doubles <= started.heap.length) return started;
    if (doubles >= refused) return null;
    try {
      // Growing a memory detaches its buffer, after which V8 checks for that at every access to any typed array.
      // The system maps only the pages that are used, so room to spare is free.
      const memory = new WebAssembly.Memory({ initial: Math.ceil(Math.max(1.5 * doubles, least) / PAGE_DOUBLES) });
      module ??= new WebAssembly.Module(decoded(base64));
      const { exports } = new WebAssembly.Instance(module, { env: { memory } });
      return (started = { ...(exports as Functions), heap: new Float64Array(memory.buffer) });
    } catch {
      refused = started === null && doubles <= least ? 0 : doubles;
      return null;
    }
  };
}
