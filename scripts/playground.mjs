// Builds the playground, a static site, into dist/playground, and serves it on this machine alone.
// Usage: npm run playground [-- --build-only | --port N]
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { parseArgs } from "node:util";
import { bundlePart } from "./build-parts.mjs";
import { bundle, partEntries, writeWhole } from "./bundle.mjs";
import { lazyBuiltins } from "./lazy-builtins.mjs";
import { noticesText } from "./notices.mjs";

const SITE = "dist/playground";
// The browser stores the editor's text for one port, so the usual one comes first.
const USUAL_PORT = 8173;
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
};

const read = (file) => fs.readFileSync(file, "utf8").replaceAll("\r\n", "\n");

function textsIn(folder, ending) {
  const names = fs.readdirSync(folder).filter((name) => name.endsWith(ending));
  return names.sort().map((name) => [name, read(path.join(folder, name))]);
}

/** The site's files, by their paths. */
async function buildSite() {
  const script = (entry, options) => bundle(`src/web/${entry}`, { format: "iife", minify: true, ...options });
  const manual = textsIn("docs", ".md").map(([name, text]) => [path.basename(name, ".md"), text]);
  const site = new Map([
    ["index.html", read("src/web/page/index.html")],
    ["icon.svg", read("src/web/page/icon.svg")],
    ["style.css", await script("page/style.css", { target: ["chrome105", "firefox121", "safari16.4"] })],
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
  return site.set("LICENSES.txt", `${read("LICENSE")}\n${noticesText()}`);
}

function serve(site, chosenPort) {
  const server = http.createServer((request, response) => {
    const file = request.url.split("?")[0].slice(1) || "index.html";
    if (!site.has(file)) return response.writeHead(404).end("Not found\n");
    const headers = { "content-type": `${TYPES[path.extname(file)]}; charset=utf-8`, "cache-control": "no-cache" };
    response.writeHead(200, headers).end(site.get(file));
  });
  server.on("error", (error) => {
    if (error.code === "EADDRINUSE" && chosenPort === undefined) server.listen(0, "127.0.0.1");
    else quit(error.message);
  });
  server.on("listening", () =>
    console.log(`The playground is at http://127.0.0.1:${server.address().port}/ (Ctrl-C ends it).`),
  );
  server.listen(Number(chosenPort ?? USUAL_PORT), "127.0.0.1");
}

function quit(message) {
  console.error(`playground: ${message}`);
  process.exit(1);
}

function readOptions() {
  try {
    return parseArgs({ options: { "build-only": { type: "boolean" }, port: { type: "string" } } }).values;
  } catch (error) {
    return quit(`${error.message}. The options are --build-only and --port N.`);
  }
}

const { "build-only": buildsOnly, port } = readOptions();
if (port !== undefined && !(/^\d+$/.test(port) && port < 65536)) quit("--port needs a number from 0 to 65535");
const site = await buildSite();
fs.rmSync(SITE, { recursive: true, force: true });
for (const [file, text] of site) writeWhole(path.join(SITE, file), text);
console.log(`Built ${SITE}, which any web host can carry.`);
if (!buildsOnly) serve(site, port);
