import { test } from "vitest";
import which from "which";

/** `test`, for tests that need system packages: without one they skip with the reason, or fail in CI. */
export function needing(...tools) {
  const missing = tools.filter((tool) => !which.sync(tool, { nothrow: true }));
  if (missing.length === 0) return test;
  const reason = `${missing.join(", ")} not installed`;
  return (name) =>
    test(name, ({ skip }) => {
      if (process.env.CI === "true") throw new Error(reason);
      skip(reason);
    });
}

export const sandboxed = (...tools) => needing("gcc", "bwrap", ...tools);
