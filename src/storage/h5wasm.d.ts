/** The library under h5wasm's classes, as scripts/synchronous-hdf5.mjs presents it. */
declare module "h5wasm-synchronous" {
  export default function createLibrary(options: {
    noInitialRun: boolean;
    print(text: string): void;
    printErr(text: string): void;
    instantiateNow(imports: object, binary: () => Uint8Array): object;
  }): unknown;
}
