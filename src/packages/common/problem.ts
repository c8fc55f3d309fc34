import { realpathSync } from "node:fs";
import { type Checker, comparingChecker, programChecker } from "../../problem/checkers.js";
import type { Comparison } from "../../problem/compare.js";
import { type TimeRule, USUAL_TIME_RULE } from "../../problem/contents.js";
import type { Evaluation } from "../../problem/evaluations/evaluation.js";
import { withOrigin } from "../../problem/origin.js";
import { noParser, type Problem } from "../../problem/problem.js";
import type { ProgramPart } from "../../problem/program-part.js";
import { optionalPart, type PartContext, toPartContext } from "../../problem/programs/part.js";
import { isProgram } from "../../problem/submission.js";
import { ABSOLUTE_SCORER, type GivenTests, type Task, type TaskInfo } from "../../problem/task.js";
import { MAX_OUTPUT_BYTES } from "../../run/executor.js";
import { FarioError, ifPossible } from "../../system/errors.js";
import { isWithin } from "../../system/paths.js";
import { MIB } from "../../system/read.js";
import type { PackageFolder } from "./folder.js";
import { withOlderCpp } from "./programs.js";

/** What a package says of itself. Its programs are there so that the synchronous functions know to refuse them. */
export type Description = Pick<Problem, "id" | "title" | "limits" | "subtasks" | "solve" | "check"> &
  Partial<Problem> & { timeRule?: TimeRule };

/** Builds the parts of a package's task that its format decides. */
type PartsBuilder = (info: TaskInfo, home: PartContext) => Omit<Task, "session" | "info" | "scorer">;

/** Stands for a time limit that is still to be derived. */
export const UNSTATED_SECONDS = 6;

/** A program may change these in a copy of the problem. The rest is the package's own. */
const CHANGEABLE = ["id", "title", "source", "limits"];

function assertOnlyRelabelled(copy: Problem, original: Problem): void {
  const before = new Map(Object.entries(original));
  const changed = Object.entries(copy).find(
    ([key, value]) => !CHANGEABLE.includes(key) && value !== before.get(key),
  );
  if (changed)
    throw new FarioError(
      `${original.id} is a package, so a copy may change only ${CHANGEABLE.join(", ")}, and not ${changed[0]}`,
    );
}

/** A package's tests are read once, however many jobs ask for them. */
export function givenTests(read: GivenTests["read"], validate: GivenTests["validate"]): GivenTests {
  let tests: ReturnType<GivenTests["read"]> | undefined;
  return {
    kind: "given",
    read() {
      tests ??= read();
      return tests;
    },
    validate,
  };
}

/** A package's own checker, or else its judge's way to compare. */
export function packageChecker(
  program: ProgramPart | undefined,
  home: PartContext,
  rules: Comparison,
): Checker {
  const part = optionalPart("checker", program, home);
  return { ...(part ? programChecker(part) : comparingChecker(rules)), isForeign: true };
}

/** A solution of the package's own is built in the same way, whether it is audited or handed in. */
const knowingOwnFiles = (folder: PackageFolder, evaluation: Evaluation): Evaluation => ({
  ...evaluation,
  submit(handedIn, context) {
    if (!isProgram(handedIn)) return evaluation.submit(handedIn, context);
    const path = ifPossible(() => handedIn.path && realpathSync(handedIn.path));
    return evaluation.submit(
      path && isWithin(folder.root, path) ? withOlderCpp(handedIn) : handedIn,
      context,
    );
  },
});

/** The `Problem` by which the API knows a package. */
export function packageProblem(
  folder: PackageFolder,
  { timeRule = USUAL_TIME_RULE, ...described }: Description,
  buildParts: PartsBuilder,
): Problem {
  const { outputMiB } = described.limits;
  const problem: Problem = {
    samples: [],
    families: [],
    parse: noParser,
    ...described,
    limits: { ...described.limits, outputMiB: outputMiB && Math.min(outputMiB, MAX_OUTPUT_BYTES / MIB) },
  };
  const place = { reference: folder.root, folder: folder.root };
  return withOrigin(problem, {
    ...place,
    open(copy, session) {
      assertOnlyRelabelled(copy, problem);
      session.distrust("a package");
      session.hide(folder.root);
      folder.onWarning(session.warn);
      const { id, title, source, limits, subtasks, scoring } = copy;
      const isTimeGiven = limits.timeSeconds !== problem.limits.timeSeconds;
      const info = {
        id,
        title,
        source,
        limits,
        subtasks,
        scoring,
        ...place,
        timeRule: isTimeGiven ? { ...timeRule, derived: false, assumed: false } : timeRule,
      };
      const parts = buildParts(info, toPartContext(info, session));
      return {
        session,
        info,
        scorer: ABSOLUTE_SCORER,
        ...parts,
        evaluation: knowingOwnFiles(folder, parts.evaluation),
      };
    },
  });
}
