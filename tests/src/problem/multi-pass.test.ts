import { expect } from "vitest";
import { fixture, read } from "../../support/files.js";
import { exported, kindWith, totalsOnWorker } from "../../support/kinds.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { gradeSource, kattisTests, packageWith, polygonXml } from "../../support/packages.js";

const test = sandboxed("python3");

const cipherFile = (name) => read(fixture("kinds/cipher", name));
const inTwoSteps = (hide, find) => sh(`read step x; if [ $step = hide ]; then ${hide}; else ${find}; fi`);

const RIGHT = cipherFile("solutions/accepted.sh");
const HIDES_NOTHING = inTwoSteps("echo $x", "echo $x");
const KEEPS_A_FILE = inTwoSteps("echo $x > /tmp/x; echo 1", "cat /tmp/x || echo 0");

async function outcomes(problem) {
  const results = [];
  for (const source of [RIGHT, HIDES_NOTHING, KEEPS_A_FILE]) {
    const [{ verdict, message }] = (await gradeSource(problem, source)).tests;
    results.push(`${verdict} ${message.split(":")[0]}`);
  }
  return results;
}
const EXPECTED = ["AC correct", "WA pass 1", "WA pass 2"];

const KATTIS_DIALOGUE = cipherFile("validator.py").replace(
  "said = sys.stdin.read()",
  "print(step, number, flush=True)\nsaid = sys.stdin.readline()",
);

for (const [what, keys, format] of [
  ["a validator in Kattis's protocol", "", "kattis-2025"],
  [
    "an interactor in Kattis's protocol",
    'check: undefined, interact: program("talk.py", { protocol: "kattis" })',
    "domjudge",
  ],
  ["a checker in testlib's protocol", 'check: program("checker.c")', "domjudge"],
  [
    "an interactor in testlib's protocol",
    'check: undefined, interact: program("interactor.py")',
    "kattis-2025",
  ],
]) {
  test(`${what} joins two passes, and does so in a ${format} export too`, async () => {
    const problem = kindWith("cipher", keys, { "talk.py": KATTIS_DIALOGUE });
    expect(await outcomes(problem)).toEqual(EXPECTED);
    expect(await outcomes(await exported(problem, format))).toEqual(EXPECTED);
  });
}

test("not even process ids pass from one pass to the next", async () => {
  const counting = inTwoSteps(
    "for i in $(seq 50); do /bin/true; done; echo 1",
    "[ $$ -gt 50 ] && echo 7 || echo 0",
  );
  expect((await gradeSource(kindWith("cipher"), counting, "s.sh", { jobs: 1 })).verdict).toBe("WA");
});

test("a validator that asks for too many passes, or for one after a rejection, is at fault", async () => {
  const messageWith = async (exitCode) => {
    const keys = 'check: program("again.sh", { protocol: "kattis" }), solve: () => ""';
    const problem = kindWith("cipher", keys, {
      "again.sh": sh(`echo find 1 > $3/nextpass.in; exit ${exitCode}`),
    });
    const [{ verdict, message }] = (await gradeSource(problem, RIGHT)).tests;
    return `${verdict} ${message}`;
  };
  expect(await messageWith(42)).toMatch(/^JE .*more than the limit of 2 passes/);
  expect(await messageWith(43)).toMatch(/^JE .*did not exit with 42/);
});

const interactor = (runs = "") => `<interactor><source path="files/talk.py"/>${runs}</interactor>`;

for (const [what, assets] of [
  ["no interactor", ""],
  ["an interactor in the first run", interactor()],
  ["an interactor in both runs", interactor("<runs><run>1</run><run>2</run></runs>")],
]) {
  test(`Polygon's run-twice works with ${what}`, async () => {
    const xml = polygonXml({ tests: '<test method="manual"/>', judging: 'run-count="2"', assets });
    const problem = packageWith({
      "problem.xml": xml
        .replace('check.py" type="python.3', "check.c")
        .replace('main.c" type="c.gcc', "main.sh"),
      "tests/01": "hide 7\n",
      "files/check.c": cipherFile("checker.c"),
      "files/talk.py": cipherFile("interactor.py"),
      "solutions/main.sh": RIGHT,
    });
    expect(await outcomes(problem)).toEqual(EXPECTED);
  });
}

