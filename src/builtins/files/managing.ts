/** Changing the file system and the working directory. */
import {
  type Builtin,
  type Call,
  FileError,
  type Result,
  type Runtime,
  builtin,
  p,
  setting,
  stored,
} from "../../interpreter/declare.js";
import type { FileSystem } from "../../host/host.js";
import { baseName, directoryOf, isWindows, joinPath } from "../../host/paths.js";
import { OctaveError, isText, isTrue, makeText } from "../../values/index.js";
import { attempt, infoOf, isFolder, makeDirectories, namesFor, NO_SUCH_FILE, pathOf, removeTree } from "./access.js";
import { currentFiles } from "./streams.js";

/** Runs a change, and returns why it failed, or "". */
function tryChange(runtime: Runtime, work: (files: FileSystem) => void): string {
  const outcome = attempt(() => work(currentFiles(runtime)));
  runtime.filesChanged();
  return outcome instanceof FileError ? outcome.message : "";
}

/** Without outputs a failure is an error. `asFlag` chooses true and false over 0 and -1. */
function report(problem: string, asFlag: boolean, call: Call): Result {
  if (call.nargout === 0 && problem !== "") throw call.error(`operation failed: ${problem}`);
  if (call.nargout === 0) return undefined;
  if (!asFlag) return [problem === "" ? 0 : -1, makeText(problem)];
  return [problem === "", makeText(problem), makeText(problem === "" ? "" : call.name)];
}

export const pwd = builtin({
  name: "pwd",
  usage: ["DIR = pwd ()"],
  help: "Return the working directory.",
  params: [],
  run: (_, { runtime }) => makeText(runtime.directory),
});

export const cd = builtin({
  name: "cd",
  aliases: ["chdir"],
  usage: ["cd DIR", "cd", "OLD = cd (DIR)"],
  help: "Change the working directory. Without an argument or an output, go to the home directory.",
  params: [p.optional(p.text("DIR"))],
  run([given], { runtime, nargout }) {
    const old = runtime.directory;
    const name = given ?? (nargout === 0 ? "~" : "");
    if (name !== "") {
      const kind = infoOf(name, runtime)?.kind;
      if (kind !== "directory") throw new OctaveError(`${name}: ${kind ? "Not a directory" : NO_SUCH_FILE}`);
      const path = runtime.resolvePath(name);
      // Resolving links on Windows would also turn a mapped drive into its share.
      const real = isWindows(runtime.host) ? path : attempt(() => runtime.host.files.realPath(path));
      runtime.directory = real instanceof FileError ? path : real;
    }
    return nargout > 0 ? makeText(old) : undefined;
  },
});

export const mkdir = builtin({
  name: "mkdir",
  usage: ["mkdir DIR", "[OK, MSG, MSGID] = mkdir (PARENT, DIR)"],
  help: "Make a directory, and any that are missing above it.",
  params: [p.text("DIR"), p.optional(p.text("DIR"))],
  outputs: 3,
  run([first, second], call) {
    const { runtime, nargout } = call;
    const name = second === undefined ? first : first === "" ? second : joinPath(first, second);
    if (!isFolder(name, runtime))
      return report(
        tryChange(runtime, (files) => makeDirectories(pathOf(name, runtime), files)),
        true,
        call,
      );
    return nargout === 0
      ? runtime.warn("", "mkdir: directory exists")
      : [true, makeText("directory exists"), makeText("mkdir")];
  },
});

const CONFIRMS = stored<boolean>(true);

export const confirmRecursiveRmdir = setting({
  name: "confirm_recursive_rmdir",
  help: "Query or set whether rmdir asks at the prompt before it removes a directory's contents.",
  param: p.flag("argument"),
  ...CONFIRMS,
});

export const rmdir = builtin({
  name: "rmdir",
  usage: ["rmdir DIR", '[OK, MSG, MSGID] = rmdir (DIR, "s")'],
  help: 'Remove an empty directory, or with "s" a directory and all that it holds.',
  params: [p.text("DIR"), p.optional(p.oneOf("second argument", ["s"]))],
  outputs: 3,
  run([name, recursive], call) {
    const { runtime } = call;
    const asks = recursive && runtime.interactive && CONFIRMS.get(runtime);
    if (asks && runtime.call("yes_or_no", makeText(`remove entire contents of ${name}? `)) !== true)
      return report("not confirmed", true, call);
    const remove = (files: FileSystem): void =>
      recursive && isFolder(name, runtime)
        ? removeTree(pathOf(name, runtime), files)
        : files.removeDirectory(pathOf(name, runtime));
    return report(tryChange(runtime, remove), true, call);
  },
});

