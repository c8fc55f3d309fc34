import { mkdirSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { hold } from "../../system/cache-limit.js";
import { writingTo } from "../../system/errors.js";
import { keyOf } from "../../system/hash.js";
import { cacheFolder, toolkitVersion } from "../../system/paths.js";
import type { Executor, Process, ProcessGroup, Run } from "../executor.js";
import { DEFAULT_OUTPUT_BYTES, endedWithoutVerdict } from "../executor.js";
import { ExecutorWrapper } from "../fair-executor.js";
import { packRuns, unpackRuns } from "../packed-runs.js";
import { RunStore } from "./run-store.js";

/** Covers all that a compile error depends on. Its parts are those of the first release, whose journals must still match. */
function programKey({ program, limits, streams }: Process, { sandbox, unenforced }: Executor): string {
  const { timeSeconds, memoryMiB, runtimeAllowance, patience } = limits;
  const always = [
    program.kind,
    program.hash,
    timeSeconds,
    memoryMiB,
    runtimeAllowance,
    sandbox,
    unenforced.length > 0,
  ];
  const whereSet = [program.settings, streams, patience].filter(Boolean);
  return keyOf(...always, ...whereSet, ...(unenforced.length === 1 ? unenforced : []));
}

const hashes = (files: Process["files"] = {}): string[] => Object.values(files).map(({ hash }) => hash);

const hubKey = ({ program, args, files }: Process): string =>
  keyOf(program.kind, program.settings, program.hash, args, hashes(files));

/** What few groups have. It is left out of the others' keys, which therefore stay as earlier releases wrote them. */
function rareKey({ processes, link, variant }: ProcessGroup): string | undefined {
  const members = link ? processes.slice(0, -1) : processes;
  const rare = [
    variant,
    ...members.flatMap(({ args, files, fifos, redirect }) => [args, files && hashes(files), fifos, redirect]),
    ...processes.map(({ folder }) => folder && [Object.keys(folder), hashes(folder)]),
  ];
  return rare.some(Boolean) ? keyOf(rare) : undefined;
}

function groupKey(group: ProcessGroup, ofProgram: string): string {
  const { processes, link } = group;
  const [{ outputBytes }] = processes;
  const last = processes[processes.length - 1];
  const parts = [
    ofProgram,
    last.input.hash.slice(0, 32),
    outputBytes !== DEFAULT_OUTPUT_BYTES && outputBytes,
    link && hubKey(last),
    rareKey(group),
  ];
  return parts.filter(Boolean).join("-");
}

/** False where the machine or the judge's own program may be to blame, so that the next command tries again. */
function isFinal(runs: readonly Run[], { processes, link }: ProcessGroup): boolean {
  if (runs.some(({ failure, provisional, doubtful }) => failure === "JE" || provisional || doubtful))
    return false;
  const hub = runs[runs.length - 1];
  if (!link || hub.abandoned) return true;
  if (runs.slice(0, -1).some(({ failure }) => failure)) return !hub.crashed;
  return !endedWithoutVerdict(hub, processes[processes.length - 1].program, link);
}

/** Gives the stored runs of a group that has been run before, and stores the others'. */
export class RememberingExecutor extends ExecutorWrapper {
  made = 0;
  reused = 0;
  /** Programs that failed to compile under this command. Their further tests reuse nothing. */
  private readonly justRejected = new Set<string>();

  constructor(
    inner: Executor,
    private readonly store: RunStore,
  ) {
    super(inner);
  }

  async run(group: ProcessGroup): Promise<Run[]> {
    const ofProgram = programKey(group.processes[0], this);
    const key = groupKey(group, ofProgram);
    const compileError = this.justRejected.has(ofProgram) ? undefined : await this.store.get(ofProgram);
    const stored = compileError ?? (await this.store.get(key));
    const known = stored && unpackRuns({ ...stored, remembered: true }, group);
    if (known && isFinal(known, group)) {
      this.reused++;
      return known;
    }
    const runs = await this.inner.run(group);
    this.made++;
    if (isFinal(runs, group)) this.keep(runs, runs[0].failure === "CE" ? ofProgram : key);
    return runs;
  }

  /** The same executor, for programs that are to be judged again. It forgets each stored run once, when that is first asked for. */
  forgetting(): Executor {
    const forgotten = new Set<string>();
    const { sandbox, unenforced, jobs } = this;
    const run = (group: ProcessGroup): Promise<Run[]> => {
      const ofProgram = programKey(group.processes[0], this);
      const keys = [ofProgram, groupKey(group, ofProgram)].filter((key) => !forgotten.has(key));
      this.store.forget(keys);
      for (const key of keys) forgotten.add(key);
      return this.run(group);
    };
    return { sandbox, unenforced, jobs, run };
  }

  private keep(runs: readonly Run[], key: string): void {
    if (this.justRejected.has(key)) return;
    if (runs[0].failure === "CE") this.justRejected.add(key);
    if (runs.some(({ starved }) => starved)) this.store.keepForNow(key, packRuns(runs));
    else this.store.put(key, packRuns(runs));
  }
}

/** The runs that are kept in the cache for one problem. Another machine or release would not give the same. */
export function openCachedRuns(problem: string): RunStore {
  const folder = join(cacheFolder(), `made-runs-${keyOf(problem, hostname(), toolkitVersion())}`);
  writingTo(folder, () => mkdirSync(join(folder, "outputs"), { recursive: true }));
  hold(folder);
  return new RunStore(folder);
}
