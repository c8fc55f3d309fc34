import { join } from "node:path";
import { execa } from "execa";
import { describe, expect } from "vitest";
import { grade } from "../../../src/index.js";
import { processesNamed } from "../../support/cli.js";
import { fileWith } from "../../support/files.js";
import { mobile } from "../../support/inputs.js";
import { needing, sandboxed } from "../../support/needs.js";
import { cProgram, gradeFile, oneRodPack, runC } from "../../support/programs.js";

const RECURSE =
  "int dive(int depth) { volatile char frame[1000]; frame[0] = 1; return depth ? dive(depth - 1) + frame[0] : 0; }";
const BURNER = "void *burner(void *_) { burn(0.2); return 0; }";
const HOG = "void *hog(void *_) { usleep(50000); touch(40); sleep(3); return 0; }";
const quick = { timeLimitSeconds: 0.3 };

const CASES = [
  ["ignores stdin", "AC", "answer()"],
  [
    "reads /dev/stdin and writes /dev/stdout",
    "AC",
    'int n, a, b; fscanf(fopen("/dev/stdin", "r"), "%d %d 0 %d", &n, &a, &b); fprintf(fopen("/dev/stdout", "w"), "%d", a - b)',
  ],
  ["prints binary", "WA", "for (int i = 0; i < 256; i++) putchar(i)"],
  ["floods stdout", "OLE", 'for (int i = 0; i < 5000000; i++) puts("3333333")'],
  [
    "floods stderr",
    "AC",
    "static char junk[65536]; for (int i = 0; i < 500; i++) write(2, junk, sizeof junk); answer()",
  ],
  ["crashes after the right answer", "RE", "answer(); raise(SIGSEGV)"],
  ["exits with 1 after the right answer", "RE", "answer(); exit(1)"],
  ["kills its own process group", "RE", "answer(); kill(0, SIGKILL)"],
  ["spins", "TLE", "burn(5); answer()", quick],
  ["sleeps", "TLE", "sleep(5); answer()", quick],
  ["stops itself", "TLE", "raise(SIGSTOP)", quick],
  ["closes its output and spins", "TLE", "answer(); close(1); close(2); burn(5)", quick],
  ["sleeps past the CPU limit but within the wall limit", "AC", "usleep(400000); answer()", quick],
  [
    "spreads its time over threads",
    "TLE",
    "pthread_t t[3]; for (int i = 0; i < 3; i++) pthread_create(t + i, 0, burner, 0); for (int i = 0; i < 3; i++) pthread_join(t[i], 0); answer()",
    quick,
    BURNER,
  ],
  [
    "spreads its time over children",
    "TLE",
    "for (int i = 0; i < 3; i++) if (!fork()) burn(0.2), _exit(0); while (wait(0) > 0); answer()",
    quick,
  ],
  [
    "hides its time in children that nobody waits for",
    "TLE",
    "signal(SIGCHLD, SIG_IGN); for (int i = 0; i < 6; i++) { if (!fork()) burn(0.1), _exit(0); wait(0); } answer()",
    quick,
  ],
  ["touches 8 MiB", "AC", "touch(8); answer()"],
  ["touches 12 MiB", "MLE", "touch(12); answer()"],
  ["reserves 1 GiB and touches none", "AC", "if (malloc(1 << 30)) answer()"],
  [
    "spreads its memory over children",
    "MLE",
    "for (int i = 0; i < 4; i++) if (!fork()) touch(4), sleep(4), _exit(0); while (wait(0) > 0); answer()",
  ],
  [
    "shares its memory with children",
    "AC",
    "touch(6); for (int i = 0; i < 4; i++) if (!fork()) usleep(100000), _exit(0); while (wait(0) > 0); answer()",
  ],
  [
    "takes memory after its first thread has left",
    "MLE",
    "pthread_t t; pthread_create(&t, 0, hog, 0); pthread_exit(0)",
    {},
    HOG,
  ],
  ["recurses 50 MiB deep with 64 allowed", "AC", "dive(50000); answer()", { memoryLimitMiB: 64 }, RECURSE],
  ["recurses without end", "MLE", "dive(1000000); answer()", {}, RECURSE],
];

describe.each(["bubblewrap", "none"])("sandbox %s", (sandbox) => {
  const test = sandbox === "none" ? needing("gcc") : sandboxed();

  for (const [name, verdict, body, options, above] of CASES) {
    test(`a program that ${name} is ${verdict}`, async () => {
      expect(await runC(body, { sandbox, ...options }, above)).toMatchObject({ verdict });
    });
  }

  test("a program is stopped for its memory, not just reported", async () => {
    const result = await runC("for (int i = 0; i < 300; i++) touch(1), usleep(2000); answer()", { sandbox });
    expect(result.verdict).toBe("MLE");
    expect(result.memoryKiB).toBeLessThan(150 * 1024);
  });

  test("children that are left behind are killed, and do not hold up the verdict", async () => {
    const name = `left${process.pid}`;
    const body = `prctl(PR_SET_NAME, "${name}"); if (!fork()) { setsid(); if (!fork()) sleep(8); _exit(0); } wait(0); answer()`;
    expect((await runC(body, { sandbox })).verdict).toBe("AC");
    expect(processesNamed(name)).toBe(0);
  });

  test("an executable at a path with spaces and quotes runs", async () => {
    const { verdict } = await gradeFile(`it's a "$(test)" dir/-x y`, "#!/bin/sh\necho 3\n", { sandbox });
    expect(verdict).toBe("AC");
  });

  test("the scratch folder is empty for each test, whatever was left in it", async () => {
    const body = `int fresh = access("mark", F_OK) != 0 && creat("mark", 0600) >= 0;
      for (int i = 0; i < 3000; i++) mkdir("deep", 0700), chdir("deep");
      chmod(".", 0); if (fresh) answer()`;
    const { tests } = await gradeFile("main.c", cProgram(body), { sandbox, pack: oneRodPack(4) });
    expect(tests.map(({ verdict }) => verdict)).toEqual(["AC", "AC", "AC", "AC"]);
  });
});

needing("g++")("one request too large to grant is MLE, not RE", async () => {
  const source =
    "#include <vector>\nint main(int n, char**) { std::vector<char> all(n * (1ULL << 46)); return all[n]; }";
  expect((await gradeFile("main.cpp", source)).verdict).toBe("MLE");
});

needing("gcc", "/usr/bin/time")("memory is within 1 MiB of GNU time's", async () => {
  for (const mib of [0, 6]) {
    const source = fileWith("main.c", cProgram(`touch(${mib}); answer()`));
    const executable = join(source, "../main");
    await execa("gcc", ["-O2", "-pthread", "-o", executable, source]);
    const { stderr } = await execa("/usr/bin/time", ["-f", "%M", executable]);
    const { tests } = await grade(mobile, executable, { pack: oneRodPack() });
    expect(Math.abs(tests[0].memoryKiB - Number(stderr))).toBeLessThan(1024);
  }
});
