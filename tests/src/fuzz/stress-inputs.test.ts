// The ways to give `stress` its inputs, and what it does with a failure.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { createRandom, stress } from "../../../src/index.js";
import { fario, farioJson, until } from "../../support/cli.js";
import { read, write } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";
import { listGenerator, onList, pairFolder } from "../../support/stress.js";
import { linesOnTerminal } from "../../support/terminal.js";

const test = sandboxed("python3");
const words = (command) => ["stress", ...command.split(" "), "--seed", "1"];
const failureOf = async (cwd, command) => (await farioJson(words(command), { cwd })).failures[0];
const savedIn = (cwd) => readdirSync(cwd).filter((name) => name.startsWith("stress-failure"));
const SUM = onList('long long sum = 0; for (int i = 0; i < n; i++) sum += a[i]; printf("%lld\\n", sum);');

function longList(count, special) {
  const random = createRandom("list");
  const values = Array.from({ length: count }, () => random.int(1, 1e6));
  return `${count}\n${values.with(count >> 1, special).join(" ")}\n`;
}

test("a count stays at the least that the generator made, and a smaller failure is marked", async () => {
  expect(await failureOf(pairFolder(), "sol.c brute.c gen.py")).toMatchObject({
    input: "2\n1 1\n",
    smaller: { input: "1\n1\n", outside: "line 1: n must be from 2 to 8, found 1" },
  });
});

test("large values are lowered if their range starts near 0, and otherwise only in the marked input", async () => {
  const files = { "brute.c": SUM, "sol.c": SUM.replace("sum += a[i]", "if (i != 2) sum += a[i]") };
  const failureWith = (values) =>
    failureOf(pairFolder({ ...files, "gen.py": listGenerator("1, 6", values) }), "sol.c brute.c gen.py");
  const [fromOne, fromHigh] = await Promise.all([failureWith("1, 10**9"), failureWith("10**8, 10**9")]);
  expect(fromOne).toMatchObject({
    input: expect.stringMatching(/^3\n\d \d \d\n$/),
    loweredBelow: expect.any(String),
  });
  expect(fromHigh).toMatchObject({
    input: expect.stringMatching(/^3\n\d{9} \d{9} \d{9}\n$/),
    smaller: { input: expect.stringMatching(/^3\n\d \d \d\n$/) },
  });
});

test("a format file stands for a generator, and the replay command finds the failure again", async () => {
  const cwd = pairFolder();
  const { input, inferred, replay } = await failureOf(cwd, "sol.c brute.c input.format");
  expect([input, inferred]).toEqual(["2\n1 1\n", undefined]);
  expect((await farioJson(replay.split(" ").slice(1), { cwd })).failures).toMatchObject([{ input }]);
  expect(savedIn(cwd)).not.toContain("stress-failure-2.in");
});

test("a format's inputs grow to a fault that needs a size, and stop where the reference gives up", async () => {
  const cwd = pairFolder({
    "sum.c": SUM,
    "wrong.c": SUM.replace("i < n; i++) sum", "i < n && i < 15; i++) sum"),
    "slow.c": SUM.replace("long long sum", "for (volatile int spin = n > 7; spin;); long long sum"),
  });
  expect((await failureOf(cwd, "wrong.c sum.c input.format --runs 3000")).input).toMatch(/^16\n/);
  expect(await farioJson(words("sum.c slow.c input.format --runs 400"), { cwd })).toMatchObject({
    exitCode: 0,
    runs: 400,
    stderr: expect.stringMatching(/sizes were kept under \d+, where the reference slow.c did not finish/),
  });
});

test("--like infers and prints a format, and a failure that needs n = 1 does not hide the real one", async () => {
  const cwd = pairFolder({ "a.in": "3\r\n5 1 4\r\n", "b.in": "4\n2 7 1 8" });
  const { format, failures, stderr } = await farioJson(words("sol.c brute.c --like a.in b.in"), { cwd });
  expect([format, stderr]).toEqual(["n: 1..10\na[n]: 1..10\n", expect.stringContaining("  n: 1..10\n")]);
  expect(failures).toMatchObject([{ input: "2\n1 1\n", inferred: true, smaller: { input: "1\n1\n" } }]);
});

test("--like still reports a failure that only n = 1 has, and says that the task may not allow it", async () => {
  const cwd = pairFolder({
    "a.in": "3\n5 1 4\n",
    "sum.c": SUM,
    "one.c": SUM.replace("sum = 0", "sum = n == 1"),
  });
  const { stdout, exitCode } = await fario(words("one.c sum.c --like a.in"), { cwd });
  expect([exitCode, stdout]).toEqual([
    1,
    expect.stringContaining("note: this input is below the least that was seen"),
  ]);
});

