import { defineConfig } from "vitest/config";

const project = (name) => ({
  test: {
    name,
    include: ["test/browser/*.test.ts"],
    env: { TEST_BROWSER: name },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000 } },
    // One process, so that all files share one browser.
    isolate: false,
    fileParallelism: false,
  },
});

export default defineConfig({
  test: { globalSetup: "test/browser/install.ts", projects: [project("chromium"), project("firefox")] },
});
