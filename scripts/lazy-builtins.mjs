// An esbuild plugin that replaces src/builtins/table.ts. Setting up every family of builtins would double the start-up
// time, so the built table knows only which family has which name, and sets a family up on first use.
import fs from "node:fs";
import path from "node:path";
import { evaluated } from "./bundle.mjs";

const FOLDER = path.resolve("src/builtins");

/** The families that the chapters list, as import paths from the folder of builtins. */
function familyPaths() {
  const chapters = fs.readdirSync(FOLDER).filter((name) => fs.existsSync(path.join(FOLDER, name, "index.ts")));
  return chapters.flatMap((chapter) => {
    const index = fs.readFileSync(path.join(FOLDER, chapter, "index.ts"), "utf8");
    return [...index.matchAll(/^import \* as \w+ from "\.\/(.+)";/gm)].map(([, file]) => `./${chapter}/${file}`);
  });
}

/** Loads the declarations, to learn each family's names. */
function namesOf(families) {
  const contents = `import { builtinsOf, keysOf } from "../interpreter/contracts/builtin.js";
    ${families.map((family, i) => `import * as family${i} from "${family}";`).join("\n")}
    export const names = [${families.map((_, i) => `family${i}`)}].map((family) => builtinsOf(family).flatMap(keysOf));`;
  return evaluated(contents, FOLDER).names;
}

let catalogue;

/** `loading` gives the expression that loads a module synchronously. */
export function lazyBuiltins(loading = (module) => `require("${module}")`) {
  const families = familyPaths();
  catalogue ??= namesOf(families);
  // One string costs nothing to set up. In it, the names of each family are followed by "#" and the family's number.
  const contents = `import { builtinsOf, keysOf } from "../interpreter/contracts/builtin.js";
    const FAMILIES = [${families.map((family) => `() => ${loading(family)}`)}];
    const NAMES = ${JSON.stringify(`${catalogue.map((names, i) => ` ${names.join(" ")} #${i}`).join("")} `)};
    const loaded = new Map();
    export const BUILTINS = {
      get(key) {
        if (loaded.has(key)) return loaded.get(key);
        const at = /[ #]/.test(key) ? -1 : NAMES.indexOf(" " + key + " ");
        if (at < 0) return void loaded.set(key, undefined);
        const mark = NAMES.indexOf("#", at);
        const family = FAMILIES[NAMES.slice(mark + 1, NAMES.indexOf(" ", mark))]();
        for (const member of builtinsOf(family)) for (const name of keysOf(member)) loaded.set(name, member);
        return loaded.get(key);
      },
      keys: () => NAMES.split(" ").filter((key) => key !== "" && key[0] !== "#"),
      chapters: () => ${loading("./chapters.js")}.CHAPTERS,
    };`;
  return {
    name: "lazy-builtins",
    setup(build) {
      build.onLoad({ filter: /builtins[\\/]table\.ts$/ }, () => ({ contents, resolveDir: FOLDER }));
    },
  };
}
