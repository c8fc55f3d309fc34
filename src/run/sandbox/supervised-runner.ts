import { constants } from "node:os";
import type { Writable } from "node:stream";
import { getSystemErrorName } from "node:util";
import { execa } from "execa";
import { FarioError } from "../../system/errors.js";
import { makeTemporaryFolder, removeTemporaryFolder } from "../../system/temporary.js";
import { SANDBOX_PATHS, type Sandbox, SCRATCH_BYTES, sandboxCommand } from "./bubblewrap.js";
import { environmentOf, type Launch, type Measurement, type Runner, STOPS } from "./runner.js";

/** `struct report` in supervisor.h: eleven doubles. */
const REPORT_BYTES = 88;
const SIGNAL_NAMES = new Map(
  Object.entries(constants.signals)
    .map(([name, number]) => [number, name] as const)
    .reverse(),
);

interface Pending {
  input: string;
  resolve(measurement: Measurement): void;
  reject(error: Error): void;
}

interface Reply {
  measurement: Measurement;
  scratchUsed: boolean;
}

/** Cuts the supervisor's output into replies. */
class ReplyParser {
  private pieces: Buffer[] = [];
  private length = 0;
  private needed = REPORT_BYTES;

  *take(piece: Buffer): Generator<Reply> {
    this.pieces.push(piece);
    this.length += piece.length;
    while (this.length >= this.needed) {
      const bytes = this.pieces.length === 1 ? this.pieces[0] : Buffer.concat(this.pieces);
      const report = new Float64Array(new Uint8Array(bytes.subarray(0, REPORT_BYTES)).buffer);
      const [stop, exitCode, signal, errno, cpuMs, wallMs, memoryKiB, scratchUsed] = report;
      const outputEnd = REPORT_BYTES + report[8];
      const errorsEnd = outputEnd + report[9];
      const end = errorsEnd + report[10];
      if (this.length < end) {
        [this.pieces, this.needed] = [[bytes], end];
        return;
      }
      this.length -= end;
      [this.pieces, this.needed] = [this.length > 0 ? [bytes.subarray(end)] : [], REPORT_BYTES];
      const measurement = {
        stopped: STOPS[stop],
        exitCode,
        signal: signal ? (SIGNAL_NAMES.get(signal) ?? `signal ${signal}`) : undefined,
        startError: errno ? getSystemErrorName(-errno) : undefined,
        cpuMs,
        wallMs,
        memoryKiB,
        stdout: bytes.toString("utf8", REPORT_BYTES, outputEnd),
        stderr: bytes.toString("utf8", outputEnd, errorsEnd),
        leftFiles: bytes.toString("utf8", errorsEnd, end).split("/").slice(0, -1),
      };
      yield { measurement, scratchUsed: scratchUsed !== 0 };
    }
  }
}

/** Keeps one supervisor alive for a launch, and replaces it whenever a run has used the scratch folder. */
export class SupervisedRunner implements Runner {
  private readonly pending: Pending[] = [];
  private requests?: Writable;
  private readonly exits = new Set<Promise<void>>();

  constructor(
    private readonly supervisor: string,
    private readonly sandbox: Sandbox | undefined,
    private readonly launch: Launch,
  ) {}

  run(input: string): Promise<Measurement> {
    return new Promise((resolve, reject) => {
      this.send(input);
      this.pending.push({ input, resolve, reject });
    });
  }

  async close(): Promise<void> {
    this.pending.length = 0;
    this.hangUp();
    await Promise.all(this.exits);
  }

  private send(input: string): void {
    const bytes = Buffer.from(input);
    this.requests ??= this.start();
    this.requests.write(Buffer.concat([new Uint8Array(Uint32Array.of(bytes.length).buffer), bytes]));
  }

  private hangUp(): void {
    this.requests?.destroy();
    this.requests = undefined;
  }

  private command(): string[] {
    const { sandbox, supervisor, launch } = this;
    const { cpuMs, wallMs, memoryKiB, outputBytes, fileBytes, tasks } = launch.ceilings;
    const scratchBytes = sandbox && !launch.workFolder ? SCRATCH_BYTES : 0;
    const limits = [sandbox ? 1 : 0, cpuMs, wallMs, memoryKiB, outputBytes, fileBytes, scratchBytes, tasks];
    const folder = sandbox ? SANDBOX_PATHS.program : (launch.folder ?? "");
    return [
      ...(sandbox ? sandboxCommand(sandbox, supervisor, launch) : [supervisor]),
      ...limits.map((limit) => String(Math.ceil(limit))),
      ...Object.entries(launch.environment?.(folder) ?? {}).map((pair) => pair.join("=")),
      "--",
      ...launch.command(folder),
    ];
  }

  private start(): Writable {
    const [file, ...args] = this.command();
    const scratch = this.sandbox || this.launch.workFolder ? undefined : makeTemporaryFolder();
    const cwd = scratch ?? this.launch.workFolder ?? "/";
    const child = execa(file, args, {
      cwd,
      env: this.sandbox ? {} : environmentOf(this.launch, cwd, false),
      extendEnv: false,
      // Ctrl-C must not kill the supervisor before it has killed the program; it leaves when we hang up.
      detached: true,
      buffer: { stdout: false },
      reject: false,
    });
    const requests = child.stdin;
    const parser = new ReplyParser();
    child.stdout.on("data", (piece: Buffer) => {
      for (const reply of parser.take(piece)) if (this.requests === requests) this.deliver(reply);
    });
    const exit = child.then(({ stderr, shortMessage, signal, exitCode }) => {
      this.exits.delete(exit);
      if (scratch) removeTemporaryFolder(scratch);
      if (this.requests !== requests) return;
      const cause =
        stderr.trim() || (signal ?? (exitCode === undefined ? shortMessage : `exit code ${exitCode}`));
      // It may have been holding replies back, so any of these runs may be the one that it stopped in.
      for (const { reject } of this.pending.splice(0))
        reject(new FarioError(`the supervisor stopped: ${cause}`));
      this.hangUp();
    });
    this.exits.add(exit);
    return requests;
  }

  private deliver({ measurement, scratchUsed }: Reply): void {
    this.pending.shift()?.resolve(measurement);
    if (!scratchUsed) return;
    this.hangUp();
    for (const { input } of this.pending) this.send(input);
  }
}
