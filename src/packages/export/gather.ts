import type { RunOptions } from "../../grade/limits.js";
import { resolveLimits } from "../../grade/time-limit.js";
import { loadPackToPublish } from "../../pack/load.js";
import type { Pack } from "../../pack/pack.js";
import type { Setup } from "../../problem/evaluations/evaluation.js";
import type { Scoring } from "../../problem/problem.js";
import { moduleName } from "../../problem/programs/graders.js";
import { subtaskOfRecipe } from "../../problem/recipes.js";
import { passFailGroup } from "../../problem/scoring.js";
import type { Task } from "../../problem/task.js";
import { FarioError } from "../../system/errors.js";
import { buildExecutable, linkedStatically } from "../cms/checker.js";
import { asPart, crossCheckChecker } from "./cross-check.js";
import { gradeExamples } from "./examples.js";
import { exportedGroups, withUnscoredGroup } from "./groups.js";
import { checkerFor } from "./judges-programs.js";
import type { Format, Material } from "./material.js";
import { canBuild } from "./portable.js";
import { titledStatements } from "./titles.js";
import { outputsOfExamples } from "./twin-trials.js";
import { exportValidators } from "./validators/export.js";

export interface GatherOptions extends Pick<RunOptions, "timeLimitSeconds" | "memoryLimitMiB"> {
  format: Format;
  pack?: string;
  solutions?: string;
  scoring?: Scoring;
  minScore?: number;
  /** Runs the example solutions again, whatever is remembered. */
  rejudge?: boolean;
}

/** Of a relatively scored problem, where few outputs are the very best. */
const USUAL_MIN_SCORE = 90;

const FORMATS_BY_KIND: Record<Setup["kind"], Format[]> = {
  batch: ["kattis", "kattis-2025", "domjudge", "cms"],
  interactive: ["kattis", "kattis-2025", "domjudge"],
  communication: ["cms"],
  "output-only": ["kattis-2025", "cms"],
  "multi-pass": ["kattis-2025", "domjudge"],
};

function assertExportable(task: Task, { format, minScore }: GatherOptions): void {
  const { id } = task.info;
  const {
    streams,
    setup,
    judges,
    builder: { graders },
  } = task.evaluation;
  if (format !== "cms" && streams && !streams.orStandard)
    throw new FarioError(`${id} uses files, and a Kattis package has only the standard streams`);
  const formats = FORMATS_BY_KIND[setup.kind];
  if (!formats.includes(format))
    throw new FarioError(
      `${id} is a task of the kind "${setup.kind}", and cannot be exported to ${format}; it can be to ${formats.join(", ")}`,
    );
  if (format === "domjudge" && Object.keys(graders).length > 0)
    throw new FarioError(`${id} has a grader, and DOMjudge builds nothing with a submission`);
  if (minScore === undefined) return;
  if (format === "cms" || format === "kattis")
    throw new FarioError(`--min-score is for domjudge and kattis-2025; ${format} keeps partial scores`);
  if (!task.scorer.relative && judges.length === 0) throw new FarioError(`${id} has no partial scores`);
}

/** The other judge would get tests that the package's own validator refuses. */
async function assertValid({ task, tests }: Pack): Promise<void> {
  for (const test of tests)
    await task.validator.accept(test.input, `test ${test.name}`, {
      cache: true,
      subtask: subtaskOfRecipe(test),
    });
}

/** Collects what the package will hold, and holds its programs to the problem's own verdicts. */
export async function gather(task: Task, options: GatherOptions, note: Material["note"]): Promise<Material> {
  assertExportable(task, options);
  task.session.rememberRuns(task.info.id, options.rejudge);
  const { format } = options;
  const judge = format === "cms" ? "cms" : "kattis";
  const pack = await loadPackToPublish(task, options.pack);
  if (pack.outOfDate !== undefined) await assertValid(pack);
  const scored =
    format === "domjudge" ? [passFailGroup(pack.tests.keys())] : exportedGroups(pack, options.scoring);
  const groups = judge === "cms" ? scored : withUnscoredGroup(pack, scored);
  const isStrict = !task.scorer.relative || format === "kattis" || options.scoring === "pass-fail";
  const minScore = options.minScore ?? (isStrict ? 100 : USUAL_MIN_SCORE);
  const checker = await checkerFor(task, judge, { tests: pack.tests, minScore });
  const part =
    judge === "cms"
      ? asPart(task, checker, { protocol: judge }, linkedStatically)
      : asPart(task, checker, { protocol: judge, args: ["marks=100"] });
  const { graders, pythonModule } = task.evaluation.builder;
  if (judge === "cms" && graders.python && pythonModule !== moduleName(task.info.id))
    note(
      `graders: CMS names a submission after the task, so change the Python grader's import of ${pythonModule}`,
    );
  const isTried = canBuild(checker);
  if (!isTried) note("a compiler is not installed, so the exported checker and validator were not tried");
  const { limits } = await resolveLimits(task, options);
  const { kind } = task.evaluation.checker;
  if (isTried && kind !== "none")
    await crossCheckChecker(
      pack,
      part,
      kind === "function" ? await outputsOfExamples(pack, options.solutions, limits) : [],
    );
  const scoredAsExported = format === "domjudge" ? pack : { ...pack, scheme: { groups } };
  return {
    pack,
    groups,
    limits: { ...task.info.limits, timeSeconds: limits.timeSeconds, memoryMiB: limits.memoryMiB },
    minScore,
    statements: titledStatements(task, note),
    checker,
    checkerExecutable: isTried && judge === "cms" ? await buildExecutable(checker, part) : undefined,
    ...(await exportValidators(pack, groups, format, note)),
    solutions: await gradeExamples(
      scoredAsExported,
      options.solutions,
      isTried && judge === "kattis" ? limits : undefined,
      note,
    ),
    note,
  };
}
