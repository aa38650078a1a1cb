/** `pkg install` and `pkg uninstall`. They change only octavo's own packages, and never those of an Octave. */
import type { FileSystem } from "../../host/host.js";
import { directoryOf, joinPath } from "../../host/paths.js";
import { type Package, ownPrefix } from "../../interpreter/contracts/packages.js";
import { type Call, FileError, type Runtime } from "../../interpreter/declare.js";
import type { Entry } from "../../storage/archives/entry.js";
import { readArchive, unpackInto } from "../../storage/archives/unpack.js";
import { FormatError } from "../../storage/format.js";
import { isFolder, makeDirectories, namesFor, removeTree, servicesOf } from "../files/access.js";
import { PREFIX, checkDependencies, packagesOf, versionOf } from "./catalogue.js";
import { type Contents, contentsOf } from "./contents.js";
import { takeOffPath } from "./loading.js";

const fileEntry = (name: string, bytes: Uint8Array): Entry => ({ name, kind: "file", bytes, modified: 0, mode: 0o644 });

function entriesUnder(folder: string, files: FileSystem, prefix = ""): Entry[] {
  return files.list(folder).flatMap((name) => {
    const path = joinPath(folder, name);
    const kind = name.startsWith(".") ? undefined : files.stat(path)?.kind;
    if (kind === "directory") return entriesUnder(path, files, `${prefix}${name}/`);
    return kind === "file" ? [fileEntry(prefix + name, files.readFile(path))] : [];
  });
}

function explained<T>(what: string, call: Call, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof FileError || error instanceof FormatError)
      throw call.error(`cannot ${what}: ${error.message}`);
    throw error;
  }
}

function read(name: string, runtime: Runtime): Contents {
  const { files } = runtime.host;
  const path = runtime.resolvePath(name);
  const entries = isFolder(name, runtime)
    ? entriesUnder(path, files)
    : readArchive(files.readFile(path), servicesOf(runtime));
  return contentsOf(entries, runtime);
}

function isOwn({ folder }: Package, runtime: Runtime): boolean {
  return [runtime.state(PREFIX).folder, ownPrefix(runtime.host)].includes(directoryOf(folder));
}

/** All packages are written to a hidden folder first, and take their places only when that has worked. */
function write(packages: readonly Contents[], replaced: readonly Package[], runtime: Runtime): void {
  const { files } = runtime.host;
  const prefix = runtime.state(PREFIX).folder;
  const stage = joinPath(prefix, `.installing-${runtime.host.now()}`);
  const folderName = (each: Contents): string => `${each.name}-${versionOf(each)}`;
  const moves: [from: string, to: string][] = [
    ...replaced.map(({ name, folder }): [string, string] => [folder, joinPath(stage, `.old-${name}`)]),
    ...packages.map(folderName).map((name): [string, string] => [joinPath(stage, name), joinPath(prefix, name)]),
  ];
  let moved = 0;
  makeDirectories(stage, files);
  try {
    const entries = packages.flatMap((each) =>
      Array.from(each.files, ([path, bytes]) => fileEntry(`${folderName(each)}/${path}`, bytes)),
    );
    unpackInto(stage, entries, files, runtime);
    for (const each of replaced) takeOffPath(each, runtime);
    for (; moved < moves.length; moved++) files.rename(...moves[moved]);
  } finally {
    if (moved < moves.length) for (const [from, to] of moves.slice(0, moved).reverse()) files.rename(to, from);
    removeTree(stage, files);
    runtime.filesChanged();
  }
}

export function install(patterns: readonly string[], heedsDependencies: boolean, call: Call): void {
  const { runtime } = call;
  const names = patterns.flatMap((pattern) => {
    const found = namesFor(pattern, runtime);
    if (found.length === 0) throw call.error(`file not found: ${pattern}`);
    return found;
  });
  const all = names.map((name) => explained(`install ${name}`, call, () => read(name, runtime)));
  const packages = [...new Map(all.map((each) => [each.name, each])).values()];
  const installed = packagesOf(runtime);
  if (heedsDependencies) checkDependencies(packages, [...packages, ...installed], runtime);
  const replaced = installed.filter(
    ({ name, folder }) =>
      directoryOf(folder) === runtime.state(PREFIX).folder && packages.some((each) => each.name === name),
  );
  explained("install", call, () => write(packages, replaced, runtime));
}

export function uninstall(names: readonly string[], heedsDependents: boolean, call: Call): void {
  const { runtime } = call;
  const installed = packagesOf(runtime);
  for (const name of names)
    if (!installed.some((each) => each.name === name)) runtime.warn("", `package ${name} is not installed`);
  const going = installed.filter(({ name }) => names.includes(name));
  const foreign = going.find((each) => !isOwn(each, runtime));
  if (foreign !== undefined)
    throw call.error(`${foreign.name} was installed by Octave or the system, so it must be uninstalled there`);
  const staying = installed.filter((each) => !going.includes(each));
  if (heedsDependents) checkDependencies(staying, staying, runtime, ({ name }) => names.includes(name));
  for (const each of going) {
    takeOffPath(each, runtime);
    explained(`uninstall ${each.name}`, call, () => removeTree(each.folder, runtime.host.files));
  }
  runtime.filesChanged();
}
