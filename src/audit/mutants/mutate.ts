import { basename } from "node:path";
import { createRandom } from "../../../generators/random.js";
import type { Pack } from "../../pack/pack.js";
import { SAMPLE } from "../../problem/problem.js";
import { loadPart } from "../../problem/programs/part.js";
import { isRejected } from "../../problem/submission.js";
import type { RunLimits } from "../../run/executor.js";
import type { Program } from "../../run/program.js";
import { Deadline } from "../../search/deadline.js";
import type { Observer, Source } from "../../search/model.js";
import { failuresOf, firstFailures } from "../../search/observers/failures.js";
import { reportRefusals } from "../../search/refusals.js";
import { search } from "../../search/search.js";
import { showingJuryFault } from "../../search/show-jury-fault.js";
import { shrink, type Tester, testerOf } from "../../search/shrink.js";
import { shrinkerFromSamples } from "../../search/shrinker.js";
import { type Failure, findFailure, type Subject } from "../../search/subject.js";
import { mapLimited, type Progress } from "../../system/concurrency.js";
import { FarioError } from "../../system/errors.js";
import type { GrowingPack } from "../growing-pack.js";
import type { Trial } from "../trials.js";
import { MutantRunner } from "./mutant-runner.js";
import { generateMutants, isMutable, type Mutation } from "./mutants.js";
import { sharedInputs } from "./shared-inputs.js";

export interface Survivor extends Mutation {
  status: "wrong" | "undecided";
  /** For a wrong one: an input that the original passes, and the mutant's verdict on it. */
  input?: string;
  verdict?: Failure["verdict"];
}

export interface Mutants {
  /** The solution that was changed. */
  of: string;
  caught: number;
  wrong: number;
  undecided: number;
  survivors: Survivor[];
}

export interface MutateOptions {
  /** How many mutants to try; 50 by default. */
  maxMutants?: number;
  /** Chooses the mutants, and the inputs that survivors are tried on. */
  seed?: string | number;
  onProgress?: Progress;
}

const DEFAULT_MUTANTS = 50;
/** For each survivor. The time is for slow programs alone. */
const BUDGET = { runs: 600, seconds: 30 };

interface Original {
  name: string;
  program: Program;
  trial?: Trial;
}

/** The first accepted solution, a compiled one if there is any, or else the problem's own. */
async function chooseOriginal({ task }: Pack, trials: readonly Trial[]): Promise<Original> {
  const accepted = trials.filter(
    ({ row, example }) => !row.wrong && row.verdict === "AC" && isMutable(example.program),
  );
  const compiled = accepted.filter(({ example }) => example.program.kind.startsWith("c"));
  const trial = compiled.at(0) ?? accepted.at(0);
  if (trial) return { name: trial.row.name, program: trial.example.program, trial };
  const solver = task.solver.program;
  const program = solver && (await loadPart(solver.spec, solver.home));
  if (solver && program && isMutable(program))
    return { name: basename(program.path ?? solver.spec.path), program };
  throw new FarioError(
    "--mutate needs an accepted solution in C, C++ or Python; name its folder with --solutions",
  );
}

type Passed = [Mutation, Subject];

/** What the original fails too says nothing of the mutant. */
const failuresOfOnly =
  (mutant: Subject, original: Subject): Observer =>
  async (trial, options) => {
    const observed = await failuresOf(mutant)(trial, options);
    return observed.failure && (await findFailure(original, trial)) ? {} : observed;
  };

