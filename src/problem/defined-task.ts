import { resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { isMainThread } from "node:worker_threads";
import { checkInteger, checkTokens } from "../../checkers/exact.js";
import type { Recipe } from "../../generators/family.js";
import type { Program } from "../run/program.js";
import { Data, MAX_DATA_BYTES } from "../system/data.js";
import { keyOf } from "../system/hash.js";
import { MIB } from "../system/read.js";
import { assertSolvable, settleAnswer, solverFault } from "./answers.js";
import { unknownKeysOf } from "./flaws.js";
import { Calls, type Job, type Made, performElsewhere, StackOverflow } from "./functions/calls.js";
import { RoundingWatch } from "./functions/rounding.js";
import type { Judgement, Question } from "./judgement.js";
import { asPlainText } from "./line-ends.js";
import { originOf } from "./origin.js";
import { hasParser, type Problem, toleranceOf } from "./problem.js";
import { specOf } from "./program-part.js";
import { checkWith } from "./programs/checker.js";
import { GeneratorProgram } from "./programs/generator.js";
import { withGrader } from "./programs/graders.js";
import { interactorOf, readReport } from "./programs/interactor.js";
import { Part } from "./programs/part.js";
import { solveAgainst, solveWith } from "./programs/solver.js";
import { subtaskArgs, validateWith } from "./programs/validator.js";
import { blameGenerator, describeRecipe, subtaskOfRecipe, valuesOf } from "./recipes.js";
import type { Session } from "./session.js";
import {
  type Care,
  type CheckerInfo,
  type Input,
  type SolveOptions,
  subtaskNamed,
  type Task,
  validationOf,
} from "./task.js";

function checkerOf(problem: Problem): CheckerInfo {
  const [spec, epsilon] = [specOf(problem.check), toleranceOf(problem)];
  const interactor = specOf(problem.interact);
  if (interactor) return { kind: "interactor", spec: interactor, alsoChecks: problem.check !== checkTokens };
  if (spec) return { kind: "program", spec };
  if (problem.relative) return { kind: "function" };
  if (epsilon !== undefined) return { kind: "tolerance", epsilon };
  return {
    kind: problem.check === checkTokens ? "tokens" : problem.check === checkInteger ? "integer" : "function",
  };
}

/** The task of a definition: each of its parts is served as the function or the program that it is, unless `replace` gives another. */
export function definedTask(
  problem: Problem,
  session: Session,
  replace?: (plain: Task) => Partial<Task>,
): Task {
  const { id, limits } = problem;
  const origin = originOf(problem);
  const folder = origin?.folder ?? process.cwd();
  const calls = new Calls(problem);
  const rounding = new RoundingWatch();
  session.hide(origin?.folder);
  for (const warning of replace ? [] : unknownKeysOf(problem)) session.warn(warning);
  session.atEnd(() => rounding.warning && session.warn(`${id}: ${rounding.warning}`));

  const partOf = (
    role: string,
    part: unknown,
    adapt?: (program: Program) => Promise<Program>,
  ): Part | undefined => {
    const spec = specOf(part);
    return spec && new Part(role, spec, { id, session, folder, limits }, adapt);
  };
  // The setter's solution may stand alone in a language that contestants have no grader for.
  const asSubmission = async (program: Program): Promise<Program> => {
    const submitted = await task.submit(program);
    return "compileError" in submitted ? program : submitted;
  };
  const [validator, checker] = [partOf("validator", problem.validate), partOf("checker", problem.check)];
  const [solver, brute] = [
    partOf("solution", problem.solve, asSubmission),
    partOf("brute-force solution", problem.brute, asSubmission),
  ];
  const interactor = partOf("interactor", problem.interact);
  const generators = new Map(
    problem.families.flatMap(({ name, generate }) => {
      const part = partOf("generator", generate);
      return part ? [[name, new GeneratorProgram(part)] as const] : [];
    }),
  );

  const perform = async (heavy: boolean | undefined, job: () => Job, here: () => Made): Promise<Made> => {
    const elsewhere =
      origin && (() => performElsewhere(session.threads, { reference: origin.reference, job: job() }));
    if (heavy && elsewhere && session.jobs > 1) return elsewhere();
    // Lets progress show between jobs.
    if (heavy) await setImmediate();
    try {
      return here();
    } catch (error) {
      // A program that uses the API has Node's usual, shallow stack.
      if (error instanceof StackOverflow && elsewhere && isMainThread) return elsewhere();
      throw error;
    }
  };

  const runValidator = async (
    data: Data,
    name: string,
    subtask: string | undefined,
    care: Care,
  ): Promise<void> => {
    if (!validator) return;
    const told = subtaskArgs(
      validator.spec.protocol ?? "testlib",
      problem.subtasks,
      subtaskNamed(problem, subtask),
    );
    await validateWith(validator, data, name, told, care);
  };

  const make = async (
    recipe: Recipe,
    seed: string,
    care: Care & { name?: string },
  ): Promise<{ origin: string; data: Data }> => {
    const program = generators.get(recipe.family);
    if (program) return program.generate(recipe, seed, valuesOf(problem, recipe), care);
    // Tests pin the bytes of the built-in families.
    const job = {
      recipe,
      seed,
      origin: describeRecipe(recipe, seed),
      twice: care.lasting === true && !origin?.shippedPack,
    };
    const { output } = await perform(
      care.heavy,
      () => job,
      () => calls.perform(job),
    );
    return { origin: job.origin, data: Data.of(output) };
  };

  const runSolver = async (
    input: Data,
    name: string,
    options: Care & SolveOptions,
  ): Promise<{ output: Data; bound?: number }> => {
    const part = options.brute ? brute : solver;
    if (part && interactor) return { output: await solveAgainst(part, interactor, { name, input }, options) };
    if (part)
      return { output: await solveWith(part, { name, input, streams: problem.files }, options, task.check) };
    const how = { brute: options.brute, effort: options.effort };
    const { output, bound } = await perform(
      options.heavy,
      () => ({ input: Uint8Array.from(input.bytes()), name, options: how }),
      () => calls.solve(input, name, how),
    );
    if (Buffer.byteLength(output) > MAX_DATA_BYTES) {
      throw solverFault(id, name, options, `made an answer over the limit of ${MAX_DATA_BYTES / MIB} MiB`);
    }
    rounding.see(output);
    return { output: Data.of(output), bound };
  };

  const checkPlainly = async (question: Question, output: Data, care?: Care): Promise<Judgement> =>
    checker ? checkWith(checker, question, output, care) : calls.check(question, output);

  const plain: Task = {
    session,
    id,
    title: problem.title,
    source: problem.source,
    limits,
    streams: problem.files,
    subtasks: problem.subtasks,
    scoring: problem.scoring,
    relative: problem.relative,
    samples: problem.samples,
    families: problem.families.map(({ generate, ...family }) => {
      const spec = specOf(generate);
      return { ...family, takesArgs: spec && (spec.args ? "own" : "planned") };
    }),
    plan: problem.plan,
    folder: origin?.folder,
    shippedPack: origin?.shippedPack,
    reference: origin?.reference,
    hasParser: hasParser(problem),
    checker: checkerOf(problem),
    validator: validator?.spec,
    solver: solver?.spec,
    graders: Object.fromEntries(
      Object.entries(problem.graders ?? {}).map(([kind, paths]) => [
        kind,
        paths.map((path) => resolve(folder, path)),
      ]),
    ),

    async generate(recipe, seed, care = {}): Promise<Input> {
      const { origin: made, data } = await make(recipe, seed, care);
      const subtask = subtaskOfRecipe(recipe);
      const onRespaced = (how: string): void =>
        session.warn(
          `${id}: family ${recipe.family} makes inputs whose spacing is changed before programs get them (${how}); where spaces matter, read the line with line()`,
        );
      try {
        const input = calls.parser.accept(data, made, subtask, onRespaced);
        if (input.data !== data) data.discard();
        await runValidator(input.data, made, subtask, care);
        return input;
      } catch (error) {
        throw blameGenerator(id, made, error);
      }
    },

    foresee:
      generators.size === 0
        ? undefined
        : (orders) => {
            for (const [family, generator] of generators)
              generator.foresee(
                orders.filter(({ recipe }) => recipe.family === family),
                (recipe) => valuesOf(problem, recipe),
              );
          },

    async accept(data, name, options = {}) {
      const input = calls.parser.accept(task.hasParser ? data : asPlainText(data), name, options.subtask);
      await runValidator(input.data, name, options.subtask, options);
      return input;
    },

    async validate(data, name, subtask) {
      const validation = calls.parser.validate(data, name, subtask);
      return validation.valid ? validationOf(runValidator(data, name, subtask, {}), validation) : validation;
    },

    async solve(input, name, options = {}) {
      assertSolvable(id, problem.brute !== undefined, options);
      const made = await runSolver(input, name, options);
      if (interactor) return made;
      return settleAnswer(
        task,
        made,
        await task.check({ name, input, answer: made.output }, made.output, options),
        name,
        options,
      );
    },

    async solverKey() {
      if (!solver) return origin?.sourceHash;
      return keyOf(
        await solver.keyOf({ args: solver.spec.args, streams: problem.files }),
        await interactor?.keyOf({ args: interactor.spec.args }),
      );
    },

    async check(question, output, care) {
      if (!interactor) return checkPlainly(question, output, care);
      const { judgement, left } = await readReport(interactor, question, output);
      return judgement.verdict === "AC" && left && problem.check !== checkTokens
        ? checkPlainly(question, left)
        : judgement;
    },

    formerAnswer:
      origin?.formerSolve &&
      ((input, effort) =>
        Data.of(
          new Calls({ ...problem, solve: origin.formerSolve ?? problem.solve }).solve(
            input,
            "a test of the manifest",
            { effort },
          ).output,
        )),
    interactorFor: interactor && ((question) => interactorOf(interactor, question)),
    scoreValue: calls.scoreValue,
    submit: (program) => withGrader(program, task, session),
    shrink: problem.shrink && ((input) => calls.shrink(input)),
    draw: problem.draw && ((input, answer, output) => calls.draw(input, answer, output)),
  };
  const task: Task = { ...plain, ...replace?.(plain) };
  return task;
}
