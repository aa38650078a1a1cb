/** The heavy parts that travel inside the browser's bundle, by name. The build fills this in. */
export const INLINED_PARTS: ReadonlyMap<string, () => unknown> = new Map();
