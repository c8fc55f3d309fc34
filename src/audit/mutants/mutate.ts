import { basename } from "node:path";
import { createRandom } from "../../../generators/random.js";
import { type Find, hunt } from "../../fuzz/hunt.js";
import type { Pack } from "../../pack/pack.js";
import { SAMPLE } from "../../problem/problem.js";
import { loadPart } from "../../problem/programs/part.js";
import { isRejected } from "../../problem/submission.js";
import type { RunLimits } from "../../run/executor.js";
import type { Program } from "../../run/program.js";
import { shrink } from "../../search/shrink.js";
import { drawSamples, shrinkerFor } from "../../search/shrinker.js";
import { describeInput, type Failure, findFailure, type Subject } from "../../search/subject.js";
import type { TrialInputs } from "../../search/trial-inputs.js";
import { Variety } from "../../search/variety.js";
import { mapLimited, type Progress } from "../../system/concurrency.js";
import { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import type { GrowingPack } from "../growing-pack.js";
import type { Trial } from "../trials.js";
import { MutantRunner } from "./mutant-runner.js";
import { generateMutants, isMutable, type Mutation } from "./mutants.js";
import { sharedTrialInputs } from "./shared-inputs.js";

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
const HUNT = { runs: 600, seconds: 30 };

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

async function failsOn(subject: Subject, text: string): Promise<boolean> {
  const input = Data.of(text);
  return (await findFailure(subject, { name: describeInput(input), input })) !== undefined;
}

/** An input that the mutant fails twice, and the original passes. */
async function findFailingInput(
  mutant: Subject,
  original: Subject,
  trialInputs: TrialInputs,
): Promise<Find | undefined> {
  const deadline = performance.now() + 1000 * HUNT.seconds;
  for (let from = 0; from < HUNT.runs; ) {
    const { finds } = await hunt(mutant, { trialInputs, from, to: HUNT.runs, deadline, wanted: 1 });
    if (finds.length === 0) break;
    const [{ failure, index }] = finds;
    if ((await failsOn(mutant, failure.input)) && !(await failsOn(original, failure.input))) return finds[0];
    from = index + 1;
  }
  return undefined;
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
  const passed: [Mutation, Subject][] = [];
  let [caught, done] = [0, 0];
  // Each place takes mutants until one compiles, so those that are tried are the first that do, whatever the timing.
  await mapLimited(Array.from({ length: maxMutants }), task.session.jobs, async () => {
    for (let next = await mutants.next(); !next.done; next = await mutants.next()) {
      const { program, ...mutation } = next.value;
      const subject = await buildSubject(program);
      const failure = await runner.run(subject, tests);
      if (failure?.verdict === "CE") continue;
      if (failure) caught++;
      else passed.push([mutation, subject]);
      return onProgress?.(++done, maxMutants + passed.length);
    }
  });

  const unchanged = await buildSubject(original.program);
  const variety = new Variety();
  const trialInputs =
    passed.length > 0 ? sharedTrialInputs(pack, `mutants ${seed}`, HUNT.runs, variety) : undefined;
  if (passed.length > 0 && !trialInputs)
    task.session.warn(
      "there is no generator, nor a validator and a format to vary the tests by, so survivors stay undecided",
    );
  const survivors: Survivor[] = [];
  const total = done + passed.length;
  for (const [mutation, subject] of passed.sort(
    ([a], [b]) => a.line - b.line || (a.after < b.after ? -1 : 1),
  )) {
    const isCaught = growing !== undefined && (await runner.run(subject, growing.added)) !== undefined;
    const find =
      isCaught || !trialInputs ? undefined : await findFailingInput(subject, unchanged, trialInputs);
    if (find && growing)
      growing.add(
        await growing.testOf({ ...find, input: find.failure.input }, `mutant-of-line-${mutation.line}`),
      );
    if (isCaught || (find && growing)) caught++;
    else if (!find || !trialInputs) survivors.push({ ...mutation, status: "undecided" });
    else {
      const samples = { draw: () => drawSamples(trialInputs, task.session.jobs), floors: "seen" as const };
      const shrinker = await shrinkerFor(task, samples, [find.failure.input]);
      const { failure } = await shrink(subject, find.failure, shrinker, {
        deadline: performance.now() + 1000 * HUNT.seconds,
      });
      const { input, verdict } = (await failsOn(unchanged, failure.input)) ? find.failure : failure;
      survivors.push({ ...mutation, status: "wrong", input, verdict });
    }
    onProgress?.(++done, total);
  }
  if (variety.warning && survivors.some(({ status }) => status === "undecided"))
    task.session.warn(`mutants stay undecided, as ${variety.warning}`);
  const wrong = survivors.filter(({ status }) => status === "wrong").length;
  return { of: original.name, caught, wrong, undecided: survivors.length - wrong, survivors };
}
