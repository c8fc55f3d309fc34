import { checkTokens } from "../../../checkers/exact.js";
import { outputsNearBounds } from "../../../checkers/near-bounds.js";
import { OutputFault, type TextOutputReader } from "../../../checkers/output-reader.js";
import type { Recipe } from "../../../generators/family.js";
import { createRandom, watchingRange } from "../../../generators/random.js";
import { Data } from "../../system/data.js";
import { FarioError, messageOf } from "../../system/errors.js";
import { MIB } from "../../system/read.js";
import type { Threads } from "../../system/threads.js";
import { SolverFault, solverFault } from "../answers.js";
import type { SolveOptions } from "../call-options.js";
import { compare } from "../compare.js";
import { FORMAT_FAMILY, NoInputFound } from "../format/declared.js";
import { drawRecipe } from "../format/draw-recipe.js";
import { declaredFormatOf } from "../format/with-format.js";
import type { Judgement, TestCase } from "../judgement.js";
import {
  type BoundedOutput,
  comparisonRules,
  hasStockChecker,
  type Problem,
  toleranceOf,
} from "../problem.js";
import { familyNamed, ImpossibleRecipe, impossible, isImpossible, resolveValues } from "../recipes.js";
import { snapScore } from "../scoring.js";
import { judgeByReading, judgeByTokens, openReader } from "./judging.js";
import { inputLimitOf, Parser } from "./parser.js";
import { assertSynchronous } from "./synchronous.js";

/** A function ran out of stack. A thread with a deeper one may still get through it. */
export class StackOverflow extends SolverFault {}

function noticingOverflow(fault: FarioError, thrown: unknown): FarioError {
  const overflowed = thrown instanceof RangeError && thrown.message.includes("call stack");
  return overflowed ? new StackOverflow(fault.message) : fault;
}

/** Calls a problem's functions, and says which one is at fault when one misbehaves. */
export class Calls {
  readonly parser: Parser;

  constructor(private readonly problem: Problem) {
    this.parser = new Parser(problem);
  }

  /** `twice` also makes sure that the seed alone decides the input. */
  generate(recipe: Recipe, seed: string, origin: string, twice: boolean): Made {
    const { problem } = this;
    const declared = recipe.family === FORMAT_FAMILY ? declaredFormatOf(problem) : undefined;
    if (declared) return { output: drawRecipe(problem, declared, recipe, seed) };
    let warning: string | undefined;
    const onInexact = (min: number, max: number): void => {
      warning = `${problem.id}: family ${recipe.family} calls random.int(${min}, ${max}), but a number is exact only up to 2^53, so most integers of that range never come out; use randomBigInt`;
    };
    const family = familyNamed(problem.id, problem.families, recipe.family);
    const broken = (flaw: string): FarioError =>
      new FarioError(`${problem.id}: the generator ${flaw} (${origin})`);
    if (recipe.args) throw broken("is a function, and takes no arguments");
    const attempt = (): unknown => {
      const values = resolveValues(problem, recipe);
      try {
        return assertSynchronous(
          "generate",
          family.generate(watchingRange(createRandom(seed), onInexact), values),
        );
      } catch (error) {
        throw isImpossible(error)
          ? impossible(problem.id, recipe, error)
          : noticingOverflow(broken(`threw: ${messageOf(error)}`), error);
      }
    };
    const made = attempt();
    if (typeof made !== "string") throw broken(`returned ${typeof made}, not the input's text`);
    if (twice && attempt() !== made) {
      throw broken("is not deterministic: one seed gave two inputs, so draw only from `random`");
    }
    const limit = inputLimitOf(problem.limits);
    if (Buffer.byteLength(made) > limit) throw broken(`made an input over the limit of ${limit / MIB} MiB`);
    return { output: made, warning };
  }

  solve(input: Data, name: string, options: SolveOptions): { output: string; bound?: number } {
    const { problem } = this;
    const value = this.parser.take(input);
    let made: string | BoundedOutput | undefined;
    try {
      made = options.brute ? problem.brute?.(value) : problem.solve(value, options.effort ?? 1);
      assertSynchronous(options.brute ? "brute" : "solve", made);
    } catch (error) {
      const fault = solverFault(problem.id, name, options, `failed: ${messageOf(error)}`);
      // One of our own errors, as for a missing solution, is no matter of this input.
      throw error instanceof FarioError ? new FarioError(fault.message) : noticingOverflow(fault, error);
    }
    const text = typeof made === "string" ? made : made?.output;
    if (typeof text !== "string")
      throw solverFault(problem.id, name, options, `returned ${typeof made}, not the output's text`);
    return {
      output: text.endsWith("\n") ? text : `${text}\n`,
      bound: typeof made === "object" ? made.bound : undefined,
    };
  }