export const unlink = builtin({
  name: "unlink",
  usage: ["[ERR, MSG] = unlink (FILE)"],
  help: "Remove one file. ERR is 0, or -1 after a failure.",
  params: [p.text("FILE")],
  outputs: 2,
  run: ([name], call) =>
    report(
      tryChange(call.runtime, (files) => files.removeFile(pathOf(name, call.runtime))),
      false,
      call,
    ),
});

export const rename = builtin({
  name: "rename",
  usage: ["[ERR, MSG] = rename (OLD, NEW)"],
  help: "Give a file another name. ERR is 0, or -1 after a failure.",
  params: [p.text("FROM"), p.text("TO")],
  outputs: 2,
  run: ([from, to], call) =>
    report(
      tryChange(call.runtime, (files) => files.rename(pathOf(from, call.runtime), pathOf(to, call.runtime))),
      false,
      call,
    ),
});

export const deleteFiles = builtin({
  name: "delete",
  usage: ["delete (PATTERN, ...)", "delete (HANDLE)"],
  help: "Remove the files that match the patterns, or a graphics object.",
  params: [p.anyValue("FILE"), p.rest(p.anyValue("FILE"))],
  outputs: 0,
  run([first], call) {
    const { runtime, args } = call;
    if (!args.every(isText)) {
      const isGraphics =
        args.length === 1 && runtime.hasFunction("__go_delete__") && isTrue(runtime.call("ishghandle", first));
      if (isGraphics) return void runtime.callable("__go_delete__")([first], 0);
      throw call.error("first argument must be a filename or graphics handle", "Octave:delete:unsupported-object");
    }
    for (const { text: pattern } of args) {
      const names = namesFor(pattern, runtime);
      if (names.length === 0) runtime.warn("Octave:delete:no-such-file", `delete: no such file: ${pattern}`);
      for (const name of names) {
        const problem = tryChange(runtime, (files) => files.removeFile(pathOf(name, runtime)));
        if (problem !== "") runtime.warn("Octave:delete:unlink-error", `delete: ${name}: ${problem}`);
      }
    }
  },
});

/** Links are followed, so a directory that holds a link to itself must be noticed. */
function copyTree(from: string, to: string, files: FileSystem, above: readonly string[] = []): void {
  if (files.stat(from)?.kind === "other") throw new FileError("Not a regular file", "EINVAL");
  if (files.stat(from)?.kind !== "directory")
    return files.copyFile ? files.copyFile(from, to) : files.replaceFile(to, files.readFile(from));
  const real = files.realPath(from);
  if (above.includes(real) || joinPath(files.realPath(directoryOf(to)), "").startsWith(joinPath(real, "")))
    throw new FileError("Cannot copy a directory into itself", "EINVAL");
  if (files.stat(to)?.kind !== "directory") files.makeDirectory(to);
  for (const name of files.list(from)) copyTree(joinPath(from, name), joinPath(to, name), files, [...above, real]);
}

function moveTree(from: string, to: string, files: FileSystem): void {
  const outcome = attempt(() => files.rename(from, to));
  if (!(outcome instanceof FileError)) return;
  if (outcome.code !== "EXDEV") throw outcome;
  if (files.moveAcrossDevices) return files.moveAcrossDevices(from, to);
  copyTree(from, to, files);
  removeTree(from, files);
}

function transfer(name: string, verb: string, participle: string, act: typeof moveTree): Builtin {
  return builtin({
    name,
    usage: [`[OK, MSG, MSGID] = ${name} (F1, F2)`, `[OK, MSG, MSGID] = ${name} (F1, F2, "f")`],
    help: `${verb} the files or directories that match F1 to the name, or into the directory, F2.`,
    params: [p.texts("F1"), p.optional(p.text("F2"), "."), p.optional(p.text("FORCE"))],
    outputs: 3,
    run([patterns, target], call) {
      const { runtime } = call;
      const sources = patterns
        .flatMap((pattern) => namesFor(pattern, runtime))
        .map((file) => runtime.resolvePath(file));
      const isInto = isFolder(target, runtime);
      if (sources.length > 1 && !isInto) throw call.error(`when ${participle} multiple files, F2 must be a directory`);
      const all = (files: FileSystem): void => {
        const to = pathOf(target, runtime);
        for (const from of sources) act(from, isInto ? joinPath(to, baseName(from)) : to, files);
      };
      const problem = sources.length === 0 ? "no files to move" : tryChange(runtime, all);
      if (call.nargout === 0 && problem !== "") throw call.error(problem);
      return report(problem, true, call);
    },
  });
}

export const copyfile = transfer("copyfile", "Copy", "copying", copyTree);
export const movefile = transfer("movefile", "Move", "moving", moveTree);
