/** Values from the groups and datasets of an HDF5 file that Octave wrote. */
import {
  Cell,
  type Data,
  type Dims,
  type Value,
  countOf,
  dataAsDoubles,
  fromUnicode,
  scalarStruct,
  valueList,
} from "../values/index.js";
import * as make from "./assemble.js";
import { type Services, type Variable, corrupt, deeper, quoted, unlessUnusual } from "./format.js";
import { columnsOf, dataOf, dimsOfBlock, member, numbersOf, partsOf, textOf } from "./hdf5-blocks.js";
import { ForeignReader, isMatlabStore, validNames } from "./hdf5-foreign.js";
import type { Foresight, Node } from "./hdf5-tree.js";
import { restoredObject } from "./objects.js";
import { type StoredType, storedType } from "./types.js";
import { sparseFromColumns, sparseFromSubscripts } from "./sparse.js";

const NONE = new Float64Array(0);

function isOctaves({ attributes }: Node): boolean {
  return attributes.has("OCTAVE_NEW_FORMAT");
}

/** The type of a variable's group, once that has been read. */
function typeOfGroup(group: Node | undefined): string | undefined {
  const type = group?.attributes.has("OCTAVE_NEW_FORMAT") ? group.members?.get("type")?.data : undefined;
  return type && textOf(type);
}

function typeOfNode(node: Node): StoredType {
  return storedType(textOf(dataOf(member(node, "type"))));
}

/** What Octave's layout says of a member's kind. */
export const foresee: Foresight = (name, above) => {
  const [outer, parent] = [above.at(-2), above.at(-1) as Node];
  if (parent.attributes.has("OCTAVE_NEW_FORMAT")) {
    if (name === "type" || parent.attributes.has("OCTAVE_EMPTY_MATRIX")) return false;
    return name === "value" ? /cell|struct|sparse|handle|class|onCleanup/.test(typeOfGroup(parent) ?? "") : undefined;
  }
  const type = typeOfGroup(outer);
  return type === "cell" ? name !== "dims" : type?.endsWith("struct") || undefined;
};

class TreeReader {
  private readonly foreign: ForeignReader;

  constructor(
    root: Node,
    private readonly services: Services,
  ) {
    this.foreign = new ForeignReader(root, services, (group, depth) => this.members(group, depth));
  }

  /** Leaves out, with a warning, what has no form in Octave. */
  members(group: Node, depth: number, asCells = false): Map<string, Value> {
    const nodes = [...(group.members ?? corrupt("found a dataset where a group should be"))].filter(
      ([name, node]) => isOctaves(node) || !isMatlabStore(name),
    );
    const written = nodes.map(([name]) => fromUnicode(name));
    const names = nodes.every(([, node]) => isOctaves(node)) ? written : validNames(written, this.services);
    const values = new Map<string, Value>();
    nodes.forEach(([, node], i) => {
      const what = quoted(written[i]);
      if (isOctaves(node) && typeOfNode(node).shape === "unsaved") return void make.unsaved(what, this.services);
      const value = unlessUnusual(what, this.services, () => this.value(node, depth, asCells));
      if (value !== null) values.set(names[i], value);
    });
    return values;
  }

  private value(node: Node, outerDepth: number, isField: boolean): Value {
    if (!isOctaves(node)) return this.foreign.value(node, outerDepth);
    const type = typeOfNode(node);
    if (type.shape === "unsaved") return make.unsaved("an element", this.services);
    const depth = isField && type.shape === "cell" ? outerDepth : deeper(outerDepth);
    const stored = member(node, "value");
    if (!node.attributes.has("OCTAVE_EMPTY_MATRIX")) return this.typed(type, stored, depth);
    return this.empty(type, make.checkedDims(numbersOf(dataOf(stored))));
  }

  private empty({ shape, cls, isComplex, doubleQuoted }: StoredType, dims: Dims): Value {
    if (countOf(dims) !== 0) corrupt("an array that is marked as empty has elements");
    if (shape === "sparse") return sparseFromSubscripts(cls, dims, [NONE, NONE], [NONE, null]);
    return shape === "cell"
      ? new Cell(dims, valueList())
      : make.arrayOf(cls, dims, [new Uint8Array(0), isComplex ? new Uint8Array(0) : null], doubleQuoted);
  }

  private cell(group: Node, depth: number): Cell {
    const dims = make.checkedDims(dataAsDoubles(numbersOf(dataOf(member(group, "dims")))).reverse());
    const numbered = [...(group.members ?? [])].filter(([name]) => name !== "dims");
    if (numbered.length !== countOf(dims)) corrupt("a cell array does not have the elements that it declares");
    const items = valueList();
    for (const [, node] of numbered.sort(([a], [b]) => Number(a.slice(1)) - Number(b.slice(1))))
      items.push(this.value(node, depth, false));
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
        const fields = columnsOf(dataOf(node)).map(numbersOf);
        if (fields.length !== 3) corrupt("a range does not have a base, a limit and an increment");
        return make.rangeOf(Float64Array.from(fields, (field) => Number(field[0])));
      }
      case "sparse": {
        const dims = make.checkedDims([numbers("nr")[0], numbers("nc")[0]]);
        const parts = partsOf(dataOf(member(node, "data")));
        return sparseFromColumns(cls, dims, [numbers("cidx"), numbers("ridx")], parts);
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
        return restoredObject(
          textOf(dataOf(member(node, "classname"))),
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
  return Array.from(new TreeReader(root, services).members(root, -1), ([name, value]) => ({
    name,
    value,
    isGlobal: ["OCTAVE_GLOBAL", "MATLAB_global"].some((mark) => root.members?.get(name)?.attributes.has(mark)),
  }));
}
