/** What scripts ask about the installation and the user's folders. */
import { type Builtin, type Runtime, builtin, p } from "../../interpreter/declare.js";
import { isText, makeText, structArray } from "../../values/index.js";
import { isLoaded, packagesOf } from "../packages/catalogue.js";

function constantText(name: string, help: string, text: (runtime: Runtime) => string, aliases?: string[]): Builtin {
  return builtin({
    name,
    aliases,
    usage: [`TEXT = ${name} ()`],
    help,
    params: [],
    run: (_, { runtime }) => makeText(text(runtime)),
  });
}

const variableOr =
  (name: string, fallback: string) =>
  (runtime: Runtime): string =>
    runtime.host.environment.get(name) || runtime.resolvePath(fallback);

export const places = [
  constantText(
    "OCTAVE_HOME",
    'Return the variable OCTAVE_HOME, or else "/usr". octavo keeps no files there.',
    variableOr("OCTAVE_HOME", "/usr"),
    ["matlabroot", "OCTAVE_EXEC_HOME"],
  ),
  constantText(
    "user_config_dir",
    "Return the folder for the user's settings.",
    variableOr("XDG_CONFIG_HOME", "~/.config"),
  ),
  constantText(
    "user_data_dir",
    "Return the folder for the user's data.",
    variableOr("XDG_DATA_HOME", "~/.local/share"),
  ),
  constantText("mexext", "Return the extension of MEX files, which octavo cannot run.", () => "mex"),
  constantText("native_float_format", "Name the byte order of floating point numbers.", () => "ieee-le"),
];

export const isenv = builtin({
  name: "isenv",
  usage: ["TF = isenv (NAME)"],
  help: "Tell whether an environment variable is set.",
  params: [p.text("VAR")],
  run: ([name], { runtime }) => runtime.host.environment.has(name),
});

export const license = builtin({
  name: "license",
  usage: [
    "TEXT = license ()",
    'TF = license ("test", FEATURE)',
    '[TF, MSG] = license ("checkout", FEATURE)',
    'USED = license ("inuse", FEATURE)',
  ],
  help: 'Name octavo\'s licence, or answer the questions that MATLAB code asks about toolboxes. A FEATURE is "octave" or an installed package.',
  params: [
    p.optional(p.oneOf("COMMAND", ["inuse", "test", "checkout"])),
    p.optional(p.text("FEATURE")),
    p.optional(p.oneOf("TOGGLE", ["enable", "disable"])),
  ],
  outputs: 2,
  run([command, feature, toggle], call) {
    const { runtime } = call;
    if (command === undefined) return makeText("MIT License");
    const features = [
      ["octave", true] as const,
      ...packagesOf(runtime).map((each) => [each.name, isLoaded(each, runtime)] as const),
    ].filter(([name]) => feature === undefined || name.toLowerCase() === feature.toLowerCase());
    if (command === "inuse") {
      const used = features.filter(([, loaded]) => loaded).map(([name]) => name);
      if (call.nargout === 0) return runtime.output.write(used.map((name) => `${name}\n`).join(""));
      const user = makeText(runtime.host.system().userName);
      return structArray(
        [1, used.length],
        ["feature", "user"],
        used.map((name) => ({ feature: makeText(name), user })),
      );
    }
    if (feature === undefined || (toggle && command !== "test")) throw call.usageError();
    if (toggle) return runtime.warn("", "license: a feature cannot be switched on or off");
    const found = features.length > 0;
    return command === "test" ? found : [found, makeText(found ? "" : `No package named "${feature}" installed`)];
  },
});

export const maxNumCompThreads = builtin({
  name: "maxNumCompThreads",
  usage: ["N = maxNumCompThreads ()", "OLD = maxNumCompThreads (N)", 'OLD = maxNumCompThreads ("automatic")'],
  help: "Return the number of threads that compute, which is 1. Asking for more only warns.",
  params: [p.optional(p.anyValue("N"), 1)],
  run([wanted], call) {
    if (isText(wanted)) p.oneOf("N", ["automatic"]).check(wanted, call);
    else if (p.positiveInteger("N").check(wanted, call) > 1)
      call.runtime.warn("Octave:maxNumCompThreads:no-effect", "maxNumCompThreads: octavo computes in one thread");
    return 1;
  },
});

export const recycle = builtin({
  name: "recycle",
  usage: ["STATE = recycle ()", 'recycle ("off")'],
  help: 'Tell whether deleted files are kept, which is always "off".',
  params: [p.optional(p.oneOf("STATE", ["on", "off"]))],
  run([state], call) {
    if (state === "on") throw call.error("deleted files cannot be kept");
    return state === undefined || call.nargout > 0 ? makeText("off") : undefined;
  },
});
