import { hostname } from "node:os";
import { join, resolve } from "node:path";
import type { Session } from "../problem/session.js";
import { contentKey } from "../problem/submission.js";
import type { Task } from "../problem/task.js";
import type { Executor } from "../run/executor.js";
import { STARVED_WARNING } from "../run/executor.js";
import { FairExecutor } from "../run/fair-executor.js";
import { RememberingExecutor } from "../run/store/remembering-executor.js";
import { RunStore } from "../run/store/run-store.js";
import { closingAfter } from "../system/closing.js";
import type { Progress } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { keyOf } from "../system/hash.js";
import { whileLocked } from "../system/lock.js";
import { Attempt, judgeAll } from "./attempt.js";
import type { Entrants } from "./entries.js";
import { type Entrant, readEntrants } from "./entries.js";
import { type Illustrations, illustrate } from "./illustrate.js";
import { type ContestResults, RESULTS_VERSION, RUNS_FOLDER } from "./results.js";
import { loadSetups, type ProblemSetup, type SetupOptions } from "./setup.js";
import { type Contender, describeProblem, rank } from "./standings.js";

export interface ContestOptions extends SetupOptions {
  /** Runs everything again, whatever is stored. */
  rejudge?: boolean;
  onProgress?: Progress;
  /** The folder for the results, the scoreboard, the report and the stored runs. */
  out: string;
  /** The URL of a Redis server, through which workers take the runs. */
  redis?: string;
  /** Also writes a page for each contestant, which holds nothing of the pack. */
  feedback?: boolean;
}

async function enrol(
  entrants: readonly Entrant[],
  setups: readonly ProblemSetup[],
  executor: Executor,
  warnings: string[],
): Promise<Contender[]> {
  const distinct = new Map<string, Attempt>();
  const contenders: Contender[] = [];
  for (const entrant of entrants) {
    const warn = (message: string): void => void warnings.push(`${entrant.name}/${message}`);
    const attempts = setups.map(async (setup, place) => {
      const entry = entrant.entries[place];
      if (entry.status !== "graded") return undefined;
      const content = await setup.pack.task.evaluation.submit(entry.handedIn, {
        tests: setup.pack.tests,
        warn,
      });
      const key = `${place} ${contentKey(content)}`;
      if (!distinct.has(key)) distinct.set(key, new Attempt(setup, content, executor));
      return distinct.get(key);
    });
    contenders.push({ ...entrant, attempts: await Promise.all(attempts) });
  }
  return contenders;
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

export interface JudgedContest {
  results: ContestResults;
  illustrations: Illustrations;
}

async function judgeContest(
  setups: readonly ProblemSetup[],
  { entrants, ignored, warnings }: Entrants,
  inner: Executor,
  store: RunStore,
  options: ContestOptions,
): Promise<JudgedContest> {
  const fair = new FairExecutor(inner);
  const executor = new RememberingExecutor(fair, store);
  if (options.rejudge) store.forgetAll();
  const contenders = await enrol(entrants, setups, executor, warnings);
  const attempts = new Set(contenders.flatMap((each) => each.attempts).filter((each) => each !== undefined));
  await judgeAll([...attempts], executor, options.onProgress);
  const runs = { made: executor.made, reused: executor.reused, repeatedAlone: fair.repeatedAlone };
  warnings.push(
    ...setups.flatMap(({ pack }) => pack.outOfDate ?? []),
    ...(fair.sawStarvedRun ? [STARVED_WARNING] : []),
  );

  const problems = await Promise.all(setups.map((setup, place) => describeProblem(setup, place, contenders)));
  const contestants = await rank(contenders, problems);
  const { sandbox, unenforced } = executor;
  return {
    results: {
      formatVersion: RESULTS_VERSION,
      sandbox,
      unenforced,
      runs,
      contestants,
      problems,
      ignored,
      warnings,
    },
    illustrations: await illustrate(setups, problems, {
      contenders,
      contestants,
      folder: join(options.out, RUNS_FOLDER),
    }),
  };
}

/** Grades a folder or zip of contestants. `publish` writes the results, while no other contest can use `options.out`. */
export async function runContest(
  folder: string,
  tasks: readonly Task[],
  options: ContestOptions,
  publish: (judged: JudgedContest) => void,
): Promise<ContestResults> {
  const [{ session }] = tasks;
  session.hide(folder, options.out, options.pack);
  const setups = await loadSetups(tasks, options);
  const ours = [options.out, ...setups.flatMap(({ pack }) => [pack.folder, pack.task.info.folder])].filter(
    (path) => path !== undefined,
  );
  const rules = {
    ids: tasks.map(({ info }) => info.id),
    takingOutputs: tasks
      .filter(({ evaluation }) => evaluation.takes === "outputs")
      .map(({ info }) => info.id),
    languages: session.languages,
  };
  const entrants = await readEntrants(folder, rules, ours);
  const kept = join(options.out, RUNS_FOLDER);
  return whileLocked(kept, session, async () => {
    const judged = await closingAfter(new RunStore(kept), (store) =>
      withExecutor(session, options, (executor) => judgeContest(setups, entrants, executor, store, options)),
    );
    publish(judged);
    return judged.results;
  });
}