sandboxed("python3", "redis-server")(
  "a worker runs the passes of a dialogue, and they are stored",
  async () => {
    const keys = 'check: undefined, interact: program("talk.py", { protocol: "kattis" })';
    const problem = kindWith("cipher", keys, { "talk.py": KATTIS_DIALOGUE });
    const entries = { "ann/cipher.sh": RIGHT, "bob/cipher.sh": KEEPS_A_FILE };
    expect(await totalsOnWorker(problem, entries)).toEqual({ totals: [100, 0], madeAgain: 0 });
  },
);

/** A package whose one test is 1. Its validator runs `first` after pass 1, and `second` after pass 2. */
const twoPasses = ({ first = ":", second = ":", type = "scoring, multi-pass" }) =>
  packageWith({
    "problem.yaml": `problem_format_version: 2025-09\ntype: [${type}]\nlimits: { time_limit: 2 }\n`,
    ...kattisTests({ "secret/1": 1 }),
    "output_validator/run":
      sh(`cd "$3"; read pass < "$1"; ${type.includes("interactive") ? "echo $pass;" : ""} read said
if [ $pass = 1 ]; then ${first}; echo 2 > nextpass.in; else ${second}; fi; exit 42`),
  });
const ECHO = sh("read x; echo $x");

const ODD_FILES = {
  first: String.raw`[ -z "$(ls -A)" ] || exit 1; mkdir -p empty deep/er; echo 25 > score.txt; echo one > judgemessage.txt
for name in input.txt answer.txt deep/er/x .hidden ./-x 'a\b' "$(printf '\377')"; do echo 7 > "$name"; done`,
  second: String.raw`[ -d empty ] && [ ! -e nextpass.in ] && [ $(cat "$2") = 2 ] || exit 43; echo two >> judgemessage.txt
for name in input.txt answer.txt deep/er/x .hidden ./-x 'a\b' "$(printf '\377')"; do [ $(cat "$name") = 7 ] || exit 43; done`,
};

test("the feedback folder starts empty, and keeps its files, folders, message and score", async () => {
  const { tests, score } = await gradeSource(twoPasses(ODD_FILES), ECHO);
  expect({ score, message: tests[0].message }).toEqual({ score: 25, message: "one two" });
});

sandboxed("redis-server")("so does an interactor's, on a worker and from the store", async () => {
  const problem = twoPasses({ ...ODD_FILES, type: "scoring, interactive, multi-pass" });
  expect(await totalsOnWorker(problem, { "ann/double.sh": ECHO })).toEqual({ totals: [25], madeAgain: 0 });
});

test("only the score after the last pass counts, and it must be one number in one file", async () => {
  const grade = async (first, second) => (await gradeSource(twoPasses({ first, second }), ECHO)).tests[0];
  expect(await grade("echo pending > score.txt", "echo 40 > score.txt")).toMatchObject({ score: 40 });
  expect(await grade("echo 10 > score.txt", "echo 40 >> score.txt")).toMatchObject({ verdict: "JE" });
  expect(await grade("echo 10 > score.txt", "echo 1 > score_multiplier.txt")).toMatchObject({
    verdict: "JE",
    message: expect.stringContaining("writes both"),
  });
});

test("a validator of one pass has an empty folder too, and gets a warning if it asks for another", async () => {
  const problem = twoPasses({ first: '[ -z "$(ls -A)" ] || exit 43', type: "pass-fail" });
  expect(await gradeSource(problem, ECHO)).toMatchObject({
    score: 100,
    warnings: expect.stringContaining("not declared multi-pass"),
  });
});
