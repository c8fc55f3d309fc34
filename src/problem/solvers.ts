import { resolve } from "node:path";
import { remembered } from "../system/cache-blobs.js";
import { Data, MAX_DATA_BYTES } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { keyOf } from "../system/hash.js";
import { assertSolvable, verifyAnswer } from "./answers.js";
import type { CallOptions, SolveOptions } from "./call-options.js";
import type { Evaluation } from "./evaluations/evaluation.js";
import { hasFullMarks } from "./judgement.js";
import type { ProgramSpec } from "./program-part.js";
import type { PartContext } from "./programs/part.js";
import { describeFailure, Part } from "./programs/part.js";
import { isRejected } from "./submission.js";
import type { Answer, Scorer, Solver } from "./task.js";
import { ABSOLUTE_SCORER } from "./task.js";

/** Gives an output, which nothing has checked yet. */
export type Solve = (input: Data, name: string, options: CallOptions & SolveOptions) => Promise<Answer>;

/** The setter's solution is built as a submission is, but may stand alone in a language that has no grader. */
export function solutionPart(
  role: string,
  spec: ProgramSpec,
  home: PartContext,
  evaluation: Evaluation,
): Part {
  return new Part(role, spec, home, async (program) => {
    const built = await evaluation.builder.build(program);
    return isRejected(built) ? program : built;
  });
}

async function solveDirectly(
  part: Part,
  { checker, streams }: Evaluation,
  input: Data,
  name: string,
  { cache, limits, executor }: CallOptions,
): Promise<Answer> {
  const call = { input, streams, limits, args: part.spec.args, outputBytes: MAX_DATA_BYTES };
  const attempt = async (): Promise<Answer> => {
    const run = await part.run(call, { executor });
    if (run.failure) throw part.fault(describeFailure(run), name, run);
    const { ifWrong, output, forked } = run;
    if (ifWrong && (ifWrong.failure || output.size === 0))
      throw part.fault(`failed: ${ifWrong.message}`, name, run);
    return { output, forked };
  };
  const twice = async (): Promise<Data> => {
    const { output: answer } = await attempt();
    const { output: second } = await attempt();
    if (!answer.equals(second)) {
      const { verdict, message } = await checker.check({ name, input, answer }, second);
      if (verdict !== "AC")
        throw part.fault(
          `is not deterministic: its second output is wrong beside its first: ${message}`,
          name,
        );
      part.home.session.warn(
        `${part.home.id}: ${part.label} is not deterministic, so \`build --manifest\` cannot make its answers again`,
      );
    }
    second.discard();
    return answer;
  };
  return cache ? { output: await remembered(await part.keyOf(call), twice) } : attempt();
}

async function solverKey(part: Part, { streams, judges, checker, setup }: Evaluation): Promise<string> {
  const own = await part.keyOf({ args: part.spec.args, streams });
  if (checker.kind !== "none") return own;
  const kind = setup.kind === "interactive" ? setup.kind : setup;
  return keyOf(own, kind, await Promise.all(judges.map((judge) => judge.keyOf({ args: judge.spec.args }))));
}

/** Where no output can be judged alone, the solution is judged as a submission is. The answer is what that leaves. */
async function solveByEvaluating(
  part: Part,
  evaluation: Evaluation,
  input: Data,
  name: string,
  { cache, limits: given }: CallOptions,
): Promise<Answer> {
  const attempt = async (): Promise<Data> => {
    const { program, limits, args, files } = await part.request({ args: part.spec.args, limits: given });
    const test = { name, input, answer: Data.EMPTY, isUnanswered: true };
    const executor = await part.home.session.executor();
    const {
      judged,
      answer = Data.EMPTY,
      stderr,
    } = await evaluation.evaluate({ content: program, limits, given: { args, files } }, test, executor);
    if (judged.verdict === "AC") return answer;
    if (judged.verdict === "CE")
      throw new FarioError(`${part.home.id}: ${part.label} does not compile:\n${judged.message}`);
    throw part.fault(`gets ${judged.verdict} from ${evaluation.judges[0].label}: ${judged.message}`, name, {
      stderr,
      failure: judged.verdict === "TLE" ? "TLE" : undefined,
    });
  };
  if (!cache) return { output: await attempt() };
  return { output: await remembered(keyOf(await solverKey(part, evaluation), input.hash), attempt) };
}

export function solveWithProgram(part: Part, evaluation: Evaluation): Solve {
  const solve = evaluation.checker.kind === "none" ? solveByEvaluating : solveDirectly;
  return (input, name, options) => solve(part, evaluation, input, name, options);
}

/** A solver whose every answer has passed the problem's own checker. */
export function checkedSolve(
  id: string,
  { checker }: Evaluation,
  scorer: Scorer,
  solve: Solve,
  brute?: Solve,
): Solver["solve"] {
  return async function solveAndCheck(input, name, options = {}): Promise<Answer> {
    assertSolvable(id, brute !== undefined, options);
    const made = await (options.brute && brute ? brute : solve)(input, name, options);
    if (checker.kind === "none") return made;
    const judgement = await checker.check({ name, input, answer: made.output }, made.output, options);
    if (made.forked && !hasFullMarks(judgement))
      return solveAndCheck(input, name, { ...options, executor: undefined });
    return verifyAnswer({ id, ...scorer }, made, judgement, name, options);
  };
}

export const sourcePathsOf = ({ path, sources = [] }: ProgramSpec, { folder }: PartContext): string[] =>
  [path, ...sources].map((each) => resolve(folder, each));

export function programSolver(
  program: Part,
  evaluation: Evaluation,
  scorer = ABSOLUTE_SCORER,
  brute?: Solve,
): Solver {
  return {
    program,
    sourcePaths: sourcePathsOf(program.spec, program.home),
    solve: checkedSolve(program.home.id, evaluation, scorer, solveWithProgram(program, evaluation), brute),
    key: () => solverKey(program, evaluation),
  };
}
