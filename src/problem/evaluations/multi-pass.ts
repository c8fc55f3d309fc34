import type { Process, ProcessGroup, Run, RunUsage } from "../../run/executor.js";
import { DEFAULT_OUTPUT_BYTES, MAX_OUTPUT_BYTES } from "../../run/executor.js";
import { Data, MAX_DATA_BYTES } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import { noChecker } from "../checkers.js";
import type { Judgement, TestCase } from "../judgement.js";
import { checkerCall, checkWith, KATTIS_EXIT, readVerdict } from "../programs/checker.js";
import { feedbackFile, keptFeedback } from "../programs/feedback.js";
import type { Call, Part } from "../programs/part.js";
import type { Basics, Evaluated, EvaluateOptions, Evaluation, Setup } from "./evaluation.js";
import { takingPrograms, toEvaluated } from "./evaluation.js";
import { dialogueGroup, hubJudgement, leftByInteractor, lowerOf } from "./interactive.js";

export const MOST_PASSES = 100;

/** One pass's result and, if it was accepted and the test goes on, the next one's input. */
interface Pass {
  evaluated: Evaluated;
  next?: Data;
}

/** What one pass runs on. The process and the test have that pass's input. */
interface Stage {
  number: number;
  process: Process;
  test: TestCase;
  options: EvaluateOptions;
  run(group: ProcessGroup): Promise<Run[]>;
}

/** The slowest pass and the largest are what the limits were held against. */
function summarise(passes: readonly Evaluated[]): Evaluated {
  const last = passes[passes.length - 1];
  const most = (measure: keyof RunUsage): number =>
    Math.max(...passes.map(({ judged }) => judged[measure] ?? 0));
  const { verdict, message, cpuMs } = last.judged;
  const usage = cpuMs === null ? {} : { cpuMs: most("cpuMs"), memoryKiB: most("memoryKiB") };
  const transcripts = passes.flatMap(({ transcript }) => transcript ?? []);
  const isOfPass = verdict !== "AC" && verdict !== "CE";
  return {
    ...last,
    judged: {
      ...last.judged,
      ...usage,
      wallMs: most("wallMs"),
      message: isOfPass ? `pass ${passes.length}: ${message}` : message,
    },
    transcript: transcripts.length > 0 ? transcripts.join("\n---\n") : undefined,
  };
}

/** `startTest` gives the function that runs each pass of one test. Every pass has a new sandbox. */
function inPasses(
  basics: Basics,
  setup: Setup & { kind: "multi-pass" },
  judge: Part,
  startTest: () => (stage: Stage) => Promise<Pass>,
): Evaluation {
  return {
    setup,
    checker: noChecker(basics.info.id, "a multi-pass"),
    judges: [judge],
    ...takingPrograms(basics, async (process, test, executor, options) => {
      const runPass = startTest();
      const passes: Evaluated[] = [];
      for (let input = test.input; ; ) {
        const number = passes.length + 1;
        // A pass with the same input as an earlier one must still be run, as the program may be random.
        const run = (group: ProcessGroup) => executor.run({ ...group, variant: `pass ${number}` });
        const { evaluated, next } = await runPass({
          number,
          process: { ...process, input, fresh: true },
          test: { ...test, input },
          options,
          run,
        });
        passes.push(evaluated);
        if (!next) return summarise(passes);
        input = next;
      }
    }),
  };
}

/** Runs the program, and then its judge. The judge's run is missing if the program failed. */
async function runAndJudge(
  judge: Part,
  isInteractive: boolean,
  { process, test, options, run }: Stage,
  changes: Call = {},
): Promise<{ own: Run; theirs?: Run; judgement?: Judgement }> {
  if (isInteractive) {
    const [own, theirs] = await run(await dialogueGroup(process, judge, test, options, changes));
    return own.failure ? { own } : { own, theirs, judgement: await hubJudgement(judge, theirs, test) };
  }
  const [own] = await run({ processes: [process] });
  if (own.failure) return { own };
  const asked = test.isUnanswered ? { ...test, answer: own.output } : test;
  const theirs = await judge.run({ ...checkerCall(judge, asked, own.output), ...changes });
  return { own, theirs, judgement: await readVerdict(judge, theirs, asked) };
}

