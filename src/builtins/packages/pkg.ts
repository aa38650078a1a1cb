/** The `pkg` command, which only sorts out its words. */
import { type Call, type Result, builtin, p } from "../../interpreter/declare.js";
import { makeText, notImplemented } from "../../values/index.js";
import { warnOfIgnored } from "../options.js";
import { PREFIX } from "./catalogue.js";
import { install, uninstall } from "./installing.js";
import { describe, list } from "./listing.js";
import { load, unload } from "./loading.js";

const FLAGS = ["-nodeps", "-local", "-global", "-forge", "-verbose", "-nocache"];
const LACKING = ["update", "build", "rebuild", "test", "local_list", "global_list"];

function prefix(folder: string | undefined, { runtime, nargout }: Call): Result {
  const setting = runtime.state(PREFIX);
  if (folder !== undefined) setting.folder = runtime.resolvePath(folder);
  else if (nargout === 0) runtime.output.write(`Installation prefix:             ${setting.folder}\n`);
  return nargout > 0 ? [makeText(setting.folder), makeText(setting.folder)] : undefined;
}

export const pkg = builtin({
  name: "pkg",
  usage: [
    "pkg load NAME ...",
    "pkg unload NAME ...",
    "pkg install FILE ...",
    "pkg uninstall NAME ...",
    "[LOCAL, GLOBAL] = pkg list",
    "[INFO, STATUS] = pkg describe -verbose NAME ...",
    "pkg prefix FOLDER",
  ],
  help:
    "Manage packages of functions. pkg finds those that an Octave on this machine has installed, and installs others " +
    "from a .tar.gz or .zip file or a folder, which you can get from packages.octave.org. It downloads nothing, and " +
    "a package's compiled functions do not run. -nodeps passes over dependencies.",
  params: [p.text("COMMAND"), p.rest(p.text("NAME"))],
  outputs: 2,
  run([first, others], call) {
    const { runtime } = call;
    const words = [first, ...others];
    const [command, ...names] = words.filter((word) => !FLAGS.includes(word));
    const heeds = !words.includes("-nodeps");
    if (words.includes("-forge") || names.some((name) => /^\w+:\/\//.test(name)))
      throw call.error("octavo downloads nothing; get the package's .tar.gz file, and run pkg install FILE");
    const required = (what = "package name"): string[] => {
      if (names.length === 0) throw call.error(`${command} action requires at least one ${what}`);
      return names;
    };
    switch (command) {
      case "load":
        return load(required(), heeds, runtime);
      case "unload":
        return unload(required(), heeds, runtime);
      case "list":
        return list(names, call);
      case "describe":
        return describe(names, words.includes("-verbose"), call);
      case "install":
        for (const flag of ["-global", "-verbose"]) if (words.includes(flag)) warnOfIgnored(flag, call);
        return install(required("filename"), heeds, call);
      case "uninstall":
        return uninstall(required(), heeds, call);
      case "prefix":
        return prefix(names.at(0), call);
    }
    if (LACKING.includes(command)) notImplemented(`'pkg ${command}'`);
    throw call.error("invalid action.  See 'help pkg' for available actions");
  },
});
