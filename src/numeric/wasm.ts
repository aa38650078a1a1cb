/** Starts the WebAssembly kernels that the build compiles from `*.as.ts`. */

const PAGE_DOUBLES = 8192;

export type Started<Functions> = Functions & { readonly heap: Float64Array };

/**
 * Returns a function that gives the kernel, with a heap of at least `doubles`, or null where WebAssembly cannot start, as
 * under a cap on address space. The heap is scratch space that carries nothing from one call to the next.
 */
export function lazyKernel<Functions>(base64: string, doubles: number): () => Started<Functions> | null {
  let started: Started<Functions> | null | undefined;
  const start = (): Started<Functions> | null => {
    try {
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      // Growing a memory detaches its buffer, after which V8 checks for that at every access to any typed array.
      const memory = new WebAssembly.Memory({ initial: Math.ceil(doubles / PAGE_DOUBLES) + 1 });
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
      return { ...(exports as Functions), heap: new Float64Array(memory.buffer) };
    } catch {
      return null;
    }
  };
  return () => (started === undefined ? (started = start()) : started);
}
