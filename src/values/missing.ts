/**
 * NA, the missing value, is a NaN with a payload of its own. V8 keeps the payload in typed arrays, variables and
 * arithmetic, but drops it in a plain array that holds only numbers: keep doubles that may be NA in a Float64Array.
 */
const NA_HIGH = 0x7ff840f4;
const NA_LOW = 0x40000000;

// Scratch space that carries nothing from one call to the next.
const scratch = new DataView(new ArrayBuffer(8));
scratch.setUint32(0, NA_HIGH);
scratch.setUint32(4, NA_LOW);

export const NA: number = scratch.getFloat64(0);

export function isNA(x: number): boolean {
  if (!Number.isNaN(x)) return false;
  scratch.setFloat64(0, x);
  return scratch.getUint32(0) === NA_HIGH && scratch.getUint32(4) === NA_LOW;
}
