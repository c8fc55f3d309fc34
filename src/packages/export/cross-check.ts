import { damagedCopies } from "../../audit/damage.js";
import type { Pack } from "../../pack/pack.js";
import { scoreJudgement } from "../../problem/answers.js";
import type { ProgramOptions } from "../../problem/program-part.js";
import { checkWith } from "../../problem/programs/checker.js";
import { Part, toPartContext } from "../../problem/programs/part.js";
import type { Task } from "../../problem/task.js";
import { bundled, type Program } from "../../run/program.js";
import { mapLimited } from "../../system/concurrency.js";
import { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import { MIB } from "../../system/read.js";
import { makeTemporaryFolder } from "../../system/temporary.js";
import { writeTree } from "../../system/write.js";
import type { Portable } from "./portable.js";
import { outputsAtBounds, type Trial } from "./twin-trials.js";

/** Damage is tried on this many tests, and the undamaged files on all. */
const TESTS_DAMAGED = 5;

/** An exported program as a part that we can run, just as it will stand in the package. */
export function asPart(
  task: Task,
  portable: Portable,
  options: ProgramOptions,
  adapt?: (program: Program) => Promise<Program>,
): Part {
  const folder = makeTemporaryFolder();
  writeTree(folder, new Map([...portable.files].map(([name, content]) => [name, { content }])));
  const [path, ...others] = portable.files.keys();
  const sources = others.filter((name) => /\.(c|cc|cpp|cxx)$/.test(name));
  const load =
    portable.kind === "scripted"
      ? () =>
          bundled(
            { kind: "scripted" },
            {
              files: new Map([...portable.files].map(([name, content]) => [name, Buffer.from(content)])),
              sources: ["run"],
              includes: [],
            },
          )
      : undefined;
  return new Part(
    "exported",
    { ...options, path, sources, load },
    { ...toPartContext(task.info, task.session), folder },
    adapt,
  );
}

/** Every test's own input or answer, and damaged copies of a few. */
export function trials({ tests }: Pack, part: "input" | "answer"): Trial[] {
  const damaged = new Set(tests.filter((test) => test[part].size <= MIB).slice(0, TESTS_DAMAGED));
  return tests.flatMap((test) => [
    { test, label: `the ${part} of ${test.name}`, data: test[part] },
    ...(damaged.has(test) ? damagedCopies(test[part].text()) : []).map(([damage, text]) => ({
      test,
      label: `the damaged ${part} of ${test.name} (${damage})`,
      data: Data.of(text),
    })),
  ]);
}

/** Holds the exported checker to the scores of the problem's own. */
export async function crossCheckChecker(pack: Pack, checker: Part, outputs: readonly Trial[]): Promise<void> {
  const { task } = pack;
  await mapLimited(
    [...trials(pack, "answer"), ...outputsAtBounds(pack), ...outputs],
    task.session.jobs,
    async ({ test, label, data }) => {
      const {
        verdict,
        message,
        score = 100,
      } = await checkWith(checker, { name: test.name, input: test.input, answer: test.answer }, data);
      const theirs = verdict === "JE" ? null : verdict === "AC" ? score : 0;
      const { score: ours } = scoreJudgement(
        task.scorer,
        test.input,
        await task.evaluation.checker.check(test, data),
        test,
      );
      if (theirs === ours || (theirs !== null && ours !== null && Math.abs(theirs - ours) < 1e-6)) return;
      throw new FarioError(
        `the exported checker ${theirs === null ? "fails" : `gives ${theirs}`} on ${label}, where the problem's own gives ${ours}${theirs === null ? `: ${message}` : ""}`,
      );
    },
  );
}
