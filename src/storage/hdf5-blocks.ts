/** Numbers, text and sizes from the bytes of HDF5 datasets and attributes. */
import { type ArrayClass, type Data, type Dims, bytesToText, isArrayClass } from "../values/index.js";
import { type Parts, checkedDims } from "./assemble.js";
import { beforeNull, elementsOf } from "./bytes.js";
import { corrupt } from "./format.js";
import type { Block, ElementType, Node } from "./hdf5-tree.js";

export function classOfType({ kind, size, signed }: ElementType): ArrayClass | null {
  if (kind === "float") return size === 4 ? "single" : size === 8 ? "double" : null;
  const name = `${signed ? "" : "u"}int${8 * size}`;
  return kind === "integer" && isArrayClass(name) ? name : null;
}

export function numbersOf({ type, bytes }: Block): Data {
  return elementsOf(bytes, classOfType(type) ?? corrupt("a dataset does not hold numbers"), type.bigEndian ?? false);
}

/** One block for each member of a compound type. */
export function columnsOf({ type, bytes, shape }: Block): Block[] {
  const count = type.size > 0 ? Math.floor(bytes.length / type.size) : 0;
  return (type.members ?? []).map(({ offset, type: member }) => {
    if (!(offset >= 0 && offset + member.size <= type.size)) corrupt("a member lies outside its record");
    const packed = new Uint8Array(count * member.size);
    for (let i = 0, at = 0; i < count; i++)
      for (let b = 0; b < member.size; b++) packed[at++] = bytes[i * type.size + offset + b];
    return { type: member, bytes: packed, shape };
  });
}

/** HDF5 has complex numbers only by convention, so the names of a record's members are all that tells them. */
export function isComplexType({ members = [] }: ElementType): boolean {
  const names = members.map(({ name }) => name).join();
  return /^(r,i|re,im|real,imag(inary)?)$/i.test(names) && members.every(({ type }) => classOfType(type) !== null);
}

export function partsOf(block: Block): Parts {
  return isComplexType(block.type) ? (columnsOf(block).map(numbersOf) as [Data, Data]) : [numbersOf(block), null];
}

/** HDF5 stores row by row, so the same bytes have their sizes in reverse. */
export function dimsOfBlock({ shape }: Block): Dims {
  return shape.length === 0 ? [1, 1] : checkedDims(shape.toReversed());
}

export function textOf({ bytes, strings }: Block): string {
  return strings?.[0] ?? beforeNull(bytesToText(bytes));
}

export function member(group: Node, name: string): Node {
  return group.members?.get(name) ?? corrupt(`a group lacks its '${name}'`);
}

export function dataOf({ data, obstacle }: Node): Block {
  return data ?? corrupt(obstacle ?? "found a group where a dataset should be");
}
