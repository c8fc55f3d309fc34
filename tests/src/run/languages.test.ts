import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { grade, loadProblem } from "../../../src/index.js";
import { findPublicClass } from "../../../src/run/languages/java-classes.js";
import { farioJson } from "../../support/cli.js";
import {
  fileWith,
  folderWith,
  pathWithOnly,
  privateCache,
  read,
  solutionPath,
  write,
} from "../../support/files.js";
import { needing, sandboxed } from "../../support/needs.js";
import { cProgram, gradeFile, oneRodPack, runC } from "../../support/programs.js";

// `npm run bench -- accepted` runs them on the whole packs.
const TESTS = {
  mobile: ["small-chain", "full-chain-heaviest"],
  monkey: ["small-chain", "full-reach-l14"],
  river: ["small-uniform-few", "full-uniform"],
};

for (const [tool, problem, name] of [
  ["gcc", "mobile", "accepted.c"],
  ["g++", "mobile", "accepted.cpp"],
  ["g++", "monkey", "accepted.cpp"],
  ["g++", "river", "accepted.cpp"],
  ["python3", "mobile", "accepted.py"],
  ["javac", "mobile", "Accepted.java"],
  ["node", "monkey", "accepted.mjs"],
  ["fpc", "mobile", "accepted.pas"],
  ["rustc", "mobile", "accepted.rs"],
]) {
  sandboxed(tool)(`${problem}'s ${name} is accepted under the real memory limit`, async () => {
    const result = await grade(await loadProblem(problem), solutionPath(problem, name), {
      sandbox: "bubblewrap",
      tests: TESTS[problem],
      timeLimitSeconds: 60,
    });
    expect(result.tests.filter(({ verdict }) => verdict !== "AC")).toEqual([]);
    expect(result.score).toBeGreaterThan(problem === "river" ? 95 : 99.999);
  });
}

for (const [tool, name] of Object.entries({
  gcc: "a.c",
  "g++": "a.CPP",
  python3: "a.py",
  javac: "a.java",
  node: "a.js",
  fpc: "a.pas",
  rustc: "a.rs",
  go: "a.go",
  sh: "a.ts",
})) {
  needing(tool)(`broken source in ${name} is CE`, async () => {
    const result = await gradeFile(name, "this ) is not a program");
    expect(result).toMatchObject({
      verdict: "CE",
      score: 0,
      compileError: expect.stringMatching(/error|fatal|expected/i),
    });
  });
}

for (const [tool, name, source] of [
  ["python3", "a.py", 'hoard = b"x" * (60 << 20)\nprint(3)'],
  [
    "node",
    "a.js",
    "const hoard = Buffer.alloc(60 << 20, 1); setTimeout(() => console.log(hoard[5] + 2), 50);",
  ],
  [
    "javac",
    "a.java",
    "class A { public static void main(String[] a) { System.out.println(new byte[60 << 20].length > 0 ? 3 : 0); } }",
  ],
]) {
  needing("gcc", tool)(
    `too much memory in ${name} is MLE, and the same program passes a higher limit`,
    async () => {
      expect((await gradeFile(name, source)).verdict).toBe("MLE");
      expect((await gradeFile(name, source, { memoryLimitMiB: 100 })).verdict).toBe("AC");
    },
  );
}

needing("gcc")("a runtime's own memory is added to the limit, shown, and can be turned off", async () => {
  const allowed = await gradeFile("a.js", "console.log(3)");
  expect([allowed.verdict, allowed.limits.allowanceKiB > 10 * 1024]).toEqual(["AC", true]);
  const strict = await gradeFile("a.js", "console.log(3)", { runtimeAllowance: false });
  expect([strict.verdict, strict.limits.allowanceKiB]).toEqual(["MLE", 0]);
});

sandboxed("python3")("a script's #! line may name Python in any way", async () => {
  for (const line of ["/usr/bin/env python3", "/usr/bin/env -S python3 -u", "/opt/theirs/bin/python3.9\r"]) {
    expect((await gradeFile("mobile", `#!${line}\nprint(3)\n`)).verdict).toBe("AC");
  }
});

needing("javac")("Java's class may have any name and package, after a byte-order mark", async () => {
  const source = `\ufeffpackage my.work; // public class Decoy
    class Helper { public static class Inner {} }
    public final class Answer { public static void main(String... args) { System.out.println(3); } }`;
  expect((await gradeFile("mobile.java", source)).verdict).toBe("AC");
});

test("only a top-level public class names a Java file", () => {
  expect(
    findPublicClass('class A { String s = "}"; public class B {} } /* public class C */'),
  ).toBeUndefined();
});

needing("gcc")("source is compiled once, by content, whatever it is called", async () => {
  const env = { XDG_CACHE_HOME: privateCache() };
  const log = join(folderWith(), "calls");
  const real = pathWithOnly("gcc");
  env.PATH = `${folderWith({ gcc: `#!/bin/sh\necho "$*" >> ${log}\nexec ${real}/gcc "$@"\n` })}:${process.env.PATH}`;
  for (const name of ["one.c", "other.c"]) {
    const args = [
      "grade",
      "mobile",
      fileWith(name, cProgram("answer()")),
      "--pack",
      oneRodPack(4),
      "--sandbox",
      "none",
    ];
    expect((await farioJson(args, { env })).score).toBe(100);
  }
  expect(read(log).match(/ONLINE_JUDGE/g)).toHaveLength(1);
});

needing("gcc")("a missing or broken compiler is named, and is not the contestant's CE", async () => {
  await runC("answer()");
  const args = [
    "grade",
    "mobile",
    fileWith("a.pas", "begin writeln(3) end."),
    "--pack",
    oneRodPack(),
    "--sandbox",
    "none",
  ];
  const missing = await farioJson(args, { env: { PATH: folderWith() } });
  expect(missing).toMatchObject({
    exitCode: 2,
    verdict: "JE",
    score: null,
    stderr: expect.stringContaining("fpc is not installed"),
  });
  const broken = await farioJson(args, {
    env: { PATH: write(folderWith(), { fpc: "#!/bin/sh\nexit 1\n" }) },
  });
  expect(broken).toMatchObject({
    exitCode: 2,
    verdict: "JE",
    stderr: expect.stringContaining("even an empty program"),
  });
});

test("without a C compiler it still grades, and grade and doctor say what is not enforced", async () => {
  const env = { PATH: folderWith(), XDG_CACHE_HOME: folderWith(), TMPDIR: folderWith() };
  const sources = {
    AC: "console.log(3)",
    WA: "console.log(4)",
    RE: "process.exit(1)",
    TLE: "setTimeout(() => {}, 60_000)",
    OLE: "process.stdout.write('3'.repeat(9e6))",
  };
  const doctor = await farioJson(["doctor"], { env });
  expect(doctor.unenforced).toContain("memory");
  for (const [verdict, source] of Object.entries(sources)) {
    const args = [
      "grade",
      "mobile",
      fileWith("a.js", source),
      "--pack",
      oneRodPack(),
      "--time-limit",
      // With no supervisor the limit is on wall time, which a busy machine stretches.
      verdict === "TLE" ? "0.2" : "30",
      "--jobs",
      "1",
    ];
    const result = await farioJson(args, { env });
    expect(result).toMatchObject({
      verdict,
      unenforced: doctor.unenforced,
      stderr: expect.stringContaining("not enforced"),
    });
    expect(result.tests[0].memoryKiB).toBeNull();
  }
  expect(readdirSync(env.TMPDIR)).toEqual([]);
});
