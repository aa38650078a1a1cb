/** Making file names and taking them apart. */
import { absolutePath, isAbsolutePath, isWindows, joinPath, resolvedPath, withSlashes } from "../../host/paths.js";
import { type Builtin, FileError, type Runtime, builtin, p } from "../../interpreter/declare.js";
import {
  Cell,
  type Value,
  commonDims,
  countOf,
  dimsOf,
  emptyValues,
  isEmpty,
  isText,
  makeText,
} from "../../values/index.js";
import { attempt, infoOf, isFolder, pathOf, withHome } from "./access.js";

export const fullfile = builtin({
  name: "fullfile",
  usage: ["FILE = fullfile (DIR1, DIR2, ..., NAME)"],
  help: "Join the parts of a file name with single slashes. Cell arrays of parts give a cell array of names.",
  params: [p.rest(p.anyValue("PART"))],
  run([given], call) {
    const parts = given.filter((part) => !isEmpty(part));
    const lists = parts.filter((part) => part instanceof Cell);
    const dims = commonDims(lists.map(dimsOf));
    if (dims === null) throw call.error("all cell string inputs must be scalar or of the same size");
    const textOf = (part: Value): string => {
      if (!isText(part)) throw call.error("input must either be strings or cell strings");
      return part.text;
    };
    const joined = (index: number): Value => {
      const texts = parts.map((part) => textOf(part instanceof Cell ? part.items[index % part.numel] : part));
      const path = withSlashes(texts.filter((text) => text !== "").join("/"), call.runtime.host);
      const isShare = /^[/\\]{2}/.test(texts[0] ?? "") && isWindows(call.runtime.host);
      return makeText((isShare ? "/" : "") + path.replace(/\/+/g, "/"));
    };
    return lists.length === 0
      ? joined(0)
      : new Cell(
          dims,
          emptyValues(countOf(dims)).map((_, index) => joined(index)),
        );
  },
});

export const fileparts = builtin({
  name: "fileparts",
  usage: ["[DIR, NAME, EXT] = fileparts (FILENAME)"],
  help: "Split a file name into its directory, its name and its extension.",
  params: [p.text("FILENAME", "a single string")],
  outputs: 3,
  run([name], { runtime }) {
    const slash = withSlashes(name, runtime.host).lastIndexOf("/");
    const dot = name.lastIndexOf(".") > slash ? name.lastIndexOf(".") : name.length;
    return [name.slice(0, slash === 0 ? 1 : Math.max(slash, 0)), name.slice(slash + 1, dot), name.slice(dot)].map(
      (part) => makeText(part),
    );
  },
});

export const filesep = builtin({
  name: "filesep",
  usage: ["SEP = filesep ()", 'SEPS = filesep ("all")'],
  help: 'Return the character between the parts of a file name, which in octavo is "/" on every system.',
  params: [p.optional(p.oneOf("argument", ["all"]))],
  run: ([all], { runtime }) => makeText(all && isWindows(runtime.host) ? "/\\" : "/"),
});

function temporaryDirectory({ host }: Runtime): string {
  return host.environment.get("TMPDIR") || host.system().temporaryDirectory;
}

const NAME_CHARACTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

export function unusedName(stem: string, runtime: Runtime): string {
  for (;;) {
    const letters = Array.from(
      crypto.getRandomValues(new Uint8Array(6)),
      (byte) => NAME_CHARACTERS[byte % NAME_CHARACTERS.length],
    );
    const name = stem + letters.join("");
    if (infoOf(name, runtime) === null) return name;
  }
}

export const tempname = builtin({
  name: "tempname",
  usage: ["NAME = tempname (DIR, PREFIX)"],
  help: "Return a file name that is not in use, in DIR or else in the directory for temporary files.",
  params: [p.optional(p.text("DIR"), ""), p.optional(p.text("PREFIX"), "oct-")],
  run: ([directory, prefix], { runtime }) =>
    makeText(
      unusedName(
        joinPath(isFolder(directory, runtime) ? directory : temporaryDirectory(runtime), prefix || "file"),
        runtime,
      ),
    ),
});

