/** Putting packages on the path, and taking them off. */
import { baseName, joinPath } from "../../host/paths.js";
import { type Package, namesIn, octaveHomes } from "../../interpreter/contracts/packages.js";
import type { Runtime } from "../../interpreter/declare.js";
import { fail, makeText } from "../../values/index.js";
import { dependenciesOf, dependsOn, isLoaded, packagesOf } from "./catalogue.js";

/** The folders of a package's compiled functions. They go on the path so that a call to one can say what it is. */
export function compiledFolders({ folder }: Package, { host }: Runtime): string[] {
  const libraries = octaveHomes(host)
    .map((home) => joinPath(home, "lib"))
    .flatMap((lib) => [
      lib,
      `${lib}64`,
      ...namesIn(lib, host).flatMap((name) => (/-linux-/.test(name) ? joinPath(lib, name) : [])),
    ]);
  return [folder, ...libraries.map((lib) => joinPath(lib, `octave/packages/${baseName(folder)}`))].flatMap((root) =>
    namesIn(root, host).flatMap((name) => (/-api-v\d+\+?$/.test(name) ? joinPath(root, name) : [])),
  );
}

function changePath(command: "addpath" | "rmpath", folders: readonly string[], runtime: Runtime): void {
  for (const folder of folders) runtime.callable(command)([makeText(folder)], 0);
}

/** Each package goes on the path after those that it needs, so that its functions come first. */
export function load(names: readonly string[], withDependencies: boolean, runtime: Runtime): void {
  const installed = packagesOf(runtime);
  const seen = new Set<string>();
  const withNeeds = (name: string, dependent: string | null): Package[] => {
    if (seen.has(name) || (name === "octave" && dependent !== null)) return [];
    seen.add(name);
    const found =
      installed.find((each) => each.name === name) ??
      fail(`package ${name}${dependent === null ? "" : `, which ${dependent} needs,`} is not installed`);
    const needs = withDependencies ? dependenciesOf(found) : [];
    return [...needs.flatMap((need) => withNeeds(need.name, name)), found];
  };
  for (const each of names.flatMap((name) => withNeeds(name, null)))
    if (!isLoaded(each, runtime)) changePath("addpath", [each.folder, ...compiledFolders(each, runtime)], runtime);
}

export function takeOffPath(each: Package, runtime: Runtime): void {
  const folders = [...compiledFolders(each, runtime), each.folder];
  changePath(
    "rmpath",
    folders.filter((folder) => runtime.functions.path.includes(folder)),
    runtime,
  );
}

export function unload(names: readonly string[], heedsDependents: boolean, runtime: Runtime): void {
  const installed = packagesOf(runtime);
  const missing = names.filter((name) => !installed.some((each) => each.name === name));
  if (missing.length > 0) fail(`pkg: package(s): ${missing.join(", ")} not installed`);
  const dependents = installed.filter(
    (each) => !names.includes(each.name) && isLoaded(each, runtime) && names.some((name) => dependsOn(each, name)),
  );
  if (heedsDependents && dependents.length > 0) {
    const list = dependents.map(({ name }) => name).join(", ");
    fail(
      `pkg: cannot unload ${names.join(", ")}, which the loaded package(s) ${list} depend on; -nodeps overrides this`,
    );
  }
  for (const each of installed) if (names.includes(each.name)) takeOffPath(each, runtime);
}