/** The last output is the answer, if this was the judges' solution. Otherwise it is of no more use. */
function finish(own: Run, judgement: Judgement | undefined, { test }: Stage, answer = own.output): Evaluated {
  if (test.isUnanswered) return { ...toEvaluated(own, judgement), answer };
  own.output.discard();
  return toEvaluated(own, judgement);
}

/** Kattis's multi-pass: the validator asks for another pass by writing its input to `nextpass.in`. */
export function multiPassEvaluation(
  basics: Basics,
  validator: Part,
  { passes, isInteractive }: { passes: number; isInteractive: boolean },
): Evaluation {
  return inPasses(basics, { kind: "multi-pass", passes, isInteractive }, validator, () => {
    let folder: Record<string, Data> = {};
    return async (stage) => {
      const outputBytes = Math.min(
        MAX_OUTPUT_BYTES,
        DEFAULT_OUTPUT_BYTES + 4 * (stage.process.outputBytes + stage.test.input.size),
      );
      const { own, theirs, judgement } = await runAndJudge(validator, isInteractive, stage, {
        folder,
        outputBytes,
      });
      const next = theirs && feedbackFile(theirs, "nextpass.in");
      if (!theirs || !next || theirs.abandoned || theirs.failure)
        return { evaluated: finish(own, judgement, stage) };
      const fault = (flaw: string): Pass => ({
        evaluated: finish(
          own,
          { verdict: "JE", message: validator.describe(flaw, stage.test.name, theirs) },
          stage,
        ),
      });
      // The score counts only after the last pass, so until then the exit code is the whole verdict.
      if (theirs.exitCode !== KATTIS_EXIT.accepted)
        return fault("wrote nextpass.in, and did not exit with 42");
      if (stage.number >= passes) return fault(`asks for more than the limit of ${passes} passes`);
      folder = keptFeedback(theirs);
      return { evaluated: finish(own, { verdict: "AC", message: "" }, stage), next };
    };
  });
}

/** Who judges the two runs of a run-twice problem. */
export interface RunTwice {
  /** It judges the last output, and the first too if there is no interactor. */
  checker?: Part;
  interactor?: Part;
  /** The interactor takes part in the second run as well as the first. */
  interactsTwice: boolean;
}

/** Polygon's run-twice: what the first run's judge writes is the second run's input. */
export function runTwiceEvaluation(
  basics: Basics,
  { checker, interactor, interactsTwice }: RunTwice,
): Evaluation {
  const first = interactor ?? checker;
  const second = interactor && interactsTwice ? interactor : checker;
  if (!first || !second) throw new FarioError(`${basics.info.id}: a run-twice problem needs a checker`);
  const setup = {
    kind: "multi-pass",
    passes: 2,
    isInteractive: first === interactor,
    runsTwice: true,
    alsoChecks: !!interactor && !!checker,
  } as const;
  return inPasses(basics, setup, first, () => async (stage) => {
    const judge = stage.number === 1 ? first : second;
    const { own, theirs, judgement } = await runAndJudge(judge, judge === interactor, stage, {
      outputBytes: MAX_DATA_BYTES,
    });
    if (!theirs || judgement?.verdict !== "AC") return { evaluated: finish(own, judgement, stage) };
    const written = judge === interactor ? (leftByInteractor(judge, theirs) ?? Data.EMPTY) : theirs.output;
    if (stage.number === 1) return { evaluated: finish(own, judgement, stage), next: written };
    if (judge !== interactor) return { evaluated: finish(own, judgement, stage) };
    const checked =
      checker && !stage.test.isUnanswered ? await checkWith(checker, stage.test, written) : judgement;
    return { evaluated: finish(own, lowerOf(judgement, checked), stage, written) };
  });
}
