// An esbuild plugin that replaces src/builtins/table.ts. Setting up every family of builtins would double the start-up
// time, so the built table knows only which family has which name, and sets a family up on first use.
import { buildSync } from "esbuild";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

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
  const [bundle] = buildSync({
    stdin: { contents, resolveDir: FOLDER },
    bundle: true,
    format: "cjs",
    write: false,
  }).outputFiles;
  const module = { exports: {} };
  new Function("module", "require", bundle.text)(module, createRequire(import.meta.url));
  return module.exports.names;
}

let catalogue;

/** `loading` gives the expression that loads a module synchronously. */
export function lazyBuiltins(loading = (module) => `require("${module}")`) {
  const families = familyPaths();
  catalogue ??= namesOf(families);
  const contents = `import { builtinsOf, keysOf } from "../interpreter/contracts/builtin.js";
    const FAMILIES = [${families.map((family) => `() => ${loading(family)}`)}];
    const NAMES = ${JSON.stringify(catalogue.map((names) => ` ${names.join(" ")} `))};
    const loaded = new Map();
    export const BUILTINS = {
      get(key) {
        const family = loaded.has(key) || key.includes(" ") ? -1 : NAMES.findIndex((names) => names.includes(" " + key + " "));
        if (family >= 0) for (const member of builtinsOf(FAMILIES[family]())) for (const name of keysOf(member)) loaded.set(name, member);
        return loaded.get(key);
      },
      keys: () => NAMES.join("").trim().split(/ +/),
      chapters: () => ${loading("./chapters.js")}.CHAPTERS,
    };`;
  return {
    name: "lazy-builtins",
    setup(build) {
      build.onLoad({ filter: /builtins[\\/]table\.ts$/ }, () => ({ contents, resolveDir: FOLDER }));
    },
  };
}
