/** Listing the variables. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { counted, inColumns } from "../../text/columns.js";
import {
  Sparse,
  type Value,
  classOf,
  dimsOf,
  emptyCell,
  isComplex,
  makeText,
  numelOf,
  rowVector,
  scalarStruct,
  structArray,
  textCellColumn,
  toNumber,
} from "../../values/index.js";
import { variablesInFile } from "../files/loading.js";
import { nameFilter } from "../language/variables.js";

interface Listing {
  readonly title: string;
  readonly scope: string;
  readonly variables: readonly { name: string; value: Value; storage: "global" | "persistent" | "local" }[];
}

function fileListing(file: string, matches: (name: string) => boolean, call: Call): Listing {
  const variables = variablesInFile(file, call)
    .filter(({ name }) => matches(name))
    .map(({ name, value, isGlobal }) => ({ name, value, storage: isGlobal ? ("global" as const) : ("local" as const) }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  return { title: `Variables in the file ${file}:\n`, scope: "$dummy_scope$", variables };
}

function listing(words: readonly string[], call: Call): Listing {
  const { workspace, globals } = call.runtime;
  const ofGlobals = words[0] === "global";
  const ofFile = words[0] === "-file";
  if (ofFile && words.length < 2) throw call.error("-file argument must be followed by a file name");
  const patterns = words.slice(ofFile ? 2 : ofGlobals ? 1 : 0);
  const matches = nameFilter(
    call,
    patterns.filter((word) => word !== "-regexp"),
    patterns.includes("-regexp"),
  );
  if (ofFile) return fileListing(words[1], matches, call);
  const source = ofGlobals ? globals : workspace;
  const variables = source
    .names()
    .filter(matches)
    .map((name) => {
      return { name, value: source.get(name) as Value, storage: ofGlobals ? "global" : workspace.storageOf(name) };
    });
  const title = ofGlobals ? "Global variables:" : "Variables visible from the current scope:";
  return { title, scope: workspace.functionName || "top scope", variables };
}

const USAGE = (name: string): string[] => [
  name,
  `${name} PATTERN ...`,
  `${name} global`,
  `${name} -file FILE`,
  `${name} -regexp PATTERN`,
  `RESULT = ${name} (...)`,
];

export const who = builtin({
  name: "who",
  usage: USAGE("who"),
  help: "Show or return the names of the variables.",
  params: [p.rest(p.text("PATTERN"))],
  run([words], call) {
    const { title, variables } = listing(words, call);
    const names = variables.map(({ name }) => name);
    if (call.nargout > 0) return names.length === 0 ? emptyCell() : textCellColumn(names);
    if (names.length > 0) call.runtime.output.write(`${title}\n\n${inColumns(names, call.runtime.display.width)}\n`);
  },
});

export const whos = builtin({
  name: "whos",
  usage: USAGE("whos"),
  help: "Show or return the name, size, bytes and class of the variables.",
  params: [p.rest(p.text("PATTERN"))],
  run([words], call) {
    const { title, scope, variables } = listing(words, call);
    const rows = variables.map((variable) => ({
      ...variable,
      bytes: toNumber(call.runtime.call("sizeof", variable.value)),
    }));
    if (call.nargout > 0) {
      const nesting = scalarStruct({ function: makeText(scope), level: 1 });
      const records = rows.map(({ name, value, bytes, storage }) => ({
        name: makeText(name),
        size: rowVector(dimsOf(value)),
        bytes,
        class: makeText(classOf(value)),
        global: storage === "global",
        sparse: value instanceof Sparse,
        complex: isComplex(value),
        nesting,
        persistent: storage === "persistent",
      }));
      return structArray(
        [records.length, records.length === 0 ? 0 : 1],
        ["name", "size", "bytes", "class", "global", "sparse", "complex", "nesting", "persistent"],
        records,
      );
    }
    if (rows.length === 0) return;
    const widest = (texts: readonly string[], least: number): number =>
      texts.reduce((width, text) => Math.max(width, text.length), least);
    const nameWidth = widest(
      rows.map(({ name }) => name),
      6,
    );
    const firstWidth = widest(
      rows.map(({ value }) => String(dimsOf(value)[0])),
      6,
    );
    const othersWidth = widest(
      rows.map(({ value }) => dimsOf(value).slice(1).join("x")),
      14,
    );
    // Sizes are aligned on their first "x".
    const line = (
      attributes: string,
      name: string,
      first: string,
      others: string,
      bytes: string,
      cls: string,
    ): string =>
      `  ${attributes.padEnd(7)}${name.padEnd(nameWidth)}${first.padStart(firstWidth + 1)}${others.padEnd(othersWidth + 3)}${bytes.padStart(12)}  ${cls}\n`;
    const body = rows.map(({ name, value, bytes, storage }) => {
      const [first, ...others] = dimsOf(value);
      const attributes = `${isComplex(value) ? "c" : " "}${value instanceof Sparse ? "s" : " "} ${storage === "global" ? "g" : " "}${storage === "persistent" ? "p" : " "}`;
      return line(attributes, name, String(first), `x${others.join("x")}`, String(bytes), classOf(value));
    });

    const elements = rows.reduce((sum, { value }) => sum + numelOf(value), 0);
    const total = `Total is ${counted(elements, "element")} using ${counted(
      rows.reduce((sum, { bytes }) => sum + bytes, 0),
      "byte",
    )}`;
    const heading =
      line("Attr", "Name", "S", "ize", "Bytes", "Class") + line("====", "====", "=", "===", "=====", "===== ");
    const file = call.runtime.workspace.function?.unit.file ?? "";
    call.runtime.output.write(
      `${title}\n\nvariables in scope: ${scope}${file && `: ${file}`}\n\n${heading}${body.join("")}\n${total}\n\n`,
    );
  },
});
