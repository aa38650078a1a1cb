// What runs in a browser: the page of the terminal's viewer, the playground, which is a static site, and the snippet
// and the library's worker session, which load the interpreter from that site.
import fs from "node:fs";
import path from "node:path";
import { bundlePart } from "./build-parts.mjs";
import { bundle, partEntries, writeWhole } from "./bundle.mjs";
import { lazyBuiltins } from "./lazy-builtins.mjs";
import { noticesText } from "./notices.mjs";

const SITE = "dist/playground";

const read = (file) => fs.readFileSync(file, "utf8").replaceAll("\r\n", "\n");
const script = (entry, options) => bundle(`src/web/${entry}`, { format: "iife", minify: true, ...options });
const style = (entry) => script(entry, { target: ["chrome123", "firefox121", "safari17.5"] });

/** The entry of a folder, with the style sheet beside it as `STYLE`. */
const styledScript = async (folder) =>
  script(`${folder}/main.ts`, { define: { STYLE: JSON.stringify(await style(`${folder}/style.css`)) } });

function textsIn(folder, ending) {
  const names = fs.readdirSync(folder).filter((name) => name.endsWith(ending));
  return names.sort().map((name) => [name, read(path.join(folder, name))]);
}

export async function buildViewer() {
  writeWhole("dist/viewer.js", await styledScript("viewer"));
}

export async function buildSite() {
  writeWhole("dist/snippet.js", await styledScript("snippet"));
  writeWhole("dist/worker-session.js", await script("session/index.ts", { format: "esm" }));
  const manual = textsIn("docs", ".md").map(([name, text]) => [path.basename(name, ".md"), text]);
  const site = new Map([
    ["index.html", read("src/web/page/index.html")],
    ["icon.svg", read("src/web/page/icon.svg")],
    ["style.css", await style("page/style.css")],
    ["page.js", await script("page/main.ts", { define: { LESSONS: JSON.stringify(textsIn("examples", ".m")) } })],
    ["relay.js", await script("relay.ts")],
    [
      "worker.js",
      await script("worker/main.ts", { define: { MANUAL: JSON.stringify(manual) }, plugins: [lazyBuiltins()] }),
    ],
  ]);
  for (const { name, entry } of partEntries().filter(({ entry }) => !entry.startsWith(path.join("src", "node")))) {
    const body = await bundlePart(entry);
    site.set(`parts/${name}.js`, `octavoParts["${name}"] = ((module) => {${body}\nreturn module.exports})({});\n`);
  }
  site.set("LICENSES.txt", `${read("LICENSE")}\n${noticesText()}`);
  fs.rmSync(SITE, { recursive: true, force: true });
  for (const [file, text] of site) writeWhole(path.join(SITE, file), text);
}
