import { readFileSync } from "node:fs";
import { execa } from "execa";
import { expect } from "vitest";
import { CLI, farioJson } from "../../support/cli.js";
import { storedRuns } from "../../support/contests.js";
import { folderWith } from "../../support/files.js";
import { functionsWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { cProgram } from "../../support/programs.js";

/** Runs a command on one core, beside seven processes that never rest. */
async function besideBusyProcesses(args) {
  const core = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
  const busy = Array.from({ length: 7 }, () =>
    execa("taskset", ["-c", core, "sh", "-c", "while :; do :; done"], {
      detached: true,
      reject: false,
      timeout: 60_000,
    }),
  );
  try {
    const { stdout } = await execa("taskset", ["-c", core, process.execPath, CLI, ...args, "--json"], {
      reject: false,
    });
    return JSON.parse(stdout);
  } finally {
    for (const each of busy) each.kill("SIGKILL");
  }
}

sandboxed("taskset")(
  "a starved run passes with a warning and is not stored, and a sleeping one is TLE",
  async () => {
    const entries = folderWith({
      "works/double.c": cProgram('int x; scanf("%d", &x); burn(0.3); printf("%d\\n", 2 * x)'),
      "sleeps/double.sh": sh("sleep 9"),
    });
    const problem = functionsWith(
      'limits: { timeSeconds: 0.4, memoryMiB: 64 }, plan: [{ name: "a", family: "any" }]',
    );
    const contestInto = (out) => ["contest", entries, "--problem", problem, "--out", out];
    // This compiles everything while the machine is quiet.
    await farioJson(contestInto(folderWith()));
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
