// What the wrong solutions of both sets score on a pack whose seed nothing was tuned on.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build, loadProblem } from "../../src/index.js";
import { mapLimited } from "../../src/system/concurrency.js";
import { report, WORK } from "../workbench.js";
import { compileSet, type SolutionSet } from "./solution-set.js";

const NEARLY_FULL = 97;

/** The lowest first. */
async function scoresOn(pack: string, set: SolutionSet): Promise<number[]> {
  const read = (name: string): string => readFileSync(join(pack, name), "utf8");
  const tests: { name: string; weight: number }[] = JSON.parse(read("manifest.json")).tests;
  const failures = await mapLimited(tests, 2, ({ name }) =>
    set.failOn(read(`${name}.in`), read(`${name}.ans`)),
  );
  return set.names
    .map((_, solution) =>
      tests.reduce((score, { weight }, test) => score - (failures[test][solution] ? weight : 0), 100),
    )
    .sort((a, b) => a - b);
}

export async function benchWrongSets(): Promise<void> {
  let nearlyFull = 0;
  for (const id of ["mobile", "monkey"]) {
    const { folder } = await build(await loadProblem(id), join(WORK, `unseen-${id}`), { seed: "unseen" });
    for (const name of ["pool", "held-out"] as const) {
      const scores = await scoresOn(folder, await compileSet(id, name));
      const over = scores.filter((score) => score > NEARLY_FULL).length;
      const isHeldOut = name === "held-out";
      const label = `${id}, ${name} of ${scores.length}`;
      report(`${label}: median score`, scores[scores.length >> 1], isHeldOut ? { most: 65 } : {});
      const uncaught = scores.filter((score) => score === 100).length;
      report(
        `${label}: those that score 100`,
        uncaught,
        isHeldOut ? { most: 0 } : {},
        `${over} over ${NEARLY_FULL}`,
      );
      if (isHeldOut) nearlyFull += over;
    }
  }
  report(`held-out solutions of both problems over ${NEARLY_FULL}`, nearlyFull, { most: 2 });
}
