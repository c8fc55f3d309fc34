import { execa } from "execa";
import { makeTemporaryFolder, removeTemporaryFolder } from "../../system/temporary.js";
import { environmentOf, type Launch, type Measurement, type Runner } from "./runner.js";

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

  run(input: string): Promise<Measurement> {
    return new Promise((resolve, reject) => {
      this.last = this.last.then(async () => {
        if (this.closed) return;
        await this.runNow(input).then((measurement) => this.closed || resolve(measurement), reject);
      });
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    this.killCurrent?.();
    await this.last;
  }

  private async runNow(input: string): Promise<Measurement> {
    const { ceilings, workFolder, folder = "" } = this.launch;
    const cwd = workFolder ?? makeTemporaryFolder();
    const [file, ...args] = this.launch.command(folder);
    const inGroup = process.platform !== "win32";
    const started = performance.now();
    const env = { ...environmentOf(this.launch, cwd, false), ...this.launch.environment?.(folder) };
    const child = execa(file, args, { cwd, env, input, detached: inGroup, buffer: false, reject: false });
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
    let outputBytes = 0;
    let stderr = "";
    let wallMs = 0;
    child.stdout.on("data", (piece: Buffer) => {
      outputBytes += piece.length;
      if (outputBytes > ceilings.outputBytes) kill("output");
      else output.push(piece);
    });
    child.stderr.on("data", (piece: Buffer) => {
      if (stderr.length < STDERR_KEPT) stderr += piece.toString("utf8", 0, STDERR_KEPT);
    });
    let timer = setTimeout(() => kill("wall"), ceilings.cpuMs);
    child.once("exit", () => {
      wallMs = performance.now() - started;
      clearTimeout(timer);
      kill();
      timer = setTimeout(() => [child.stdout, child.stderr].map((stream) => stream.destroy()), LINGER_MS);
    });
    const { exitCode = 0, signal, code } = await child;
    clearTimeout(timer);
    this.killCurrent = undefined;
    if (!workFolder) removeTemporaryFolder(cwd);
    const startError = child.pid === undefined ? (code ?? "EINVAL") : undefined;
    const stdout = Buffer.concat(output).toString();
    return {
      stopped,
      exitCode,
      signal,
      startError,
      cpuMs: null,
      wallMs,
      memoryKiB: null,
      stdout,
      stderr,
      leftFiles: [],
    };
  }
}
