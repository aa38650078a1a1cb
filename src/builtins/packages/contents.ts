/** Works out in memory what a package's archive becomes when it is installed, so that a bad one writes nothing. */
import { baseName, stemOf } from "../../host/paths.js";
import { parseDescription } from "../../interpreter/contracts/packages.js";
import type { Entry } from "../../storage/archives/entry.js";
import { corrupt } from "../../storage/format.js";
import { type Diagnostics, bytesToText, textToBytes } from "../../values/index.js";
import { type Described, dependenciesOf } from "./catalogue.js";

/** The files of a package by their relative paths. */
type Files = ReadonlyMap<string, Uint8Array>;

export interface Contents extends Described {
  readonly files: Files;
}

const INFORMATION = ["DESCRIPTION", "COPYING", "CITATION", "INDEX", "NEWS", "ONEWS", "ChangeLog"];
const INSTALL_SCRIPTS = ["pre_install.m", "post_install.m", "on_uninstall.m"];

/** The files under the folder that has the DESCRIPTION. */
function sourceFiles(entries: readonly Entry[], diagnostics: Diagnostics): Files {
  const tidy = (name: string): string => name.replace(/^(\.?\/)+/, "");
  const description = entries.map(({ name }) => tidy(name)).find((name) => /^([^/]+\/)?DESCRIPTION$/.test(name));
  const top = (description ?? corrupt("it has no DESCRIPTION file")).slice(0, -"DESCRIPTION".length);
  const files = new Map<string, Uint8Array>();
  for (const { name, kind, bytes } of entries) {
    if (name.split(/[/\\]/).includes("..")) corrupt(`'${name}' would lie outside the package`);
    if (kind === "other") diagnostics.warn("octavo:archive-link", `pkg: '${name}' is a link, and is not installed`);
    if (kind === "file" && tidy(name).startsWith(top)) files.set(tidy(name).slice(top.length), bytes);
  }
  return files;
}

function textsOf(files: Files, pattern: RegExp): [path: string, text: string][] {
  return [...files].filter(([path]) => pattern.test(path)).map(([path, bytes]) => [path, bytesToText(bytes)]);
}

/** The functions that the sources in C and C++ would define. */
function compiledNames(source: Files): string[] {
  return textsOf(source, /^src\/.*\.(c|cc|cpp|cxx)$/).flatMap(([path, text]) =>
    /\bmexFunction\b/.test(text)
      ? [stemOf(path)]
      : Array.from(text.matchAll(/^\s*DEF(?:UN|METHOD)X?_DLD\s*\(\s*"?(\w+)/gm), ([, name]) => name),
  );
}

/** The package's own file of this name, after the commands that comments such as `## PKG_ADD: ...` give. */
function noticeOf(name: "PKG_ADD" | "PKG_DEL", source: Files): string {
  const directive = new RegExp(`^[#%]+ *${name}: *(.*)`, "gm");
  const commands = textsOf(source, /^(inst|src)\/[^/]+\.m$/).flatMap(([, text]) =>
    Array.from(text.matchAll(directive), ([, command]) => command),
  );
  const own = textsOf(source, new RegExp(`^(inst/)?${name}$`)).map(([, text]) => text);
  return [...commands, ...own].map((text) => `${text}\n`).join("");
}

export function contentsOf(entries: readonly Entry[], diagnostics: Diagnostics): Contents {
  const source = sourceFiles(entries, diagnostics);
  const description = parseDescription(textsOf(source, /^DESCRIPTION$/).at(0)?.[1] ?? "");
  // These two name the package's folder.
  const [name] = ["name", "version"].map((key) => {
    const value = description.get(key) ?? corrupt(`its DESCRIPTION has no ${key}`);
    return /^\w[\w.+~-]*$/.test(value) ? value : corrupt(`'${value}' is not a valid ${key}`);
  });
  dependenciesOf({ name, description });

  const files = new Map<string, Uint8Array>();
  for (const [path, bytes] of source) {
    if (path.startsWith("inst/")) files.set(path.slice("inst/".length), bytes);
    else if (/^src\/[^/]+\.m$/.test(path)) files.set(baseName(path), bytes);
    else if (/^(bin|doc)\//.test(path)) files.set(path, bytes);
    else if (INFORMATION.includes(path)) files.set(`packinfo/${path}`, bytes);
    else if (INSTALL_SCRIPTS.includes(path)) diagnostics.warn("octavo:package", `pkg: ${path} of ${name} is not run`);
  }
  const compiled = compiledNames(source);
  if (compiled.length > 0)
    diagnostics.warn(
      "octavo:package",
      `pkg: ${name} has compiled functions, which octavo cannot run: ${compiled.join(", ")}`,
    );
  const functions = [...files.keys()].filter((path) => /^\w+\.m$/.test(path)).map(stemOf);
  const written = {
    "packinfo/INDEX": source.has("INDEX")
      ? ""
      : [
          `${name} >> ${description.get("title") ?? ""}`,
          description.get("categories") ?? "Uncategorized",
          ...functions.map((each) => `  ${each}`),
          "",
        ].join("\n"),
    PKG_ADD: compiled.map((each) => `autoload ("${each}", "${each}.oct");\n`).join("") + noticeOf("PKG_ADD", source),
    PKG_DEL: noticeOf("PKG_DEL", source),
  };
  for (const [path, text] of Object.entries(written)) if (text !== "") files.set(path, textToBytes(text));
  return { name, description, files };
}
