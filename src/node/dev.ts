/** The command, run from the source through ts-node. The heavy parts still come from the build. */
import { fileURLToPath } from "node:url";
import { main } from "./cli.js";

main({
  home: fileURLToPath(new URL("../../dist", import.meta.url)),
  entry: new URL(import.meta.url),
  importModule: (url) => import(url),
});
