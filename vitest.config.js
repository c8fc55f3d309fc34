import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    globalSetup: "tests/support/global-setup.ts",
    maxWorkers: 2,
    // Tests compile and run real programs; these only stop a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
