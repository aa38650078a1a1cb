/** Looking at variables and clearing them. */
import { coreKind } from "../../interpreter/contracts/core-names.js";
import { type Call, type Runtime, builtin, p } from "../../interpreter/declare.js";
import type { UserFunction } from "../../interpreter/contracts/functions.js";
import { wildcardMatcher } from "../../text/wildcards.js";
import { isEmpty, isText, makeText, numelOf } from "../../values/index.js";

const KINDS = ["any", "var", "builtin", "file", "dir", "class"];

/** What is a file of Octave's library counts as a file, although ours are all built in. */
function isLibraryFunction({ functions }: Runtime, name: string): boolean {
  return functions.builtin(name) !== undefined && coreKind(name) === "library";
}

function existence(runtime: Runtime, name: string, kind: string): number {
  const { functions, host } = runtime;
  const isAny = kind === "any";
  if ((isAny || kind === "var") && runtime.workspace.has(name)) return 1;
  if (name === "" || kind === "var") return 0;
  // Octave does not look into packages here.
  const isInPackage = name.includes(".");
  const own = !isInPackage && functions.builtin(name) !== undefined;
  const isLibrary = isLibraryFunction(runtime, name);
  if (kind === "builtin") return own && !isLibrary ? 5 : 0;
  const hasFile = (): boolean => !isInPackage && functions.fileOf(name) !== null;
  if (kind === "class") return hasFile() && runtime.findFunction(name)?.kind === "class" ? 8 : 0;
  if (isAny && functions.defined.has(name)) return 103;
  const asksFile = isAny || kind === "file";
  if (asksFile && (isLibrary || hasFile() || runtime.findFile(name) !== null)) return 2;
  if (host.files.stat(runtime.resolvePath(name))?.kind === "directory") return 7;
  if (asksFile && name.endsWith(".m") && isLibraryFunction(runtime, name.slice(0, -2))) return 2;
  if (isAny && runtime.workspace.unit.subfunctions.has(name)) return 2;
  return isAny && own && !isLibrary ? 5 : 0;
}

const nameParam = p.text("NAME");
const optionParam = p.text("OPTION");

export const exist = builtin({
  name: "exist",
  usage: ["CODE = exist (NAME)", "CODE = exist (NAME, KIND)"],
  help: 'Tell what NAME is: 1 a variable, 2 a file, 5 a built-in function, 7 a folder, 103 a function defined in a script, 0 nothing. KIND is "var", "builtin", "file" or "dir".',
  params: [p.anyValue("NAME"), p.optional(p.anyValue("OPTION"))],
  run([given, option], call) {
    if (call.args.some(isEmpty)) return 0;
    const name = nameParam.check(given, call);
    const kind = option === undefined ? "any" : optionParam.check(option, call);
    if (!KINDS.includes(kind)) throw call.error(`unrecognized type argument "${kind}"`);
    return existence(call.runtime, name, kind);
  },
});

export const isvariable = builtin({
  name: "isvariable",
  usage: ["TF = isvariable (NAME)"],
  help: "Tell whether NAME is a variable.",
  params: [p.anyValue("NAME")],
  run: ([name], call) => isText(name) && call.runtime.workspace.has(name.text),
});

export const isglobal = builtin({
  name: "isglobal",
  usage: ["TF = isglobal (NAME)"],
  help: "Tell whether the variable NAME is global.",
  params: [p.text("NAME")],
  run: ([name], call) => call.runtime.workspace.isGlobal(name),
});

/** Accepts the names that any pattern matches, or all names if there is no pattern. */
export function nameFilter(call: Call, patterns: readonly string[], asRegexp: boolean): (name: string) => boolean {
  const byRegexp =
    (pattern: string) =>
    (name: string): boolean =>
      numelOf(call.runtime.call("regexp", makeText(name), makeText(pattern))) > 0;
  const matchers = patterns.map(asRegexp ? byRegexp : wildcardMatcher);
  return (name) => patterns.length === 0 || matchers.some((matches) => matches(name));
}

function clearVariables(runtime: Runtime, goes: (name: string) => boolean): void {
  const { workspace } = runtime;
  for (const name of workspace.names().filter(goes)) workspace.clear(name);
}

function clearGlobals(runtime: Runtime, goes: (name: string) => boolean): void {
  clearVariables(runtime, (name) => goes(name) && runtime.workspace.isGlobal(name));
  for (const name of runtime.globals.names().filter(goes)) runtime.globals.clear(name);
}

