/** Questions about files and folders that go beyond listing them. */
import { isAbsolutePath, joinPath } from "../../host/paths.js";
import { type Runtime, builtin, p } from "../../interpreter/declare.js";
import { positions } from "../../numeric/linear/matrix.js";
import { inColumns } from "../../text/columns.js";
import {
  Cell,
  type Value,
  cellRow,
  commonDims,
  countOf,
  isText,
  logicalArray,
  makeText,
  scalarStruct,
  structArray,
  textCell,
  textCellColumn,
  textCellRow,
  toArray,
} from "../../values/index.js";
import { NO_SUCH_FILE, infoOf, isFolder, namesFor } from "./access.js";

function realPathOf(name: string, runtime: Runtime): string | null {
  return infoOf(name, runtime) === null ? null : runtime.host.files.realPath(runtime.resolvePath(name));
}

const oneOrSeveral = p.paramKind("a string or cell array of strings", (value) => {
  const names = value instanceof Cell ? value : cellRow([value]);
  return names.items.every(isText)
    ? { dims: names.dims, texts: names.items.map((item) => toArray(item).text) }
    : undefined;
});

export const isSameFile = builtin({
  name: "is_same_file",
  usage: ["TF = is_same_file (PATH1, PATH2)"],
  help: "Tell whether two names lead to the same existing file or folder. Either may be a cell array.",
  params: [oneOrSeveral("PATH1"), oneOrSeveral("PATH2")],
  run([first, second], call) {
    const dims = commonDims([first.dims, second.dims]);
    if (dims === null) throw call.error("cellstr arguments must have the same size");
    const [a, b] = [first, second].map(({ texts }) => texts.map((name) => realPathOf(name, call.runtime)));
    return logicalArray(
      dims,
      positions(countOf(dims)).map((i) => a[i % a.length] !== null && a[i % a.length] === b[i % b.length]),
    );
  },
});

/** The folders of the load path whose names end in `name`. */
function foldersOnPath(name: string, runtime: Runtime): string[] {
  const folders = toArray(runtime.call("path")).text.split(toArray(runtime.call("pathsep")).text);
  const ending = joinPath(name, "");
  return folders
    .map((folder) => runtime.resolvePath(folder))
    .filter((folder) => joinPath(folder, "").endsWith(name === "" ? "" : isAbsolutePath(name) ? ending : `/${ending}`));
}

export const dirInLoadpath = builtin({
  name: "dir_in_loadpath",
  usage: ["DIR = dir_in_loadpath (NAME)", 'DIRS = dir_in_loadpath (NAME, "all")'],
  help: "Find the first folder of the load path whose name ends in NAME, or all of them.",
  params: [p.text("DIR"), p.optional(p.oneOf("OPTION", ["all"]))],
  run([name, all], { runtime }) {
    const found = foldersOnPath(name, runtime);
    return all ? textCell([found.length, Math.min(found.length, 1)], found) : makeText(found[0] ?? "");
  },
});

/** The fields of `what`, with the heading and the pattern of each. */
const CONTENTS: Readonly<Record<string, readonly [string, RegExp]>> = {
  m: ["M-files", /\.m$/i],
  mat: ["MAT-files", /\.mat$/i],
  mex: ["MEX-files", /\.mex$/i],
  oct: ["OCT-files", /\.oct$/i],
  mdl: ["MDL-files", /\.mdl$/i],
  slx: ["SLX-files", /\.slx$/i],
  p: ["P-files", /\.p$/i],
  classes: ["Classes", /^@/],
  packages: ["Packages", /^\+/],
};

export const what = builtin({
  name: "what",
  usage: ["what", "what DIR", "W = what (DIR)"],
  help: "List the function files, data files, classes and packages of a folder, which may be one on the load path.",
  params: [p.optional(p.text("DIR"), ".")],
  run([name], call) {
    const { runtime } = call;
    const folder = isFolder(name, runtime) ? runtime.resolvePath(name) : foldersOnPath(name, runtime)[0];
    if (folder === undefined) throw call.error(`could not find the directory ${name}`);
    const names = p.texts("DIR").check(runtime.call("readdir", makeText(folder)), call);
    const groups = Object.entries(CONTENTS).map(([field, [heading, pattern]]) => ({
      field,
      heading,
      found: names.filter((each) => pattern.test(each)),
    }));
    if (call.nargout > 0)
      return scalarStruct([
        ["path", makeText(folder)],
        ...groups.map(({ field, found }) => [field, (found.length > 0 ? textCellRow : textCellColumn)(found)] as const),
      ]);
    const width = runtime.host.terminal()?.columns ?? 80;
    const shown = groups.filter(({ found }) => found.length > 0);
    runtime.output.write(
      shown
        .map(({ heading, found }) => `${heading} in directory ${folder}:\n\n${inColumns(found, width, "   ")}`)
        .join("\n"),
    );
  },
});

const PERMISSIONS = ["User", "Group", "Other"].flatMap((who) =>
  ["Read", "Write", "Execute"].map((right) => who + right),
);

export const fileattrib = builtin({
  name: "fileattrib",
  usage: ["fileattrib FILE", "[STATUS, ATTRIBUTES, MSGID] = fileattrib (FILE)"],
  help: "Tell who may read, write and execute the files that match FILE. If there are none, STATUS is 0 and a message follows.",
  params: [p.optional(p.text("FILE"), ".")],
  outputs: 3,
  run([pattern], call) {
    const { runtime } = call;
    const records = namesFor(pattern, runtime).map((name): Record<string, Value> => {
      const mode = infoOf(name, runtime)?.mode ?? 0;
      const rights = Object.fromEntries(PERMISSIONS.map((right, bit) => [right, (mode & (0o400 >> bit)) !== 0]));
      return {
        Name: makeText(realPathOf(name, runtime) ?? name),
        archive: NaN,
        system: NaN,
        hidden: NaN,
        directory: isFolder(name, runtime),
        ...rights,
      };
    });
    if (records.length === 0 && call.nargout === 0) throw call.error("operation failed");
    if (records.length === 0) return [0, makeText(NO_SUCH_FILE), makeText("fileattrib")];
    const attributes = structArray([records.length, 1], Object.keys(records[0]), records);
    return call.nargout === 0 ? attributes : [1, attributes, makeText("")];
  },
});
