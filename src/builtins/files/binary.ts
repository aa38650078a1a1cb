/** `fread` and `fwrite`. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { asClass } from "../../storage/assemble.js";
import { elementsOf, swapBytes, viewBytes } from "../../storage/bytes.js";
import {
  type ArrayClass,
  type Dims,
  STORAGE,
  type Value,
  allocate,
  bytesToText,
  countOf,
  dataAsDoubles,
  isArrayClass,
  isArrayValue,
  isChar,
  makeArray,
  realParts,
  textToBytes,
  toArray,
  wrongType,
} from "../../values/index.js";
import { FileStream, namesBigEndian, readableInput } from "./file-stream.js";
import { type Stream, streamOf } from "./streams.js";

const C_NAMES: Readonly<Partial<Record<ArrayClass, string>>> = {
  char: "char*1",
  int8: "schar signedchar integer*1",
  uint8: "uchar unsignedchar",
  int16: "short integer*2",
  uint16: "ushort unsignedshort",
  int32: "int long integer*4",
  uint32: "uint ulong unsignedint unsignedlong",
  int64: "longlong integer*8",
  uint64: "ulonglong",
  single: "float float32 real*4",
  double: "float64 real*8",
};

interface Precision {
  /** Elements between two skips. */
  readonly block: number;
  readonly stored: ArrayClass;
  readonly result: ArrayClass;
}

function parsePrecision(written: string, call: Call): Precision {
  const classOf = (name: string): ArrayClass => {
    const cls = isArrayClass(name)
      ? name
      : Object.entries(C_NAMES).find(([, names]) => names.split(" ").includes(name))?.[0];
    if (cls === undefined) throw call.error("invalid PRECISION specified");
    return cls as ArrayClass;
  };
  const [, block = "1", star, from = "", to] =
    /^(?:([1-9]\d*)\*)?(\*)?([^=]*)(?:=>(.*))?$/.exec(written.replaceAll(" ", "").toLowerCase()) ?? [];
  const stored = classOf(from);
  return { block: Number(block), stored, result: to !== undefined ? classOf(to) : star ? stored : "double" };
}

function swapsBytes(stream: Stream, architecture: string | undefined): boolean {
  return architecture === undefined || architecture === "unknown"
    ? stream instanceof FileStream && stream.bigEndian
    : namesBigEndian(architecture);
}

/** PRECISION, SKIP and ARCH. ARCH may stand in the place of SKIP. */
function transferOptions(args: Value[], stream: Stream, call: Call): Precision & { skip: number; bigEndian: boolean } {
  if (args.length > 3) throw call.usageError();
  const [precision, skip = 0, architecture] = args.length === 2 && isChar(args[1]) ? [args[0], 0, args[1]] : args;
  return {
    ...parsePrecision(precision === undefined ? "uchar" : p.text("PRECISION").check(precision, call), call),
    skip: p.nonNegativeInteger("SKIP").check(skip, call),
    bigEndian: swapsBytes(
      stream,
      architecture === undefined ? undefined : p.text("ARCH architecture type").check(architecture, call),
    ),
  };
}

function wantedSizes(size: Value, call: Call): number[] {
  const sizes = [...realParts(p.numeric("SIZE").check(size, call))].map((count) =>
    count < 0 ? Infinity : Math.round(count),
  );
  if (sizes.length < 1 || sizes.length > 2 || sizes.some(Number.isNaN)) throw call.error("invalid SIZE specification");
  return sizes;
}

function dimsOfRead([rows, columns]: readonly number[], count: number): Dims {
  if (count === 0) return rows === Infinity && columns === undefined ? [0, 1] : [0, 0];
  return count <= rows ? [count, 1] : [rows, Math.ceil(count / rows)];
}

export const fread = builtin({
  name: "fread",
  usage: ["[VAL, COUNT] = fread (FID, SIZE, PRECISION, SKIP, ARCH)"],
  help:
    "Read binary data from a file. SIZE is a count, or rows and columns, and Inf means all. " +
    'PRECISION is the stored type, such as "uint8" or "double"; "int16=>single" and "*int16" also choose the class of ' +
    'the result, and "3*int16" reads blocks of three. SKIP bytes are passed over after each block.',
  params: [p.anyValue("FID"), p.rest(p.anyValue("ARG"))],
  outputs: 2,
  run([id, args], call) {
    const stream = streamOf(id, call);
    const input = readableInput(id, call);
    const sizes = wantedSizes(args.length > 0 && !isChar(args[0]) ? (args.shift() as Value) : Infinity, call);
    const { block, stored, result, skip, bigEndian } = transferOptions(args, stream, call);
    const width = STORAGE[stored].BYTES_PER_ELEMENT;
    const wanted = countOf(sizes);
    const length = wanted * width + (skip > 0 ? Math.floor(wanted / block) * skip : 0);
    const bytes = stream instanceof FileStream ? stream.readBytes(length) : textToBytes(input.read(length));
    let kept = skip === 0 ? bytes.length : 0;
    for (let at = 0; skip > 0 && at < bytes.length; at += block * width + skip) {
      const end = Math.min(at + block * width, bytes.length);
      bytes.copyWithin(kept, at, end);
      kept += end - at;
    }
    const data = elementsOf(bytes.subarray(0, kept), stored === "char" ? "int8" : stored, bigEndian);
    const dims = dimsOfRead(sizes, data.length);
    const converted = asClass(data, result);
    const padded = countOf(dims) === data.length ? converted : allocate(result, countOf(dims));
    if (padded !== converted) viewBytes(padded).set(viewBytes(converted));
    return [makeArray(result, dims, padded), data.length];
  },
});

/** Skipping inside a file leaves its bytes as they are, and beyond its end adds zeros. */
function skipAhead(stream: Stream, count: number, put: (bytes: Uint8Array) => boolean): void {
  const inside = stream instanceof FileStream ? Math.min(count, stream.size - stream.input.position) : 0;
  if (stream instanceof FileStream) stream.seek(stream.input.position + inside);
  put(allocate("uint8", count - inside));
}

export const fwrite = builtin({
  name: "fwrite",
  usage: ["COUNT = fwrite (FID, DATA, PRECISION, SKIP, ARCH)"],
  help:
    "Write the elements of DATA to a file in binary, as the type PRECISION (see fread), skipping SKIP bytes before each " +
    "block. COUNT is their number, or -1 after a failure.",
  params: [p.anyValue("FID"), p.anyValue("DATA"), p.rest(p.anyValue("ARG"))],
  borrows: true,
  run([id, value, args], call) {
    const stream = streamOf(id, call);
    const { block, stored, skip, bigEndian } = transferOptions(args, stream, call);
    if (!isArrayValue(value)) wrongType(value, "octave_base_value::write()");
    const { re, numel } = toArray(value);
    const data = asClass(stored === "char" && !(re instanceof Uint8Array) ? dataAsDoubles(re) : re, stored);
    const bytes = bigEndian ? viewBytes(data).slice() : viewBytes(data);
    if (bigEndian) swapBytes(bytes, data.BYTES_PER_ELEMENT);
    const put = (part: Uint8Array): boolean =>
      stream instanceof FileStream ? stream.writeRaw(part) : stream.write(bytesToText(part));
    if (skip === 0) return put(bytes) ? numel : -1;
    const step = block * data.BYTES_PER_ELEMENT;
    for (let at = 0; at < bytes.length; at += step) {
      call.runtime.poll();
      skipAhead(stream, skip, put);
      if (!put(bytes.subarray(at, at + step))) return -1;
    }
    return numel;
  },
});
