import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Data } from "../../system/data.js";
import { isDiskFull } from "../../system/disk.js";
import { FarioError, messageOf } from "../../system/errors.js";
import { PACKAGE_ROOT } from "../../system/paths.js";
import type { SandboxChoice } from "../executor.js";
import { buildOwnC } from "../languages/own-c.js";
import { findOnPath } from "../languages/tools.js";
import { hiddenPaths, NOBODY, type Sandbox } from "./bubblewrap.js";
import { BEYOND_PLAIN_RUNNER, PlainRunner } from "./plain-runner.js";
import { unlessJustTried } from "./recent.js";
import { explainRefusal, INSTALL_BUBBLEWRAP } from "./refusals.js";
import type { Launch, Runner } from "./runner.js";
import { SupervisedRunner } from "./supervised-runner.js";

/** What this machine can do to a running program, and why it cannot do more. */
export interface Machine {
  supervisor?: string;
  whyNoSupervisor?: string;
  sandbox?: Sandbox;
  whyNoSandbox?: string;
  /** A hard `ulimit -s` that this user may not raise. */
  stackCapKiB?: number;
}

function buildSupervisor(): Promise<string> {
  const folder = join(PACKAGE_ROOT, "src", "run", "sandbox", "supervisor");
  return buildOwnC(
    "supervisor",
    readdirSync(folder).map((name) => join(folder, name)),
  );
}

function hardStackKiB(limits: string): number | undefined {
  const bytes = /^Max stack size +\S+ +(\d+)/m.exec(limits)?.[1];
  return bytes === undefined ? undefined : Number(bytes) / 1024;
}

/** The cap that is left once the supervisor has tried to lift it. */
async function stackCapUnder(supervisor: string): Promise<number | undefined> {
  const script = 'while read -r line; do echo "$line"; done < /proc/self/limits';
  const { execa } = await import("execa");
  return hardStackKiB((await execa(supervisor, ["exec", "/bin/sh", "-c", script])).stdout);
}

async function trySandbox(supervisor: string, sandbox: Sandbox): Promise<Sandbox> {
  const ceilings = { cpuMs: 9000, wallMs: 9000, memoryKiB: 65536, fileBytes: 1, tasks: 1 };
  const runner = new SupervisedRunner({
    supervisor,
    sandbox,
    launch: { command: () => ["/bin/sh", "-c", ":"], ceilings },
  });
  try {
    const { startError } = await runner.run({ input: Data.of("probe"), outputBytes: 1 });
    if (startError) throw new FarioError(`no program starts inside it (${startError})`);
    return sandbox;
  } catch (error) {
    if (!sandbox.sizesScratch || !messageOf(error).includes("--size")) throw error;
    return await trySandbox(supervisor, { ...sandbox, sizesScratch: false });
  } finally {
    await runner.close();
  }
}

/** False inside a user namespace that holds this user alone, whose root is no real one. */
function canBecomeNobody(): boolean {
  const ranges = readFileSync("/proc/self/uid_map", "utf8").trim().split("\n");
  return ranges.some((range) => {
    const [first, , count] = range.trim().split(/\s+/).map(Number);
    return first <= NOBODY && NOBODY < first + count;
  });
}

async function findSandbox(
  supervisor: string,
  given: Pick<Sandbox, "hidden" | "liftsStack">,
): Promise<Sandbox> {
  const bwrap = findOnPath(["bwrap"]);
  if (!bwrap) throw new FarioError(`bubblewrap is missing; ${INSTALL_BUBBLEWRAP}`);
  const as = process.getuid?.() === 0 && canBecomeNobody() ? "root" : "user";
  const sandbox: Sandbox = { ...given, bwrap, sizesScratch: true, as };
  try {
    return await unlessJustTried(supervisor, sandbox, () => trySandbox(supervisor, sandbox)).catch(
      (error: unknown) => {
        if (as !== "root") throw error;
        return trySandbox(supervisor, { ...sandbox, as: "root in a namespace" });
      },
    );
  } catch (error) {
    const said = messageOf(error).replace("the supervisor stopped: ", "");
    throw new FarioError(`bubblewrap cannot start (${said}): ${explainRefusal(said)}`);
  }
}

/** `hidden` names what programs must not see, such as the pack. */
export async function inspectMachine(choice: SandboxChoice, hidden: readonly string[]): Promise<Machine> {
  const machine: Machine = {};
  let liftsStack = false;
  try {
    machine.supervisor = await buildSupervisor();
    liftsStack = hardStackKiB(readFileSync("/proc/self/limits", "utf8")) !== undefined;
    if (liftsStack) machine.stackCapKiB = await stackCapUnder(machine.supervisor);
  } catch (error) {
    // Going on without it would lift the limits, for a trouble that the user can mend.
    if (isDiskFull(error)) throw error;
    machine.whyNoSupervisor = messageOf(error);
  }
  if (choice === "none") return machine;
  try {
    if (!machine.supervisor) {
      throw new FarioError(
        `it needs Linux, gcc and bubblewrap (apt install bubblewrap gcc), and ${machine.whyNoSupervisor}`,
      );
    }
    machine.sandbox = await findSandbox(machine.supervisor, { hidden: hiddenPaths(hidden), liftsStack });
  } catch (error) {
    machine.whyNoSandbox = messageOf(error);
  }
  return machine;
}

/** The limits that this machine cannot hold programs to as they are stated, and why. */
export function unenforcedOn({ whyNoSupervisor, stackCapKiB }: Machine): {
  limits: readonly string[];
  why?: string;
} {
  if (whyNoSupervisor) return { limits: BEYOND_PLAIN_RUNNER, why: whyNoSupervisor };
  if (stackCapKiB === undefined) return { limits: [] };
  return {
    limits: [`stack size (held to ${stackCapKiB} KiB)`],
    why: "the hard `ulimit -s` cannot be raised by this user (use a new shell, and `ulimit -Ss` in it)",
  };
}

export function openRunner({ supervisor, sandbox }: Machine, launch: Launch): Runner {
  return supervisor ? new SupervisedRunner({ supervisor, sandbox, launch }) : new PlainRunner(launch);
}
