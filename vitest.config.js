import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // These need Chromium: npm run test:browser
    exclude: ["test/browser/**"],
    // Interpreters share nothing, so test files need not each load the source afresh.
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 60_000,
  },
});
