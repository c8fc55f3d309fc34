import { accessSync, constants } from "node:fs";
import { join } from "node:path";
import { FarioError } from "../../errors.js";
import { keyOf } from "../../system/hash.js";
import type { RunLimits } from "../executor.js";
import { type Cached, cached } from "../languages/build-cache.js";
import { compile, type Workshop } from "../languages/compile.js";
import { LANGUAGES, type Language } from "../languages/languages.js";
import { findInterpreter, findToolchain, type Toolchain } from "../languages/toolchain.js";
import { type Program, programOf } from "../program.js";
import type { Launch } from "../sandbox/runner.js";
import { ceilingsFor } from "./outcome.js";

export type Prepared = { launch: Launch; allowanceKiB: number } | { compileError: string };

const ALLOWANCE_SAMPLES = 3;

function canExecute(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Turns programs into launches: finds toolchains, compiles once by content, and measures runtimes. */
export class Preparer {
  private readonly toolchains = new Map<Language, Promise<Toolchain>>();

  constructor(private readonly workshop: Workshop) {}

  async prepare(program: Program, limits: RunLimits): Promise<Prepared> {
    if (program.kind === "executable") return this.prepareExecutable(program, limits);
    const language = LANGUAGES[program.kind];
    const built = await this.build(language, program);
    if (built.compileError !== undefined) return { compileError: built.compileError };
    const allowed = language.interpret && limits.runtimeAllowance;
    const allowanceKiB = allowed ? await this.allowance(language, limits) : 0;
    return { launch: await this.launchOf(language, built, limits, allowanceKiB), allowanceKiB };
  }

  private async prepareExecutable(program: Program, limits: RunLimits): Promise<Prepared> {
    const content = await program.read();
    const shared = { toolchain: findInterpreter(content), ceilings: ceilingsFor(limits, 0) };
    const { path } = program;
    if (!this.workshop.sandboxed && path && canExecute(path)) {
      return { launch: { ...shared, command: () => [path] }, allowanceKiB: 0 };
    }
    const files = new Map([["main", { content }]]);
    const { folder } = await cached(keyOf("executable", program.hash), async () => ({ note: {}, files }));
    return { launch: { ...shared, folder, command: (seen) => [join(seen, "main")] }, allowanceKiB: 0 };
  }

  private toolchainOf(language: Language): Promise<Toolchain> {
    const toolchain = this.toolchains.get(language) ?? findToolchain(language);
    this.toolchains.set(language, toolchain);
    return toolchain;
  }

  private async build(language: Language, program: Program): Promise<Cached> {
    const toolchain = await this.toolchainOf(language);
    // What was compiled outside the sandbox may have read anything, so it is not reused inside.
    const key = keyOf(toolchain.identity, language.build(""), this.workshop.sandboxed, program.hash);
    return cached(key, async () => {
      const made = await compile(this.workshop, language, toolchain, await program.read());
      const { compileError } = made.note;
      if (compileError === undefined) return made;
      // An error is the contestant's only if the toolchain can build anything at all.
      const empty = programOf(language.id, language.emptyProgram);
      if (program.hash === empty.hash) {
        throw new FarioError(
          `${toolchain.tool} cannot build even an empty program: ${compileError.split("\n")[0]}`,
        );
      }
      await this.build(language, empty);
      return made;
    });
  }

  private async launchOf(
    language: Language,
    built: Cached,
    limits: RunLimits,
    allowanceKiB: number,
  ): Promise<Launch> {
    const { folder, entry = "" } = built;
    const ceilings = ceilingsFor(limits, allowanceKiB);
    // A compiled program may need its compiler's libraries, so it is shown the toolchain too.
    const toolchain = await this.toolchainOf(language);
    return {
      folder,
      ceilings,
      toolchain,
      command: (seen) =>
        language.interpret?.(toolchain.tool, seen, entry, limits.memoryMiB) ?? [join(seen, entry)],
    };
  }

  /** The peak memory of an empty program. It is cached, so that a limit does not drift from run to run. */
  private async allowance(language: Language, limits: RunLimits): Promise<number> {
    const empty = await this.build(language, programOf(language.id, language.emptyProgram));
    const launch = await this.launchOf(language, empty, { ...limits, timeSeconds: 30 }, 1 << 20);
    const { allowanceKiB = 0 } = await cached(keyOf("allowance", launch.command(empty.folder)), async () => {
      let peak = 0;
      for (let sample = 0; sample < ALLOWANCE_SAMPLES; sample++) {
        const { memoryKiB, exitCode, signal, stderr } = await this.workshop.runOnce(launch);
        if (signal || exitCode !== 0) {
          throw new FarioError(`${language.name} cannot run even an empty program: ${stderr.split("\n")[0]}`);
        }
        peak = Math.max(peak, memoryKiB ?? 0);
      }
      return { note: { allowanceKiB: peak }, fleeting: peak === 0 };
    });
    return allowanceKiB;
  }
}
