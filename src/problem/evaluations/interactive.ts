import type { Link, Process, ProcessGroup, Run } from "../../run/executor.js";
import { discardRun } from "../../run/executor.js";
import { crashReason } from "../../run/local/crash-reason.js";
import { Data } from "../../system/data.js";
import type { Checker } from "../checkers.js";
import { noChecker } from "../checkers.js";
import type { Judgement, TestCase } from "../judgement.js";
import {
  ANSWER,
  INPUT,
  KATTIS_EXIT,
  OUTPUT,
  readVerdict,
  TESTLIB_EXIT,
  warnOfAnotherPass,
} from "../programs/checker.js";
import { withFeedback } from "../programs/feedback.js";
import type { Call, Part } from "../programs/part.js";
import type { Basics, EvaluateOptions, Evaluation } from "./evaluation.js";
import { takingPrograms, toEvaluated } from "./evaluation.js";

const speaksKattis = ({ spec }: Part): boolean => spec.protocol === "kattis";

const KATTIS_LINK: Link = {
  by: "pipes",
  acceptCodes: [KATTIS_EXIT.accepted],
  rejectCodes: [KATTIS_EXIT.rejected],
};
const TESTLIB_LINK: Link = {
  by: "pipes",
  acceptCodes: [TESTLIB_EXIT.ok, TESTLIB_EXIT.points],
  rejectCodes: Object.values(TESTLIB_EXIT),
};
const NO_POINTS = { stream: "stderr", pattern: String.raw`(^|\n)points +0(\.0*)?( .*)?\s*$` } as const;

/** The group in which a program talks with an interactor. `changes` are for the interactor's process. */
export async function dialogueGroup(
  process: Process,
  interactor: Part,
  test: TestCase,
  { transcribed }: EvaluateOptions,
  changes: Call = {},
): Promise<ProcessGroup> {
  const { input, answer, checkerArgs = [] } = test;
  const call: Call = speaksKattis(interactor)
    ? withFeedback(INPUT, ANSWER)
    : { args: [INPUT, OUTPUT, ANSWER], collect: [OUTPUT] };
  const hub = await interactor.request({
    ...call,
    input,
    args: [...(call.args ?? []), ...(interactor.spec.args ?? []), ...checkerArgs],
    files: { [INPUT]: input, [ANSWER]: answer },
    anyExitCode: true,
    ...changes,
  });
  // In a package, a test may be accepted and worth nothing.
  const noMarks = test.fullPoints === undefined ? NO_POINTS : undefined;
  const link = { ...(speaksKattis(interactor) ? KATTIS_LINK : { ...TESTLIB_LINK, noMarks }), transcribed };
  return { processes: [{ ...process, input: Data.EMPTY }, hub], link };
}

/** What an interactor or a manager means by the way that it ended. */
export async function hubJudgement(hub: Part, run: Run, test: TestCase): Promise<Judgement> {
  if (!run.abandoned) return readVerdict(hub, run, test);
  hub.home.session.warn(
    `${hub.home.id}: ${hub.label} dies when a program leaves the dialogue early; such a run gets WA`,
  );
  const reason = run.message || crashReason(run.stderr ?? "") || `exit code ${run.exitCode}`;
  return {
    verdict: "WA",
    message: `the program ended in the middle of the dialogue, and ${hub.label} died of it (${reason})`,
  };
}

/** The file that an interactor in testlib's protocol leaves for a checker. */
export const leftByInteractor = (interactor: Part, { collected = [] }: Run): Data | undefined =>
  speaksKattis(interactor) ? undefined : (collected[0] ?? Data.EMPTY);

/** The interactor and the checker may each take marks away, and neither can give them back. */
export const lowerOf = (byInteractor: Judgement, byChecker: Judgement): Judgement =>
  byChecker.verdict === "AC" && (byInteractor.score ?? 100) < (byChecker.score ?? 100)
    ? byInteractor
    : byChecker;

/** The program talks with an interactor, which judges it. A checker may then judge what the interactor leaves. */
export function interactiveEvaluation(basics: Basics, interactor: Part, checker?: Checker): Evaluation {
  return {
    setup: { kind: "interactive", checker },
    checker: noChecker(basics.info.id, "an interactive"),
    judges: [interactor],
    ...takingPrograms(basics, async (process, test, executor, options) => {
      const [run, hub] = await executor.run(await dialogueGroup(process, interactor, test, options));
      if (run.failure) return toEvaluated(run);
      const judgement = await hubJudgement(interactor, hub, test);
      warnOfAnotherPass(interactor, hub);
      const left = leftByInteractor(interactor, hub);
      if (test.isUnanswered) return { ...toEvaluated(run, judgement), answer: left };
      const checked = judgement.verdict === "AC" && left && (await checker?.check(test, left));
      discardRun(hub);
      return toEvaluated(run, checked ? lowerOf(judgement, checked) : judgement);
    }),
  };
}