/** Decides the mutants that pass the pack. One that a new test catches is no survivor. */
async function decideSurvivors(
  source: Source,
  passed: readonly Passed[],
  { original, runner, growing }: { original: Subject; runner: MutantRunner; growing?: GrowingPack },
  onDecided: () => void,
): Promise<Survivor[]> {
  const { task } = original;
  const shrinkerFor = shrinkerFromSamples(task, source);
  const decide = async ([mutation, mutant]: Passed): Promise<Survivor | undefined> => {
    if (growing && (await runner.run(mutant, growing.added))) return undefined;
    const observer = failuresOfOnly(mutant, original);
    const searched = await search(task.session, {
      label: `a mutant of line ${mutation.line}`,
      sources: [source],
      observers: [observer],
      goal: firstFailures(1, ({ flaky }) => !flaky),
      budget: { runs: BUDGET.runs, deadline: Deadline.in(task.session, BUDGET.seconds) },
    }).catch(showingJuryFault(task, shrinkerFor));
    await reportRefusals(task, searched, shrinkerFor);
    const { pool, tally } = searched;
    const found = pool.entries.at(0);
    if (!found?.failure) {
      if (tally.varietyWarning) task.session.warn(`mutants stay undecided, as ${tally.varietyWarning}`);
      return { ...mutation, status: "undecided" };
    }
    if (growing) {
      growing.add(await growing.testOf(found, `mutant-of-line-${mutation.line}`));
      return undefined;
    }
    const tester: Tester = {
      ...testerOf(mutant),
      failureOn: async (trial, options) => (await observer(trial, options)).failure,
    };
    const { failure } = await shrink(tester, found.failure, await shrinkerFor([found.failure.input]), {
      deadline: Deadline.in(task.session, BUDGET.seconds),
    });
    return { ...mutation, status: "wrong", input: failure.input, verdict: failure.verdict };
  };
  const survivors: Survivor[] = [];
  for (const each of passed) {
    const survivor = await decide(each);
    if (survivor) survivors.push(survivor);
    onDecided();
  }
  return survivors;
}

/** Tries small changes to an accepted solution on the pack. With `growing`, a test is added for each wrong one that passes. */
export async function mutate(
  pack: Pack,
  { trials, limits, growing }: { trials: readonly Trial[]; limits: RunLimits; growing?: GrowingPack },
  { maxMutants = DEFAULT_MUTANTS, seed = 1, onProgress }: MutateOptions,
): Promise<Mutants> {
  const { task } = pack;
  const original = await chooseOriginal(pack, trials);
  const buildSubject = async (source: Program): Promise<Subject> => {
    const program = await task.evaluation.builder.build(source);
    if (isRejected(program)) throw new FarioError(`${original.name}: ${program.compileError}`);
    return { task, program, limits };
  };
  const runner = new MutantRunner(trials, original.trial);
  const tests = (growing ?? pack).tests.filter(
    ({ subtask }) => subtask !== SAMPLE || task.info.scoring === "pass-fail",
  );
  const mutants = generateMutants(original.program, createRandom(`mutants ${seed}`));
  const passed: Passed[] = [];
  let tried = 0;
  // Each place takes mutants until one compiles, so those that are tried are the first that do, whatever the timing.
  await mapLimited(Array.from({ length: maxMutants }), task.session.jobs, async () => {
    for (let next = await mutants.next(); !next.done; next = await mutants.next()) {
      const { program, ...mutation } = next.value;
      const subject = await buildSubject(program);
      const failure = await runner.run(subject, tests);
      if (failure?.verdict === "CE") continue;
      if (!failure) passed.push([mutation, subject]);
      tried++;
      return onProgress?.(tried, maxMutants + passed.length);
    }
  });
  passed.sort(([a], [b]) => a.line - b.line || (a.after < b.after ? -1 : 1));

  const source = passed.length > 0 ? sharedInputs(pack, `mutants ${seed}`) : undefined;
  if (passed.length > 0 && !source)
    task.session.warn(
      "there is no generator, nor a validator and a format to vary the tests by, so survivors stay undecided",
    );
  let done = tried;
  const setting = { original: await buildSubject(original.program), runner, growing };
  const survivors = source
    ? await decideSurvivors(source, passed, setting, () => onProgress?.(++done, tried + passed.length))
    : passed.map(([mutation]): Survivor => ({ ...mutation, status: "undecided" }));
  const wrong = survivors.filter(({ status }) => status === "wrong").length;
  const caught = tried - survivors.length;
  return { of: original.name, caught, wrong, undecided: survivors.length - wrong, survivors };
}
