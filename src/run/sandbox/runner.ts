import { delimiter, dirname, join } from "node:path";
import type { Data } from "../../system/data.js";
import { MIB } from "../../system/read.js";
import type { Given, Run, RunUsage } from "../executor.js";

export interface Job extends Given {
  /** Named pipes in the spool folder that stand for its standard streams. */
  link?: { from: string; to: string; isInteractor: boolean };
}

/** Where a run is stopped. Whether it kept its limits is decided afterwards. */
export interface Ceilings {
  cpuMs: number;
  wallMs: number;
  memoryKiB: number;
  fileBytes: number;
  tasks: number;
}

export interface Launch {
  /** The command, given the path at which the program will see its own folder. */
  command(folder: string): string[];
  /** Variables for the program, beyond those that all get. */
  environment?(folder: string): Record<string, string>;
  /** The program's files, read-only to it. */
  folder?: string;
  /** The runtime or compiler, and what it needs to be shown. */
  toolchain?: { tool: string; roots: readonly string[] };
  /** A real folder to work in, whose files are wanted afterwards. Otherwise each run has an empty one. */
  workFolder?: string;
  /** It writes its output to a file, so its scratch folder must have room for that. */
  writesFiles?: boolean;
  /** Further files to show in a sandbox, each with the path at which it is seen there. */
  mounts?: readonly [path: string, seen: string][];
  ceilings: Ceilings;
}

export const STOPS = [undefined, "cpu", "wall", "memory", "output", "tasks", "scratch"] as const;

export interface Measurement extends RunUsage, Pick<Run, "forked" | "counters"> {
  stopped: (typeof STOPS)[number];
  /** How long it was ready to run and had no core, where that can be measured. */
  waitedMs?: number;
  exitCode: number;
  signal?: string;
  /** The errno name, when the program could not be started. */
  startError?: string;
  stdout: Data;
  /** In the order asked for; undefined where no such file was written. */
  collected: (Data | undefined)[];
  /** All that its working folder holds, for a process that was given one. */
  left?: Record<string, Data>;
  stderr: string;
  /** Some of the files that it left in its scratch folder. */
  leftFiles: string[];
  /** Its interactor had ended, and not because this program did. */
  partnerLeftFirst?: boolean;
}

/** Runs one launch on input after input, in the order asked. A fault of its own rejects the run. */
export interface Runner {
  run(job: Job): Promise<Measurement>;
  close(): Promise<void>;
}

/** Past this, a sandbox of its own that mounts the file costs less than sending the bytes. */
const LARGE_BYTES = MIB;

export const listLargeData = ({ input, files = {} }: Job): Data[] =>
  [...new Set([input, ...Object.values(files)])].filter(({ size }) => size > LARGE_BYTES);

export const argumentsIn = (workingFolder: string, { args = [], pathArgs = 0 }: Job): string[] =>
  args.map((arg, place) => (place < pathArgs ? join(workingFolder, arg) : arg));

/** All that a program sees of an environment. */
export function baseEnvironment(
  { toolchain }: Launch,
  scratch: string,
  sandboxed: boolean,
): Record<string, string> {
  const system = sandboxed ? "/usr/local/bin:/usr/bin:/bin" : (process.env.PATH ?? "");
  const PATH = toolchain ? `${dirname(toolchain.tool)}${delimiter}${system}` : system;
  return { PATH, HOME: scratch, TMPDIR: scratch, LANG: "C.UTF-8" };
}
