/** The versions of the language and of packages. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { OCTAVE_VERSION, VERSION } from "../../interpreter/version.js";
import { EMPTY, makeText, scalarStruct, structArray } from "../../values/index.js";
import { packagesOf, versionOf } from "../packages/catalogue.js";

const RELEASE_DATE = "2022-11-02";

export const octaveVersion = builtin({
  name: "OCTAVE_VERSION",
  usage: ["TEXT = OCTAVE_VERSION ()"],
  help: "Return the version of Octave that octavo follows.",
  params: [],
  run: () => makeText(OCTAVE_VERSION),
});

export const version = builtin({
  name: "version",
  usage: ["[TEXT, DATE] = version ()", "TEXT = version (FEATURE)"],
  help: "Return the version of Octave that octavo follows, and its date.",
  params: [p.optional(p.oneOf("FEATURE", ["-date", "-description", "-release", "-blas", "-lapack", "-fftw", "-java"]))],
  outputs: 2,
  run([feature]) {
    if (feature === undefined) return [makeText(OCTAVE_VERSION), makeText(RELEASE_DATE)];
    return makeText(
      feature === "-date"
        ? RELEASE_DATE
        : feature === "-description" || feature === "-release"
          ? ""
          : `octavo ${VERSION}`,
    );
  },
});

export const ver = builtin({
  name: "ver",
  usage: ["ver", "INFO = ver ()", "INFO = ver (PACKAGE)"],
  help: "Show or return the versions of the language and of octavo.",
  params: [p.optional(p.text("PACKAGE"), "octave")],
  run([name], call) {
    if (call.nargout === 0)
      return call.runtime.output.write(`octavo ${VERSION}, for the language of GNU Octave ${OCTAVE_VERSION}\n`);
    const found = packagesOf(call.runtime).find((each) => each.name === name);
    if (!found && name.toLowerCase() !== "octave")
      return structArray([0, 0], ["Name", "Version", "Release", "Date"], []);
    const [Name, Version] = found ? [name, versionOf(found)] : ["Octave", OCTAVE_VERSION];
    const date = found?.description.get("date");
    return scalarStruct({
      Name: makeText(Name),
      Version: makeText(Version),
      Release: EMPTY,
      Date: date ? makeText(date) : EMPTY,
    });
  },
});

/** Negative, zero or positive. Numbers are compared as numbers, and whatever follows them as text. */
function versionOrder(first: string, second: string, call: Call): number {
  const [a, b] = [first, second].map((text) => {
    const [, numbers = "0", suffix] = /^((?:\d+\.)*\d+)?(.*)$/s.exec(text) as (string | undefined)[];
    if (suffix?.startsWith(".")) throw call.error("version numbers must start with digits, in groups between dots");
    return { parts: numbers.split(".").map(Number), suffix: suffix ?? "" };
  });
  for (let i = 0; i < Math.max(a.parts.length, b.parts.length); i++) {
    const difference = (a.parts[i] ?? 0) - (b.parts[i] ?? 0);
    if (difference !== 0) return difference;
  }
  return a.suffix < b.suffix ? -1 : a.suffix > b.suffix ? 1 : 0;
}

export const compareVersions = builtin({
  name: "compare_versions",
  usage: ["TF = compare_versions (V1, V2, OPERATOR)"],
  help: 'Compare two version numbers, such as "7.3.0" and "6", with an operator such as ">=".',
  params: [p.text("V1"), p.text("V2"), p.oneOf("OPERATOR", ["==", "<", "<=", ">", ">=", "=<", "=>", "!=", "~="])],
  run([first, second, operator], call) {
    const order = versionOrder(first, second, call);
    if (operator === "!=" || operator === "~=") return order !== 0;
    return operator.includes(order === 0 ? "=" : order < 0 ? "<" : ">");
  },
});

export const verLessThan = builtin({
  name: "verLessThan",
  usage: ["TF = verLessThan (PACKAGE, VERSION)"],
  help: 'Tell whether the version of PACKAGE, or of "Octave", is older than VERSION.',
  params: [p.text("PACKAGE"), p.text("VERSION")],
  run([name, wanted], call) {
    if (name === "Octave") return versionOrder(OCTAVE_VERSION, wanted, call) < 0;
    const found = packagesOf(call.runtime).find((each) => each.name === name);
    if (found === undefined) throw call.error(`package "${name}" is not installed`);
    return versionOrder(versionOf(found), wanted, call) < 0;
  },
});
