/** Reading formatted text. */
import { type Call, builtin, p, stateKey } from "../../interpreter/declare.js";
import { TextCache, escapedText } from "../../text/index.js";
import { type ScanItem, Scanner, parseScanTemplate, readsText, scanAll } from "../../text/scanf.js";
import {
  type Dims,
  EMPTY,
  type NumArray,
  type Value,
  allocate,
  charRow,
  countOf,
  fromDoubles,
  isChar,
  makeText,
  realParts,
  valueList,
} from "../../values/index.js";

const TEMPLATES = stateKey(() => new TextCache<readonly ScanItem[]>());

function scanTemplate(chars: NumArray, { runtime, name }: Call): readonly ScanItem[] {
  const cache = runtime.state(TEMPLATES);
  const template = escapedText(chars, runtime);
  return cache.get(template) ?? cache.add(template, parseScanTemplate(template, name));
}

/** A count, or rows and columns. The last may be Inf. It limits the conversions, and so a whole word counts as one. */
function requestedSize(size: Value | undefined, call: Call): number[] {
  if (size === undefined) return [Infinity];
  if (typeof size === "number" && size >= 0) return [Math.round(size)];
  const sizes = [...realParts(p.numeric("SIZE").check(size, call))].map(Math.round);
  const isValid = sizes.length === 1 || (sizes.length === 2 && sizes[0] !== Infinity);
  if (!isValid || !sizes.every((count) => count >= 0)) throw call.error("invalid SIZE specification");
  return sizes;
}

function dimsOfScan(sizes: readonly number[], length: number, isText: boolean): Dims {
  if (sizes.includes(0) || (sizes.length === 2 && length === 0)) return [0, 0];
  if (sizes.length === 1 && isText) return [1, length];
  return length > sizes[0] ? [sizes[0], Math.ceil(length / sizes[0])] : [length, 1];
}

function failureMessage(scanner: Scanner, call: Call): Value {
  return makeText(scanner.mismatched ? `${call.name}: format failed to match` : "");
}

/** One output for each conversion, then the count and a message. */
function scanOnce(scanner: Scanner, items: readonly ScanItem[], call: Call): Value[] {
  const results = valueList();
  let count = 0;
  let failed = false;
  for (const item of items) {
    const result: ReturnType<Scanner["read"]> = failed ? null : scanner.read(item);
    failed = result === null;
    if (item.kind !== "conversion" || item.discards) continue;
    results.push(result === null ? EMPTY : typeof result === "string" ? charRow(result) : result);
    if (!failed) count++;
  }
  results.push(count, failureMessage(scanner, call));
  return results;
}

/** The outputs of sscanf and fscanf: the values, their count and a message. `size` may be "C". */
export function scanOutputs(scanner: Scanner, template: NumArray, size: Value | undefined, call: Call): Value[] {
  const items = scanTemplate(template, call);
  if (isChar(size)) return scanOnce(scanner, items, call);
  const sizes = requestedSize(size, call);
  if (items.length === 0) return [EMPTY, 0, makeText("")];
  const { values, count } = scanAll(scanner, items, countOf(sizes));
  const isText = items.every((item) => item.kind !== "conversion" || readsText(item));
  const dims = dimsOfScan(sizes, values.length, isText);
  const padded = countOf(dims) === values.length ? values : allocate("double", countOf(dims));
  if (padded !== values) padded.set(values);
  const results = valueList();
  results.push(fromDoubles(isText ? "char" : "double", dims, padded), count, failureMessage(scanner, call));
  return results;
}

export const sscanf = builtin({
  name: "sscanf",
  usage: [
    "[VAL, COUNT, ERRMSG, POS] = sscanf (STRING, TEMPLATE, SIZE)",
    '[V1, V2, ..., COUNT, ERRMSG] = sscanf (STRING, TEMPLATE, "C")',
  ],
  help:
    "Read numbers and text from STRING under the control of TEMPLATE, which is reused until something does not match. " +
    'SIZE is a count, or rows and columns. With "C", the template is used once and each conversion is an output.',
  params: [p.chars("argument STRING"), p.chars("format TEMPLATE"), p.optional(p.anyValue("SIZE"))],
  outputs: Infinity,
  borrows: true,
  run([chars, template, size], call) {
    const scanner = new Scanner(chars.text);
    const results = scanOutputs(scanner, template, size, call);
    if (!isChar(size)) results.push(scanner.position + 1);
    return results;
  },
});
