import { join } from "node:path";
import { FarioError } from "../../system/errors.js";
import { changedInUse, readStamp } from "../../system/file-stamp.js";
import { keyOf, sha256 } from "../../system/hash.js";
import { canExecute } from "../../system/paths.js";
import { readUpTo } from "../../system/read.js";
import type { Process, RunLimits } from "../executor.js";
import { instrument } from "../forking/instrument.js";
import { type Cached, cached } from "../languages/build-cache.js";
import type { BuildHost } from "../languages/build-host.js";
import { unpackBundle } from "../languages/bundle.js";
import { compile } from "../languages/compile.js";
import { languageOf } from "../languages/configured.js";
import type { Start } from "../languages/language.js";
import { findInterpreter, remarkOn } from "../languages/scripts.js";
import { findToolchain, type Toolchain } from "../languages/toolchain.js";
import { versionOf } from "../languages/version.js";
import { fromSource, type Program } from "../program.js";
import type { Launch } from "../sandbox/runner.js";
import { ceilingsFor } from "./outcome.js";

export interface Ready {
  launch: Launch;
  /** For a second try after `MLE`, with garbage collected sooner. */
  eagerLaunch?: Launch;
  allowanceKiB: number;
  /** It came as an executable, so failing to start is its own fault. */
  prebuilt?: boolean;
  /** For a program that runs from the user's own file: throws if that is no longer what was read. */
  assertUnchanged?(): void;
  compiler?: string;
  /** What to add to the message if it fails. */
  remark?: string;
}

export type Prepared = Ready | { compileError: string; provisional?: boolean; compiler?: string };

const ALLOWANCE_SAMPLES = 3;
/** Memory that is never freed is no fault in a contest, and freed memory should not be held against the limit. */
const SANITIZER_ENVIRONMENT = { ASAN_OPTIONS: "detect_leaks=0:quarantine_size_mb=16" };

const isSanitizer = (flag: string): boolean => flag.startsWith("-fsanitize=");

const emptyLike = (program: Program): Program => fromSource(program, languageOf(program).emptyProgram);

/** Turns programs into launches: finds toolchains, compiles once by content, and measures runtimes. */
export class Preparer {
  private readonly toolchains = new Map<string, Promise<Toolchain>>();
  private readonly building = new Map<string, Promise<Cached>>();

  constructor(private readonly host: BuildHost) {}

  async prepare(process: Process): Promise<Prepared> {
    const prepared = await this.prepareOrdinary(process);
    if ("compileError" in prepared || !(process.forked || process.counted)) return prepared;
    const launch = await instrument(prepared.launch, process, this.host.sandboxed);
    return { ...prepared, launch, eagerLaunch: undefined };
  }

  private async prepareOrdinary({ program, limits }: Process): Promise<Prepared> {
    const stamp = program.path && readStamp(program.path);
    const content = await program.read();
    const remark = program.kind === "python2" ? undefined : remarkOn(content);
    if (program.kind === "executable")
      return { remark, ...(await this.prepareExecutable(program, { content, stamp }, limits)) };
    const built = await this.build(program);
    const compiler = await versionOf(await this.findToolchainOnce(program));
    if (built.compileError !== undefined) {
      return {
        compileError: remark ? `error: ${remark}\n${built.compileError}` : built.compileError,
        compiler,
      };
    }
    const { runtime } = languageOf(program);
    if (!runtime || !limits.runtimeAllowance) {
      return { launch: await this.makeLaunch(program, built, limits, 0), allowanceKiB: 0, remark, compiler };
    }
    const emptyKiB = await this.emptyPeakKiB(program, limits);
    const allowanceKiB = emptyKiB && emptyKiB + Math.floor(runtime.roomMiB(limits.memoryMiB) * 1024);
    const launch = await this.makeLaunch(program, built, limits, allowanceKiB);
    const { eagerEnvironment } = runtime;
    const eagerLaunch = eagerEnvironment && {
      ...launch,
      environment: (seen: string) => ({ ...launch.environment?.(seen), ...eagerEnvironment }),
    };
    return { launch, eagerLaunch, allowanceKiB, remark, compiler };
  }

