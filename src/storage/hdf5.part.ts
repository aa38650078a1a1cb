/** The HDF5 library, compiled to WebAssembly. It sees only a file system in its own memory. */
import createLibrary from "h5wasm-synchronous";
import { bytesToText } from "../values/bytes.js";
import type { Block, ElementType, Hdf5Library, Node } from "./hdf5-tree.js";

interface Metadata {
  type: number;
  size: number;
  signed: boolean;
  littleEndian: boolean;
  vlen: boolean;
  shape?: number[] | null;
  chunks?: number[] | null;
  ref_type?: string;
  vlen_type?: Metadata;
  enum_type?: { type: number };
  compound_type?: { members: (Metadata & { name: string; offset: number })[] };
}

/** The calls that octavo makes. The package's own types need those of a browser. */
interface Library {
  FS: {
    writeFile(path: string, bytes: Uint8Array): void;
    readFile(path: string): Uint8Array;
    unlink(path: string): void;
  };
  HEAPU8: Uint8Array;
  H5G_GROUP: number;
  H5G_DATASET: number;
  _malloc(length: number): number;
  _free(pointer: number): void;
  activate_throwing_error_handler(): void;
  open(path: string, mode: number, tracksOrder: boolean, oldest: number, newest: number): bigint;
  close_file(file: bigint): void;
  get_type(file: bigint, path: string): number;
  get_names(file: bigint, path: string, recursive: boolean): string[];
  get_attribute_names(file: bigint, path: string): string[];
  get_attribute_metadata(file: bigint, path: string, name: string): Metadata;
  get_attribute_data(file: bigint, path: string, name: string, pointer: bigint): void;
  get_dataset_metadata(file: bigint, path: string): Metadata;
  get_dataset_data(file: bigint, path: string, count: null, offset: null, strides: null, pointer: bigint): void;
  get_dataset_filters(file: bigint, path: string): { id: number; name: string }[];
  reclaim_vlen_memory(file: bigint, path: string, attribute: string, pointer: bigint): void;
  create_object_reference(file: bigint, path: string): number[];
  create_group(file: bigint, path: string, tracksOrder: boolean): void;
  create_dataset(file: bigint, path: string, pointer: bigint, metadata: object): void;
  create_attribute(file: bigint, path: string, name: string, pointer: bigint, metadata: object): void;
}

const PATH = "/data.h5";
const NO_BYTES = new Uint8Array(0);
const [READ, CREATE] = [0, 2];
const CLASS_CODES = { integer: 0, float: 1, text: 3, compound: 6, reference: 7, other: -1 } as const;
/** How much larger than its file the data may be: a little more than deflate can reach. */
const MOST_INFLATION = 1100;
/** Data that was never written takes no room in its file, so this much is always granted. */
const LEAST_ALLOWANCE = 2 ** 29;
/** The filters up to this number come with the library. The others are plugins. */
const LAST_OWN_FILTER = 6;
/** No object takes fewer bytes. More objects than that allows are links that lead in circles. */
const SMALLEST_OBJECT = 40;
/** Asking the library for an object's kind takes time in the square of its depth, so one path may ask only so often. */
const MOST_QUESTIONS = 100;

// Neither holds anything of a file between calls.
let compiled: WebAssembly.Module | undefined;
let idle: Library | undefined;

function startLibrary(): Library {
  const library = createLibrary({
    noInitialRun: true,
    print: () => undefined,
    printErr: () => undefined,
    instantiateNow(imports, binary) {
      compiled ??= new WebAssembly.Module(binary() as Uint8Array<ArrayBuffer>);
      return { module: compiled, instance: new WebAssembly.Instance(compiled, imports as WebAssembly.Imports) };
    },
  }) as Library;
  library.activate_throwing_error_handler();
  return library;
}

/** After a failure the library's memory is in doubt, so that instance is not used again. */
function withLibrary<T>(work: (library: Library) => T): T {
  const library = idle ?? startLibrary();
  idle = undefined;
  const result = work(library);
  library.FS.unlink(PATH);
  idle = library;
  return result;
}

