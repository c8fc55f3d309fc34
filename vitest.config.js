import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    globalSetup: "tests/support/global-setup.ts",
    // One more than the two cores that the suite is timed on, as many tests wait for a time limit or for Redis.
    maxWorkers: 3,
    // Each process loads the source once, and not once for each file.
    isolate: false,
    restoreMocks: true,
    // Tests compile and run real programs; these only stop a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    teardownTimeout: 60_000,
  },
});
