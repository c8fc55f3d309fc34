import { readFileSync } from "node:fs";
import { execa } from "execa";
import { expect } from "vitest";
import { farioJson } from "../../support/cli.js";
import { storedRuns } from "../../support/contests.js";
import { folderWith } from "../../support/files.js";
import { functionsWith } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { cProgram } from "../../support/programs.js";

const CORE = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];

/** Only the programs move to the busy core, so that the command itself is not slowed. */
const onBusyCore = (body) =>
  cProgram(
    `cpu_set_t set; CPU_ZERO(&set); CPU_SET(${CORE}, &set); sched_setaffinity(0, sizeof set, &set); ${body}`,
    "#include <sched.h>",
  );

/** Runs a command while seven processes that never rest share one core. */
async function besideBusyProcesses(args) {
  const busy = Array.from({ length: 7 }, () =>
    execa("taskset", ["-c", CORE, "sh", "-c", "while :; do :; done"], {
      detached: true,
      reject: false,
      timeout: 120_000,
    }),
  );
  try {
    return await farioJson(args);
  } finally {
    for (const each of busy) each.kill("SIGKILL");
  }
}

sandboxed("taskset")(
  "a starved run passes with a warning and is not stored, and a sleeping one is TLE",
  async () => {
    const entries = folderWith({
      "works/double.c": onBusyCore('int x; scanf("%d", &x); burn(0.3); printf("%d\\n", 2 * x)'),
      "sleeps/double.c": onBusyCore("sleep(9)"),
    });
    const problem = functionsWith(
      'limits: { timeSeconds: 0.4, memoryMiB: 64 }, plan: [{ name: "a", family: "any" }]',
    );
    const contestInto = (out) => ["contest", entries, "--problem", problem, "--out", out];
    const out = folderWith();
    const { contestants, warnings } = await besideBusyProcesses(contestInto(out));
    expect(contestants.map(({ name, problems }) => [name, problems.double.verdict])).toEqual([
      ["works", "AC"],
      ["sleeps", "TLE"],
    ]);
    expect(warnings).toEqual([expect.stringContaining("the machine is busy")]);
    expect(storedRuns(out)).toBeGreaterThan(0);
    expect((await farioJson(contestInto(out))).runs).toMatchObject({ made: 1, reused: 1 });
  },
);
