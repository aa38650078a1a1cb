/** `pkg list` and `pkg describe`, as text and as values. */
import { directoryOf } from "../../host/paths.js";
import { type Package, providedBy } from "../../interpreter/contracts/packages.js";
import type { Call, Result, Runtime } from "../../interpreter/declare.js";
import {
  EMPTY,
  type Value,
  cellRow,
  emptyCell,
  fail,
  makeText,
  scalarStruct,
  textCellRow,
} from "../../values/index.js";
import { dependenciesOf, dependencyText, dependsOn, isLoaded, packagesOf, versionOf } from "./catalogue.js";
import { compiledFolders } from "./loading.js";

const listOf = (items: Value[]): Value => (items.length === 0 ? emptyCell() : cellRow(items));

function dependenciesValue(each: Package): Value {
  return listOf(
    dependenciesOf(each).map(({ name, operator, version }) =>
      scalarStruct({ package: makeText(name), operator: makeText(operator), version: makeText(version) }),
    ),
  );
}

function listEntry(each: Package, runtime: Runtime): Value {
  const compiled = compiledFolders(each, runtime).at(0);
  return scalarStruct({
    ...Object.fromEntries(Array.from(each.description, ([key, text]) => [key, makeText(text)])),
    depends: dependenciesValue(each),
    dir: makeText(each.folder),
    archprefix: makeText(compiled === undefined ? each.folder : directoryOf(compiled)),
    loaded: isLoaded(each, runtime),
  });
}

/** A folder that is too long for the line loses its first parts. */
function shortened(folder: string, room: number): string {
  return folder.length <= room ? folder : `...${folder.slice(3 - room).replace(/^[^/]*(?=\/)/, "")}`;
}

function table(packages: readonly Package[], runtime: Runtime): string {
  const [nameWidth, versionWidth] = [
    Math.max(12, ...packages.map(({ name }) => name.length)),
    Math.max(7, ...packages.map((each) => versionOf(each).length)),
  ];
  const room = Math.max(20, runtime.display.width - nameWidth - versionWidth - 7);
  const rows = packages.map((each) => {
    const mark = isLoaded(each, runtime) ? "*" : " ";
    return `${each.name.padStart(nameWidth)} ${mark}| ${versionOf(each).padStart(versionWidth)} | ${shortened(each.folder, room)}\n`;
  });
  const heading = `${"Package Name".padEnd(nameWidth)}  | ${"Version".padEnd(versionWidth)} | Installation directory\n`;
  return `${heading}${"-".repeat(nameWidth + 2)}+${"-".repeat(versionWidth + 2)}+${"-".repeat(23)}\n${rows.join("")}`;
}

export function list(names: readonly string[], { runtime, nargout }: Call): Result {
  const chosen = packagesOf(runtime).filter(({ name }) => names.length === 0 || names.includes(name));
  const entries = (packages: Package[]): Value => listOf(packages.map((each) => listEntry(each, runtime)));
  if (nargout === 1) return entries(chosen);
  if (nargout === 2) return [true, false].map((local) => entries(chosen.filter(({ isLocal }) => isLocal === local)));
  const none = names.length === 0 ? "no packages installed.\n" : `package ${names[0]} is not installed.\n`;
  runtime.output.write(chosen.length === 0 ? none : table(chosen, runtime));
}

export function describe(wanted: readonly string[], isVerbose: boolean, { runtime, nargout }: Call): Result {
  const installed = packagesOf(runtime);
  const names = wanted.length > 0 ? wanted : installed.map(({ name }) => name);
  const chosen = names.map((name) => installed.find((each) => each.name === name));
  const missing = names.filter((_, i) => chosen[i] === undefined);
  if (missing.length > 0 && nargout < 2) fail(`some packages are not installed:  ${missing.join(" ")} `);
  const status = (each?: Package): string =>
    !each ? "Not installed" : isLoaded(each, runtime) ? "Loaded" : "Not loaded";
  const dependents = ({ name }: Package): string[] =>
    installed.flatMap((other) => (dependsOn(other, name) ? other.name : []));
  const summary = ({ description }: Package): string => description.get("description") ?? "";

  const asValue = (each: Package): Value =>
    scalarStruct({
      name: makeText(each.name),
      version: makeText(versionOf(each)),
      description: makeText(summary(each)),
      depends: dependenciesValue(each),
      provides: listOf(
        providedBy(each, runtime.host).map(({ category, functions }) =>
          scalarStruct({ category: makeText(category), functions: textCellRow(functions) }),
        ),
      ),
      invdeps: listOf(dependents(each).map((name) => makeText(name))),
    });
  if (nargout > 0)
    return [listOf(chosen.map((each) => (each ? asValue(each) : EMPTY))), textCellRow(chosen.map(status))];

  const section = (title: string, lines: readonly string[]): string => `${title}\n\t${lines.join("\n\t")}\n`;
  for (const each of chosen as Package[]) {
    const provided = providedBy(each, runtime.host).map(({ category, functions }) => section(category, functions));
    runtime.output.write(
      "---\n" +
        section("Package name:", [each.name]) +
        section("Version:", [versionOf(each)]) +
        section("Short description:", [summary(each)]) +
        section("Depends on:", dependenciesOf(each).map(dependencyText)) +
        section("Depended on by:", dependents(each)) +
        section("Status:", [status(each)]) +
        (isVerbose ? `---\nProvides:\n${provided.join("")}` : ""),
    );
  }
}
