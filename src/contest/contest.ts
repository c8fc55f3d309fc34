import { hostname } from "node:os";
import { join, resolve } from "node:path";
import type { Session } from "../problem/session.js";
import type { Task } from "../problem/task.js";
import type { Executor } from "../run/executor.js";
import { STARVED_WARNING } from "../run/executor.js";
import { closingAfter } from "../system/closing.js";
import { FarioError } from "../system/errors.js";
import { keyOf } from "../system/hash.js";
import { type Entrant, readEntrants } from "./entries.js";
import { type Illustrations, illustrate } from "./illustrate.js";
import { type ContestResults, RESULTS_VERSION, RUNS_FOLDER } from "./results.js";
import { loadRounds, type Round, type RoundOptions } from "./round.js";
import { type RunAllOptions, runAll, Submission } from "./run-all.js";
import { RunStore } from "./run-store.js";
import { type Contender, describeRound, rank } from "./standings.js";

export interface ContestOptions extends RoundOptions, RunAllOptions {
  /** The folder for the results, the scoreboard, the report and the stored runs. */
  out: string;
  /** The URL of a Redis server, through which workers take the runs. */
  redis?: string;
  /** Also writes a page for each contestant, which holds nothing of the pack. */
  feedback?: boolean;
}

async function enrol(entrants: readonly Entrant[], rounds: readonly Round[], executor: Executor) {
  const distinct = new Map<string, Submission>();
  const submissionOf = async ({ entries }: Entrant, round: Round, place: number) => {
    const entry = entries[place];
    if (entry.status !== "graded") return undefined;
    const submission = new Submission(round, await round.pack.task.submit(entry.program), executor);
    const identity = `${place} ${submission.key}`;
    if (!distinct.has(identity)) distinct.set(identity, submission);
    return distinct.get(identity);
  };
  const contenders: Contender[] = [];
  for (const entrant of entrants) {
    contenders.push({
      ...entrant,
      submissions: await Promise.all(rounds.map((round, place) => submissionOf(entrant, round, place))),
    });
  }
  return { contenders, submissions: [...distinct.values()] };
}

async function withExecutor<Result>(
  session: Session,
  { redis: url, sandbox, out }: ContestOptions,
  use: (executor: Executor) => Promise<Result>,
): Promise<Result> {
  if (url === undefined) {
    session.distrust("submissions");
    return use(await session.executor());
  }
  if (sandbox === "none")
    throw new FarioError("workers always use the sandbox, so --sandbox none needs a local run");
  const { RedisExecutor } = await import("../run/remote/redis-executor.js");
  return closingAfter(
    await RedisExecutor.open({ url, contestId: keyOf(hostname(), resolve(out)), warn: session.warn }),
    use,
  );
}

/** Grades a folder or zip of contestants. Of the files in `out`, it writes only the stored runs. */
export async function runContest(
  folder: string,
  tasks: readonly Task[],
  options: ContestOptions,
): Promise<{ results: ContestResults; illustrations: Illustrations }> {
  const [{ session }] = tasks;
  const kept = join(options.out, RUNS_FOLDER);
  session.hide(folder, options.out, options.pack);
  const rounds = await loadRounds(tasks, options);
  const ours = [options.out, ...rounds.flatMap(({ pack }) => [pack.folder, pack.task.folder])].filter(
    (path) => path !== undefined,
  );
  const rules = { ids: tasks.map(({ id }) => id), languages: session.languages };
  const { entrants, ignored, warnings } = await readEntrants(folder, rules, ours);

  warnings.push(...rounds.flatMap(({ pack }) => pack.outOfDate ?? []));
  return closingAfter(new RunStore(kept), async (store) => {
    const { contenders, ...facts } = await withExecutor(session, options, async (executor) => {
      const enrolled = await enrol(entrants, rounds, executor);
      const runs = await runAll(enrolled.submissions, executor, store, options, () => {
        if (!warnings.includes(STARVED_WARNING)) warnings.push(STARVED_WARNING);
      });
      return {
        contenders: enrolled.contenders,
        sandbox: executor.sandbox,
        unenforced: executor.unenforced,
        runs,
      };
    });
    const problems = await Promise.all(
      rounds.map((round, place) => describeRound(round, place, contenders, store)),
    );
    const contestants = await rank(contenders, problems);
    return {
      results: { formatVersion: RESULTS_VERSION, ...facts, contestants, problems, ignored, warnings },
      illustrations: await illustrate(rounds, problems, { contenders, contestants, store, folder: kept }),
    };
  });
}
