import type { Test } from "../../pack/pack.js";
import type { CheckerInfo } from "../../problem/checkers.js";
import type { Comparison } from "../../problem/compare.js";
import { SAMPLE } from "../../problem/problem.js";
import type { ProgramSpec, Protocol } from "../../problem/program-part.js";
import { loadPart, type Part, toPartContext } from "../../problem/programs/part.js";
import type { Task } from "../../problem/task.js";
import { languageOf } from "../../run/languages/configured.js";
import { FarioError } from "../../system/errors.js";
import { dataPath } from "../../system/paths.js";
import { MIB, readLimited } from "../../system/read.js";
import { usable } from "../common/solutions.js";
import { besideProblem } from "../module/statement.js";
import { chain } from "./chained.js";
import { findEarlierExport, OWN_FLAG } from "./earlier-export.js";
import { type Adaptation, adapted, makePortable, type Portable, standAlone } from "./portable.js";
import { isOurScript } from "./scripts.js";

const GIVES_POINTS = /\bquitp\b|\b_points\b|score\.txt|accept_with_score/;

const readSource = (path: string): string => readLimited(path, MIB).toString();

const givesPoints = ({ files }: Portable): boolean =>
  GIVES_POINTS.test(Buffer.from([...files.values()][0]).toString());

const withJudgeLine = (source: string, judge: Protocol, minScore: number): Portable =>
  standAlone(
    "checker.cpp",
    `#define ${judge === "cms" ? "FARIO_CMS" : `FARIO_MIN_SCORE ${minScore}`}\n${source}`,
  );

/** A string says why the program cannot go into another package. */
export async function loadSources(task: Task, spec: ProgramSpec): Promise<Portable | string> {
  const program = await usable(loadPart(spec, toPartContext(task.info, task.session)), false);
  return typeof program === "string" ? `${spec.path} cannot be carried: ${program}` : makePortable(program);
}

/** The same for a checker or an interactor. */
const loadPortable = async (task: Task, spec: ProgramSpec): Promise<Portable | string> =>
  spec.files?.length
    ? `${spec.path} reads files of its own, which other judges do not give it`
    : loadSources(task, spec);

/** A setter's own program, made to speak the judge's protocol. A string says why it cannot be. */
async function carry(
  task: Task,
  spec: ProgramSpec,
  adaptation: Omit<Adaptation, "speaks">,
  pointsVary: boolean,
): Promise<Portable | string> {
  const { protocol: speaks = "testlib", path } = spec;
  const { judge } = adaptation;
  const args = [...(spec.args ?? []), ...adaptation.args];
  const portable = await loadPortable(task, spec);
  if (typeof portable === "string") return portable;
  if (pointsVary && givesPoints(portable))
    return `${path} gives points, and they are out of different totals on different tests`;
  const asItIs = speaks === judge && args.length === 0 ? portable : undefined;
  const language = portable.kind === "executable" ? "an executable" : `in ${languageOf(portable).name}`;
  return (
    adapted(portable, { ...adaptation, speaks, args }) ??
    asItIs ??
    `${path} is ${language}, and only C, C++ and Python can be carried from ${speaks}'s protocol to ${judge}'s`
  );
}

function comparingSource(rules: Comparison): string {
  const { ignoresCase = false, spacing, absolute = -1, relative = -1, skipsByteOrderMark } = rules;
  const mark = skipsByteOrderMark ? "" : "#define FARIO_KEEPS_MARK\n";
  const flags = `IGNORES_CASE = ${ignoresCase}, EXACT_SPACING = ${spacing === "exact"}, SAME_LINES = ${spacing === "lines"}`;
  return `${mark}const bool ${flags};\nconst double ABSOLUTE = ${absolute}, RELATIVE = ${relative};\n${readSource(dataPath("export", "comparing_checker.cpp"))}`;
}

function checkerSource(task: Task, checker: CheckerInfo = task.evaluation.checker): string {
  if (checker.kind === "comparison") return comparingSource(checker.rules);
  const twin = besideProblem(task.info, "checker.cpp");
  if (checker.kind === "tolerance") {
    return `#define FARIO_TOLERANCE ${checker.epsilon}\n${readSource(dataPath("export", "tolerance_checker.cpp"))}`;
  }
  if (twin) return readSource(twin);
  if (checker.kind === "tokens") return readSource(dataPath("export", "token_checker.cpp"));
  if (checker.kind === "integer") return readSource(dataPath("export", "integer_checker.cpp"));
  throw new FarioError(
    `${task.info.id} has a checker of its own, which other judges cannot run without Node; ` +
      "write it again as checker.cpp beside the module (see docs/own-problem.md)",
  );
}

