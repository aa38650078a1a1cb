/** The packages as one interpreter sees them: which there are, what they need, and which are loaded. */
import { type Package, installedPackages, ownPrefix } from "../../interpreter/contracts/packages.js";
import { type Runtime, stateKey } from "../../interpreter/declare.js";
import { OCTAVE_VERSION } from "../../interpreter/version.js";
import { fail, makeText } from "../../values/index.js";

/** The folder that `pkg install` writes to. */
export const PREFIX = stateKey(({ host }) => ({ folder: ownPrefix(host) }));

export interface Dependency {
  readonly name: string;
  readonly operator: string;
  readonly version: string;
}

export type Described = Pick<Package, "name" | "description">;

export function packagesOf(runtime: Runtime): Package[] {
  return installedPackages(runtime.host, runtime.state(PREFIX).folder);
}

export function versionOf({ description }: Described): string {
  return description.get("version") ?? "";
}

export function isLoaded({ folder }: Package, runtime: Runtime): boolean {
  return runtime.functions.path.includes(folder);
}

/** The `Depends` entry, as in `octave (>= 4.0.0), control`. */
export function dependenciesOf({ description }: Described): Dependency[] {
  const entries = (description.get("depends") ?? "").split(",").filter((entry) => entry.trim() !== "");
  return entries.map((entry) => {
    const [, name, operator = ">=", version = "0.0.0"] =
      /^\s*([\w.-]+)\s*(?:\(\s*([<>=]=?)\s*([^\s)]+)\s*\))?\s*$/.exec(entry) ??
      fail(`pkg: cannot read the dependency '${entry.trim()}'`);
    return { name: name.toLowerCase(), operator: operator === "=" ? "==" : operator, version };
  });
}

export function dependsOn(dependent: Described, name: string): boolean {
  return dependenciesOf(dependent).some((need) => need.name === name);
}

export function dependencyText({ name, operator, version }: Dependency): string {
  return `${name} ${operator} ${version}`;
}

/** Fails unless `available` has all that the `dependents` need. `matters` picks the needs that are checked. */
export function checkDependencies(
  dependents: readonly Described[],
  available: readonly Described[],
  runtime: Runtime,
  matters: (need: Dependency) => boolean = () => true,
): void {
  const isMet = ({ name, operator, version }: Dependency): boolean => {
    const provider = available.find((each) => each.name === name);
    const present = name === "octave" ? OCTAVE_VERSION : provider && versionOf(provider);
    return (
      !!present && runtime.call("compare_versions", ...[present, version, operator].map((t) => makeText(t))) === true
    );
  };
  const unmet = dependents.flatMap((each) =>
    dependenciesOf(each)
      .filter((need) => matters(need) && !isMet(need))
      .map((need) => `\n   ${each.name} needs ${dependencyText(need)}`),
  );
  if (unmet.length > 0) fail(`the following dependencies were unsatisfied:${unmet.join("")}`);
}
