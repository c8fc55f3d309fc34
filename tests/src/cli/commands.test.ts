import { readdirSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { CLI, fario, farioJson, processesNamed, until } from "../../support/cli.js";
import { printing } from "../../support/contests.js";
import { fileWith, folderWith, read } from "../../support/files.js";
import { mobile, monkey, river } from "../../support/inputs.js";
import { needing, sandboxed } from "../../support/needs.js";
import { cProgram, ONE_ROD, oneRodPack } from "../../support/programs.js";

test("generate, validate, solve and check fit together", async () => {
  const { stdout: input } = await fario([
    "generate",
    "river",
    "--family",
    "powers",
    "--n",
    "9",
    "--param",
    "base=3",
    "--seed",
    "007",
  ]);
  expect((await fario(["validate", "river"], { input })).exitCode).toBe(0);
  const { tax, lowerBound, optimal, output } = await farioJson(["solve", "river"], { input });
  expect({ optimal, lowerBound }).toEqual({ optimal: true, lowerBound: tax });
  const checked = await farioJson(["check", "river", fileWith("a.in", input), "-"], { input: output });
  expect(checked).toMatchObject({ verdict: "AC", score: 100, exitCode: 0 });
  expect((await fario(["generate", "monkey", "--list"])).stdout).toMatch(
    /clusters: .*\n +l +longest swing \(1 to 15/,
  );
});

test.each([
  [["grade"], "Not enough non-option arguments"],
  [["grad"], "Did you mean grade"],
  [["show", "river", "sample", "--outt", "a.svg"], "Unknown argument: outt. Did you mean --out?"],
  [["solve", "river", "--file", "a.in"], "Unknown argument: file"],
  [["solve", "river", "--sandbox", "\x1b[2J"], 'must be one of auto, bubblewrap, none, not "\\x1b[2J"'],
  [["generate", "chess"], 'unknown problem "chess"'],
  [["generate", "river", "--n", "many"], '--n must be an integer of at least 0, not "many"'],
  [["generate", "river", "--seed", "1", "--seed", "2"], "--seed is given more than once"],
  [["solve", "river", "absent.in"], "absent.in: cannot be read: no such file or directory"],
  [["solve", "river", "/dev/zero"], "larger than the limit of 1 MiB"],
  [["solve", "river"], "<stdin>:1:1: expected N"],
  [["grade", "river", "LICENSE"], "LICENSE: not an executable"],
  [["grade", "river", CLI, "--time-limit", "0"], "the time limit must be above 0"],
  [["grade", "river", CLI, "--pack", "docs"], "holds no *.in files"],
  [["grade", "river", CLI, "--pack", "data/packs/mobile"], "a pack for mobile, not for river"],
])("%j gets one clear message", async (args, message) => {
  const { exitCode, stdout, stderr } = await fario(args);
  expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: "" });
  expect(stderr).toMatch(/^[^\n]*\n$/);
  expect(stderr).toContain(message);
});

test("a file may be named like a number, a request for help or, after --, a flag", async () => {
  const cwd = folderWith({ "1e3": ONE_ROD, help: ONE_ROD, "--fix": ONE_ROD });
  const { exitCode, stdout } = await fario(["validate", "mobile", "1e3", "--", "--fix", "help"], { cwd });
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/^1e3: .*\n--fix: .*\nhelp: /);
});

test("help and errors are in English whatever the locale", async () => {
  const env = { LC_ALL: "de_DE.UTF-8" };
  expect((await fario(["help", "grade"], { env })).stdout).toMatch(
    /^fario grade <problem> <program>\n[\s\S]*\nOptions:\n[\s\S]*--sandbox .*"bubblewrap"/,
  );
  expect((await fario(["generate", "river", "--seed"], { env })).stderr).toContain(
    "Not enough arguments following: seed",
  );
});

test("validate --fix mends blemishes, and leaves a file with a real fault alone", async () => {
  const cwd = folderWith({ "a.in": "\ufeff1\r\n5\t0 2 0\r\n\r\n", "b.in": "1\r\n0 0 2 0\r\n" });
  const strict = await fario(["validate", "mobile", "a.in"], { cwd });
  expect([strict.exitCode, strict.stdout.match(/^a\.in:\d+:\d+: /gm).length]).toEqual([1, 4]);
  expect((await fario(["validate", "mobile", "a.in", "b.in", "--fix"], { cwd })).exitCode).toBe(1);
  expect([read(cwd, "a.in"), read(cwd, "b.in")]).toEqual([ONE_ROD, "1\r\n0 0 2 0\r\n"]);
  expect((await fario(["validate", "mobile", "--fix"], { input: "1 \n5 0 2 0" })).stdout).toBe(ONE_ROD);
});

