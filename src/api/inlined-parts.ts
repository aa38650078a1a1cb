/** The heavy parts that travel with the library, by name. The build fills this in. */
export const INLINED_PARTS: ReadonlyMap<string, () => unknown> = new Map();
