/** Values from the groups and datasets of an HDF5 file: Octave's own, and the plain ones of other programs. */
import {
  type ArrayClass,
  Cell,
  type Data,
  type Dims,
  type Value,
  bytesToText,
  charMatrix,
  countOf,
  dataAsDoubles,
  fromUnicode,
  isArrayClass,
  makeText,
  scalarStruct,
  valueList,
} from "../values/index.js";
import * as make from "./assemble.js";
import { beforeNull, elementsOf } from "./bytes.js";
import { type Services, type Variable, corrupt, deeper, quoted } from "./format.js";
import type { Block, ElementType, Foresight, Node } from "./hdf5-tree.js";
import { type StoredType, storedType } from "./types.js";

function classOfType({ kind, size, signed }: ElementType): ArrayClass | null {
  const name =
    kind === "integer"
      ? `${signed ? "" : "u"}int${8 * size}`
      : kind === "float"
        ? { 4: "single", 8: "double" }[size]
        : "";
  return name !== undefined && isArrayClass(name) ? name : null;
}

function numbersOf({ type, bytes }: Block): Data {
  return elementsOf(bytes, classOfType(type) ?? corrupt("a dataset does not hold numbers"), type.bigEndian ?? false);
}

/** One array for each member of a compound type. */
function columnsOf({ type, bytes, shape }: Block): Data[] {
  const count = type.size > 0 ? Math.floor(bytes.length / type.size) : 0;
  return (type.members ?? []).map(({ offset, type: member }) => {
    if (!(offset >= 0 && offset + member.size <= type.size)) corrupt("a member lies outside its record");
    const packed = new Uint8Array(count * member.size);
    for (let i = 0, at = 0; i < count; i++)
      for (let b = 0; b < member.size; b++) packed[at++] = bytes[i * type.size + offset + b];
    return numbersOf({ type: member, bytes: packed, shape });
  });
}

function isComplexType({ members }: ElementType): boolean {
  return members?.length === 2 && members.every(({ type }) => type.kind === "float" && classOfType(type) !== null);
}

function partsOf(block: Block): make.Parts {
  return isComplexType(block.type) ? (columnsOf(block) as [Data, Data]) : [numbersOf(block), null];
}

/** HDF5 stores row by row, so the same bytes have their sizes in reverse. */
function dimsOfBlock({ shape }: Block): Dims {
  return shape.length === 0
    ? [1, 1]
    : shape.length === 1
      ? make.checkedDims([1, shape[0]])
      : make.checkedDims(shape.toReversed());
}

function member(group: Node, name: string): Node {
  return group.members?.get(name) ?? corrupt(`a group lacks its '${name}'`);
}

function dataOf({ data }: Node): Block {
  return data ?? corrupt("found a group where a dataset should be");
}

function textOf({ bytes }: Block): string {
  return beforeNull(bytesToText(bytes));
}

/** The type of a variable's group, once that has been read. */
function typeOfGroup(group: Node | undefined): string | undefined {
  const type = group?.attributes.has("OCTAVE_NEW_FORMAT") ? group.members?.get("type")?.data : undefined;
  return type && textOf(type);
}

/** What Octave's layout says of a member's kind. */
export const foresee: Foresight = (name, above) => {
  const [outer, parent] = [above.at(-2), above.at(-1) as Node];
  if (parent.attributes.has("OCTAVE_NEW_FORMAT")) {
    if (name === "type" || parent.attributes.has("OCTAVE_EMPTY_MATRIX")) return false;
    return name === "value" ? /cell|struct|sparse|handle|class/.test(typeOfGroup(parent) ?? "") : undefined;
  }
  const type = typeOfGroup(outer);
  return type === "cell" ? name !== "dims" : type?.endsWith("struct") || undefined;
};

class TreeReader {
  constructor(private readonly services: Services) {}

