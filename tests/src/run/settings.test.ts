import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import which from "which";
import { fario, farioJson } from "../../support/cli.js";
import { printing } from "../../support/contests.js";
import { fileWith, folderWith, pathWithOnly } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";
import { cProgram, gradeFile, oneRodPack } from "../../support/programs.js";

const settings = (json) => fileWith("languages.json", JSON.stringify(json, null, 2));

sandboxed("g++")("a language's flags can be changed", async () => {
  const source = '#include <cstdio>\nint main() { printf("%d", __cplusplus > 202002L ? 3 : 0); }';
  const languages = settings({ cpp: { flags: ["-O2", "-std=c++23"] } });
  expect((await gradeFile("a.cpp", source)).verdict).toBe("WA");
  expect((await gradeFile("a.cpp", source, { languages })).verdict).toBe("AC");
});

sandboxed("python3")("a runtime's flags can be added to", async () => {
  const languages = settings({ python: { runFlags: ["-O"] } });
  expect((await gradeFile("a.py", "assert False\nprint(3)", { languages })).verdict).toBe("AC");
});

sandboxed("mcs", "mono")("C# can be added, with an allowance and its own compile errors", async () => {
  const main = (body) => `class A { static void Main() { ${body} } }`;
  const csharp = {
    extensions: [".cs"],
    compile: ["mcs", "-optimize+", "-out:main.exe", "{source}"],
    run: ["mono", "{folder}/main.exe"],
    environment: { MONO_GC_PARAMS: "nursery-size=1m,soft-heap-limit={memoryMiB}m" },
    emptyProgram: main("System.Console.ReadLine();"),
  };
  const verdicts = [];
  for (const body of [
    "long z = 0; for (int k = 0; k < 9000; k++) z += new int[9000].Length; System.Console.WriteLine(z / 27000000);",
    "var all = new byte[40 << 20]; for (int i = 0; i < all.Length; i++) all[i] = 3; System.Console.WriteLine(all[5]);",
    "no",
  ]) {
    verdicts.push((await gradeFile("a.cs", main(body), { languages: settings({ csharp }) })).verdict);
  }
  expect(verdicts).toEqual(["AC", "MLE", "CE"]);
});

sandboxed()("settings join the key of stored runs, and only for their own language", async () => {
  const dir = folderWith({ "c/mobile.c": cProgram('printf("%d", ANSWER)'), "sh/mobile.sh": printing("3") });
  const args = ["contest", dir, "--out", folderWith(), "--pack", oneRodPack(), "--problem", "mobile"];
  const outcomes = [];
  for (const answer of [undefined, 3, 4, 3, undefined]) {
    const more = answer ? ["--languages", settings({ c: { flags: [`-DANSWER=${answer}`] } })] : [];
    const { runs, contestants } = await farioJson([...args, ...more]);
    outcomes.push(`${runs.made} ${contestants.find(({ name }) => name === "c").problems.mobile.verdict}`);
  }
  expect(outcomes).toEqual(["2 CE", "1 AC", "1 WA", "0 AC", "0 CE"]);
});

test.each([
  [{ cpp: { flag: [] } }, "languages.json:3: cpp.flag: unknown key"],
  [{ cpp: { flags: "-O2" } }, "languages.json:3: cpp.flags: expected array"],
  [{ "c++": { flags: [] } }, "languages.json:2: c++: a new language needs `extensions`"],
  [{ python: { flags: ["-O"] } }, "give it `runFlags`"],
  [
    { x: { extensions: [".x"], run: ["/root/x"], emptyProgram: "" } },
    "x.run: must start with a command on the PATH",
  ],
  [[], "languages.json:1: the whole file: expected"],
])("bad settings are explained: %j", async (json, message) => {
  const { exitCode, stderr } = await fario(["doctor", "--languages", settings(json)]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});

sandboxed()("PyPy is named when a program asks for it and it is missing", async () => {
  const args = ["grade", "mobile", fileWith("a.py", "#!/usr/bin/pypy3\nprint(3)"), "--pack", oneRodPack()];
  const { stderr } = await farioJson(args, { env: { PATH: pathWithOnly("gcc", "as", "ld", "bwrap") } });
  expect(stderr).toContain("pypy3 is not installed, and PyPy needs it");
});

sandboxed("javac")("main() may take no arguments with each JDK that allows it", async () => {
  const installed = existsSync("/usr/lib/jvm") ? readdirSync("/usr/lib/jvm") : [];
  const compilers = [
    which.sync("javac"),
    ...installed.map((name) => join("/usr/lib/jvm", name, "bin/javac")),
  ];
  const program = fileWith(
    "a.java",
    "class A { long big = 1L << 40; void main() { System.out.println(3); } }",
  );
  const byVersion = new Map();
  for (const javac of compilers.filter((path) => existsSync(path))) {
    byVersion.set(
      Number(/javac (\d+)/.exec((await execa(javac, ["-version"], { all: true })).all)[1]),
      javac,
    );
  }
  for (const [version, javac] of byVersion) {
    const env = { PATH: `${dirname(javac)}:${process.env.PATH}` };
    const { verdict, compileError } = await farioJson(["grade", "mobile", program, "--pack", oneRodPack()], {
      env,
    });
    expect([verdict, compileError]).toEqual(
      version >= 25 ? ["AC", undefined] : ["CE", expect.stringContaining("before Java 25")],
    );
  }
});
