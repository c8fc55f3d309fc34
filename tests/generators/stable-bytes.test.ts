import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { sha256 } from "../../src/system/hash.js";
import { mobile, monkey, river } from "../support/inputs.js";

// A family, its parameters and a seed give the same bytes in every release: add to this file, never change it.
test("every family gives the bytes that it always has", async () => {
  const lines = [mobile, monkey, river].flatMap((problem) =>
    problem.families.map(({ name: family, parameters: { tries } }) => {
      const inputs = [{ n: 5 }, { n: 12 }, {}].map((parameters) =>
        generate(problem, {
          family,
          parameters: tries ? { ...parameters, tries: 3 } : parameters,
          seed: "stable",
        }),
      );
      return `${problem.id} ${family} ${sha256(inputs.join("")).slice(0, 16)}\n`;
    }),
  );
  await expect(lines.join("")).toMatchFileSnapshot("stable-bytes.txt");
});
