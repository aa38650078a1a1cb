/** Octave's use of HDF5: each variable is a group that holds the name of its `type` and its `value`. */
import { printExpression } from "../../grammar/print.js";
import { StructObject } from "../operations/index.js";
import { isValidUtf8 } from "../text/codepages.js";
import {
  Cell,
  type Data,
  type Dims,
  Exit,
  type FunctionHandle,
  Interrupt,
  LIMITS,
  NumArray,
  OctaveError,
  Sparse,
  type Struct,
  type Value,
  isArrayValue,
  isEmpty,
  textToBytes,
  toArray,
  toUnicode,
  typeName,
} from "../values/index.js";
import { ANONYMOUS, interleaved, narrowed, sortedCaptures } from "./assemble.js";
import { hasTextAt, viewBytes } from "./bytes.js";
import { type Format, type Services, corrupt, deeper, quoted } from "./format.js";
import { foresee, variablesOf } from "./hdf5-reader.js";
import type { Block, Hdf5Library, Node } from "./hdf5-tree.js";
import { fieldCells } from "./objects.js";
import { passOverObject } from "./types.js";
import { storedParts } from "./sparse.js";

type Entries<T> = Iterable<readonly [string, T]>;

/** `fields` makes records of the numbers, which then come in turn. */
function numbers(data: Data, shape: readonly number[], fields?: readonly string[]): Block {
  const size = data.BYTES_PER_ELEMENT;
  const kind = data instanceof Float64Array || data instanceof Float32Array ? "float" : "integer";
  const type = { kind, size, signed: !data.constructor.name.includes("Uint") } as const;
  const members = fields?.map((name, i) => ({ name, offset: i * size, type }));
  return {
    type: members ? { kind: "compound", size: size * members.length, members } : type,
    shape,
    bytes: viewBytes(data),
  };
}

function text(content: string): Block {
  return { type: { kind: "text", size: content.length + 1 }, shape: [], bytes: textToBytes(`${content}\0`) };
}

const count = (n: number): Block => numbers(BigInt64Array.of(BigInt(n)), []);
const sizes = (dims: Dims): Block => numbers(BigInt64Array.from(dims, BigInt), [dims.length]);
const mark = (): Block => numbers(Uint8Array.of(1), []);

const deeperInFile = (depth: number): number => deeper(depth, LIMITS.hdf5Nesting);

function dataset(data: Block, attributes: Entries<Block> = []): Node {
  return { attributes: new Map(attributes), data };
}

function group(members: Entries<Node>, attributes: Entries<Block> = []): Node {
  const named = Array.from(members, ([name, node]) => {
    if (/^\.?$|[/\0]/.test(name) || !isValidUtf8(name)) corrupt(`HDF5 cannot hold the name ${quoted(name)}`);
    return [toUnicode(name), node] as const;
  });
  return { attributes: new Map(attributes), members: new Map(named) };
}

class TreeWriter {
  constructor(
    private readonly asFloats: boolean,
    private readonly services: Services,
  ) {}

  private array(array: NumArray): Node {
    const { cls, range, numel } = array;
    if (range !== null) {
      const record = numbers(Float64Array.of(range.start, range.limit, range.step), [], ["base", "limit", "increment"]);
      return dataset(record, [["OCTAVE_RANGE_NELEM", count(numel)]]);
    }
    const { re, im } = array;
    if (cls === "char") return dataset(numbers(new Int8Array(re as Uint8Array), array.dims.toReversed()));
    if (cls === "logical" && numel === 1) return dataset(numbers(Float64Array.of(Number(re[0])), []));
    const data = interleaved([re, im]);
    const stored = this.asFloats && numel > 1 ? narrowed(data, this.services) : data;
    return dataset(numbers(stored, numel === 1 ? [] : array.dims.toReversed(), im ? ["real", "imag"] : undefined));
  }

  private sparse(value: Sparse): Node {
    const { rows, columns, count: stored, starts, index, isComplex } = value.matrix;
    const list = (places: Int32Array): Block => numbers(BigInt64Array.from(places, BigInt), [places.length, 1]);
    const data = interleaved(storedParts(value));
    const elements = numbers(
      this.asFloats ? narrowed(data, this.services) : data,
      [stored, 1],
      isComplex ? ["real", "imag"] : undefined,
    );
    const members = {
      nr: count(rows),
      nc: count(columns),
      nz: count(stored),
      cidx: list(starts),
      ridx: list(index),
      data: elements,
    };
    return group(Object.entries(members).map(([name, block]) => [name, dataset(block)]));
  }

  /** Octave reads the elements in the order of their names. */
  private cell({ dims, items }: Cell, depth: number): Node {
    const digits = `${items.length}`.length;
    const members: [string, Node][] = [["dims", dataset(sizes(dims.toReversed()))]];
    for (const [i, item] of items.entries())
      members.push([`_${`${i}`.padStart(digits, "0")}`, this.variable(item, deeperInFile(depth))]);
    return group(members);
  }

