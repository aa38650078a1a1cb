/** `octavo --playground`: serves the package's static site to this machine alone. */
import { once } from "node:events";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, sep } from "node:path";
import { openBrowser } from "./browser.js";

/** The browser stores the reader's files for one port, so the usual one comes first. */
const USUAL_PORT = 8173;
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
};

/** `home` is the package's `dist` folder. */
export async function serve(home: string, chosenPort: number | null): Promise<void> {
  const site = `${home}/playground`;
  if (!existsSync(site)) throw new Error("the playground has not been built: run npm run playground");
  const names = readdirSync(site, { recursive: true, encoding: "utf8" }).filter((name) => extname(name) in TYPES);
  const files = new Map(names.map((name) => [`/${name.replaceAll(sep, "/")}`, readFileSync(`${site}/${name}`)]));
  const server = createServer(({ url = "" }, response) => {
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    if (!files.has(path)) return void response.writeHead(404).end("Not found\n");
    const headers = { "content-type": `${TYPES[extname(path)]}; charset=utf-8`, "cache-control": "no-cache" };
    response.writeHead(200, headers).end(files.get(path));
  });
  const listen = (port: number): Promise<unknown> => once(server.listen(port, "127.0.0.1"), "listening");
  await listen(chosenPort ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EADDRINUSE" || chosenPort !== null) throw error;
    console.error(`Port ${USUAL_PORT} is taken. The browser keeps separate files for each port.`);
    return listen(0);
  });
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  console.log(`The playground is at ${address} (Ctrl-C ends it).`);
  await openBrowser(address);
}
