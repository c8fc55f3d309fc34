// What judges an output in `stress`, where there may be no brute force.
import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { read } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { onList, pairFolder } from "../../support/stress.js";

const test = sandboxed("python3");
const stressIn = (cwd, command) => farioJson(["stress", ...command.split(" "), "--seed", "1"], { cwd });

/** The task is to print the place of a largest number. `first.c` always says the first. */
const placeFolder = (files) =>
  pairFolder({
    "input.format": "n: 1..3\na[n]: 1..2\n",
    "first.c": onList('puts("0");'),
    "right.c": onList(
      'int best = 0; for (int i = 0; i < n; i++) if (a[i] > a[best]) best = i; printf("%d\\n", best);',
    ),
    ...files,
  });
const READ_BOTH = `import sys
n, *a = map(int, open(sys.argv[1]).read().split())
place = int(open(sys.argv[2]).read())
`;

for (const [style, [name, source, message]] of Object.entries({
  "an assert with a reason": [
    "check.py",
    `${READ_BOTH}assert a[place] == max(a), "not the largest"`,
    "not the largest",
  ],
  "a bare assert": ["check.py", `${READ_BOTH}assert a[place] == max(a)`, "failed: assert a[place] == max(a)"],
  "a reason on stdout": [
    "check.py",
    `${READ_BOTH}if a[place] < max(a): print("too small"); exit(1)`,
    "too small",
  ],
  "a verdict that is only printed": [
    "check.py",
    `${READ_BOTH}print("OK" if a[place] == max(a) else "WA")`,
    "WA",
  ],
  "an assert in C": [
    "check.c",
    `#include <assert.h>\n#include <stdio.h>\nint main(int count, char** paths) {
      FILE *input = fopen(paths[1], "r"); int n, a[3], place;
      fscanf(input, "%d", &n); for (int i = 0; i < n; i++) fscanf(input, "%d", a + i);
      fscanf(fopen(paths[2], "r"), "%d", &place); for (int i = 0; i < n; i++) assert(a[i] <= a[place]); }`,
    expect.stringMatching(/a\[i\] <= a\[place\].* failed/),
  ],
})) {
  test(`a checker needs no brute force, and may have ${style}`, async () => {
    const cwd = placeFolder({ [name]: source });
    expect(await stressIn(cwd, `first.c input.format --checker ${name}`)).toMatchObject({
      exitCode: 1,
      failures: [{ verdict: "WA", input: "2\n1 2\n", message }],
    });
    expect((await stressIn(cwd, `right.c input.format --checker ${name} --runs 12`)).exitCode).toBe(0);
  });
}

test("an output that a checker cannot read is wrong, but a checker's own fault is not the program's", async () => {
  const cwd = placeFolder({
    "check.py": READ_BOTH,
    "typo.py": `${READ_BOTH}asert(place)`,
    "words.sh": sh("echo none"),
  });
  expect((await stressIn(cwd, "words.sh right.c input.format --checker check.py")).failures).toMatchObject([
    { verdict: "WA", message: expect.stringContaining("check.py cannot read the output: ValueError") },
  ]);
  expect(await fario(["stress", "right.c", "input.format", "--checker", "typo.py"], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/the checker typo.py throws.*NameError.*the input is in stress-failure/s),
  });
});

test("with no checker either, a sanitizer's report and a timeout are found, and no output is wrong", async () => {
  const cwd = placeFolder({
    "overrun.c": onList("volatile int *seen = calloc(2, sizeof(int)); seen[a[0]] = 1;"),
    "spins.c": onList("for (volatile int spin = n == 3 && a[0] == 1; spin;);"),
  });
  expect(await stressIn(cwd, "overrun.c input.format")).toMatchObject({
    stderr: expect.stringContaining("looking only for crashes"),
    failures: [
      { verdict: "RE", input: "1\n2\n", message: expect.stringMatching(/overflow|insufficient space/) },
    ],
  });
  expect((await stressIn(cwd, "spins.c input.format --time-limit 0.1")).failures).toMatchObject([
    { verdict: "TLE", input: "3\n1 1 1\n" },
  ]);
  expect((await stressIn(cwd, "first.c input.format --runs 10")).exitCode).toBe(0);
});

test("with nothing to wait for, a format's inputs reach full size within a hundred runs", async () => {
  const { largestBytes } = await stressIn(
    pairFolder({ "reads.sh": sh("wc -c") }),
    "reads.sh input.format --runs 100",
  );
  expect(largestBytes).toBeGreaterThan(200_000);
});

test("--ignore-case forgives capitals, and points at the difference that counts", async () => {
  const cwd = placeFolder({
    "upper.sh": sh("yes YES | head -9; echo NO"),
    "lower.sh": sh("yes Yes | head -9; echo no"),
    "other.sh": sh("yes Yes | head -10"),
  });
  expect((await stressIn(cwd, "lower.sh upper.sh input.format --runs 1")).exitCode).toBe(1);
  expect((await stressIn(cwd, "lower.sh upper.sh input.format --runs 5 --ignore-case")).exitCode).toBe(0);
  const { stdout } = await fario("stress other.sh upper.sh input.format --ignore-case".split(" "), { cwd });
  expect(stdout).toMatch(/10 \| Yes\n +\| \^\^\^\n.*replay: .*--ignore-case/s);
});

/** The task is to guess a number from 1 to 8 in three questions. */
const GUESSING = {
  "input.format": "x: 1..8\n",
  "interactor.py": `import sys
secret = int(open(sys.argv[1]).read())
for asked in range(5):
    kind, guess = input().split()
    if kind == "!":
        assert int(guess) == secret, "wrong guess"
        break
    assert asked < 3, "too many questions"
    print(">" if secret > int(guess) else "<=", flush=True)
`,
  "counts.py":
    'guess = 1\nwhile print("?", guess, flush=True) or input() == ">":\n    guess += 1\nprint("!", guess)\n',
  "halves.py": `low, high = 1, 8
while low < high:
    middle = (low + high) // 2
    print("?", middle, flush=True)
    low, high = (middle + 1, high) if input() == ">" else (low, middle)
print("!", low)
`,
};

test("--interactor judges a dialogue, and the failure comes with its transcript", async () => {
  const cwd = pairFolder(GUESSING);
  const [failure] = (await stressIn(cwd, "counts.py input.format --interactor interactor.py")).failures;
  expect(failure).toMatchObject({ verdict: "WA", input: "4\n", message: "too many questions" });
  expect(failure.transcript).toMatch(/^> \? 1\n< >\n.*> \? 4\n?$/s);
  expect(read(cwd, failure.saved)).toBe("4\n");
  expect((await stressIn(cwd, "halves.py input.format --interactor interactor.py --runs 6")).exitCode).toBe(
    0,
  );
});

test("`fuzz` takes an interactor too, and shows the dialogue", async () => {
  const cwd = pairFolder({
    ...GUESSING,
    "problem.ts": `import { defineProblem } from "fario-kit";
      export default defineProblem({ format: "input.format", solve: () => "" });`,
  });
  const command = "fuzz problem.ts counts.py --interactor interactor.py --max-failures 1 --seed 1";
  expect((await fario(command.split(" "), { cwd })).stdout).toMatch(
    /too many questions\n.*said \(>\) and heard \(<\) it:\n {2}> \? 1\n.*replay: .*--interactor interactor.py/s,
  );
});
