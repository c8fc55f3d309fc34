import { dirname, join } from "node:path";
import { SAMPLE } from "../problem/problem.js";
import { DEFAULT_SEED } from "../problem/recipes.js";
import { FarioError } from "../system/errors.js";
import { counted, nameSome } from "../system/figures.js";
import { buildCommand } from "./built-pack.js";
import { findChangedTests } from "./changed-tests.js";
import { MANIFEST, type Pack, shippedPackOf, type Test } from "./pack.js";
import { findStaleAnswer } from "./stale-answers.js";
import { findStaleInputs } from "./stale-inputs.js";

interface Reason {
  text: string;
  /** `--refresh` mends only answers and samples. */
  needsBuild: boolean;
}

async function findReasons(pack: Pack, tests: readonly Test[]): Promise<Reason[]> {
  const reasons: Reason[] = [];
  const changed = await findChangedTests(pack);
  if (changed.length > 0)
    reasons.push({
      text: `the problem has gained, lost or changed ${changed.length === 1 ? "the test" : "the tests"} ${nameSome(changed.map(({ name }) => name))}`,
      needsBuild: changed.some(({ subtask }) => subtask !== SAMPLE),
    });
  const { faults, redrawn } = await findStaleInputs(pack, tests);
  if (faults.length > 0) {
    const text = `${counted(faults.length, "test")} ${faults.length === 1 ? "is" : "are"} no longer valid, so a right program may lose marks (${faults[0]})`;
    // A solver owes nothing to an invalid input.
    return [...reasons, { text, needsBuild: true }];
  }
  if (redrawn)
    reasons.push({ text: `the problem now makes another input for ${redrawn.name}`, needsBuild: true });
  const stale = await findStaleAnswer(pack, tests);
  if (stale)
    reasons.push({ text: `the solver now gives another answer to ${stale.name}`, needsBuild: false });
  return reasons;
}

/** The seed is secret, and this advice goes into results and reports. */
function adviseBuild({ task, seed }: Pack, folder: string): string {
  const command = buildCommand(task, "--out", dirname(folder));
  return seed === DEFAULT_SEED
    ? `build it again with: ${command}`
    : `build it again, from the seed in its manifest, with: ${command} --seed <that seed>`;
}

/** Holds a built pack against its problem as it is now. The tests named in `voided` do not count. */
export async function whyOutOfDate(
  pack: Pack,
  folder: string,
  voided: readonly string[],
): Promise<string | undefined> {
  const { task } = pack;
  // A built-in problem is not the user's to change.
  if (shippedPackOf(task) !== undefined || task.tests.kind === "given") return undefined;
  const tests = pack.tests
    .filter(({ name }) => !voided.includes(name))
    .sort((a, b) => a.input.size - b.input.size);
  try {
    const reasons = await findReasons(pack, tests);
    if (reasons.length === 0) return undefined;
    const advice = reasons.some(({ needsBuild }) => needsBuild)
      ? adviseBuild(pack, folder)
      : `refresh it with: ${buildCommand(task, "--manifest", join(folder, MANIFEST), "--refresh")}`;
    return `${folder}: this pack is out of date, as ${reasons.map(({ text }) => text).join(", and ")}; ${advice}`;
  } catch (error) {
    if (!(error instanceof FarioError)) throw error;
    return `${folder}: this pack may be out of date, as it cannot be checked against the problem: ${error.message}`;
  }
}
