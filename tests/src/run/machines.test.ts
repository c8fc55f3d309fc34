import { execa } from "execa";
import { expect, test } from "vitest";
import which from "which";
import { CLI, farioJson } from "../../support/cli.js";
import { printing } from "../../support/contests.js";
import { fileWith, folderWith, pathWithOnly, privateCache, write } from "../../support/files.js";
import { needing, sandboxed } from "../../support/needs.js";
import { cProgram, oneRodPack } from "../../support/programs.js";

const gradeArgs = (program = fileWith("a.sh", printing("3")), ...more) => [
  "grade",
  "mobile",
  program,
  "--pack",
  oneRodPack(),
  ...more,
];

/** Runs `fario` after some shell commands, perhaps under a wrapper. */
async function farioAfter(setUp, args, wrapper = [], env = {}) {
  const [file, ...rest] = [
    ...wrapper,
    "bash",
    "-c",
    `${setUp} && exec "$@"`,
    "-",
    process.execPath,
    CLI,
    ...args,
  ];
  return execa(file, rest, { reject: false, env });
}

const withBwrap = (script) => ({
  PATH: write(pathWithOnly("gcc", "as", "ld"), { bwrap: `#!/bin/sh\n${script}\n` }),
});

sandboxed()(
  "bubblewrap 0.6.1, which has no --size and is strict about --perms, gives a sandbox",
  async () => {
    const env = withBwrap(`for word in "$@"; do
    [ "$before" = --perms ] && [ "$word" = --size ] && { echo "bwrap: --perms must be followed by an option that creates a file" >&2; exit 1; }
    [ "$word" = --size ] && { echo "bwrap: Unknown option --size" >&2; exit 1; }
    before=$last last=$word
  done
  exec ${which.sync("bwrap")} "$@"`);
    expect(await farioJson(gradeArgs(), { env })).toMatchObject({
      score: 100,
      sandbox: "bubblewrap",
      stderr: "",
    });
  },
);

for (const [said, explanation] of [
  ["Unknown option --perms", /too old; install bubblewrap 0\.5\.0/],
  [
    "setting up uid map: Permission denied",
    /AppArmor.*apparmor_restrict_unprivileged_userns=0|apparmor=unconfined/,
  ],
  ["Creating new namespace failed: Operation not permitted", /container's defaults.*seccomp=unconfined/],
  ["Can't mount proc on /newroot/proc: Operation not permitted", /systempaths=unconfined/],
]) {
  needing("gcc")(`"${said}" is explained`, async () => {
    const env = withBwrap(`echo "bwrap: ${said}" >&2; exit 1`);
    expect((await farioJson(["doctor"], { env })).whyNoSandbox).toMatch(explanation);
  });
}

for (const [who, wrapper] of Object.entries({
  "root without CAP_SYS_ADMIN": ["setpriv", "--bounding-set=-sys_admin,-net_admin"],
  "the root of a user namespace": ["unshare", "--map-root-user"],
})) {
  sandboxed(wrapper[0])(`${who} gets a sandbox, and programs are not root in it`, async ({ skip }) => {
    if (wrapper[0] === "setpriv" && process.getuid() !== 0) skip("only root has capabilities to drop");
    const program = fileWith("a.c", cProgram('if (getuid() != 0 && !access("/fario", F_OK)) answer()'));
    const { stdout } = await farioAfter("true", gradeArgs(program, "--json"), wrapper, {
      XDG_CACHE_HOME: privateCache(),
    });
    expect(JSON.parse(stdout)).toMatchObject({ verdict: "AC", sandbox: "bubblewrap" });
  });
}

sandboxed()("a low ulimit -s is raised where that is allowed, and is otherwise named", async () => {
  const dive =
    "int dive(int n) { volatile char frame[1000]; frame[0] = 1; return n ? dive(n - 1) + frame[0] : 0; }";
  const args = gradeArgs(
    fileWith("a.c", cProgram("dive(30000); answer()", dive)),
    "--memory-limit",
    "64",
    "--json",
  );
  expect(JSON.parse((await farioAfter("ulimit -Ss 8192", args)).stdout).verdict).toBe("AC");
  const mayRaise = !(await execa("bash", ["-c", "ulimit -s 8192 && ulimit -Hs unlimited"], { reject: false }))
    .failed;
  const { stdout, stderr } = await farioAfter("ulimit -s 8192", args);
  expect({ ...JSON.parse(stdout), stderr }).toMatchObject(
    mayRaise
      ? { verdict: "AC", unenforced: [] }
      : {
          unenforced: ["stack size (held to 8192 KiB)"],
          stderr: expect.stringContaining("ulimit -s"),
          tests: [{ message: expect.stringContaining("holds the stack to 8 MiB") }],
        },
  );
});

sandboxed("unshare", "mount")("a cache on a noexec mount is named", async () => {
  const folder = folderWith();
  const wrapper = ["unshare", "--mount", ...(process.getuid() === 0 ? [] : ["--map-root-user"])];
  const under = (env) => farioAfter(`mount -t tmpfs -o noexec none ${folder}`, gradeArgs(), wrapper, env);
  expect(await under({ XDG_CACHE_HOME: folder })).toMatchObject({
    exitCode: 0,
    stderr: expect.stringMatching(/^warning: the cache, .* noexec mount/),
  });
  expect(await under({ XDG_CACHE_HOME: folder, TMPDIR: folder })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/^error: .*noexec mount.*XDG_CACHE_HOME/),
  });
});

test.each([[["--help"]], [["generate", "river"]], [gradeArgs(undefined, "--sandbox", "none")]])(
  "a full stdout is one line and exit 2: %#",
  async (args) => {
    expect(await farioAfter("exec >/dev/full", args)).toMatchObject({
      exitCode: 2,
      stderr: "error: stdout cannot be written: no space left on device",
    });
  },
);
