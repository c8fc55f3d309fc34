import { existsSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { basename, join, resolve } from "node:path";
import { findPackFolder } from "../pack/load.js";
import type { Session } from "../problem/session.js";
import { contentKey } from "../problem/submission.js";
import type { Task } from "../problem/task.js";
import { type Executor, STARVED_WARNING } from "../run/executor.js";
import { FairExecutor } from "../run/fair-executor.js";
import { RememberingExecutor } from "../run/store/remembering-executor.js";
import { RunStore } from "../run/store/run-store.js";
import { closingAfter } from "../system/closing.js";
import type { Progress } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { keyOf } from "../system/hash.js";
import { whileLocked } from "../system/lock.js";
import { toolkitVersion } from "../system/paths.js";
import { Attempt, judgeAll } from "./attempt.js";
import { listChanges, readEarlierResults } from "./changes.js";
import { type Entrants, readEntrants } from "./entries.js";
import { type Illustrations, illustrate } from "./illustrate.js";
import { listParticipants, type Participant } from "./participants.js";
import { chooseRejudged, type IsRejudged } from "./rejudge.js";
import { type Change, type ContestResults, RESULTS_FILE, RESULTS_VERSION, RUNS_FOLDER } from "./results.js";
import type { Round } from "./round.js";
import { loadSetups, type ProblemSetup, type SetupOptions } from "./setup.js";
import { type Contender, describeProblem, rank } from "./standings.js";

export interface ContestOptions extends SetupOptions {
  /** Runs everything again, whatever is stored; or only these, each a contestant, a problem or "contestant/problem". */
  rejudge?: boolean | readonly string[];
  onProgress?: Progress;
  /** The folder for the results, the scoreboard, the report and the stored runs. */
  out: string;
  /** The URL of a Redis server, through which workers take the runs. */
  redis?: string;
  /** Also writes a page for each contestant, which holds nothing of the pack. */
  feedback?: boolean;
}

async function enrol(
  entrants: readonly Participant[],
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

/** All that is settled before a submission runs. */
interface Preparation extends Omit<Entrants, "entrants">, Pick<ContestResults, "rosterColumns"> {
  title: string;
  setups: readonly ProblemSetup[];
  participants: readonly Participant[];
  isRejudged: IsRejudged;
}

/** Results that cannot be read are still kept, so they need not stop the contest. */
function compareWithEarlier(
  path: string,
  now: Pick<ContestResults, "contestants" | "problems" | "warnings">,
): Change[] {
  if (!existsSync(path) || statSync(path).size === 0) return [];
  try {
    return listChanges(readEarlierResults(path), now);
  } catch (error) {
    if (!(error instanceof FarioError)) throw error;
    now.warnings.push(`changes are not listed, as the earlier results cannot be read: ${error.message}`);
    return [];
  }
}

async function judgeContest(
  { title, setups, participants, rosterColumns, isRejudged, ignored, warnings }: Preparation,
  inner: Executor,
  store: RunStore,
  options: ContestOptions,
): Promise<JudgedContest> {
  const fair = new FairExecutor(inner);
  const executor = new RememberingExecutor(fair, store);
  if (options.rejudge === true) store.forgetAll();
  const contenders = await enrol(participants, setups, executor, warnings);
  const attemptsOf = (isWanted: IsRejudged): Set<Attempt> =>
    new Set(
      contenders.flatMap(({ name, attempts }) =>
        attempts.flatMap((attempt) =>
          attempt && isWanted(name, attempt.setup.pack.task.info.id) ? [attempt] : [],
        ),
      ),
    );
  const attempts = [...attemptsOf(() => true)];
  await judgeAll(attempts, attemptsOf(isRejudged), executor, options.onProgress);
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
      title,
      date: new Date().toISOString(),
      version: toolkitVersion(),
      compilers: [...new Set(attempts.flatMap(({ compilers }) => [...compilers]))].sort(),
      changes: compareWithEarlier(join(options.out, RESULTS_FILE), { contestants, problems, warnings }),
      sandbox,
      unenforced,
      runs,
      contestants,
      problems,
      rosterColumns,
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
  { round, ...options }: ContestOptions & { round?: Round },
  publish: (judged: JudgedContest) => void,
): Promise<ContestResults> {
  const [{ session }] = tasks;
  session.hide(folder, options.out, options.pack);
  const ours = tasks.flatMap(({ info }) => [
    info.folder,
    options.pack && findPackFolder(info.id, options.pack),
  ]);
  const rules = {
    ids: tasks.map(({ info }) => info.id),
    takingOutputs: tasks
      .filter(({ evaluation }) => evaluation.takes === "outputs")
      .map(({ info }) => info.id),
    languages: session.languages,
  };
  const { entrants, ignored, warnings } = await readEntrants(
    folder,
    rules,
    [options.out, ...ours].filter((path) => path !== undefined),
  );
  const participants = listParticipants(entrants, warnings, round);
  const isRejudged = chooseRejudged(
    typeof options.rejudge === "object" ? options.rejudge : [],
    participants,
    rules.ids,
  );
  const title = round?.title ?? basename(resolve(folder)).replace(/\.zip$/i, "");
  const setups = await loadSetups(tasks, options, round);
  const rosterColumns = round?.rosterColumns;
  const preparation = { title, setups, participants, rosterColumns, isRejudged, ignored, warnings };
  const kept = join(options.out, RUNS_FOLDER);
  return whileLocked(kept, session, async () => {
    const judged = await closingAfter(new RunStore(kept), (store) =>
      withExecutor(session, options, (executor) => judgeContest(preparation, executor, store, options)),
    );
    publish(judged);
    return judged.results;
  });
}
