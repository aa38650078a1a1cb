/** What Tab offers: variables, functions and keywords, the members of a struct or an object, and file names. */
import { KEYWORDS } from "../../grammar/tokens.js";
import { StructObject } from "../operations/index.js";
import { HostObject, Struct, type Value } from "../values/index.js";
import type { Runtime } from "../interpreter/contracts/runtime.js";
import { joinPath } from "../host/paths.js";

const IN_STRING = /^(?:[^"']|"[^"]*"|(?<![\w)\]}.'])'[^']*'|(?<=[\w)\]}.'])')*(?:"([^"]*)|(?<![\w)\]}.'])'([^']*))$/;
const FILE_COMMAND =
  /^\s*(?:cd|chdir|load|save|run|source|ls|dir|delete|addpath|rmpath|diary|mkdir|rmdir)\s+(?:\S+\s+)*([^\s(]*)$/;

function fileNames(runtime: Runtime, word: string): string[] {
  const { files } = runtime.host;
  const typedFolder = word.slice(0, word.lastIndexOf("/") + 1);
  const folder = runtime.resolvePath(typedFolder);
  try {
    const names = files.list(folder).filter((name) => (typedFolder + name).startsWith(word));
    return names.map(
      (name) => typedFolder + name + (files.stat(joinPath(folder, name))?.kind === "directory" ? "/" : ""),
    );
  } catch {
    return [];
  }
}

function membersOf(owner: Value | undefined, { functions: { methods } }: Runtime): readonly string[] {
  if (!(owner instanceof HostObject)) return owner instanceof Struct ? owner.names : [];
  const properties =
    methods.classdefOf(owner.className)?.visibleNames ?? (owner instanceof StructObject ? [] : owner.fieldNames());
  return [...(properties ?? []), ...methods.namesOf(owner.className)];
}

function fieldNames(runtime: Runtime, word: string): string[] {
  const [variable, ...fields] = word.split(".").slice(0, -1);
  const owner = fields.reduce<Value | undefined>(
    (value, name) => (value instanceof Struct ? value.get(name) : undefined),
    runtime.workspace.get(variable),
  );
  return membersOf(owner, runtime).map((name) => [variable, ...fields, name].join("."));
}

export function complete(runtime: Runtime, line: string): [candidates: string[], word: string] {
  const file = IN_STRING.exec(line) ?? FILE_COMMAND.exec(line);
  if (file !== null) {
    const word = file[1] ?? file[2];
    return [fileNames(runtime, word), word];
  }
  const word = /[A-Za-z_][\w.]*$/.exec(line)?.[0] ?? "";
  if (word === "") return [[], word];
  const { workspace, functions } = runtime;
  const objects = workspace
    .names()
    .map((name) => workspace.get(name))
    .filter((value) => value instanceof HostObject);
  const methods = objects.flatMap(({ className }) => functions.methods.namesOf(className));
  const names = [...workspace.names(), ...functions.names(), ...methods, ...KEYWORDS.keys()];
  const candidates = [...names, ...(word.includes(".") ? fieldNames(runtime, word) : [])].filter((name) =>
    name.startsWith(word),
  );
  return [candidates.length > 0 ? [...new Set(candidates)].sort() : fileNames(runtime, word), word];
}