export const tempdir = builtin({
  name: "tempdir",
  usage: ["DIR = tempdir ()"],
  help: "Return the directory for temporary files, which the variable TMPDIR can set.",
  params: [],
  run: (_, { runtime }) => makeText(joinPath(temporaryDirectory(runtime), "")),
});

export const systemTempdir = builtin({
  name: "P_tmpdir",
  usage: ["DIR = P_tmpdir ()"],
  help: "Return the system's directory for temporary files.",
  params: [],
  run: (_, { runtime }) => makeText(runtime.host.system().temporaryDirectory),
});

export const makeAbsoluteFilename = builtin({
  name: "make_absolute_filename",
  usage: ["NAME = make_absolute_filename (FILE)"],
  help: "Return the full name of FILE, which need not exist.",
  params: [p.text("FILE argument", "a filename")],
  run: ([name], { runtime }) =>
    makeText(name === "" ? "" : absolutePath(runtime.directory, withSlashes(name, runtime.host))),
});

export const canonicalizeFileName = builtin({
  name: "canonicalize_file_name",
  usage: ["[NAME, STATUS, MSG] = canonicalize_file_name (FILE)"],
  help: "Return the full name of an existing file, with symbolic links resolved.",
  params: [p.text("NAME")],
  outputs: 3,
  run([name], { runtime }) {
    const path = attempt(() => runtime.host.files.realPath(pathOf(name, runtime)));
    return path instanceof FileError ? [makeText(""), -1, makeText(path.message)] : [makeText(path), 0, makeText("")];
  },
});

export const tildeExpand = builtin({
  name: "tilde_expand",
  usage: ["NAME = tilde_expand (NAME)"],
  help: "Replace a leading ~ by the home directory, in a string or in each of a cell array.",
  params: [p.texts("argument", "char or cellstr object")],
  run([names], { runtime, args: [given] }) {
    const expanded = names.map((name) => makeText(withHome(name, runtime)));
    return given instanceof Cell ? new Cell(given.dims, expanded) : expanded[0];
  },
});

function nameTest(name: string, help: string, test: (file: string) => boolean): Builtin {
  return builtin({
    name,
    usage: [`TF = ${name} (FILE)`],
    help,
    params: [p.anyValue("FILE")],
    run: ([file], { runtime }) => isText(file) && test(withSlashes(file.text, runtime.host)),
  });
}

export const nameTests = [
  nameTest("is_absolute_filename", "Tell whether a file name starts at the root.", isAbsolutePath),
  nameTest("is_rooted_relative_filename", 'Tell whether a file name starts with "." or "..".', (file) =>
    /^\.\.?(\/|$)/.test(file),
  ),
];

export const fileInPath = builtin({
  name: "file_in_path",
  usage: ["FILE = file_in_path (PATH, NAME)", 'FILES = file_in_path (PATH, NAME, "all")'],
  help: "Return the full name of the first file NAME in the directories of PATH, which pathsep separates, or an empty string if there is none.",
  params: [p.text("PATH"), p.texts("FILE argument", "a string"), p.optional(p.oneOf("OPTION", ["all"]))],
  run([path, names, all], call) {
    const { runtime } = call;
    if (isEmpty(call.args[1])) throw call.error("FILE argument must not be empty");
    const found = path
      .split(isWindows(runtime.host) ? ";" : ":")
      .flatMap((directory) => names.map((name) => resolvedPath(runtime.host, runtime.resolvePath(directory), name)))
      .filter((file) => infoOf(file, runtime)?.kind === "file")
      .map((file) => makeText(file));
    return all ? new Cell([found.length, Math.min(found.length, 1)], found) : (found[0] ?? makeText(""));
  },
});
