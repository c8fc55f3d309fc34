import { spawn } from "node:child_process";
import { closeSync, lstatSync, mkdirSync, openSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Data } from "../../system/data.js";
import { codeOf } from "../../system/errors.js";
import { makeTemporaryFolder, removeTemporaryFolder } from "../../system/temporary.js";
import {
  argumentsIn,
  baseEnvironment,
  type Job,
  type Launch,
  type Measurement,
  type Runner,
} from "./runner.js";

/** What cannot be enforced without the supervisor. */
export const BEYOND_PLAIN_RUNNER = [
  "CPU time (wall time stands in for it)",
  "memory",
  "stack size",
  "processes",
];

const STDERR_KEPT = 6144;
/** How long output may still arrive after the program has gone, from children that left its group. */
const LINGER_MS = 200;

/** Runs programs straight from Node, where there is no Linux or no C compiler. */
export class PlainRunner implements Runner {
  private last: Promise<unknown> = Promise.resolve();
  private killCurrent?: () => void;
  private closed = false;

  constructor(private readonly launch: Launch) {}

  run(job: Job): Promise<Measurement> {
    return new Promise((resolve, reject) => {
      this.last = this.last.then(async () => {
        if (this.closed) return;
        await this.runInScratch(job).then((measurement) => this.closed || resolve(measurement), reject);
      });
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    this.killCurrent?.();
    await this.last;
  }

  private async runInScratch(job: Job): Promise<Measurement> {
    const { workFolder } = this.launch;
    const cwd = workFolder ?? makeTemporaryFolder();
    const input = job.input.copy();
    const stdin = openSync(input.path ?? "", "r");
    try {
      for (const name of [...Object.keys(job.files ?? {}), ...(job.collect ?? [])])
        mkdirSync(dirname(join(cwd, name)), { recursive: true });
      for (const [name, data] of Object.entries(job.files ?? {})) data.writeTo(join(cwd, name));
      const measured = await this.runNow(job, cwd, stdin);
      const collected = (job.collect ?? []).map((name) => {
        const status = lstatSync(join(cwd, name), { throwIfNoEntry: false });
        if (!status?.isFile()) return undefined;
        if (status.size <= job.outputBytes) return Data.of(readFileSync(join(cwd, name))).kept();
        measured.stopped ??= "output";
        return undefined;
      });
      return { ...measured, collected };
    } finally {
      closeSync(stdin);
      input.discard();
      if (!workFolder) removeTemporaryFolder(cwd);
    }
  }

  private async runNow(job: Job, cwd: string, stdin: number): Promise<Omit<Measurement, "collected">> {
    const { ceilings, folder = "" } = this.launch;
    const [file, ...args] = [...this.launch.command(folder), ...argumentsIn(cwd, job)];
    const inGroup = process.platform !== "win32";
    const started = performance.now();
    const env = {
      ...process.env,
      ...baseEnvironment(this.launch, cwd, false),
      ...this.launch.environment?.(folder),
    };
    const child = spawn(file, args, { cwd, env, detached: inGroup, stdio: [stdin, "pipe", "pipe"] });
    let stopped: Measurement["stopped"];
    const kill = (cause?: Measurement["stopped"]): void => {
      stopped ??= cause;
      try {
        if (child.pid) process.kill(inGroup ? -child.pid : child.pid, "SIGKILL");
      } catch {
        // Everything has ended already.
      }
    };
    this.killCurrent = kill;
    const output: Buffer[] = [];
    let [outputBytes, wallMs, stderr] = [0, 0, ""];
    let startError: string | undefined;
    child.stdout?.on("data", (piece: Buffer) => {
      outputBytes += piece.length;
      if (outputBytes > job.outputBytes) kill("output");
      else output.push(piece);
    });
    child.stderr?.on("data", (piece: Buffer) => {
      if (stderr.length < STDERR_KEPT) stderr += piece.toString("utf8", 0, STDERR_KEPT);
    });
    let timer = setTimeout(() => kill("wall"), ceilings.cpuMs);
    child.once("error", (error) => {
      startError = codeOf(error) ?? "EINVAL";
    });
    child.once("exit", () => {
      wallMs = performance.now() - started;
      clearTimeout(timer);
      kill();
      timer = setTimeout(() => [child.stdout, child.stderr].map((stream) => stream?.destroy()), LINGER_MS);
    });
    await new Promise((done) => child.once("close", done));
    clearTimeout(timer);
    this.killCurrent = undefined;
    const ending = {
      stopped,
      exitCode: child.exitCode ?? 0,
      signal: child.signalCode ?? undefined,
      startError,
    };
    const stdout = await Data.gather(output);
    return { ...ending, cpuMs: null, wallMs, memoryKiB: null, stdout, stderr, leftFiles: [] };
  }
}
