// Lets Node run the TypeScript source through ts-node: node --import ./scripts/register.mjs FILE.ts
import { register } from "node:module";

register("ts-node/esm", import.meta.url);
