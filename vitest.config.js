import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // As in the bundles.
  resolve: { alias: { "lodash-es": fileURLToPath(new URL("scripts/plain-lodash.mjs", import.meta.url)) } },
  test: {
    include: ["test/**/*.test.ts"],
    // These need Chromium: npm run test:browser
    exclude: ["test/browser/**"],
    // Interpreters share nothing, so test files need not each load the source afresh.
    isolate: false,
    maxWorkers: "100%",
    server: { deps: { inline: [/chevrotain/] } },
    testTimeout: 60_000,
  },
});
