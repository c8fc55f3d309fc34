import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { isMainThread } from "node:worker_threads";
import { shrinkSteps } from "../../../generators/format/shrink/steps.js";
import { readSolutionFolder } from "../../audit/solutions.js";
import { solverFault } from "../../problem/answers.js";
import type { CallOptions } from "../../problem/call-options.js";
import { USUAL_TIME_RULE } from "../../problem/contents.js";
import type { Evaluation } from "../../problem/evaluations/evaluation.js";
import { listUnknownKeys } from "../../problem/flaws.js";
import { withAnswerRules } from "../../problem/format/answer-rules.js";
import { planAutomaticTests } from "../../problem/format/automatic-tests.js";
import { withFormat } from "../../problem/format/with-format.js";
import type { FunctionCall, Made } from "../../problem/functions/calls.js";
import { Calls, performElsewhere, StackOverflow } from "../../problem/functions/calls.js";
import { RoundingWatch } from "../../problem/functions/rounding.js";
import type { GenerateInProcess } from "../../problem/generators.js";
import { createGenerators } from "../../problem/generators.js";
import { originOf } from "../../problem/origin.js";
import type { Problem } from "../../problem/problem.js";
import { specOf } from "../../problem/program-part.js";
import type { PartContext } from "../../problem/programs/part.js";
import { optionalPart, toPartContext } from "../../problem/programs/part.js";
import { describeRecipe } from "../../problem/recipes.js";
import type { Session } from "../../problem/session.js";
import type { Solve } from "../../problem/solvers.js";
import {
  checkedSolve,
  programSolver,
  solutionPart,
  solveWithProgram,
  sourcePathsOf,
} from "../../problem/solvers.js";
import type { Scorer, Solver, Task } from "../../problem/task.js";
import { createValidator } from "../../problem/validators.js";
import { Data, MAX_DATA_BYTES } from "../../system/data.js";
import { keyOf } from "../../system/hash.js";
import { MIB } from "../../system/read.js";
import { moduleEvaluation } from "./evaluation.js";
import { inputsKeyOf } from "./inputs-key.js";
import { readModuleStatements } from "./statement.js";

/** Starting the threads costs more than this, and many packs are made in less. */
const PACK_MS_BEFORE_THREADS = 200;

/** Calls a module's functions, in another thread where that is quicker or where the stack here is too shallow. */
function inProcessParts(
  problem: Problem,
  calls: Calls,
  { id, session }: PartContext,
): { generate: GenerateInProcess; solve: Solve } {
  const origin = originOf(problem);
  const rounding = new RoundingWatch();
  session.atEnd(() => rounding.warning && session.warn(`${id}: ${rounding.warning}`));

  let spentHereMs = 0;
  const perform = async (
    { inWorker, cache }: CallOptions,
    job: () => FunctionCall,
    here: () => Made,
  ): Promise<Made> => {
    const elsewhere =
      origin && (() => performElsewhere(session.threads, { reference: origin.reference, job: job() }));
    // Lets progress show between jobs.
    if (inWorker) await setImmediate();
    const isWorthThreads = inWorker && (!cache || spentHereMs > PACK_MS_BEFORE_THREADS);
    if (isWorthThreads && elsewhere && session.jobs > 1) return elsewhere();
    const started = performance.now();
    try {
      return here();
    } catch (error) {
      // A program that uses the API has Node's usual, shallow stack.
      if (error instanceof StackOverflow && elsewhere && isMainThread) return elsewhere();
      throw error;
    } finally {
      spentHereMs += performance.now() - started;
    }
  };

  return {
    async generate(recipe, seed, { cache, inWorker }) {
      // Tests pin the bytes of the built-in families.
      const twice = cache === true && !origin?.shippedPack;
      const job = { recipe, seed, origin: describeRecipe(recipe, seed), twice };
      const { output, warning } = await perform(
        { inWorker, cache },
        () => job,
        () => calls.perform(job),
      );
      if (warning !== undefined) session.warn(warning);
      return Data.of(output);
    },
    async solve(input, name, { brute, effort, ...how }) {
      const options = { brute, effort };
      const job = (): FunctionCall => ({ input: Uint8Array.from(input.bytes()), name, options });
      const { output, bound } = await perform(how, job, () => calls.solve(input, name, options));
      if (Buffer.byteLength(output) > MAX_DATA_BYTES)
        throw solverFault(id, name, options, `made an answer over the limit of ${MAX_DATA_BYTES / MIB} MiB`);
      rounding.see(String(output));
      return { output: Data.of(output), bound };
    },
  };
}

