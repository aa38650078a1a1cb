/** Values from the HDF5 files of other programs: plain datasets and groups, and MATLAB's -v7.3. */
import {
  type ArrayClass,
  Cell,
  type Dims,
  EMPTY,
  Struct,
  type Value,
  bytesToText,
  charMatrix,
  checkedContainerCount,
  countOf,
  emptyCell,
  fromUnicode,
  isArrayClass,
  makeText,
  sameDims,
  scalarStruct,
  textCell,
  valueList,
} from "../values/index.js";
import * as make from "./assemble.js";
import { beforeNull, elementsOf } from "./bytes.js";
import { type Services, corrupt, deeper, quoted, unlessUnusual, unusual } from "./format.js";
import * as block from "./hdf5-blocks.js";
import type { Block, Node } from "./hdf5-tree.js";
import { sparseFromColumns } from "./sparse.js";

const NOTHING = new Uint8Array(0);

/** MATLAB keeps the contents of its cell arrays and objects in groups with such names. */
export function isMatlabStore(name: string): boolean {
  return /^#\w+#$/.test(name);
}

/** Gives each name a valid one of its own. A name that is valid already never changes. */
export function validNames(written: readonly string[], services: Services): string[] {
  const taken = new Set(written);
  return written.map((name) => {
    const stem = name.replace(/\W/g, "_").replace(/^\d/, "_$&");
    if (stem === name) return name;
    let free = stem;
    for (let copy = 2; taken.has(free); copy++) free = `${stem}_${copy}`;
    if (free !== stem)
      services.warn("octavo:load-renamed", `load: ${quoted(name)} is loaded as '${free}', since '${stem}' is taken`);
    taken.add(free);
    return free;
  });
}

function matlabClassOf({ attributes }: Node): string | undefined {
  const marked = attributes.get("MATLAB_class");
  return marked && block.textOf(marked);
}

/** HDF5 sorts a group's members by name, so MATLAB lists a struct's fields in their own order beside them. */
function fieldNamesOf({ attributes, members }: Node): string[] {
  const listed = (attributes.get("MATLAB_fields")?.strings ?? []).filter((name) => members?.has(name) ?? true);
  return [...new Set([...listed, ...(members?.keys() ?? [])])];
}

function textValue(data: Block): Value {
  const { type, bytes, shape, strings } = data;
  if (strings) return shape.length === 0 ? makeText(strings[0]) : textCell(block.dimsOfBlock(data), strings);
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += type.size)
    lines.push(beforeNull(bytesToText(bytes.subarray(at, at + type.size))));
  return shape.length === 0 ? makeText(lines[0] ?? "") : charMatrix(lines);
}

export class ForeignReader {
  private readonly targets = new Map<bigint | undefined, Node>();
  /** Many references may lead to one node, which is converted only once. */
  private readonly referred = new Map<Node, Value>();

  constructor(
    root: Node,
    private readonly services: Services,
    /** Reads a plain group, whose members may be Octave's own. */
    private readonly membersOf: (group: Node, depth: number) => Map<string, Value>,
  ) {
    for (const node of root.members?.get("#refs#")?.members?.values() ?? []) this.targets.set(node.address, node);
  }

  value(node: Node, outerDepth: number): Value {
    const { data, members, obstacle } = node;
    const matlabClass = matlabClassOf(node);
    if (data === undefined && members === undefined) unusual(obstacle ?? "it is neither a dataset nor a group");
    if (matlabClass !== undefined) return this.matlabValue(node, matlabClass, deeper(outerDepth));
    return data ? this.plain(data) : scalarStruct(this.membersOf(node, deeper(outerDepth)));
  }

  /** Records become a struct with one array for each of their members. */
  private plain(data: Block): Value {
    const { kind, members = [] } = data.type;
    if (kind === "text" || data.strings) return textValue(data);
    if (kind === "compound" && !block.isComplexType(data.type)) {
      const columns = block.columnsOf(data);
      const written = members.map(({ name }) => fromUnicode(name));
      return scalarStruct(validNames(written, this.services).map((name, i) => [name, this.plain(columns[i])] as const));
    }
    const cls = block.classOfType(members[0]?.type ?? data.type) ?? unusual("its datatype has no form in Octave");
    return this.numbers(cls === "single" ? "double" : cls, data);
  }

