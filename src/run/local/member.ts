import { Data } from "../../system/data.js";
import { removeTemporaryFolder } from "../../system/temporary.js";
import { MAX_OUTPUT_BYTES, type Process, type Run } from "../executor.js";
import type { Job, Launch, Measurement } from "../sandbox/runner.js";
import { applyLimits } from "./outcome.js";
import type { Ready } from "./preparer.js";
import type { RunnerPool } from "./runner-pool.js";
import { makeWorkFolder, readLeftFiles } from "./work-folder.js";

/** The same for processes that one runner can serve. */
export const launchKey = ({ program, limits, streams, forked, counted }: Process): string =>
  [
    program.kind,
    program.hash,
    program.path,
    JSON.stringify(program.settings),
    streams?.output,
    forked,
    counted,
    ...Object.values(limits),
  ].join(" ");

/** Turns the files that stand for the standard streams into files to give and to collect. */
function toJob(process: Process): Job {
  const { input, streams } = process;
  if (!streams) return process;
  return {
    ...process,
    ...(streams.input !== undefined && {
      input: streams.orStandard ? input : Data.EMPTY,
      files: { ...process.files, [streams.input]: input },
    }),
    ...(streams.output !== undefined && { collect: [streams.output] }),
  };
}

/** What one run has otherwise than its process says. A changed launch needs a sandbox of its own. */
export interface Changes {
  job?: Partial<Job>;
  launch?: Partial<Launch>;
}

/** One process of a group, built and ready to run. */
export class GroupMember {
  private retireRunner?: () => Promise<void>;

  constructor(
    readonly process: Process,
    private readonly key: string,
    readonly ready: Ready,
    private readonly pool: RunnerPool,
    private readonly launchChanges?: Partial<Launch>,
  ) {}

  get isSandboxed(): boolean {
    return this.pool.machine.sandbox !== undefined;
  }

  /** The same with more wall time. */
  withWallTimes(factor: number): GroupMember {
    const { ceilings } = this.ready.launch;
    return new GroupMember(this.process, this.key, this.ready, this.pool, {
      ceilings: { ...ceilings, wallMs: factor * ceilings.wallMs },
    });
  }

  async run(changes: Changes = {}): Promise<Measurement> {
    const { process, pool } = this;
    const launch = { ...this.ready.launch, ...this.launchChanges, ...changes.launch };
    if (changes.launch?.mounts)
      launch.mounts = [...(this.ready.launch.mounts ?? []), ...changes.launch.mounts];
    const workFolder = process.folder && makeWorkFolder(process.folder, pool.machine);
    if (process.streams?.output !== undefined || workFolder) {
      Object.assign(launch, { writesFiles: true, workFolder });
      launch.ceilings = { ...launch.ceilings, fileBytes: MAX_OUTPUT_BYTES + 1 };
    }
    const isShared = !process.fresh && !workFolder && !changes.launch && !this.launchChanges;
    const runner = isShared ? pool.share(this.key, launch) : pool.open(launch);
    const retire = async (): Promise<void> => {
      await pool.retire(runner);
      if (workFolder) removeTemporaryFolder(workFolder);
    };
    this.retireRunner = retire;
    try {
      const measured = await runner.run(changes.job ? { ...toJob(process), ...changes.job } : toJob(process));
      if (!workFolder) return measured;
      const left = readLeftFiles(workFolder, process.outputBytes);
      return left ? { ...measured, left } : { ...measured, stopped: "scratch" };
    } finally {
      this.retireRunner = undefined;
      if (!isShared) await retire();
    }
  }

  /** Kills the run that is under way, if there is one. It then never gives a measurement. */
  stop(): void {
    void this.retireRunner?.();
    this.retireRunner = undefined;
  }

  /** Holds a measurement against the limits. */
  toRun(measured: Measurement): Run {
    const { limits, outputBytes, streams, anyExitCode } = this.process;
    const { allowanceKiB, prebuilt, remark, compiler } = this.ready;
    const { stackCapKiB } = this.pool.machine;
    return applyLimits(measured, {
      limits,
      outputBytes,
      streams,
      anyExitCode,
      allowanceKiB,
      prebuilt,
      remark,
      compiler,
      stackCapKiB,
    });
  }

  /** The program and its large files are read from their own paths, where they may have been replaced meanwhile. */
  assertUnchanged(): void {
    this.ready.assertUnchanged?.();
    for (const data of [this.process.input, ...Object.values(this.process.files ?? {})])
      data.assertUnchanged();
  }
}
