/** The numbers of MathWorks' "MAT-File Format", level 5. */
import type { ArrayClass } from "../values/index.js";

export const HEADER_LENGTH = 128;

/** The types of data elements. */
export const MI = {
  int8: 1,
  uint8: 2,
  int32: 5,
  uint32: 6,
  matrix: 14,
  compressed: 15,
  utf8: 16,
  utf16: 17,
  utf32: 18,
} as const;

export const ELEMENT_CLASSES: ReadonlyMap<number, ArrayClass> = new Map([
  [MI.int8, "int8"],
  [MI.uint8, "uint8"],
  [3, "int16"],
  [4, "uint16"],
  [MI.int32, "int32"],
  [MI.uint32, "uint32"],
  [7, "single"],
  [9, "double"],
  [12, "int64"],
  [13, "uint64"],
  [MI.utf8, "uint8"],
  [MI.utf16, "uint16"],
  [MI.utf32, "uint32"],
]);

/** The classes of arrays. Those of numbers start at `numbers`, in the order of `NUMBER_CLASSES`. */
export const MX = { cell: 1, struct: 2, object: 3, char: 4, sparse: 5, numbers: 6, handle: 16, opaque: 17 } as const;

export const NUMBER_CLASSES: readonly ArrayClass[] = [
  "double",
  "single",
  "int8",
  "uint8",
  "int16",
  "uint16",
  "int32",
  "uint32",
  "int64",
  "uint64",
];

export const FLAG = { logical: 0x200, global: 0x400, complex: 0x800 } as const;
