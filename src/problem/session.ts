import { availableParallelism, tmpdir } from "node:os";
import { resolve } from "node:path";
import type { Executor, SandboxChoice } from "../run/executor.js";
import { FairExecutor } from "../run/fair-executor.js";
import { ForkRecords } from "../run/forking/fork-records.js";
import { readSettings, type SettingsById } from "../run/languages/settings.js";
import type { LocalExecutor } from "../run/local/local-executor.js";
import type { RunStore } from "../run/store/run-store.js";
import { closingAfter } from "../system/closing.js";
import type { Progress } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { isFolder } from "../system/read.js";
import { sweepTemporaryFolders } from "../system/temporary.js";
import { Threads } from "../system/threads.js";

export interface SessionOptions {
  /** The path of a JSON file that changes languages' flags, or adds languages. */
  languages?: string;
  /** Folders to search for the headers of C and C++ programs, after each program's own. */
  include?: readonly string[];
  /** `auto`, the default, uses bubblewrap where it works and warns where it does not. */
  sandbox?: SandboxChoice;
  /** Programs or threads at once; every core by default. */
  jobs?: number;
  warn?(message: string): void;
}

export interface SessionSetup extends SessionOptions {
  /** Shows how far a long step has come, such as making a package's tests. */
  withProgress?<Result>(label: string, work: (onProgress: Progress) => Promise<Result>): Promise<Result>;
  /** Keeps an input that the jury's solution or checker fails, and gives its path. */
  saveJuryInput?(texts: { input: string; original: string }): string | undefined;
  /** Shows what work of no known length, such as a search, says of itself. */
  withStatus?<Result>(work: (say: (status: string) => void) => Promise<Result>): Promise<Result>;
}

/** What one command's work runs on. Nothing starts until it is needed. */
export class Session {
  readonly jobs: number;
  readonly languages: SettingsById;
  readonly include: readonly string[];
  readonly threads: Threads;
  readonly forkRecords = new ForkRecords((message) => this.warn(message));
  private readonly hidden: string[] = [];
  private readonly warned = new Set<string>();
  private readonly finalWarnings: (() => void)[] = [];
  private untrusted?: string;
  private local?: Promise<LocalExecutor>;
  private opened?: LocalExecutor;
  private grading?: Promise<Executor>;
  private remembered?: { problem: string; rejudge: boolean };
  private store?: RunStore;

  constructor(private readonly options: SessionSetup) {
    const { jobs = availableParallelism() } = options;
    if (!Number.isInteger(jobs) || jobs < 1)
      throw new FarioError(`jobs must be a positive integer, not ${jobs}`);
    this.jobs = jobs;
    this.languages = readSettings(options.languages);
    const missing = options.include?.find((folder) => !isFolder(folder));
    if (missing !== undefined) throw new FarioError(`${missing}: there is no such folder to include`);
    this.include = options.include?.map((folder) => resolve(folder)) ?? [];
    this.threads = new Threads(jobs);
    sweepTemporaryFolders(tmpdir());
  }

  /** Keeps these out of programs' sight. It must come before the first program runs. */
  hide(...paths: (string | undefined)[]): void {
    this.hidden.push(...paths.filter((path) => path !== undefined));
  }

  /** Submissions and a problem's own programs share it, so that together they keep to `jobs`. */
  executor(): Promise<LocalExecutor> {
    const { jobs, hidden, warn } = this;
    const { sandbox } = this.options;
    this.local ??= import("../run/local/local-executor.js").then(async ({ LocalExecutor }) => {
      this.opened = await LocalExecutor.open({ jobs, sandbox, hidden, warn });
      return this.opened;
    });
    return this.untrusted === undefined
      ? this.local
      : this.local.then((executor) => this.insistOnSandbox(executor));
  }

  /** A clock that stands still while programs are compiled. */
  get workedMs(): number {
    return performance.now() - (this.opened?.preparingMs ?? 0);
  }

  /** From now on, grading reuses the runs that earlier commands made for this problem, unless it is to `rejudge`. */
  rememberRuns(problem: string, rejudge = false): void {
    this.remembered = { problem, rejudge };
  }

  /** What submissions run on when a test is tried once, and its result is of no later use. */
  async fairExecutor(): Promise<Executor> {
    return new FairExecutor(await this.executor());
  }

  /** What submissions run on when they are graded on a pack. */
  gradingExecutor(): Promise<Executor> {
    this.grading ??= this.fairExecutor().then(async (executor) => {
      if (!this.remembered) return executor;
      const { RememberingExecutor, openCachedRuns } = await import("../run/store/remembering-executor.js");
      this.store = openCachedRuns(this.remembered.problem);
      if (this.remembered.rejudge) this.store.forgetAll();
      return new RememberingExecutor(executor, this.store);
    });
    return this.grading;
  }

  /** From now on programs run outside a sandbox only if the user has said so. `what` they are goes in the refusal. */
  distrust(what: string): void {
    this.untrusted ??= what;
  }

  /** All that has been said so far. */
  get warnings(): string[] {
    return [...this.warned];
  }

  /** Says each thing once. */
  readonly warn = (message: string): void => {
    if (!this.warned.has(message)) this.options.warn?.(message);
    this.warned.add(message);
  };

  withProgress<Result>(label: string, work: (onProgress: Progress) => Promise<Result>): Promise<Result> {
    return this.options.withProgress?.(label, work) ?? work(() => {});
  }

  withStatus<Result>(work: (say: (status: string) => void) => Promise<Result>): Promise<Result> {
    return this.options.withStatus?.(work) ?? work(() => {});
  }

  saveJuryInput(texts: { input: string; original: string }): string | undefined {
    return this.options.saveJuryInput?.(texts);
  }

  /** For a warning that needs all of the work to be seen. */
  atEnd(speak: () => void): void {
    this.finalWarnings.push(speak);
  }

  private insistOnSandbox(executor: LocalExecutor): LocalExecutor {
    const { whyNoSandbox } = executor.machine;
    if (whyNoSandbox === undefined) return executor;
    throw new FarioError(
      `no sandbox: ${whyNoSandbox}\nTo run ${this.untrusted} that you trust without one, give --sandbox none`,
    );
  }

  async close(): Promise<void> {
    for (const speak of this.finalWarnings) speak();
    const executor = await this.local?.catch(() => undefined);
    await Promise.all([executor?.close(), this.threads.close(), this.store?.close()]);
  }
}

export const withSession = <Result>(
  options: SessionOptions,
  use: (session: Session) => Promise<Result>,
): Promise<Result> => closingAfter(new Session(options), use);
