/** `load`. */
import { type Call, FileError, type Runtime, builtin, p } from "../../interpreter/declare.js";
import { baseName, stemOf, withSlashes } from "../../host/paths.js";
import { type Format, FormatError, type Variable, decodeFile, formatFor } from "../../storage/index.js";
import { inColumns } from "../../text/columns.js";
import { wildcardMatcher } from "../../text/wildcards.js";
import {
  OctaveError,
  type Value,
  dimsOf,
  scalarStruct,
  textCellColumn,
  textToBytes,
  typeName,
} from "../../values/index.js";
import { isVariableName } from "../language/names.js";
import { readWhole, servicesOf } from "./access.js";
import { standardInput } from "./input.js";
import { OBSOLETE_OPTIONS } from "./saving.js";

const EXTENSIONS = [".mat", ".txt", ".dat", ".bin", ".h5", ".hdf5", ".gz"];
const SWITCHES = ["-list", "-l", "-verbose", "-v", "-zip", "-z", ...OBSOLETE_OPTIONS];

function contentsOf(name: string, call: Call): Uint8Array {
  const { runtime } = call;
  if (name === "-") return textToBytes(standardInput(runtime).readRest());
  const candidates = baseName(withSlashes(name, runtime.host)).includes(".")
    ? [name]
    : [name, ...EXTENSIONS.map((extension) => name + extension)];
  const found = candidates.find((candidate) => runtime.findFile(candidate) !== null);
  if (found === undefined) throw call.error(`unable to find file ${name}`);
  const bytes = readWhole(found, runtime);
  if (bytes instanceof FileError) throw call.error(`unable to open input file '${name}': ${bytes.message}`);
  return bytes;
}

function decode(name: string, expected: Format | null, call: Call): ReturnType<typeof decodeFile> {
  try {
    return decodeFile(contentsOf(name, call), expected, servicesOf(call.runtime));
  } catch (error) {
    if (
      error instanceof OctaveError &&
      !error.message.startsWith("load: ") &&
      !error.message.startsWith(`${call.name}: `)
    )
      throw call.error(`trouble reading '${name}': ${error.message}`, error.identifier);
    if (!(error instanceof FormatError)) throw error;
    if (error.octaveWords === null) throw call.error(`trouble reading '${name}': ${error.message}`);
    throw call.error(`${error.octaveWords} '${name}'`).withHint(error.message);
  }
}

/** A file of plain numbers gives its name to the variable. */
function nameAfter(file: string): string {
  const name = stemOf(file.replace(/\.gz$/, "")).replace(/\W/g, "_");
  return isVariableName(name) && name[0] !== "_" ? name : `X${name}`;
}

/** As `load` would name them. Of two with one name, which appending gives, the later counts. */
export function variablesInFile(file: string, call: Call): Variable[] {
  const { format, variables } = decode(file, null, call);
  if (format.isNameless) return [{ ...variables[0], name: nameAfter(withSlashes(file, call.runtime.host)) }];
  return [...new Map(variables.map((variable) => [variable.name, variable])).values()];
}

function list(variables: readonly Variable[], isVerbose: boolean, { runtime, nargout }: Call): Value | void {
  const names = variables.map(({ name }) => name);
  if (nargout > 0) return textCellColumn(names);
  if (!isVerbose) return runtime.output.write(inColumns(names, runtime.display.width));
  runtime.output.write("type               rows   cols   name\n====               ====   ====   ====\n");
  for (const { name, value } of variables) {
    const [rows, columns] = dimsOf(value).map((size) => `${size}`.padStart(7));
    runtime.output.write(`${typeName(value).padEnd(16)}${rows}${columns}   ${name}\n`);
  }
}

function install(variables: readonly Variable[], { workspace }: Runtime): void {
  for (const { name, value, isGlobal } of variables) {
    if (isGlobal) workspace.declareGlobal(name);
    workspace.set(name, value);
  }
}

export const loadVariables = builtin({
  name: "load",
  usage: ["load FILE", "load OPTIONS FILE V1 V2 ...", 'S = load ("FILE", ...)'],
  help:
    "Load the variables of a file: all of them, or those that match the patterns V1, V2, ... " +
    "With an output, return them as the fields of a struct instead, or return the matrix of a file of plain numbers. " +
    "The format is detected, unless an option of save names it. -list shows the names without loading. " +
    "A file that cannot be read changes no variable, and loading runs no code but the loadobj method of a class on the path.",
  params: [p.rest(p.text("each argument"))],
  run([args], call) {
    const { runtime, nargout } = call;
    const expected = args.map(formatFor).findLast((format) => format !== undefined) ?? null;
    const [file, ...patterns] = args.filter((arg) => formatFor(arg) === undefined && !SWITCHES.includes(arg));
    if (file === undefined) throw call.usageError();
    if (args.includes("-import")) runtime.warn("", "load: -import ignored");
    const { format, variables: stored } = decode(file, expected, call);

    let variables = stored;
    if (format.isNameless) {
      if (patterns.length > 0) runtime.warn("", `load: loaded ASCII file '${file}' -- ignoring extra args`);
      variables = [{ ...stored[0], name: nameAfter(withSlashes(file, runtime.host)) }];
    } else if (patterns.length > 0) {
      const matchers = patterns.map(wildcardMatcher);
      variables = stored.filter(({ name }) => matchers.some((matches) => matches(name)));
    }
    if (variables.length === 0 && format.isText)
      throw call.error(`empty name keyword or no data found in file '${file}'`);
    if (args.includes("-list") || args.includes("-l"))
      return list(variables, args.includes("-verbose") || args.includes("-v"), call);
    if (nargout > 0 && format.isNameless) return variables[0].value;
    if (nargout > 0)
      return variables.length === 0
        ? undefined
        : scalarStruct(variables.map(({ name, value }) => [name, value] as const));
    const invalid = variables.find(({ name }) => !/^[A-Za-z_]\w*$/.test(name));
    if (invalid)
      throw call
        .error(`invalid identifier '${invalid.name}' found in file '${file}'`)
        .withHint("S = load (FILE) takes any name");
    install(variables, runtime);
  },
});