test("--from shrinks an input by itself, leaves it as it was, and says when it does not fail", async () => {
  const big = `${longList(20_000, 7_777_777)} \n\n`;
  const cwd = pairFolder({
    "big.in": big,
    "sum.c": SUM,
    "wrong.c": SUM.replace("+= a[i]", "+= a[i] % 7777777"),
  });
  expect((await failureOf(cwd, "wrong.c sum.c --shrink big.in")).input).toMatch(
    /^2\n(\d 7777777|7777777 \d)\n$/,
  );
  expect(read(cwd, "big.in")).toBe(big);
  expect(await fario(words("sum.c sum.c --from big.in"), { cwd })).toMatchObject({
    exitCode: 0,
    stdout: "big.in does not fail\n",
  });
});

test("--from shrinks a crash although the brute force is too slow for the input", async () => {
  const cwd = pairFolder({
    "big.in": longList(400, 7_777_777),
    "slow.c": SUM.replace("long long sum", "for (volatile int spin = n > 300; spin;); long long sum"),
    "crash.c": SUM.replace("sum += a[i]", "if (a[i] == 7777777) abort(); else sum += a[i]"),
  });
  const [program, reference, fromInput] = ["crash.c", "slow.c", "big.in"].map((name) => join(cwd, name));
  expect((await stress(program, reference, undefined, { fromInput })).failures).toMatchObject([
    {
      verdict: "RE",
      input: expect.stringMatching(/^2\n.*7777777/),
      expected: expect.stringMatching(/^77777/),
    },
  ]);
});

test("the failure is saved before shrinking, progress is shown, and Ctrl-C keeps the best so far", async () => {
  const cwd = pairFolder({
    "gen.py": listGenerator("60, 60", "1, 1000"),
    "any.sh": "#!/bin/sh\n",
    "brute.c": onList('puts("0");'),
    "sol.c": onList('unsigned sleep(unsigned); if (n >= 12 && n < 20) sleep(60); puts(n < 12 ? "0" : "1");'),
  });
  const running = fario(words("sol.c brute.c gen.py --time-limit 60 --runs 1 --validator any.sh"), { cwd });
  let said = "";
  running.stderr.on("data", (piece) => {
    said += piece;
  });
  await until(() => said.includes("shrinking it"));
  expect(savedIn(cwd)).toEqual(["stress-failure.original.in"]);
  const original = read(cwd, "stress-failure.original.in");
  await until(() => /shrinking: \d+ bytes after \d+ run/.test(said));
  running.kill("SIGINT");
  expect(await running).toMatchObject({
    exitCode: 130,
    stderr: expect.stringContaining("so far is in stress-failure.in"),
  });
  expect(read(cwd, "stress-failure.in").length).toBeLessThan(original.length);
});

test("a clean run counts its inputs, says how to go on, and names a failure that an earlier run left", async () => {
  const cwd = pairFolder({ "gen.py": listGenerator("2, 2", "1, 5"), "stress-failure.in": "2\n1 1\n" });
  expect(await fario(words("brute.c brute.c gen.py --runs 200"), { cwd })).toMatchObject({
    exitCode: 0,
    stdout:
      "0 failures in 200 runs (seed 1)\n25 distinct inputs of up to 6 bytes; --runs 2000 tries for longer\n",
    stderr: expect.stringContaining("an earlier run left a failure; --shrink stress-failure.in"),
  });
});

test("--watch tries the last failure first on each save, and then new inputs", async () => {
  const cwd = pairFolder();
  const running = fario(words("sol.c brute.c input.format --runs 50 --watch"), { cwd, all: true });
  let said = "";
  running.all.on("data", (piece) => {
    said += piece;
  });
  try {
    await until(() => said.includes("watching"));
    write(cwd, { "sol.c": read(cwd, "brute.c") });
    await until(() => said.includes("0 failures"));
  } finally {
    running.kill("SIGINT");
    await running;
  }
  expect(said).toMatch(/WA on run.*stress-failure.in does not fail\n0 failures in 50 runs/s);
});

test("on a terminal, a failure with a long input fits the screen", async () => {
  const cwd = pairFolder({ "gen.py": listGenerator("40, 40", "1, 5").replace(")])", ')], sep="\\n")') });
  const lines = await linesOnTerminal(words("sol.c brute.c gen.py"), { cwd });
  expect(lines.filter(({ length }) => length > 80)).toEqual([]);
  expect(lines.length).toBeLessThanOrEqual(22);
  expect(lines.join("\n")).toMatch(/^WA on run.*\ninput +40\n.*more lines\nexpected .*\nactual .*replay: /s);
});

test("files that cannot work together are refused", async () => {
  const cwd = pairFolder({ "a.in": "2\n1 2\n" });
  const errorOf = async (command) => (await fario(words(command), { cwd })).stderr;
  expect(await errorOf("sol.c")).toContain(
    "give a generator, a format file, --like SAMPLE or --shrink INPUT",
  );
  expect(await errorOf("sol.c brute.c gen.py --like a.in")).toContain("and not both");
  expect(await errorOf("sol.c gen.py --ignore-case")).toContain("needs a reference");
  expect(await errorOf("sol.c brute.c input.format --from sol.c")).toMatch(/sol\.c:1:1: /);
});
