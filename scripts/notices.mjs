// The licence notices of every package that has gone into a bundle.
import fs from "node:fs";
import { bundledPackages } from "./bundle.mjs";
import { SYNCHRONOUS_START } from "./raster-plugin.mjs";
import { EDITS } from "./synchronous-hdf5.mjs";

const RESVG_SOURCE = "https://github.com/yisibl/resvg-js";

/** The comments at the head of a source file that hold its copyright and its authors. */
function headerOf(file) {
  const head = /^(\s*\/\*[^]*?\*\/)+/.exec(fs.readFileSync(file, "utf8"))?.[0] ?? "";
  if (!head.includes("Copyright")) throw new Error(`${file} no longer starts with its copyright notice`);
  return head.slice(head.lastIndexOf("/*", head.indexOf("Copyright")));
}

/** The package has no list of its crates, but their source paths are in the binary, for the messages of panics. */
function cratesIn(file) {
  const binary = fs.readFileSync(file, "latin1");
  const published = [...binary.matchAll(/registry\/src\/[^/]+\/([\w-]+?)-(\d+\.\d+\.\d+)\//g)];
  const fromGit = [...binary.matchAll(/git\/checkouts\/([\w-]+)-[\da-f]{16}\/([\da-f]+)\/(?:crates\/([\w-]+))?/g)];
  const crates = new Set([
    ...published.map(([, name, version]) => `  ${name} ${version}`),
    ...fromGit.map(([, repository, commit, name]) => `  ${name ?? repository} at commit ${commit}`),
  ]);
  if (crates.size === 0) throw new Error(`${file} no longer names its crates`);
  return [...crates].sort().join("\n");
}

/** What the licence files of a package leave unsaid: notices within its code, and our changes to it. */
const ADDITIONS = {
  "jpeg-js": (folder) => `octavo changes lib/encoder.js to return a Uint8Array in place of a Buffer.

lib/encoder.js has this notice:

${headerOf(`${folder}/lib/encoder.js`)}

lib/decoder.js has this notice. The text of the Apache License 2.0 is in this file, under chevrotain.

${headerOf(`${folder}/lib/decoder.js`)}`,
  "@resvg/resvg-wasm": (
    folder,
  ) => `octavo's copy is modified. In index.mjs, the statement of initWasm that awaits the module is replaced by

  ${SYNCHRONOUS_START}

so that it starts synchronously. That change is under the Mozilla Public License 2.0 too, whose text is at
https://mozilla.org/MPL/2.0/. index_bg.wasm is compressed, and otherwise unchanged. It is built from Rust's standard
library and from crates, each under the licence that is published with its source. These are the crates that the
binary names; ${RESVG_SOURCE} has the manifest from which all follow.

${cratesIn(`${folder}/index_bg.wasm`)}`,
  h5wasm: () => `The source of this software is the National Institute of Standards and Technology.
octavo's copy was modified in December 2026, so that it starts synchronously. In hdf5_util.js:

${EDITS.map(([from, to]) => `  ${from}\n    becomes ${to}`).join("\n")}`,
  temml: () =>
    `The font Temml.woff2, which published pages embed, is made from KaTeX_Script-Regular of the KaTeX project.`,
};

export function noticesText() {
  // Hundreds of packages share one text, so each text stands once, under all of its packages.
  const packagesByText = new Map();
  for (const folder of [...bundledPackages].sort()) {
    const { name, version, license, repository } = JSON.parse(fs.readFileSync(`${folder}/package.json`, "utf8"));
    const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
    const texts = files.map((file) => fs.readFileSync(`${folder}/${file}`, "utf8").trim());
    const inReadme = () =>
      /Permission is hereby granted[^]*/
        .exec(fs.readFileSync(`${folder}/README.md`, "utf8"))
        ?.input.split(/#+ *licen[cs]e/i)
        .at(-1);
    const licence =
      texts.join("\n\n") ||
      inReadme()?.trim() ||
      `Licence: ${license}. Its text and the source are at ${repository?.url ?? repository}.`;
    const text = name in ADDITIONS ? `${licence}\n\n${ADDITIONS[name](folder)}` : licence;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  const sections = [...packagesByText].map(([text, names]) => `${"=".repeat(80)}\n${names.join("\n")}\n\n${text}\n`);
  return ["octavo's bundles contain these packages.\n", ...sections].join("\n");
}