function withMemory<T>(library: Library, length: number, work: (pointer: number) => T): T {
  const pointer = length < 2 ** 31 ? library._malloc(Math.max(length, 1)) >>> 0 : 0;
  if (pointer === 0) throw new Error("a dataset is too large for the HDF5 library's memory");
  const result = work(pointer);
  library._free(pointer);
  return result;
}

/** The library turns numbers to little-endian as it reads them, unless a record mixes the two orders. */
function typeOf(metadata: Metadata, keepsOrder = false): ElementType {
  const { type, size, signed, littleEndian, vlen, enum_type, compound_type, ref_type } = metadata;
  const code = enum_type?.type ?? type;
  const kind = (["integer", "float", "text", "compound"] as const).find((name) => CLASS_CODES[name] === code);
  const isMixed = keepsOrder || hasLittleEndianPart(metadata);
  const members = compound_type?.members.map((member) => ({
    name: member.name,
    offset: member.offset,
    type: typeOf(member, isMixed),
  }));
  const isPlain = !vlen && (members ?? []).every((member) => member.type.kind !== "other");
  const known = ref_type === "object" ? "reference" : kind;
  return { kind: (isPlain && known) || "other", size, signed, bigEndian: keepsOrder && !littleEndian, members };
}

function hasLittleEndianPart({ littleEndian, compound_type }: Metadata): boolean {
  return compound_type?.members.some(hasLittleEndianPart) ?? littleEndian;
}

/** Text of variable length is a list of pointers to C strings, or as MATLAB has it, of lengths and pointers. */
function stringsAt({ HEAPU8: heap }: Library, pointer: number, count: number, hasLengths: boolean): string[] {
  const words = new Uint32Array(heap.buffer, pointer, hasLengths ? 2 * count : count);
  return Array.from({ length: count }, (_, i) => {
    const start = words[hasLengths ? 2 * i + 1 : i];
    const end = start === 0 ? 0 : hasLengths ? start + words[2 * i] : heap.indexOf(0, start);
    return bytesToText(heap.subarray(start, end));
  });
}

function metadataOf({ kind, size, signed = false, members }: ElementType): object {
  const compound = members && {
    compound_type: {
      nmembers: members.length,
      members: members.map(({ name, offset, type }) => ({ ...metadataOf(type), name, offset })),
    },
  };
  return { type: CLASS_CODES[kind], size, signed, littleEndian: true, vlen: false, cset: 0, ...compound };
}

