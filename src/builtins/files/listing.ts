/** Asking what is in the file system. */
import { type Builtin, FileError, type Runtime, builtin, p } from "../../interpreter/declare.js";
import type { FileInfo } from "../../host/host.js";
import { baseName, joinPath } from "../../host/paths.js";
import { SECONDS_PER_DAY, UNIX_EPOCH_DAY, clockSeconds } from "../../text/calendar.js";
import { inColumns } from "../../text/columns.js";
import { formatTime } from "../../text/time-format.js";
import {
  Cell,
  EMPTY,
  type Struct,
  type Value,
  charMatrix,
  emptyCell,
  logicalArray,
  makeText,
  scalarStruct,
  structArray,
  textCellColumn,
} from "../../values/index.js";
import { localTime } from "../system/dates-clock.js";
import { NO_SUCH_FILE, attempt, infoOf, isFolder, matchingNames, namesFor, pathOf } from "./access.js";
import { streamOf } from "./streams.js";

function textColumn(names: readonly string[]): Cell {
  return names.length === 0 ? emptyCell() : textCellColumn(names);
}

function entriesOf(directory: string, runtime: Runtime): string[] | FileError {
  return attempt(() => [".", "..", ...runtime.host.files.list(pathOf(directory, runtime))].sort());
}

function modeText({ kind, mode }: FileInfo): string {
  const letters = [..."rwxrwxrwx"].map((letter, bit) => (mode & (256 >> bit) ? letter : "-"));
  return `${{ file: "-", directory: "d", other: "c" }[kind]}${letters.join("")} `;
}

/** The fields that the host knows. */
function statusOf(info: FileInfo): Struct {
  const { mode, size, modified } = info;
  return scalarStruct({ mode, modestr: makeText(modeText(info)), size, mtime: Math.floor(modified / 1000) });
}

export const stat = builtin({
  name: "stat",
  usage: ["[INFO, ERR, MSG] = stat (FILE)", "[INFO, ERR, MSG] = stat (FID)"],
  help: "Describe a file in a struct with the fields mode, modestr, size and mtime. For a missing file, ERR is -1.",
  params: [p.anyValue("NAME")],
  outputs: 3,
  run([file], call) {
    const info = infoOf(
      typeof file === "number" ? streamOf(file, call).name : p.text("NAME").check(file, call),
      call.runtime,
    );
    return info === null ? [EMPTY, -1, makeText(NO_SUCH_FILE)] : [statusOf(info), 0, makeText("")];
  },
});

export const modeTests = (
  [
    ["S_ISREG", "a regular file", 0o100000],
    ["S_ISDIR", "a directory", 0o040000],
    ["S_ISLNK", "a symbolic link", 0o120000],
    ["S_ISBLK", "a block device", 0o060000],
    ["S_ISCHR", "a character device", 0o020000],
    ["S_ISFIFO", "a named pipe", 0o010000],
    ["S_ISSOCK", "a socket", 0o140000],
  ] as const
).map(([name, what, bits]) =>
  builtin({
    name,
    usage: [`TF = ${name} (MODE)`],
    help: `Tell whether the mode that stat gives is that of ${what}.`,
    params: [p.integer("MODE")],
    run: ([mode]) => (mode & 0o170000) === bits,
  }),
);

function kindTest(name: string, kind: FileInfo["kind"], aliases: string[] = []): Builtin {
  return builtin({
    name,
    aliases,
    usage: [`TF = ${name} (F)`],
    help: `Tell whether F is the name of a ${kind}. F may be a cell array of names.`,
    params: [p.texts("F")],
    run([names], { runtime, args: [given] }) {
      const flags = names.map((file) => infoOf(file, runtime)?.kind === kind);
      return logicalArray(given instanceof Cell ? given.dims : [flags.length, 1], flags);
    },
  });
}

export const kindTests = [kindTest("isfile", "file"), kindTest("isfolder", "directory", ["isdir"])];

export const glob = builtin({
  name: "glob",
  usage: ["NAMES = glob (PATTERNS)"],
  help: "List the files that match shell patterns with *, ? and [...].",
  params: [p.texts("PATTERN", "a string")],
  run: ([patterns], { runtime }) => textColumn(patterns.flatMap((pattern) => matchingNames(pattern, runtime)).sort()),
});

export const readdir = builtin({
  name: "readdir",
  usage: ["[NAMES, ERR, MSG] = readdir (DIR)"],
  help: "List the names in a directory. After a failure, ERR is -1.",
  params: [p.text("DIR")],
  outputs: 3,
  run([directory], { runtime }) {
    const names = entriesOf(directory, runtime);
    return names instanceof FileError
      ? [emptyCell(), -1, makeText(names.message)]
      : [textColumn(names), 0, makeText("")];
  },
});

