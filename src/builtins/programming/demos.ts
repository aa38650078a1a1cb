/** The `%!demo` blocks of a user's files. */
import { joinPath } from "../../host/paths.js";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { type Value, isText, makeText, rowVector, toArray } from "../../values/index.js";
import { matchingNames } from "../files/access.js";
import { Runner, blocksOf, foldersNamed } from "./block-runner.js";

function demosOf(name: string, call: Call): { file: string; codes: string[] } {
  const { functions } = call.runtime;
  const file = functions.fileOf(name) ?? call.runtime.findFile(name);
  if (file === null && !call.runtime.hasFunction(name)) throw call.error(`no function ${name} found`);
  const blocks = file === null ? [] : blocksOf(functions.readSource(file));
  return {
    file: file ?? "",
    codes: blocks.filter(({ kind }) => kind === "demo").map(({ code }) => code.replace(/\n+$/, "")),
  };
}

/** The numbers of the demos that are wanted, counted from 1. Command syntax passes one as text. */
function chosenOf(codes: readonly string[], given: Value | undefined, call: Call): number[] {
  const wanted =
    given === undefined ? 0 : p.nonNegativeInteger("N").check(isText(given) ? Number(given.text) : given, call);
  if (codes.length > 0 && wanted <= codes.length) return wanted === 0 ? codes.map((_, i) => i + 1) : [wanted];
  const name = toArray(call.args[0]).text;
  call.runtime.warn(
    "",
    codes.length === 0
      ? `${call.name}: no ${call.name} available for ${name}`
      : `${call.name}: only ${codes.length} demos available for ${name}`,
  );
  return [];
}

const listing = (name: string, number: number, code: string): string => `${name} example ${number}:${code}\n\n`;

export const example = builtin({
  name: "example",
  usage: ["example NAME", "example NAME N", "[CODE, IDX] = example (NAME)", "CODE = example (NAME, N)"],
  help: "Show the code of the %!demo blocks of a file, or of the Nth. Block I is CODE(IDX(I):IDX(I+1)-1).",
  params: [p.text("NAME"), p.optional(p.anyValue("N"))],
  outputs: 2,
  run([name, number], call) {
    const { codes } = demosOf(name, call);
    const chosen = chosenOf(codes, number, call);
    if (call.nargout === 0)
      return call.runtime.output.write(chosen.map((n) => listing(name, n, codes[n - 1])).join(""));
    let end = 1;
    return [
      makeText(chosen.map((n) => codes[n - 1]).join("")),
      rowVector([1, ...chosen.map((n) => (end += codes[n - 1].length))]),
    ];
  },
});

export const demo = builtin({
  name: "demo",
  usage: ["demo NAME", "demo NAME N"],
  help: "Show and run the %!demo blocks of a file, or only the Nth. It waits for Enter between them.",
  params: [p.text("NAME"), p.optional(p.anyValue("N"))],
  outputs: 0,
  run([name, number], call) {
    const { runtime } = call;
    const { file, codes } = demosOf(name, call);
    chosenOf(codes, number, call).forEach((n, i) => {
      if (i > 0) runtime.call("input", makeText("Press <enter> to continue: "), makeText("s"));
      runtime.output.write(listing(name, n, codes[n - 1]));
      const error = runtime.attempt(() => new Runner(call, file).execute(codes[n - 1]));
      if (error !== null) runtime.output.write(`${name} example ${n}: failed\n${error.message}\n`);
    });
  },
});

export const rundemos = builtin({
  name: "rundemos",
  usage: ["rundemos", "rundemos DIRECTORY"],
  help: "Run the demos of all files in a folder, or in each folder of the load path.",
  params: [p.optional(p.text("DIRECTORY"))],
  outputs: 0,
  run([name], call) {
    const files = foldersNamed(name, call).flatMap((folder) => matchingNames(joinPath(folder, "*.m"), call.runtime));
    for (const file of files)
      if (demosOf(file, call).codes.length > 0) call.runtime.callable("demo")([makeText(file)], 0);
  },
});
