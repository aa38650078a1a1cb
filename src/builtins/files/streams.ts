/** The table of file ids. */
import { type Call, type Runtime, stateKey } from "../../interpreter/declare.js";
import type { FileSystem } from "../../host/host.js";
import { type Value, fail, isArrayValue, isChar, isEmpty, toNumber } from "../../values/index.js";

export interface Stream {
  readonly name: string;
  /** As `fopen` reports it. */
  readonly mode: string;
  /** What `ferror` reports, or "". */
  problem: string;
  /** False if the stream cannot be written. */
  write(text: string): boolean;
  flush(): void;
}

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

function standardStreams({ output }: Runtime): Map<number, Stream> {
  const standard = (name: string, send: ((text: string) => void) | null): Stream => ({
    name,
    mode: send === null ? "r" : "w",
    problem: "",
    write(text) {
      send?.(text);
      return send !== null;
    },
    flush: () => output.flush(),
  });
  return new Map([
    [STDIN, standard("stdin", null)],
    [STDOUT, standard("stdout", (text) => output.write(text))],
    [STDERR, standard("stderr", (text) => output.writeError(text))],
  ]);
}

export const STREAMS = stateKey(standardStreams);

/** The open stream that an argument names, by its number or by its name. */
export function streamOf(id: Value, call: Call): Stream {
  const streams = call.runtime.state(STREAMS);
  const known = typeof id === "number" ? streams.get(id) : undefined;
  if (known !== undefined) return known;
  if (isChar(id)) {
    const named = [...streams.values()].find(({ name }) => name === id.text);
    if (named === undefined) throw call.error("invalid stream number = -1");
    return named;
  }
  const number = isArrayValue(id) && !isEmpty(id) ? toNumber(id) : NaN;
  if (!Number.isInteger(number)) fail("file id must be a file object, std::string, or integer value");
  const stream = streams.get(number);
  if (stream === undefined) throw call.error(`invalid stream number = ${number}`);
  return stream;
}

/** The file system, with all that was written to open files in it: in Octave, `fprintf` holds nothing back. */
export function currentFiles(runtime: Runtime): FileSystem {
  for (const [id, stream] of runtime.state(STREAMS)) if (id > STDERR) stream.flush();
  return runtime.host.files;
}
