import { damagedCopies } from "../../audit/damage.js";
import type { Pack, Test } from "../../pack/pack.js";
import { scoreJudgement } from "../../problem/answers.js";
import type { ProgramOptions } from "../../problem/program-part.js";
import { checkWith } from "../../problem/programs/checker.js";
import { Part, toPartContext } from "../../problem/programs/part.js";
import { validateWith } from "../../problem/programs/validator.js";
import type { Task } from "../../problem/task.js";
import { InvalidInput } from "../../problem/validation.js";
import { bundled, type Program } from "../../run/program.js";
import { mapLimited } from "../../system/concurrency.js";
import { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import { MIB } from "../../system/read.js";
import { makeTemporaryFolder } from "../../system/temporary.js";
import { writeTree } from "../../system/write.js";
import { FORMAT_VALIDATOR } from "./judges-programs.js";
import { mainFile, type Portable } from "./portable.js";
import { inputsAtBounds, outputsAtBounds, type Trial } from "./twin-trials.js";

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

function trials({ tests }: Pack, part: "input" | "answer", damages: boolean): Trial[] {
  const damaged = new Set(tests.filter((test) => damages && test[part].size <= MIB).slice(0, TESTS_DAMAGED));
  return tests.flatMap((test) => [
    { test, label: `the ${part} of ${test.name}`, data: test[part] },
    ...(damaged.has(test) ? damagedCopies(test[part].text()) : []).map(([damage, text]) => ({
      test,
      label: `the damaged ${part} of ${test.name} (${damage})`,
      data: Data.of(text),
    })),
  ]);
}

/** A twin in C++ can fall behind the module's parser, and an adapter could go wrong, so an export compares them. */
export async function crossCheckValidator(
  pack: Pack,
  validator: Portable,
  flagsOf: (test: Test) => readonly string[],
): Promise<void> {
  const { task } = pack;
  const part = asPart(task, validator, { protocol: "kattis" });
  const { hasParser, program, hasRulesBeyondFormat } = task.validator;
  // Where the exported validator is only one of two, the other may refuse what it lets through.
  const isWhole =
    !(hasParser && program) && !(hasRulesBeyondFormat && mainFile(validator) === FORMAT_VALIDATOR);
  await mapLimited(
    [...trials(pack, "input", isWhole), ...(isWhole ? inputsAtBounds(pack) : [])],
    task.session.jobs,
    async ({ test, label, data }) => {
      const refusal = await validateWith(part, data, label, flagsOf(test), {}).catch((error: unknown) => {
        if (error instanceof InvalidInput) return error.fault.message;
        throw error;
      });
      const { subtasks } = task.info;
      const home =
        subtasks.find(({ name }) => name === test.subtask) ??
        subtasks.slice(-1).find((last) => last.validatorArgs);
      const valid = data === test.input || (await task.validator.validate(data, label, home?.name)).valid;
      if (valid === (refusal === undefined)) return;
      const said = refusal?.split("\n")[1]?.trim();
      const [ours, cure] = task.validator.program
        ? ["the setter's", ""]
        : ["the parser", "; mend it, or delete it to export without one"];
      throw new FarioError(
        `${mainFile(validator)} disagrees with ${ours} on ${label}, which is ${valid ? "valid" : "invalid"}${said ? ` (${said})` : ""}${cure}`,
      );
    },
  );
}

/** The first of these tests that a validator does not take under its flags, if there is one. */
export async function firstRefusal(
  task: Task,
  validator: Portable,
  calls: readonly { test: Test; flags: readonly string[] }[],
): Promise<string | undefined> {
  const part = asPart(task, validator, { protocol: "kattis" });
  const refused = await mapLimited(calls, 4 * task.session.jobs, ({ test: { name, input }, flags }) =>
    validateWith(part, input, name, flags, { cache: true }).then(
      () => undefined,
      (error: unknown) => (error instanceof FarioError ? name : Promise.reject(error)),
    ),
  );
  return refused.find((name) => name !== undefined);
}

/** Holds the exported checker to the scores of the problem's own. */
export async function crossCheckChecker(pack: Pack, checker: Part, outputs: readonly Trial[]): Promise<void> {
  const { task } = pack;
  await mapLimited(
    [...trials(pack, "answer", true), ...outputsAtBounds(pack), ...outputs],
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
