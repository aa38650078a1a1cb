/** Reading lines and formatted text from files. */
import { type Builtin, type Call, FileError, builtin, p } from "../../interpreter/declare.js";
import { Scanner } from "../../text/scanf.js";
import { EMPTY, type NumArray, type Value, charArray, charRow, isText, makeText } from "../../values/index.js";
import { scanOutputs } from "../strings/scanning.js";
import { readWhole } from "./access.js";
import { FileStream, inputOf, readableInput } from "./file-stream.js";
import { STDIN, streamOf } from "./streams.js";

const FID = p.anyValue("FID");

function checkedLimit(value: Value | undefined, fallback: number, what: string, call: Call): number {
  const limit = value === undefined ? fallback : p.realScalar(what).check(value, call);
  if (!(limit >= 0)) throw call.error(`invalid ${what} specified`);
  return Math.floor(limit);
}

function lineReader(name: string, help: string, keepsEnd: boolean): Builtin {
  return builtin({
    name,
    usage: [`[LINE, LEN] = ${name} (FID)`, `[LINE, LEN] = ${name} (FID, MAX_LEN)`],
    help: `${help} At the end of the file, return -1.`,
    params: [FID, p.optional(p.anyValue("MAX_LEN"))],
    outputs: 2,
    run([id, longest], call) {
      const stream = streamOf(id, call);
      const whole = inputOf(stream, call)?.readLine(checkedLimit(longest, Infinity, "maximum length", call)) ?? null;
      if (whole === null) return [-1, 0];
      const ending = keepsEnd ? 0 : whole.endsWith("\r\n") ? 2 : whole.endsWith("\n") || whole.endsWith("\r") ? 1 : 0;
      const raw = whole.slice(0, whole.length - ending);
      const line = stream instanceof FileStream ? stream.decode(raw) : raw;
      return [makeText(line), line.length];
    },
  });
}

export const fgetl = lineReader("fgetl", "Read the next line of a file, without its line end.", false);
export const fgets = lineReader("fgets", "Read the next line of a file, with its line end.", true);

export const fskipl = builtin({
  name: "fskipl",
  usage: ["N = fskipl (FID, COUNT)"],
  help: "Skip COUNT lines of a file, one by default, and return how many line ends were passed.",
  params: [FID, p.optional(p.anyValue("COUNT"))],
  run([id, count], call) {
    const input = readableInput(id, call);
    const wanted = checkedLimit(count, 1, "number of lines", call);
    let skipped = 0;
    while (skipped < wanted && /[\n\r]/.test(input.readLine()?.at(-1) ?? "")) skipped++;
    return skipped;
  },
});

/** A scan that stops closer than this to the end of the buffer may have seen only a part of a word. */
const MARGIN = 64;

function scanStream(id: Value, template: NumArray, size: Value | undefined, call: Call): Value[] {
  const stream = streamOf(id, call);
  const input = inputOf(stream, call);
  if (input === null) return [EMPTY, 0, makeText(stream.problem)];
  for (;;) {
    const scanner = new Scanner(input.buffer, input.offset);
    const results = scanOutputs(scanner, template, size, call);
    const used = scanner.position - input.offset;
    const left = input.available - used;
    if (left < (input.isLive ? 1 : MARGIN) && input.extend()) {
      if (size === undefined && used > 0) input.fetchAll();
      continue;
    }
    input.position += used;
    // Only a counted %c stops without looking at what follows.
    if (left === 0 && !(used > 0 && size !== undefined && /%\d*c$/.test(template.text))) input.hasEnded = true;
    if (!(stream instanceof FileStream) || stream.encoding === "utf-8") return results;
    return results.map((result) => (isText(result) ? makeText(stream.decode(result.text)) : result));
  }
}

const TEMPLATE = p.chars("format TEMPLATE");
const SIZE = p.optional(p.anyValue("SIZE"));

export const fscanf = builtin({
  name: "fscanf",
  usage: [
    "[VAL, COUNT, ERRMSG] = fscanf (FID, TEMPLATE, SIZE)",
    '[V1, V2, ..., COUNT, ERRMSG] = fscanf (FID, TEMPLATE, "C")',
  ],
  help: "Read from a file as sscanf reads from a string.",
  params: [FID, TEMPLATE, SIZE],
  outputs: Infinity,
  run: ([id, template, size], call) => scanStream(id, template, size, call),
});

export const scanf = builtin({
  name: "scanf",
  usage: ["[VAL, COUNT, ERRMSG] = scanf (TEMPLATE, SIZE)", '[V1, V2, ..., COUNT, ERRMSG] = scanf (TEMPLATE, "C")'],
  help: "Read from standard input as sscanf reads from a string.",
  params: [TEMPLATE, SIZE],
  outputs: Infinity,
  run: ([template, size], call) => scanStream(STDIN, template, size, call),
});

export const fileread = builtin({
  name: "fileread",
  usage: ["TEXT = fileread (FILENAME)"],
  help: "Return the bytes of a file as one row of characters.",
  params: [p.text("FILENAME argument")],
  run([name], call) {
    const bytes = readWhole(name, call.runtime);
    if (bytes instanceof FileError) throw call.error("cannot open file").withHint(`${name}: ${bytes.message}`);
    return bytes.length === 0 ? charRow("") : charArray([1, bytes.length], bytes.slice());
  },
});