  private async prepareExecutable(
    { path, hash }: Program,
    { content, stamp }: { content: Uint8Array; stamp?: string },
    limits: RunLimits,
  ): Promise<Prepared> {
    const toolchain = findInterpreter(content);
    if (toolchain && "fault" in toolchain) return { compileError: toolchain.fault, provisional: true };
    const ready = (launch: Pick<Launch, "command" | "folder">): Ready => ({
      launch: { ...launch, toolchain, ceilings: ceilingsFor(limits, 0) },
      allowanceKiB: 0,
      prebuilt: true,
    });
    if (!this.host.sandboxed && path && canExecute(path)) {
      const assertUnchanged = (): void => {
        if (readStamp(path) !== stamp && sha256(readUpTo(path, content.length)) !== hash)
          throw changedInUse(path);
      };
      return { ...ready({ command: () => [path] }), assertUnchanged };
    }
    const files = new Map([["main", { content }]]);
    const { folder } = await cached(keyOf("executable", hash), async () => ({ note: {}, files }));
    return ready({ folder, command: (seen) => [join(seen, "main")] });
  }

  private findToolchainOnce(program: Program): Promise<Toolchain> {
    const key = JSON.stringify([program.kind, program.settings]);
    const toolchain = this.toolchains.get(key) ?? findToolchain(languageOf(program));
    this.toolchains.set(key, toolchain);
    return toolchain;
  }

  /** Several slots may ask for one program at once. */
  build(program: Program): Promise<Cached> {
    const key = JSON.stringify([program.kind, program.settings, program.hash]);
    const built =
      this.building.get(key) ?? this.findOrBuild(program).finally(() => this.building.delete(key));
    this.building.set(key, built);
    return built;
  }

  private async findOrBuild(program: Program): Promise<Cached> {
    const language = languageOf(program);
    const toolchain = await this.findToolchainOnce(program);
    const { kind, settings, hash } = program;
    // What was compiled outside the sandbox may have read anything, so it is not reused inside.
    const key = keyOf(
      toolchain.identity,
      kind,
      settings,
      language.build([""], language.flags),
      this.host.sandboxed,
      program.bundled,
      hash,
    );
    return cached(key, async () => {
      const content = await program.read();
      const made = await compile(
        this.host,
        language,
        toolchain,
        program.bundled ? unpackBundle(content) : content,
      );
      const { compileError } = made.note;
      if (compileError === undefined) return made;
      // An error is the contestant's only if the toolchain can build anything at all.
      const empty = emptyLike(program);
      if (hash === empty.hash) {
        throw new FarioError(
          `${toolchain.builder.tool} cannot build even an empty program: ${compileError.split("\n")[0]}`,
        );
      }
      await this.build(empty);
      return made;
    });
  }

  private async makeLaunch(
    program: Program,
    built: Cached,
    limits: RunLimits,
    allowanceKiB: number,
  ): Promise<Launch> {
    const { runtime, flags, runFlags = [] } = languageOf(program);
    const { runner, supplies } = await this.findToolchainOnce(program);
    const { entry = "" } = built;
    const { memoryMiB } = limits;
    const supplied = supplies.size > 0;
    const start = (folder: string): Start => ({
      runner: runner.tool,
      folder,
      entry,
      memoryMiB,
      runFlags,
      supplied,
    });
    return {
      folder: built.folder,
      ceilings: ceilingsFor(limits, allowanceKiB),
      toolchain: runner,
      command: (seen) => runtime?.command(start(seen)) ?? [join(seen, entry)],
      environment: (seen) =>
        runtime?.environment?.(start(seen)) ?? (flags.some(isSanitizer) ? SANITIZER_ENVIRONMENT : {}),
    };
  }

  /** The peak memory of an empty program. It is cached, so that a limit does not drift from run to run. */
  private async emptyPeakKiB(program: Program, limits: RunLimits): Promise<number> {
    const empty = await this.build(emptyLike(program));
    const launch = await this.makeLaunch(program, empty, { ...limits, timeSeconds: 30 }, 1 << 20);
    const key = keyOf("allowance", launch.command(empty.folder), launch.environment?.(empty.folder));
    const { allowanceKiB = 0 } = await cached(key, async () => {
      let peak = 0;
      for (let sample = 0; sample < ALLOWANCE_SAMPLES; sample++) {
        const { memoryKiB, exitCode, signal, stderr } = await this.host.runOnce(launch);
        if (signal || exitCode !== 0) {
          const { name } = languageOf(program);
          throw new FarioError(`${name} cannot run even an empty program: ${stderr.split("\n")[0]}`);
        }
        peak = Math.max(peak, memoryKiB ?? 0);
      }
      return { note: { allowanceKiB: peak }, isTransient: peak === 0 };
    });
    return allowanceKiB;
  }
}
