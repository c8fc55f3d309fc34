import { chmodSync, existsSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { FarioError, messageOf } from "../../errors.js";
import { keyOf } from "../../system/hash.js";
import { cacheFolder, PACKAGE_ROOT } from "../../system/paths.js";
import { makeTemporaryFolder, removeTemporaryFolder } from "../../system/temporary.js";
import type { SandboxChoice } from "../executor.js";
import { LANGUAGES } from "../languages/languages.js";
import { findOnPath } from "../languages/toolchain.js";
import { hiddenPaths, type Sandbox } from "./bubblewrap.js";
import { BEYOND_PLAIN_RUNNER, PlainRunner } from "./plain-runner.js";
import type { Launch, Runner } from "./runner.js";
import { SupervisedRunner } from "./supervised-runner.js";

/** What this machine can do to a running program, and why it cannot do more. */
export interface Machine {
  supervisor?: string;
  whyNoSupervisor?: string;
  sandbox?: Sandbox;
  whyNoSandbox?: string;
}

const INSTALL_BUBBLEWRAP = "install it with: apt install bubblewrap";

async function buildSupervisor(): Promise<string> {
  if (process.platform !== "linux") throw new FarioError("this is not Linux");
  const folder = join(PACKAGE_ROOT, "src", "run", "sandbox", "supervisor");
  const sources = readdirSync(folder).map((name) => join(folder, name));
  const key = keyOf(process.arch, ...sources.map((path) => readFileSync(path, "utf8")));
  const supervisor = join(cacheFolder(), `supervisor-${key}`);
  if (existsSync(supervisor)) return supervisor;
  const compiler = findOnPath(LANGUAGES.c.tools);
  if (!compiler) throw new FarioError("there is no C compiler to build the supervisor (apt install gcc)");
  const work = makeTemporaryFolder(cacheFolder());
  try {
    const built = join(work, "supervisor");
    const args = ["-O2", "-o", built, ...sources.filter((path) => path.endsWith(".c"))];
    const { failed, stderr } = await execa(compiler, args, { reject: false, env: { TMPDIR: work } });
    if (failed) throw new FarioError(`${compiler} could not build the supervisor: ${stderr.split("\n")[0]}`);
    chmodSync(built, 0o755);
    renameSync(built, supervisor);
    return supervisor;
  } finally {
    removeTemporaryFolder(work);
  }
}

async function trySandbox(supervisor: string, sandbox: Sandbox): Promise<Sandbox> {
  const ceilings = { cpuMs: 9000, wallMs: 9000, memoryKiB: 65536, outputBytes: 1, fileBytes: 1, tasks: 1 };
  const runner = new SupervisedRunner(supervisor, sandbox, {
    command: () => ["/bin/sh", "-c", ":"],
    ceilings,
  });
  try {
    const { startError } = await runner.run("probe");
    if (startError) throw new FarioError(`no program starts inside it (${startError})`);
    return sandbox;
  } finally {
    await runner.close();
  }
}

async function findSandbox(supervisor: string, hidden: readonly string[]): Promise<Sandbox> {
  const bwrap = findOnPath(["bwrap"]);
  if (!bwrap) throw new FarioError(`bubblewrap is missing; ${INSTALL_BUBBLEWRAP}`);
  const sandbox = { bwrap, sizesScratch: true, hidden: hiddenPaths(hidden) };
  try {
    return await trySandbox(supervisor, sandbox).catch((error: unknown) => {
      if (!messageOf(error).includes("--size")) throw error;
      return trySandbox(supervisor, { ...sandbox, sizesScratch: false });
    });
  } catch (error) {
    throw new FarioError(
      `bubblewrap cannot start (${messageOf(error)}); allow user namespaces, or ${INSTALL_BUBBLEWRAP}`,
    );
  }
}

/** `hidden` names what programs must not see, such as the pack. */
export async function inspectMachine(choice: SandboxChoice, hidden: readonly string[]): Promise<Machine> {
  const machine: Machine = {};
  try {
    machine.supervisor = await buildSupervisor();
  } catch (error) {
    machine.whyNoSupervisor = messageOf(error);
  }
  if (choice === "none") return machine;
  try {
    if (!machine.supervisor) {
      throw new FarioError(
        `it needs Linux, gcc and bubblewrap (apt install bubblewrap gcc), and ${machine.whyNoSupervisor}`,
      );
    }
    machine.sandbox = await findSandbox(machine.supervisor, hidden);
  } catch (error) {
    machine.whyNoSandbox = messageOf(error);
  }
  return machine;
}

export function unenforcedOn(machine: Machine): readonly string[] {
  return machine.supervisor ? [] : BEYOND_PLAIN_RUNNER;
}

export function openRunner({ supervisor, sandbox }: Machine, launch: Launch): Runner {
  return supervisor ? new SupervisedRunner(supervisor, sandbox, launch) : new PlainRunner(launch);
}