const DIR_FIELDS = ["name", "folder", "date", "bytes", "isdir", "datenum", "statinfo"] as const;

function dirRecord(file: string, info: FileInfo, runtime: Runtime): Record<(typeof DIR_FIELDS)[number], Value> {
  const time = localTime(Math.floor(info.modified / 1000));
  const name = baseName(file);
  return {
    name: makeText(name),
    folder: makeText(runtime.resolvePath(file.slice(0, -name.length) || ".")),
    date: makeText(formatTime("%d-%b-%Y %H:%M:%S", time)),
    bytes: info.size,
    isdir: info.kind === "directory",
    datenum: UNIX_EPOCH_DAY + clockSeconds(time) / SECONDS_PER_DAY,
    statinfo: statusOf(info),
  };
}

export const dir = builtin({
  name: "dir",
  usage: ["dir (PATTERN)", "LIST = dir (PATTERN)"],
  help: "List a directory, or the files that match a pattern. LIST has the fields name, folder, date, bytes, isdir, datenum and statinfo.",
  params: [p.optional(p.text("DIRECTORY argument"), ".")],
  run([pattern], { runtime, nargout }) {
    const matches = namesFor(pattern, runtime);
    const entries = isFolder(pattern, runtime) ? entriesOf(matches[0], runtime) : null;
    const files = Array.isArray(entries)
      ? entries.map((name) => joinPath(matches[0], name))
      : matches.map((name) => name.replace(/(?<=.)\/$/, ""));
    if (nargout === 0 && files.length === 0) return runtime.warn("", `dir: '${pattern}' not found`);
    if (nargout === 0) return runtime.output.write(inColumns(files.map(baseName), runtime.display.width));
    const records = files.flatMap((file) => {
      const info = infoOf(file, runtime);
      return info === null ? [] : [dirRecord(file, info, runtime)];
    });
    return structArray([records.length, 1], DIR_FIELDS, records);
  },
});

function longLine(name: string, info: FileInfo | null): string {
  if (info === null) return name;
  return `${modeText(info)}${`${info.size}`.padStart(10)} ${formatTime("%b %e %H:%M", localTime(info.modified / 1000))} ${name}`;
}

export const ls = builtin({
  name: "ls",
  usage: ["ls OPTIONS PATTERNS", "LIST = ls (...)"],
  help: "List files, in columns or as a char matrix. The options are -a for hidden files, -l for details, -1 for one column and -d for directories themselves.",
  params: [p.rest(p.text("each argument"))],
  run([given], call) {
    const { runtime, nargout } = call;
    // Options may share one string with the names, as they would on a command line.
    const args = given.flatMap((arg) => (arg[0] === "-" ? arg.trim().split(/\s+/) : arg));
    const options = args.filter((arg) => arg[0] === "-").join("");
    const unknown = /[^-al1dC]/.exec(options);
    if (unknown) throw call.error(`the option -${unknown[0]} is not implemented in octavo`);
    const patterns = args.filter((arg) => arg[0] !== "-");
    const found = (patterns.length > 0 ? patterns : ["."]).flatMap((pattern) => {
      const names = namesFor(pattern, runtime);
      if (names.length === 0) runtime.output.writeError(`ls: cannot access '${pattern}': ${NO_SUCH_FILE}\n`);
      return names;
    });
    const folders = options.includes("d") ? [] : found.filter((name) => isFolder(name, runtime));
    const section = (directory: string, names: string[]): string => {
      const lines = options.includes("l")
        ? names.map((name) => longLine(name, infoOf(directory + name, runtime)))
        : names;
      return nargout > 0 || /[l1]/.test(options)
        ? lines.map((line) => `${line}\n`).join("")
        : inColumns(lines, runtime.display.width);
    };
    const contents = (folder: string): string => {
      const names = entriesOf(folder, runtime);
      if (names instanceof FileError) throw call.error(`${folder}: ${names.message}`);
      const shown = names.filter((name) => name[0] !== "." || options.includes("a"));
      return (found.length > 1 ? `${folder}:\n` : "") + section(joinPath(folder, ""), shown);
    };
    const sections = [
      section(
        "",
        found.filter((name) => !folders.includes(name)),
      ),
      ...folders.map(contents),
    ];
    const text = sections.filter((part) => part !== "").join("\n");
    return nargout > 0 ? charMatrix(text.split("\n").slice(0, -1)) : runtime.output.write(text);
  },
});