  /** Leaves out, with a warning, what has no form in Octave. */
  members(group: Node, depth: number, asCells = false): Map<string, Value> {
    const values = new Map<string, Value>();
    for (const [unicode, node] of group.members ?? corrupt("found a dataset where a group should be")) {
      const written = fromUnicode(unicode);
      const isForeign = !node.attributes.has("OCTAVE_NEW_FORMAT");
      const name = isForeign ? written.replace(/\W/g, "_").replace(/^\d/, "_$&") : written;
      // MATLAB keeps the contents of its cell arrays and objects under such names.
      if (/^#\w+#$/.test(written) && isForeign) continue;
      const value = this.value(node, depth, asCells);
      if (values.has(name)) corrupt(`two of its names both become ${quoted(name)}`);
      if (value !== null) values.set(name, value);
      else this.services.warn("octavo:load-skipped", `load: can't read ${quoted(name)} (unknown datatype)`);
    }
    return values;
  }

  private value(node: Node, outerDepth: number, isField: boolean): Value | null {
    if (!node.attributes.has("OCTAVE_NEW_FORMAT")) return this.foreign(node, outerDepth);
    const type = storedType(textOf(dataOf(member(node, "type"))));
    const depth = isField && type.shape === "cell" ? outerDepth : deeper(outerDepth);
    const stored = member(node, "value");
    if (!node.attributes.has("OCTAVE_EMPTY_MATRIX")) return this.typed(type, stored, depth);
    return this.empty(type, make.checkedDims(numbersOf(dataOf(stored))));
  }

  private empty({ shape, cls, isComplex, doubleQuoted }: StoredType, dims: Dims): Value {
    if (countOf(dims) !== 0) corrupt("an array that is marked as empty has elements");
    return shape === "cell"
      ? new Cell(dims, valueList())
      : make.arrayOf(cls, dims, [new Uint8Array(0), isComplex ? new Uint8Array(0) : null], doubleQuoted);
  }

  private foreign(node: Node, outerDepth: number): Value | null {
    const { data, members, attributes } = node;
    const marked = attributes.get("MATLAB_class");
    const matlabClass = marked && textOf(marked);
    if (members && (matlabClass ?? "struct") === "struct") return scalarStruct(this.members(node, deeper(outerDepth)));
    if (data === undefined || (matlabClass !== undefined && !isArrayClass(matlabClass))) return null;
    if (attributes.has("MATLAB_empty") && matlabClass !== undefined)
      return this.empty({ ...storedType("matrix"), cls: matlabClass }, make.checkedDims(numbersOf(data)));
    if (data.type.kind === "text") return this.strings(data);
    const cls = classOfType(isComplexType(data.type) ? (data.type.members?.[0].type as ElementType) : data.type);
    if (cls === null) return null;
    if (matlabClass === "char") return make.characters(dimsOfBlock(data), numbersOf(data));
    return make.arrayOf(matlabClass ?? (cls === "single" ? "double" : cls), dimsOfBlock(data), partsOf(data));
  }

  private strings({ type, bytes, shape }: Block): Value {
    const lines: string[] = [];
    for (let at = 0; at < bytes.length; at += type.size)
      lines.push(beforeNull(bytesToText(bytes.subarray(at, at + type.size))));
    return shape.length === 0 ? makeText(lines[0] ?? "") : charMatrix(lines);
  }

  private cell(group: Node, depth: number): Cell {
    const dims = make.checkedDims(dataAsDoubles(numbersOf(dataOf(member(group, "dims")))).reverse());
    const numbered = [...(group.members ?? [])].filter(([name]) => name !== "dims");
    if (numbered.length !== countOf(dims)) corrupt("a cell array does not have the elements that it declares");
    const items = valueList();
    for (const [, node] of numbered.sort(([a], [b]) => Number(a.slice(1)) - Number(b.slice(1))))
      items.push(this.value(node, depth, false) ?? corrupt("an element of a cell array has an unknown type"));
    return new Cell(dims, items);
  }

  private handle(group: Node, depth: number): Value {
    const name = textOf(dataOf(member(group, "nm")));
    if (name !== make.ANONYMOUS) return make.namedFunction(name);
    const table = group.members?.get("symbol table");
    return make.anonymousFunction(textOf(dataOf(member(group, "fcn"))), table ? this.members(table, depth) : new Map());
  }

  private typed({ shape, cls, doubleQuoted }: StoredType, node: Node, depth: number): Value {
    const numbers = (name: string): Data => numbersOf(dataOf(member(node, name)));
    switch (shape) {
      case "range": {
        const fields = columnsOf(dataOf(node));
        if (fields.length !== 3) corrupt("a range does not have a base, a limit and an increment");
        return make.rangeOf(Float64Array.from(fields, (field) => Number(field[0])));
      }
      case "sparse": {
        const dims = make.checkedDims([numbers("nr")[0], numbers("nc")[0]]);
        const parts = partsOf(dataOf(member(node, "data")));
        return make.sparseMatrix(cls, dims, [numbers("cidx"), numbers("ridx")], parts, this.services);
      }
      case "cell":
        return this.cell(node, depth);
      case "scalar struct":
        return scalarStruct(this.members(node, depth));
      case "struct": {
        const dims = node.attributes.get("OCTAVO_DIMS");
        return make.structOfCells(dims ? make.checkedDims(numbersOf(dims)) : null, this.members(node, depth, true));
      }
      case "class":
        return make.objectAsStruct(
          make.structOfCells(null, this.members(member(node, "value"), depth, true)),
          this.services,
        );
      case "function handle":
        return this.handle(node, depth);
      default:
        return make.arrayOf(cls, dimsOfBlock(dataOf(node)), partsOf(dataOf(node)), doubleQuoted);
    }
  }
}

export function variablesOf(root: Node, services: Services): Variable[] {
  return Array.from(new TreeReader(services).members(root, -1), ([name, value]) => ({
    name,
    value,
    isGlobal: root.members?.get(name)?.attributes.has("OCTAVE_GLOBAL") ?? false,
  }));
}