test("check reads a UTF-16 output, and does not take a stray zero byte for one", async () => {
  const cwd = folderWith({ in: ONE_ROD, wide: Buffer.from("\ufeff3\r\n", "utf16le"), zero: "3\0" });
  const verdictOn = async (output) => (await farioJson(["check", "mobile", "in", output], { cwd })).verdict;
  expect([await verdictOn("wide"), await verdictOn("zero")]).toEqual(["AC", "WA"]);
});

test("programs receive clean bytes", async () => {
  const pack = folderWith({ "1.in": Buffer.from("\ufeff1\r\n5\t0  2 0", "utf16le") });
  const source = `if (require("fs").readFileSync(0, "latin1") === ${JSON.stringify(ONE_ROD)}) console.log(3);`;
  expect((await farioJson(["grade", "mobile", fileWith("a.js", source), "--pack", pack])).verdict).toBe("AC");
});

test("grade shows each test, the totals and a rerun command that a shell can run", async () => {
  const program = fileWith("it's $HOME.sh", printing("\x1b[2J\x9b"));
  const junit = join(folderWith(), "junit.xml");
  const { stdout, exitCode } = await fario([
    "grade",
    "mobile",
    program,
    "--pack",
    oneRodPack(2),
    "--junit",
    junit,
  ]);
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/^1 +WA .*\\x1b\[2J\\x9b.*\n2 +WA [\s\S]*small: 0 \/ 100\nscore: 0 \/ 100/);
  expect(read(junit)).toMatch(/<testsuite name="mobile" tests="2" failures="2" errors="0">/);
  expect(stdout + read(junit)).not.toContain("\x1b");
  const rerun = await execa("sh", ["-c", `fario() { node ${CLI} "$@"; }; ${stdout.split("rerun: ")[1]}`], {
    reject: false,
  });
  expect(rerun.stdout.match(/^\d +WA/gm)).toHaveLength(1);
});

for (const sandbox of ["bubblewrap", "none"]) {
  for (const signal of ["SIGINT", "SIGKILL"]) {
    (sandbox === "none" ? needing("gcc") : sandboxed())(
      `${signal} leaves no process, with sandbox ${sandbox}`,
      async () => {
        const name = `int${process.pid}`;
        const program = fileWith(
          "a.c",
          cProgram(`prctl(PR_SET_NAME, "${name}"); creat("x", 0600); if (!fork()) setsid(); sleep(150)`),
        );
        const env = { TMPDIR: folderWith() };
        const running = fario(
          [
            "grade",
            "mobile",
            program,
            "--pack",
            oneRodPack(4),
            "--sandbox",
            sandbox,
            "--jobs",
            "2",
            "--time-limit",
            "150",
          ],
          { env },
        );
        await until(() => processesNamed(name) === 4);
        running.kill(signal);
        const { exitCode } = await running;
        if (signal === "SIGINT")
          expect({ exitCode, left: readdirSync(env.TMPDIR) }).toEqual({ exitCode: 130, left: [] });
        else await until(() => processesNamed(name) === 0);
        expect(processesNamed(name)).toBe(0);
      },
    );
  }
}

test.each([
  [mobile, "41", "move rod 7 to the left end of rod 5, for 42"],
  [monkey, "3", "3 nests (3 needed), joined with fatigue 2"],
  [river, "2 f 3 f 4 a 8", "Best schedule: tax 5. This output: tax 8."],
])("show draws $id, and replaces only its own pictures", async (problem, output, caption) => {
  const cwd = folderWith({ "a.in": problem.samples[0], "a.out": output, "mine.svg": "<svg/>" });
  for (const outputs of [[], ["a.out"]]) {
    expect((await fario(["show", problem.id, "a.in", ...outputs, "--out", "a.svg"], { cwd })).exitCode).toBe(
      0,
    );
  }
  expect(read(cwd, "a.svg")).toContain(caption);
  expect(read(cwd, "a.svg")).not.toContain("NaN");
  expect((await fario(["show", problem.id, "a.in", "--out", "mine.svg"], { cwd })).exitCode).toBe(2);
  expect(read(cwd, "mine.svg")).toBe("<svg/>");
});

test("show takes a test's name, and suggests one that is misspelt", async () => {
  const cwd = folderWith();
  await fario(["show", "monkey", "sample", "--out", "a.svg"], { cwd });
  expect(read(cwd, "a.svg")).toMatch(/>\(5, 3\)<.*The most tiring route: 2 swings from/);
  const { stderr } = await fario(["show", "monkey", "sampel", "--out", "a.svg"], { cwd });
  expect(stderr).toContain("the pack has no such test. Did you mean sample?");
});

test("show draws an invalid River output up to its fault, with its text as text", async () => {
  const cwd = folderWith({ "a.out": "2 f\n3 <b>\n4 a\n8\n" });
  expect((await fario(["show", "river", "sample", "a.out", "--out", "a.svg"], { cwd })).exitCode).toBe(0);
  expect(read(cwd, "a.svg")).toMatch(/up to its fault, after 1 building:.*line 2: bad side.*&#60;b&#62;/);
  expect(read(cwd, "a.svg")).not.toContain("<b>");
});
