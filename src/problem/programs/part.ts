import { basename, relative, resolve } from "node:path";
import { printable, shorten } from "../../../validators/quote.js";
import { withCompanions } from "../../run/assemble.js";
import type { Process } from "../../run/executor.js";
import { DEFAULT_OUTPUT_BYTES, type Run, runProcess } from "../../run/executor.js";
import { inOwnName } from "../../run/languages/as-written.js";
import { loadProgram, type Program } from "../../run/program.js";
import { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import { keyOf } from "../../system/hash.js";
import type { CallOptions } from "../call-options.js";
import type { Limits } from "../problem.js";
import type { ProgramSpec } from "../program-part.js";
import { specOf } from "../program-part.js";
import type { Session } from "../session.js";

export interface PartContext {
  id: string;
  session: Session;
  /** What paths are relative to. */
  folder: string;
  limits: Limits;
}

export type Call = Partial<Omit<Process, "program">>;

export const toPartContext = (
  { id, limits, folder = process.cwd() }: Omit<PartContext, "session" | "folder"> & { folder?: string },
  session: Session,
): PartContext => ({ id, limits, folder, session });

const LEAST_SECONDS = 30;
const LEAST_MIB = 2048;
const STDERR_LINES = 12;

/** The end of what a program printed on stderr, set in under a message. */
export function quoteStderr({ stderr = "" }: Pick<Run, "stderr">): string {
  const lines = stderr.trim().split(/\r?\n/).filter(Boolean).slice(-STDERR_LINES);
  return lines.map((line) => `\n  ${printable(shorten(line.replaceAll("\t", " "), 200))}`).join("");
}

export async function loadPart(
  spec: ProgramSpec,
  { session, folder }: Pick<PartContext, "session" | "folder">,
): Promise<Program> {
  if (spec.load) return spec.load(session.languages);
  const within = (paths: readonly string[] = []): string[] => paths.map((path) => resolve(folder, path));
  const program = loadProgram(resolve(folder, spec.path), session.languages);
  return withCompanions(program, {
    sources: within(spec.sources),
    searched: [folder, ...within(spec.include), ...session.include],
  });
}

/** A setter's program was built, and misbehaved on a test. */
export class PartFault extends FarioError {
  constructor(
    message: string,
    readonly timedOut = false,
  ) {
    super(message);
  }
}

/** One of a setter's programs. It runs in the sandbox, under limits that only a fault can reach. */
export class Part {
  readonly label: string;
  private loaded?: Promise<Program>;
  private ownFiles?: Record<string, Data>;

  /** `adapt` adds to the program what its role needs. */
  constructor(
    role: string,
    readonly spec: ProgramSpec,
    readonly home: PartContext,
    private readonly adapt: (program: Program) => Promise<Program> = async (program) => program,
  ) {
    this.label = `the ${spec.role ?? role} ${relative(home.folder, resolve(home.folder, spec.path))}`;
  }

  program(): Promise<Program> {
    this.loaded ??= loadPart(this.spec, this.home).then(this.adapt);
    return this.loaded;
  }

  /** Changes when anything does that the result of this call depends on. */
  async keyOf(call: Call): Promise<string> {
    const { kind, settings, hash } = await this.program();
    const files = Object.entries({ ...this.files(), ...call.files }).map(([name, data]) => [name, data.hash]);
    return keyOf(kind, settings, hash, call.args, call.input?.hash, call.streams, files);
  }

  async request(call: Call): Promise<Process> {
    const { limits } = this.home;
    return {
      input: Data.EMPTY,
      outputBytes: DEFAULT_OUTPUT_BYTES,
      ...call,
      files: { ...this.files(), ...call.files },
      program: await this.program(),
      limits: call.limits ?? {
        timeSeconds: this.spec.timeSeconds ?? Math.max(LEAST_SECONDS, 10 * limits.timeSeconds),
        memoryMiB: Math.max(LEAST_MIB, 2 * limits.memoryMiB),
        runtimeAllowance: true,
      },
    };
  }

  /** A program that cannot be built is thrown; how a run ended is the caller's to judge. */
  async run(call: Call, { executor }: CallOptions = {}): Promise<Run> {
    const { session, id } = this.home;
    const request = await this.request(call);
    const run = inOwnName(
      await runProcess(await (executor?.() ?? session.executor()), request),
      request.program,
    );
    if (run.failure === "CE") throw new FarioError(`${id}: ${this.label} does not compile:\n${run.message}`);
    if (run.failure === "JE") throw new FarioError(`${id}: ${this.label} cannot be run: ${run.message}`);
    return run;
  }

  /** Names this program, the test and its stderr. */
  describe(flaw: string, test: string, run?: Pick<Run, "stderr">): string {
    return `${this.label} ${flaw} (${test})${run ? quoteStderr(run) : ""}`;
  }

  fault(flaw: string, test: string, run?: Pick<Run, "stderr" | "failure">): FarioError {
    return new PartFault(`${this.home.id}: ${this.describe(flaw, test, run)}`, run?.failure === "TLE");
  }

  private files(): Record<string, Data> {
    const paths = (this.spec.files ?? []).map((path) => resolve(this.home.folder, path));
    this.ownFiles ??= Object.fromEntries(paths.map((path) => [basename(path), Data.at(path)]));
    return this.ownFiles;
  }
}

export const describeFailure = ({ failure, message }: Run): string =>
  `${failure === "TLE" ? "did not finish" : "failed"}: ${message}`;

/** The part for a member of a definition, if that member is a program. */
export function optionalPart(role: string, member: unknown, home: PartContext): Part | undefined {
  const spec = specOf(member);
  return spec && new Part(role, spec, home);
}
