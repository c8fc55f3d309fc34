import { defineConfig } from "vitest/config";
import whole from "./vitest.config.js";

// Each job once, and the cheapest tests of the layers below them.
const include = [
  "tests/commands.test.ts",
  "tests/{checkers,validators}/*.test.ts",
  "tests/validators/format/{describe,language}.test.ts",
  "tests/generators/stable-bytes.test.ts",
  "tests/reference/monkey-routes.test.ts",
  "tests/src/cli/completion.test.ts",
  "tests/src/contest/roster.test.ts",
  "tests/src/packages/package-api.test.ts",
  "tests/src/run/counters.test.ts",
  "tests/src/search/*.test.ts",
  "tests/src/statement/{latex,markdown}.test.ts",
];

export default defineConfig({ test: { ...whole.test, include } });