  check({ input, answer }: Omit<TestCase, "name">, output: Data): Judgement {
    const { problem } = this;
    const rules = comparisonRules(problem);
    if (rules) return compare(rules, output, answer);
    const { relative } = problem;
    if (!relative && (problem.check === checkTokens || toleranceOf(problem) !== undefined))
      return judgeByTokens(problem.check, output, answer);
    const parsed = hasStockChecker(problem) ? undefined : this.parser.valueOf(input);
    return judgeByReading(output, (reader) => {
      if (!relative) return void this.callCheck(parsed, reader, answer);
      const value = assertSynchronous("relative.measure", relative.measure(parsed, reader));
      if (!Number.isFinite(value)) throw new Error(`it measured ${value}`);
      return value;
    });
  }

  outputsNearBounds({ input, answer }: Omit<TestCase, "name">): Iterable<{ label: string; text: string }> {
    const { relative, check } = this.problem;
    const value = this.parser.valueOf(input);
    return outputsNearBounds(
      (output) => (relative ? relative.measure(value, output) : check(value, output, openReader(answer))),
      answer.text(),
    );
  }

  /** What `check` returns is no verdict, so one that is written to return it would accept every output. */
  private callCheck(input: unknown, output: TextOutputReader, answer: Data): void {
    const call = (reader: TextOutputReader): unknown => this.problem.check(input, reader, openReader(answer));
    const returned = call(output);
    assertSynchronous("check", returned);
    // `isWrong && output.fail()` also returns false, but does so for the judges' answer too.
    if (returned === false && call(openReader(answer)) === true)
      throw new Error(
        "`check` returned false, which is no verdict; call output.fail(reason) for a wrong output",
      );
  }

  readonly scoreValue = (input: Data, value: number, best: number): number => {
    const { id, relative } = this.problem;
    try {
      const score = snapScore(relative ? relative.score(this.parser.valueOf(input), value, best) : 100);
      if (!(typeof score === "number" && score >= 0 && score <= 100))
        throw new Error(`it gave ${score}, which is not from 0 to 100`);
      return score;
    } catch (error) {
      throw new FarioError(
        `${id}: relative.score failed on ${relative?.name} ${value} against ${best}: ${messageOf(error)}`,
      );
    }
  };

  *shrink(input: Data): Generator<string> {
    try {
      yield* this.problem.shrink?.(this.parser.take(input)) ?? [];
    } catch (error) {
      throw new FarioError(`${this.problem.id}: shrink threw: ${messageOf(error)}`);
    }
  }

  draw(input: Data, answer: Data, output?: { name: string; data: Data }): string {
    const { problem } = this;
    const reader = output && openReader(output.data);
    try {
      return problem.draw?.(this.parser.take(input), openReader(answer), reader) ?? "";
    } catch (error) {
      const isOutputs = error instanceof OutputFault && error.reader === reader;
      throw new FarioError(`${isOutputs ? output?.name : `${problem.id}: draw threw`}: ${messageOf(error)}`);
    }
  }

  /** Work that was handed to this thread. */
  perform(job: FunctionCall): Made {
    return "recipe" in job
      ? this.generate(job.recipe, job.seed, job.origin, job.twice)
      : this.solve(Data.of(job.input), job.name, job.options);
  }
}

/** Work that can be handed to another thread: an input to make, or one to solve. */
export type FunctionCall =
  | { recipe: Recipe; seed: string; origin: string; twice: boolean }
  | { input: Uint8Array; name: string; options: SolveOptions };

export interface Made {
  output: string | Uint8Array;
  bound?: number;
  warning?: string;
}

export interface ThreadRequest {
  /** What the thread loads the problem by. */
  reference: string;
  job: FunctionCall;
}

/** An error's class does not survive the trip between threads. */
export type ThreadReply = Made | { error: string; kind?: keyof typeof THREAD_FAULTS };

const THREAD_FAULTS = { impossible: ImpossibleRecipe, noInput: NoInputFound, solver: SolverFault };

export const toThreadFault = (error: unknown): ThreadReply => ({
  error: messageOf(error),
  kind: (["impossible", "noInput", "solver"] as const).find((kind) => error instanceof THREAD_FAULTS[kind]),
});

export async function performElsewhere(threads: Threads, request: ThreadRequest): Promise<Made> {
  const reply = await threads.run<ThreadReply>(request);
  if ("error" in reply) throw new (reply.kind ? THREAD_FAULTS[reply.kind] : FarioError)(reply.error);
  return reply;
}
