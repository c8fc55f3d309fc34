import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createRandom } from "../../generators/random.js";
import { BUILT_IN } from "../../src/builtin/builtin.js";
import { defineProblem, generate, validate } from "../../src/index.js";
import { ROOT, read } from "../support/files.js";
import { damage } from "../support/random-formats.js";

test.each(BUILT_IN)("the format of $id agrees with its hand-written validator", (problem) => {
  const random = createRandom(problem.id);
  const described = defineProblem({
    format: join(ROOT, "data/problems", problem.id, "input.format"),
    solve: () => "",
  });
  const pack = join(ROOT, "data/packs", problem.id);
  const shipped = readdirSync(pack).flatMap((name) => (name.endsWith(".in") ? read(pack, name) : []));
  const drawn = Array.from({ length: 60 }, (_, seed) =>
    generate(described, { seed, parameters: { n: random.pick([2, 3, 5, 9, 100]), mixed: 1 } }),
  );
  const valid = [...shipped, ...drawn, generate(described)];
  const damaged = valid.flatMap((input) =>
    Array.from({ length: input.length < 300 ? 25 : 2 }, () => damage(random, input)),
  );
  const verdictOf = (judge, input) => {
    const { valid: isValid, subtasks } = validate(judge, input);
    return isValid && subtasks;
  };
  for (const input of valid) expect(verdictOf(problem, input), input).toContain("full");
  for (const input of [...valid, ...damaged])
    expect(verdictOf(described, input), input).toEqual(verdictOf(problem, input));
  expect(damaged.filter((input) => !verdictOf(problem, input)).length).toBeGreaterThan(damaged.length / 3);
});