  private numbers(cls: ArrayClass, data: Block): Value {
    return make.foreignArray(cls, block.dimsOfBlock(data), block.partsOf(data), this.services);
  }

  private matlabValue(node: Node, matlabClass: string, depth: number): Value {
    const { attributes } = node;
    if (matlabClass === "canonical empty") return EMPTY;
    if (matlabClass === "function_handle") return make.matlabHandle(this.struct(node, depth), this.services);
    if (!(isArrayClass(matlabClass) || matlabClass === "cell" || matlabClass === "struct"))
      unusual(`it has MATLAB's class ${quoted(matlabClass)}`);
    if (attributes.has("MATLAB_empty")) return this.empty(node, matlabClass);
    if (matlabClass === "struct") return this.struct(node, depth);
    if (attributes.has("MATLAB_sparse")) return this.sparse(node, matlabClass === "logical" ? "logical" : "double");
    const data = block.dataOf(node);
    if (matlabClass === "cell") return new Cell(block.dimsOfBlock(data), this.items(data, depth));
    if (matlabClass === "char") return make.characters(block.dimsOfBlock(data), block.numbersOf(data));
    return this.numbers(matlabClass, data);
  }

  /** The dataset holds the sizes. A struct without fields is stored so too, whatever its size. */
  private empty(node: Node, matlabClass: ArrayClass | "cell" | "struct"): Value {
    const dims = make.checkedDims(block.numbersOf(block.dataOf(node)));
    const names = fieldNamesOf(node);
    if (checkedContainerCount(countOf(dims)) !== 0 && (matlabClass !== "struct" || names.length > 0))
      corrupt("an array that is marked as empty has elements");
    if (matlabClass === "struct") return new Struct(dims, new Map(names.map((name) => [name, valueList()])));
    return matlabClass === "cell" ? emptyCell(dims) : make.arrayOf(matlabClass, dims, [NOTHING, null]);
  }

  /** A matrix of only zeros has neither `ir` nor `data`. */
  private sparse(node: Node, cls: ArrayClass): Value {
    const [rows, stored] = ["ir", "data"].map((name) => node.members?.get(name));
    const starts = block.numbersOf(block.dataOf(block.member(node, "jc")));
    const [height] = block.numbersOf(node.attributes.get("MATLAB_sparse") as Block);
    return sparseFromColumns(
      cls,
      make.checkedDims([height, starts.length - 1]),
      [starts, rows ? block.numbersOf(block.dataOf(rows)) : NOTHING],
      stored ? block.partsOf(block.dataOf(stored)) : [NOTHING, null],
    );
  }

  /** Each field of a struct array is a dataset of references, which unlike a cell array has no class. */
  private struct(node: Node, depth: number): Struct {
    const fields = new Map<string, Value[]>();
    let dims: Dims | undefined;
    for (const name of fieldNamesOf(node)) {
      const field = block.member(node, name);
      const references = field.data?.type.kind === "reference" && !matlabClassOf(field) ? field.data : undefined;
      const size: Dims = references ? block.dimsOfBlock(references) : [1, 1];
      if (!sameDims((dims ??= size), size))
        corrupt(`the field ${quoted(name)} does not have the size of its struct array`);
      const items = references ? this.items(references, depth) : valueList();
      if (!references) items.push(this.inner(`the field ${quoted(name)}`, field, depth));
      fields.set(name, items);
    }
    return new Struct(dims, fields);
  }

  private inner(what: string, node: Node, depth: number): Value {
    this.services.poll();
    return unlessUnusual(what, this.services, () => this.value(node, depth)) ?? EMPTY;
  }

  private items({ type, bytes }: Block, depth: number): Value[] {
    if (type.kind !== "reference") corrupt("a cell array does not hold references");
    const items = valueList();
    for (const address of elementsOf(bytes, "uint64", false) as BigUint64Array) {
      const node = this.targets.get(address) ?? corrupt("a reference leads nowhere");
      if (!this.referred.has(node)) this.referred.set(node, this.inner("an element", node, depth));
      items.push(this.referred.get(node) as Value);
    }
    return items;
  }
}
