import type { CallOptions } from "../../problem/call-options.js";
import { hasFullMarks } from "../../problem/judgement.js";
import type { Task } from "../../problem/task.js";
import type { Run } from "../../run/executor.js";
import { languageOf } from "../../run/languages/configured.js";
import {
  readTrace,
  type Site,
  type Slip,
  slipArgument,
  stepLimitArgument,
  type Trace,
} from "../../run/probes/sites.js";
import type { Data } from "../../system/data.js";
import { JuryFault } from "../jury-fault.js";
import { answerOf } from "../subject.js";
import { PACES, type Probing, probeSolution, runProbed, searchLimits } from "./probing.js";

/** In runs. An input that costs this much more than the cheapest is passed over, and a solution whose cheapest costs more is not probed. */
const MOST_COST = { ofOne: 40, ofEach: 35 };
/** A mutant may take this many times the solution's steps, and these more. */
const MUTANT_STEPS = { times: 10, more: 2000 };
const ANSWERS_COMPARED = 16;
/** Steps stop a mutant long before this, unless it loops inside a macro or a library. */
const MUTANT_SECONDS = 2;
/** A small input with a longer answer is passed over, as a search holds thousands of answers. */
const ANSWER_BYTES = { most: 200_000, perRun: 5000 };

/** Clearing a large array takes no steps. Its size is rounded far down, as it differs a little from run to run. */
function costOfMemory({ memoryKiB }: Run): number {
  const doublings = Math.floor(Math.log2((memoryKiB ?? 0) / 27_000));
  return doublings < 0 ? 0 : 8 * 2 ** doublings;
}

/** Stands for a test's name in messages. */
export const MADE_BY_SEARCH = "an input that the search made";

export interface Examined {
  /** Undefined if the solution failed, or would take too long. */
  output?: Data;
  trace?: Trace;
  /** In runs. It is counted and not timed, so it is the same on every machine. */
  cost: number;
}

export interface Mutant {
  site: Site;
  slip: Slip;
}

/** Runs the right solution for a search, and says as much of each run as its language allows. */
export class Examiner {
  /** The shortest of the inputs that the solution failed on. */
  fault?: JuryFault;

  private constructor(
    private readonly task: Task,
    /** How many small runs a whole search may have. */
    readonly runs: number,
    private readonly probing?: Probing,
    /** What the cheapest input costs, which is much for a solution that first fills a table. Costs are counted in these. */
    private readonly leastCost = 1,
  ) {}

  /** Probes are used only if they change none of these answers. */
  static async open(task: Task, solved: readonly { input: Data; answer: Data }[]): Promise<Examiner> {
    const known = solved.toSorted((a, b) => a.input.size - b.input.size).slice(0, ANSWERS_COMPARED);
    const probing = await probeSolution(task);
    if (probing) {
      const { runs } = probing.program.kind === "python" ? PACES.probedPython : PACES.probedC;
      const trial = new Examiner(task, runs, probing);
      const results = await Promise.all(known.map(({ input }) => trial.trace(probing, input)));
      const least = (costs: number[]): number => (costs.length > 0 ? Math.min(...costs) : 1);
      const leastCost = least(results.map(({ cost, memoryCost }) => cost + memoryCost));
      if (leastCost > MOST_COST.ofEach) return new Examiner(task, PACES.slow.runs);
      const agreements = results.map(({ output, cost }, place) =>
        output ? trial.isRight(known[place], output) : cost >= MOST_COST.ofOne,
      );
      if ((await Promise.all(agreements)).every(Boolean))
        return new Examiner(task, Math.ceil(runs / Math.max(1, leastCost / 2)), probing, leastCost);
    }
    const program = await task.solver.program?.program();
    if (!program) return new Examiner(task, PACES.function.runs);
    const isCompiled = ["executable", "go"].includes(program.kind) || !languageOf(program).runtime;
    return new Examiner(task, (isCompiled ? PACES.compiled : PACES.slow).runs);
  }

  get mutants(): Mutant[] {
    return this.probing?.sites.flatMap((site) => site.slips.map((slip) => ({ site, slip }))) ?? [];
  }

  get sites(): readonly Site[] {
    return this.probing?.sites ?? [];
  }

  /** For a small input. */
  async examine(input: Data, options?: CallOptions): Promise<Examined> {
    const { output, trace, cost } = await this.runSmall(input, options);
    if (!output) return { cost };
    if (output.size <= ANSWER_BYTES.most)
      return { output, trace, cost: cost + output.size / ANSWER_BYTES.perRun };
    output.discard();
    return { cost: MOST_COST.ofOne };
  }

  /** Undefined if the solution fails. */
  async solve(input: Data, options?: CallOptions): Promise<Data | undefined> {
    const trial = { name: MADE_BY_SEARCH, input };
    try {
      return (await answerOf(this.task, trial, { limits: searchLimits(this.task), ...options })).output;
    } catch (error) {
      if (!(error instanceof JuryFault)) throw error;
      if (error.input.length < (this.fault?.input.length ?? Number.POSITIVE_INFINITY)) this.fault = error;
      return undefined;
    }
  }

  /** Of an input of any size, where the solution is quick enough for that. */
  async traceOf(input: Data): Promise<Trace | undefined> {
    const { task, probing } = this;
    if (!probing || probing.program.kind === "python") return undefined;
    const run = await runProbed(task, probing, input, stepLimitArgument(2000 * probing.stepsPerRun));
    run.output.discard();
    return run.failure ? undefined : run.counters && readTrace(probing.sites, run.counters);
  }

  async kills(test: { input: Data; answer: Data; trace: Trace }, { site, slip }: Mutant): Promise<boolean> {
    if (!this.probing) return false;
    const argument = slipArgument(site, slip, MUTANT_STEPS.times * test.trace.steps + MUTANT_STEPS.more);
    const limits = {
      timeSeconds: MUTANT_SECONDS,
      memoryMiB: this.task.info.limits.memoryMiB,
      runtimeAllowance: true,
    };
    const { failure, output } = await runProbed(this.task, this.probing, test.input, argument, limits);
    return failure !== undefined || !(await this.isRight(test, output));
  }

  private async runSmall(input: Data, options?: CallOptions): Promise<Examined> {
    const traced = this.probing && (await this.trace(this.probing, input));
    if (traced && (traced.output || traced.cost >= MOST_COST.ofOne))
      return { output: traced.output, trace: traced.trace, cost: Math.max(1, traced.cost / this.leastCost) };
    const output = await this.solve(input, options);
    return { output, cost: output ? 1 : MOST_COST.ofOne };
  }

  private async trace(probing: Probing, input: Data): Promise<Examined & { memoryCost: number }> {
    const { sites, stepsPerRun } = probing;
    const run = await runProbed(
      this.task,
      probing,
      input,
      stepLimitArgument(Math.ceil((MOST_COST.ofOne + this.leastCost) * stepsPerRun)),
    );
    const trace = readTrace(sites, run.counters ?? new Map());
    const cost = run.failure === "TLE" ? MOST_COST.ofOne : 1 + trace.steps / stepsPerRun;
    return { cost, memoryCost: costOfMemory(run), ...(!run.failure && { output: run.output, trace }) };
  }

  private async isRight({ input, answer }: { input: Data; answer: Data }, output: Data): Promise<boolean> {
    if (output.equals(answer)) return true;
    const testCase = { name: MADE_BY_SEARCH, input, answer };
    return hasFullMarks(await this.task.evaluation.checker.check(testCase, output));
  }
}