export const readTree: Hdf5Library["readTree"] = (bytes, deepest, isGroup, poll) =>
  withLibrary((library) => {
    library.FS.writeFile(PATH, bytes);
    const file = library.open(PATH, READ, false, -1, -1);
    let bytesLeft = Math.max(MOST_INFLATION * bytes.length, LEAST_ALLOWANCE);
    let objectsLeft = bytes.length / SMALLEST_OBJECT;

    /** Reads a dataset, or with a name one of its attributes. Undefined if it is too large. */
    const block = (metadata: Metadata, path: string, attribute = ""): Block | undefined => {
      const type = typeOf(metadata);
      const shape = metadata.shape ?? [0];
      const hasLengths = metadata.vlen_type?.type === CLASS_CODES.text && metadata.vlen_type.size === 1;
      const isStrings = hasLengths || metadata.vlen;
      const count = shape.reduce((product, size) => product * size, 1);
      const length = isStrings ? 8 * count : type.kind === "other" ? 0 : count * type.size;
      if (!(length >= 0 && length <= bytesLeft)) return undefined;
      if (length === 0) return { type, shape, bytes: NO_BYTES };
      bytesLeft -= length;
      return withMemory(library, length, (pointer): Block => {
        // Where a dataset was never written and has no fill value, the library leaves the memory as it is.
        library.HEAPU8.fill(0, pointer, pointer + length);
        if (attribute === "") library.get_dataset_data(file, path, null, null, null, BigInt(pointer));
        else library.get_attribute_data(file, path, attribute, BigInt(pointer));
        if (!isStrings) return { type, shape, bytes: library.HEAPU8.slice(pointer, pointer + length) };
        const strings = stringsAt(library, pointer, count, hasLengths);
        library.reclaim_vlen_memory(file, path, attribute, BigInt(pointer));
        return { type, shape, bytes: NO_BYTES, strings };
      });
    };

    const dataset = (path: string): Pick<Node, "data" | "obstacle"> => {
      const metadata = library.get_dataset_metadata(file, path);
      const plugin = metadata.chunks && library.get_dataset_filters(file, path).find(({ id }) => id > LAST_OWN_FILTER);
      if (plugin) return { obstacle: `it needs the HDF5 filter ${plugin.id} (${plugin.name.replace(/[^ -~]/g, "?")})` };
      const data = block(metadata, path);
      return data ? { data } : { obstacle: "the dataset declares more than the file can hold" };
    };

    const addressOf = (path: string): bigint =>
      new BigUint64Array(Uint8Array.from(library.create_object_reference(file, path)).buffer)[0];

    const above: Node[] = [];
    const node = (path: string, foreseen: boolean | undefined, questions: number): Node => {
      poll();
      if (above.length > deepest || questions > MOST_QUESTIONS || --objectsLeft < 0)
        throw new Error("its groups are nested too deeply, or hold each other");
      const kind =
        foreseen === undefined ? library.get_type(file, path) : foreseen ? library.H5G_GROUP : library.H5G_DATASET;
      const attributes = new Map<string, Block>();
      if (kind !== library.H5G_GROUP && kind !== library.H5G_DATASET) return { attributes };
      for (const name of library.get_attribute_names(file, path)) {
        if (!/^(OCTAVE|OCTAVO|MATLAB)_/.test(name)) continue;
        const attribute = block(library.get_attribute_metadata(file, path, name), path, name);
        if (attribute === undefined) throw new Error("an attribute declares more than the file can hold");
        attributes.set(name, attribute);
      }
      const address = above.length === 2 && path.startsWith("/#refs#/") ? addressOf(path) : undefined;
      if (kind === library.H5G_DATASET) return { attributes, address, ...dataset(path) };
      const members = new Map<string, Node>();
      above.push({ attributes, address, members });
      for (const name of library.get_names(file, path, false)) {
        const known = isGroup(name, above);
        members.set(name, node(`${path === "/" ? "" : path}/${name}`, known, questions + Number(known === undefined)));
      }
      return above.pop() as Node;
    };

    const root = node("/", true, 0);
    library.close_file(file);
    return root;
  });

export const writeTree: Hdf5Library["writeTree"] = (root, poll) =>
  withLibrary((library) => {
    const file = library.open(PATH, CREATE, false, -1, -1);

    const store = ({ type, shape, bytes }: Block, create: (pointer: bigint, metadata: object) => void): void =>
      withMemory(library, bytes.length, (pointer) => {
        const sizes = shape.map(BigInt);
        const layout = {
          shape: sizes,
          maxshape: sizes,
          chunks: null,
          compression: 0,
          compression_opts: [],
          track_order: false,
        };
        library.HEAPU8.set(bytes, pointer);
        create(BigInt(pointer), { ...metadataOf(type), ...layout });
      });

    const write = (path: string, { attributes, data, members }: Node): void => {
      poll();
      if (data) store(data, (pointer, metadata) => library.create_dataset(file, path, pointer, metadata));
      else if (path !== "") library.create_group(file, path, false);
      for (const [name, attribute] of attributes)
        store(attribute, (pointer, metadata) => library.create_attribute(file, path, name, pointer, metadata));
      for (const [name, member] of members ?? []) write(`${path}/${name}`, member);
    };

    write("", root);
    library.close_file(file);
    return library.FS.readFile(PATH);
  });
