import { defineConfig } from "vitest/config";
import whole from "./vitest.config.js";

// A cut through every layer that stays under a minute on two cores.
const include = [
  "tests/{checkers,validators}/*.test.ts",
  "tests/generators/stable-bytes.test.ts",
  "tests/reference/exact-answers.test.ts",
  "tests/src/{cli,report}/*.test.ts",
  "tests/src/run/verdicts.test.ts",
];

export default defineConfig({ test: { ...whole.test, include } });