/** A manager speaks CMS's protocol already. */
async function carryManager(manager: Part): Promise<Portable> {
  const { args = [], files = [] } = manager.spec;
  if (args.length + files.length > 0)
    throw new FarioError(
      `${manager.home.id}: ${manager.label} cannot be exported: CMS gives it no arguments or files of its own`,
    );
  return makePortable(await manager.program());
}

/** The checker of a package that we exported, made again for this judge. It is undefined for any other program. */
async function carryAgain(
  task: Task,
  part: Part,
  tests: readonly Test[],
  wanted: Pick<Adaptation, "role" | "judge"> & { minScore: number },
): Promise<Portable | undefined> {
  const flags = tests.flatMap(({ checkerArgs = [] }) => checkerArgs);
  const portable = flags.every((flag) => OWN_FLAG.test(flag)) && (await loadPortable(task, part.spec));
  if (typeof portable !== "object") return undefined;
  // Our scripts are all for Kattis's protocol, and pass their flags on.
  if (isOurScript(portable) && wanted.judge === "kattis") return portable;
  const earlier = findEarlierExport(portable);
  if (!earlier) return undefined;
  // A package that gave no part marks passed a test at its own least score.
  const gavePartMarks =
    part.spec.protocol === "cms" || flags.some((flag) => /^(marks=|multiplier)/.test(flag));
  const minScore = gavePartMarks ? wanted.minScore : earlier.minScore;
  if ("source" in earlier) return withJudgeLine(earlier.source, wanted.judge, minScore);
  return adapted(earlier.original, { ...earlier.adaptation, ...wanted, minScore });
}

/** A testlib interactor, and the checker that reads what it leaves, as one Kattis validator. */
async function carryBoth(
  task: Task,
  interactor: Part,
  checker: Portable | string,
): Promise<Portable | string> {
  const portable = await loadPortable(task, interactor.spec);
  if (typeof portable === "string") return portable;
  if (typeof checker === "string") return checker;
  if (givesPoints(portable) || interactor.spec.args?.length)
    return "with a checker after it, it can neither give points nor take arguments";
  return chain(portable, checker);
}

/** The checker, interactor or manager in the judge's protocol. What `tests` tell it is built in. */
export async function checkerFor(
  task: Task,
  judge: "kattis" | "cms",
  { tests = [], minScore = 100 }: { tests?: readonly Test[]; minScore?: number } = {},
): Promise<Portable> {
  const { setup, judges } = task.evaluation;
  const [part] = judges;
  if (setup.kind === "communication") return carryManager(part);
  const role =
    setup.kind === "interactive" || (setup.kind === "multi-pass" && setup.isInteractive)
      ? "interactor"
      : "checker";
  const refusal = (why: string) => new FarioError(`${task.info.id}: the ${role} cannot be exported: ${why}`);
  const again = part && (await carryAgain(task, part, tests, { role, judge, minScore }));
  if (again) return again;
  if (new Set(tests.map(({ checkerArgs }) => checkerArgs?.join(" "))).size > 1)
    throw refusal("it is given different flags on different tests");
  if (!part) return withJudgeLine(checkerSource(task), judge, minScore);
  const after = setup.kind === "interactive" && part.spec.protocol !== "kattis" ? setup.checker : undefined;
  if (after?.kind === "comparison" || after?.kind === "tolerance") {
    const both = await carryBoth(task, part, withJudgeLine(checkerSource(task, after), judge, minScore));
    if (typeof both === "string") throw refusal(both);
    return both;
  }
  if ((after && after.kind !== "program") || (setup.kind === "multi-pass" && setup.alsoChecks))
    throw refusal("a checker must read what it leaves, and Kattis runs only one program");
  const totals = new Set(
    tests.filter(({ subtask }) => subtask !== SAMPLE).map(({ fullPoints = 100 }) => fullPoints),
  );
  const [outOf = 100] = totals;

  const last = await carry(
    task,
    (after?.part ?? part).spec,
    {
      role: after ? "checker" : role,
      judge,
      runsTwice: setup.kind === "multi-pass" && setup.runsTwice,
      args: tests.at(0)?.checkerArgs ?? [],
      outOf: Number.isFinite(outOf) ? outOf : 0,
      minScore,
    },
    totals.size > 1,
  );
  const portable = after ? await carryBoth(task, part, last) : last;
  if (typeof portable === "string") throw refusal(portable);
  return portable;
}