  private struct({ dims, fields, numel }: Struct, depth: number): Node {
    const members: [string, Node][] = [];
    for (const [name, items] of fields)
      members.push([
        name,
        numel === 1 ? this.variable(items[0], deeperInFile(depth)) : this.variable(new Cell(dims, items), depth),
      ]);
    // Without fields, nothing else would show the size.
    return group(members, fields.size === 0 && numel !== 1 ? [["OCTAVO_DIMS", sizes(dims)]] : []);
  }

  private object(object: StructObject, depth: number): Node {
    const cells = fieldCells(object, this.services);
    return group([
      ["classname", dataset(text(object.className))],
      ["value", group(cells.map(([name, cell]) => [name, this.variable(cell, depth)]))],
    ]);
  }

  private handle(handle: FunctionHandle, depth: number): Node {
    const { definition, captured } = handle;
    if (typeof definition === "string")
      return group(
        [["nm", dataset(text(definition))]],
        [
          ["OCTAVEROOT", text("/usr")],
          ["FILE", text("")],
        ],
      );
    const members: [string, Node][] = [
      ["nm", dataset(text(ANONYMOUS))],
      ["fcn", dataset(text(printExpression(definition, true)))],
    ];
    if (captured.size === 0) return group(members);
    const table = group(
      sortedCaptures(handle).map(([name, value]) => [name, this.variable(value, deeperInFile(depth))]),
    );
    return group([...members, ["symbol table", table]], [["SYMBOL_TABLE", count(captured.size)]]);
  }

  private contents(value: Value, depth: number): Node {
    if (value instanceof Sparse) return this.sparse(value);
    if (isArrayValue(value)) return this.array(toArray(value));
    if (value.kind === "cell") return this.cell(value, depth);
    if (value.kind === "struct") return this.struct(value, depth);
    if (value.kind === "handle") return this.handle(value, depth);
    if (value instanceof StructObject) return this.object(value, depth);
    passOverObject("octave_base_value::save_hdf5()", value, this.services);
    return group([]);
  }

  variable(value: Value, depth: number, isGlobal = false): Node {
    this.services.poll();
    const isBlank = (value instanceof NumArray || value instanceof Sparse || value instanceof Cell) && isEmpty(value);
    const marks = [
      "OCTAVE_NEW_FORMAT",
      ...(isGlobal ? ["OCTAVE_GLOBAL"] : []),
      ...(isBlank ? ["OCTAVE_EMPTY_MATRIX"] : []),
    ];
    const type = dataset(text(typeName(value).replace(/diagonal |permutation /, "")));
    const stored = isBlank ? dataset(sizes(value.dims)) : this.contents(value, depth);
    return group(
      [
        ["type", type],
        ["value", stored],
      ],
      marks.map((name) => [name, mark()]),
    );
  }
}

/** The library reports with its whole call stack, of which the last line is the cause. */
function usingLibrary<T>(services: Services, work: (library: Hdf5Library, poll: () => void) => T): T {
  const library = services.loadPart("hdf5") as Hdf5Library;
  try {
    return work(library, () => services.poll());
  } catch (error) {
    if (error instanceof OctaveError || error instanceof Interrupt || error instanceof Exit) throw error;
    const report = error instanceof Error ? error.message : "";
    const cause = [...report.matchAll(/\(\): (.*)/g)].at(-1)?.[1] ?? report.split("\n", 1)[0];
    corrupt(`HDF5: ${cause.replace(/[^ -~]/g, "?").slice(0, 200) || "the data is damaged"}`);
  }
}

/** The signature may follow a block of the user's, as in MATLAB's -v7.3. */
function isHdf5(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at = Math.max(512, 2 * at)) {
    if (hasTextAt(bytes, at, "\x89HDF\r\n\x1a\n")) return true;
  }
  return false;
}

function hdf5Format(options: readonly string[], asFloats: boolean): Format {
  return {
    options,
    family: "hdf5",
    cannotAppend: true,
    recognises: isHdf5,
    read(bytes, services) {
      // One level of a struct array takes four groups.
      const deepest = 4 * (LIMITS.hdf5Nesting + 1);
      return variablesOf(
        usingLibrary(services, (library, poll) => library.readTree(bytes, deepest, foresee, poll)),
        services,
      );
    },
    write(variables, _, services) {
      const writer = new TreeWriter(asFloats, services);
      const root = group(variables.map(({ name, value, isGlobal }) => [name, writer.variable(value, 0, isGlobal)]));
      return usingLibrary(services, (library, poll) => library.writeTree(root, poll));
    },
  };
}

export const HDF5 = hdf5Format(["-hdf5", "-h"], false);
export const FLOAT_HDF5 = hdf5Format(["-float-hdf5"], true);
