/** The load path. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { absolutePath, directoryOf, joinPath } from "../../host/paths.js";
import { isText, makeText, structArray, toNumber, type Value } from "../../values/index.js";

function separator(call: Call): string {
  return call.runtime.host.system().platform === "windows" ? ";" : ":";
}

function directoriesIn(lists: readonly Value[], call: Call): string[] {
  const texts = lists.map((list) => p.text("all arguments", "strings").check(list, call));
  return texts
    .flatMap((text) => (/[:;]/.test(text) ? text.split(separator(call)) : [text]))
    .filter((name) => name !== "");
}

function pathText(call: Call): Value {
  return makeText([".", ...call.runtime.functions.path].join(separator(call)));
}

/** Runs a folder's `PKG_ADD` or `PKG_DEL`, if it has one, among the top-level variables. */
function runNotice({ runtime }: Call, directory: string, name: string): void {
  const file = joinPath(directory, name);
  if (runtime.host.files.stat(file)?.kind === "file") runtime.callable("source")([makeText(file), makeText("base")], 0);
}

/** Returns the old path if an output is asked for. */
function setPath(call: Call, directories: readonly string[]): Value | undefined {
  const { functions } = call.runtime;
  const old = call.nargout > 0 ? pathText(call) : undefined;
  const [before, after] = [new Set(functions.path), new Set(directories)];
  for (const directory of before) if (!after.has(directory)) runNotice(call, directory, "PKG_DEL");
  // A `PKG_DEL` may have taken further folders off the path.
  functions.path = [...after].filter((directory) => !before.has(directory) || functions.path.includes(directory));
  for (const directory of after) if (!before.has(directory)) runNotice(call, directory, "PKG_ADD");
  return old;
}

function existing(names: readonly string[], call: Call): string[] {
  const { runtime } = call;
  return names.flatMap((name) => {
    const directory = runtime.resolvePath(name);
    if (runtime.host.files.stat(directory)?.kind === "directory") return name === "." ? [] : [directory];
    runtime.warn("", `${call.name}: ${name}: No such file or directory`);
    return [];
  });
}

export const addpath = builtin({
  name: "addpath",
  usage: ["addpath (DIR1, ...)", 'OLD = addpath (DIR1, ..., "-end")'],
  help: 'Look for functions in these folders too: first, or last with "-end".',
  params: [p.anyValue("DIR"), p.rest(p.anyValue("DIR"))],
  run([, others], call) {
    const last = others.at(-1);
    const option = last === undefined ? "" : isText(last) ? last.text : toNumber(last) > 0 ? "-end" : "-begin";
    const added = existing(
      directoriesIn(option === "-end" || option === "-begin" ? call.args.slice(0, -1) : call.args, call),
      call,
    );
    const kept = call.runtime.functions.path.filter((directory) => !added.includes(directory));
    return setPath(call, option === "-end" ? [...kept, ...added] : [...added, ...kept]);
  },
});

export const rmpath = builtin({
  name: "rmpath",
  usage: ["OLD = rmpath (DIR1, ...)"],
  help: "Stop looking for functions in these folders.",
  params: [p.anyValue("DIR"), p.rest(p.anyValue("DIR"))],
  run(_, call) {
    const kept = new Set(call.runtime.functions.path);
    for (const name of directoriesIn(call.args, call)) {
      if (!kept.delete(call.runtime.resolvePath(name))) call.runtime.warn("", `rmpath: ${name}: not found`);
    }
    return setPath(call, [...kept]);
  },
});

export const path = builtin({
  name: "path",
  usage: ["path", "TEXT = path ()", "path (PATH1, ...)"],
  help: "Show, return or replace the list of folders that are searched for functions.",
  params: [p.rest(p.anyValue("PATH"))],
  run([lists], call) {
    if (lists.length > 0) setPath(call, existing(directoriesIn(lists, call), call));
    if (call.nargout > 0) return pathText(call);
    const listing = [".", ...call.runtime.functions.path].join("\n");
    if (lists.length === 0)
      call.runtime.output.write(`\nOctave's search path contains the following directories:\n\n${listing}\n\n`);
  },
});

export const genpath = builtin({
  name: "genpath",
  usage: ["TEXT = genpath (DIR)", "TEXT = genpath (DIR, SKIP, ...)"],
  help: "List DIR and the folders below it for addpath, without private, class and package folders.",
  params: [p.text("DIR"), p.rest(p.text("SKIP"))],
  run([root, skipped], call) {
    const { runtime } = call;
    const { files } = runtime.host;
    const seen = new Set<string>();
    const below = (name: string): string[] => {
      const directory = runtime.resolvePath(name);
      // Links can lead in a circle.
      if (files.stat(directory)?.kind !== "directory" || seen.has(files.realPath(directory))) return [];
      seen.add(files.realPath(directory));
      const inner = files
        .list(directory)
        .filter((entry) => !/^(private$|[@+])/.test(entry) && !skipped.includes(entry));
      return [name, ...inner.flatMap((entry) => below(joinPath(name, entry)))];
    };
    return makeText(root === "" ? "" : below(root).join(separator(call)));
  },
});

export const pathsep = builtin({
  name: "pathsep",
  usage: ["SEP = pathsep ()"],
  help: "Return the character between the folders of a path.",
  params: [],
  run: (_, call) => makeText(separator(call)),
});

export const rehash = builtin({
  name: "rehash",
  usage: ["rehash ()"],
  help: "Look for new and edited function files now, as the prompt does after each command.",
  params: [],
  outputs: 0,
  run: (_, call) => call.runtime.filesChanged(),
});

export const fileInLoadpath = builtin({
  name: "file_in_loadpath",
  usage: ["PATH = file_in_loadpath (FILE)", 'PATHS = file_in_loadpath (FILE, "all")'],
  help: "Find a file along the load path, or the first of several. Returns an empty string if there is none.",
  params: [p.texts("FILE"), p.optional(p.oneOf("OPTION", ["all"]))],
  run([names, all], { runtime, args }) {
    if (all) return runtime.call("file_in_path", runtime.call("path"), ...args);
    return makeText(names.map((name) => runtime.findFile(name)).find((file) => file !== null) ?? "");
  },
});

export const autoload = builtin({
  name: "autoload",
  usage: ["autoload (NAME, FILE)", 'autoload (NAME, FILE, "remove")', "LIST = autoload ()"],
  help: "Say that FILE defines the function NAME. A relative FILE counts from the file that makes this call.",
  params: [p.optional(p.text("NAME")), p.optional(p.text("FILE")), p.optional(p.oneOf("OPTION", ["remove"]))],
  run([name, file, removes], call) {
    const { functions, workspace, directory } = call.runtime;
    if (name === undefined) {
      const records = Array.from(functions.autoloads, ([each, path]) => ({
        function: makeText(each),
        file: makeText(path),
      }));
      return structArray([records.length, 1], ["function", "file"], records);
    }
    if (file === undefined) throw call.usageError();
    const folder = workspace.unit.file === "" ? directory : directoryOf(workspace.unit.file);
    functions.setAutoload(name, removes ? null : absolutePath(folder, file));
  },
});

export const restoredefaultpath = builtin({
  name: "restoredefaultpath",
  usage: ["TEXT = restoredefaultpath ()"],
  help: "Take every added folder off the load path.",
  params: [],
  run(_, call) {
    call.runtime.functions.path = [];
    return pathText(call);
  },
});