const CLEAR_OPTIONS = ["all", "exclusive", "functions", "global", "variables", "classes", "regexp"];

export const clear = builtin({
  name: "clear",
  usage: ["clear", "clear PATTERN ...", "clear OPTION PATTERN ..."],
  help: "Remove variables, or else functions, whose names match. Options: -all, -global, -functions, -variables, -regexp, and -x to keep the matches instead.",
  params: [p.rest(p.text("PATTERN"))],
  outputs: 0,
  run([words], call) {
    const { runtime } = call;
    const options = new Set<string>();
    for (;;) {
      const word = words[0] === "-x" ? "-exclusive" : (words[0] ?? "");
      // MATLAB's spelling has no dash, and yields to a variable of that name.
      const bare = options.size === 0 && !runtime.workspace.has(word) && word !== "exclusive" && word !== "regexp";
      const option = CLEAR_OPTIONS.find(
        (name) => word === `-${name}` || word === `-${name[0]}` || (bare && word === name),
      );
      if (option === undefined) break;
      options.add(option);
      words.shift();
    }
    const matches = nameFilter(call, words, options.has("regexp"));
    const goes = options.has("exclusive") && words.length > 0 ? (name: string): boolean => !matches(name) : matches;
    const everything = options.has("all") || options.has("classes");
    const wereVariables = new Set(runtime.workspace.names());
    if (everything || options.has("global")) clearGlobals(runtime, goes);
    if (!options.has("functions") && !options.has("global")) clearVariables(runtime, goes);
    if (everything || options.has("functions")) runtime.functions.forget(goes);
    else if (options.size === 0 && words.some((word) => !wereVariables.has(word))) {
      runtime.functions.forget((name) => goes(name) && !wereVariables.has(name));
    }
    runtime.valuesDropped();
  },
});

export const clearvars = builtin({
  name: "clearvars",
  usage: ["clearvars PATTERN ...", "clearvars -global -regexp PATTERN ... -except PATTERN ..."],
  help: "Remove the variables whose names match, apart from those after -except.",
  params: [p.rest(p.text("PATTERN"))],
  outputs: 0,
  run([words], call) {
    if (words.lastIndexOf("-global") > 0) throw call.error("'-global' must be the first option when present");
    if (words.indexOf("-except") !== words.lastIndexOf("-except"))
      throw call.error("'-except' may only be specified once");
    const split = words.includes("-except") ? words.indexOf("-except") : words.length;
    const filterOf = (part: string[]): ((name: string) => boolean) =>
      nameFilter(
        call,
        part.filter((word) => !word.startsWith("-")),
        part.includes("-regexp"),
      );
    const [matches, isSpared] = [filterOf(words.slice(0, split)), filterOf(words.slice(split + 1))];
    const goes = (name: string): boolean => matches(name) && !(split + 1 < words.length && isSpared(name));
    (words.includes("-global") ? clearGlobals : clearVariables)(call.runtime, goes);
    call.runtime.valuesDropped();
  },
});

function namedOrRunning(call: Call, name: string | undefined): UserFunction | undefined {
  const { runtime } = call;
  const fn = name === undefined ? runtime.workspace.function : runtime.findFunction(name);
  if (fn === null) throw call.error("invalid use outside a function");
  return fn?.kind === "user" ? fn : undefined;
}

export const locks = [true, false].map((locked) =>
  builtin({
    name: locked ? "mlock" : "munlock",
    usage: locked ? ["mlock ()"] : ["munlock ()", "munlock (FCN)"],
    help: locked
      ? "Protect the running function and its persistent variables from clear."
      : "Let clear remove a function again.",
    params: [p.optional(p.text("FCN"))],
    outputs: 0,
    run([name], call) {
      if (locked && name !== undefined) throw call.usageError();
      const fn = namedOrRunning(call, name);
      if (fn !== undefined) fn.locked = locked;
    },
  }),
);

export const mislocked = builtin({
  name: "mislocked",
  usage: ["TF = mislocked ()", "TF = mislocked (FCN)"],
  help: "Tell whether mlock protects a function.",
  params: [p.optional(p.text("FCN"))],
  run: ([name], call) => namedOrRunning(call, name)?.locked ?? false,
});