function moduleSolver(
  problem: Problem,
  home: PartContext,
  evaluation: Evaluation,
  scorer: Scorer,
  solveInProcess: Solve,
): Solver {
  const [spec, bruteSpec] = [specOf(problem.solve), specOf(problem.brute)];
  const brute = bruteSpec
    ? solveWithProgram(solutionPart("brute-force solution", bruteSpec, home, evaluation), evaluation)
    : problem.brute && solveInProcess;
  const { sourceHash, formerSolves = [], modulePaths = [] } = originOf(problem) ?? {};
  const sourcePaths = [problem.solve, problem.brute].flatMap((solver) => {
    const program = specOf(solver);
    return program ? sourcePathsOf(program, home) : solver ? modulePaths : [];
  });
  if (spec) {
    const solution = solutionPart("solution", spec, home, evaluation);
    const solver = programSolver(solution, evaluation, scorer, brute);
    // The checker has passed each answer, and here it is written in the module.
    const isCheckedInModule = evaluation.checker.kind === "function";
    const key = async () =>
      isCheckedInModule ? sourceHash && keyOf(await solver.key(), sourceHash) : solver.key();
    return { ...solver, sourcePaths, key };
  }
  return {
    sourcePaths,
    solve: checkedSolve(problem.id, evaluation, scorer, solveInProcess, brute),
    key: async () => sourceHash,
    formerAnswers: formerSolves.map(
      (solve) => (input, effort) =>
        Data.of(new Calls({ ...problem, solve }).solve(input, "a test of the manifest", { effort }).output),
    ),
  };
}

/** The task of a definition, each of whose parts is a function or a program. */
export function moduleTask(given: Problem, session: Session): Task {
  const problem = withFormat(given);
  const { id, title, source, limits, subtasks, scoring, samples, plan } = problem;
  const {
    folder,
    reference,
    shippedPack,
    addedTestsFile,
    sampleAnswers,
    warnings = [],
  } = originOf(problem) ?? {};
  const info = { id, title, source, limits, subtasks, scoring, folder, reference, timeRule: USUAL_TIME_RULE };
  session.hide(folder);
  for (const warning of [...warnings, ...listUnknownKeys(problem)]) session.warn(warning);

  const home = toPartContext(info, session);
  const calls = new Calls(problem);
  const inProcess = inProcessParts(problem, calls, home);
  const evaluation = moduleEvaluation(problem, calls, home);
  const scorer = { relative: problem.relative, scoreValue: calls.scoreValue };
  const solver = moduleSolver(problem, home, evaluation, scorer, inProcess.solve);
  const validator = withAnswerRules(
    createValidator(calls.parser, optionalPart("validator", problem.validate, home)),
    solver,
  );
  const { declared } = validator;
  const automatic = declared && (() => planAutomaticTests(problem, declared));
  const generators = createGenerators(home, problem, validator, inProcess.generate);
  const task: Task = {
    session,
    info,
    tests: {
      kind: "planned",
      samples,
      sampleAnswers,
      plan,
      automatic,
      addedTestsFile,
      shippedPack,
      inputsKey: () => inputsKeyOf(problem, home),
    },
    generators: {
      ...generators,
      recipes: automatic
        ? () => [
            ...automatic().flatMap(({ tests, wanted }) => tests.slice(0, wanted)),
            ...(generators.recipes?.() ?? []),
          ]
        : generators.recipes,
      shrink: problem.shrink
        ? (input) => calls.shrink(input)
        : declared && ((input) => shrinkSteps(declared.format, input.text())),
    },
    validator,
    solver,
    evaluation,
    scorer,
    solutions: async () => ({
      solutions: folder ? readSolutionFolder(task, join(folder, "solutions")) : [],
      leftOut: [],
    }),
    statements: () => readModuleStatements(info),
    draw: problem.draw && ((input, answer, output) => calls.draw(input, answer, output)),
  };
  return task;
}
