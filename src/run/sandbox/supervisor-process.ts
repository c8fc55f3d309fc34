import { spawn } from "node:child_process";
import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Writable } from "node:stream";
import { type Data, spoolDescriptor, spoolName } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import { makeTemporaryFolder, removeTemporaryFolder } from "../../system/temporary.js";
import { SANDBOX_PATHS, type Sandbox, SCRATCH_BYTES, sandboxCommand } from "./bubblewrap.js";
import { baseEnvironment, type Job, type Launch } from "./runner.js";
import { encodeRequest, type Reply, ReplyParser } from "./wire.js";

export interface Setting {
  supervisor: string;
  sandbox?: Sandbox;
  launch: Launch;
}

interface Listener {
  onReply(reply: Reply): void;
  /** It stopped before we hung up. */
  onFault(error: Error): void;
}

/** One supervisor, in its sandbox. `large` data is shown to it as read-only files, and is never sent. */
export class SupervisorProcess {
  readonly exited: Promise<void>;
  private readonly paths = new Map<Data, string>();
  private readonly copies: Data[] = [];
  /** As the program sees it. */
  private readonly workingFolder: string;
  private requests?: Writable;

  constructor(
    private readonly setting: Setting,
    large: readonly Data[],
    { onReply, onFault }: Listener,
  ) {
    const { sandbox, launch } = setting;
    const prefix = spoolName();
    const [file, ...args] = this.command(prefix, large);
    const scratch = sandbox || launch.workFolder ? undefined : makeTemporaryFolder();
    const cwd = scratch ?? launch.workFolder ?? "/";
    this.workingFolder = sandbox ? SANDBOX_PATHS.scratch : cwd;
    const child = spawn(file, args, {
      cwd,
      env: sandbox ? {} : baseEnvironment(launch, cwd, false),
      // Ctrl-C must not kill the supervisor before it has killed the program; it leaves when we hang up.
      detached: true,
      stdio: ["pipe", "pipe", "pipe", spoolDescriptor()],
    });
    this.requests = child.stdin?.on("error", () => undefined);
    const parser = new ReplyParser(prefix);
    let said = "";
    child.stdout?.on("data", (piece: Buffer) => {
      for (const reply of parser.take(piece)) if (this.requests) onReply(reply);
    });
    child.stderr?.on("data", (piece: Buffer) => {
      said += piece;
    });
    child.on("error", ({ message }) => {
      said += message;
    });
    this.exited = new Promise((done) => {
      child.on("close", (exitCode, signal) => {
        if (scratch) removeTemporaryFolder(scratch);
        for (const copy of this.copies) copy.discard();
        const cause = said.trim() || (signal ?? `exit code ${exitCode}`);
        if (this.requests) onFault(new FarioError(`the supervisor stopped: ${cause}`));
        this.hangUp();
        done();
      });
    });
  }

  send(job: Job): void {
    const { requests } = this;
    const request = encodeRequest(job, this.paths, this.workingFolder);
    // Those that come together are sent together.
    if (requests?.writableCorked === 0) {
      requests.cork();
      process.nextTick(() => requests.uncork());
    }
    requests?.write(request);
  }

  hangUp(): void {
    this.requests?.destroy();
    this.requests = undefined;
  }

  /** Without a sandbox, nothing would keep a program from writing to the pack's own file. */
  private pathToMount(data: Data): string {
    const { sandbox } = this.setting;
    const isSafe = data.path && sandbox && (sandbox.as === "user" || statSync(data.path).mode & 0o004);
    if (data.path && isSafe) return resolve(data.path);
    const copy = data.copy();
    this.copies.push(copy);
    return copy.path ?? "";
  }

  private command(spoolPrefix: string, large: readonly Data[]): string[] {
    const { sandbox, supervisor, launch } = this.setting;
    const mounts = large.map((data, index): [string, string] => {
      const path = this.pathToMount(data);
      const seen = sandbox ? `${SANDBOX_PATHS.data}${index}` : path;
      this.paths.set(data, seen);
      return [path, seen];
    });
    const { cpuMs, wallMs, memoryKiB, fileBytes, tasks } = launch.ceilings;
    const scratchBytes = sandbox && !launch.workFolder ? SCRATCH_BYTES : 0;
    const limits = [sandbox ? 1 : 0, cpuMs, wallMs, memoryKiB, fileBytes, scratchBytes, tasks];
    const folder = sandbox ? SANDBOX_PATHS.program : (launch.folder ?? "");
    return [
      ...(sandbox ? sandboxCommand(sandbox, supervisor, launch, mounts) : [supervisor]),
      ...limits.map((limit) => String(Math.ceil(limit))),
      spoolPrefix,
      ...Object.entries(launch.environment?.(folder) ?? {}).map((pair) => pair.join("=")),
      "--",
      ...launch.command(folder),
    ];
  }
}
