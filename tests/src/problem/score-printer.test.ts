import { expect } from "vitest";
import { fileWith, folderWith } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { gradeWith, rightUpTo } from "../../support/packages.js";

const test = sandboxed("python3");
const TESTS = { "1.in": "1\n", "1.out": "2\n", "2.in": "50\n", "2.out": "100\n" };
const PRINTS_A_SCORE = "prints a score and exits with 0";
const twice = (file) => `[ "$(cat ${file})" = $((2 * $(cat $1))) ]`;

for (const [what, name, checker, score, warning] of [
  ["takes CMS's arguments", "c.sh", sh(`${twice("$3")} && echo 1 || echo 0.5`), 75, PRINTS_A_SCORE],
  [
    "prints a score, with testlib's arguments",
    "c.sh",
    sh(`${twice("$2")} && echo 1 || echo 0`),
    50,
    "output and answer",
  ],
  [
    "prints a score, and throws on nonsense",
    "c.py",
    "import sys\nx, _, y = (int(open(name).read()) for name in sys.argv[1:])\nprint(float(y == 2 * x))",
    50,
    PRINTS_A_SCORE,
  ],
  ["prints a number, and rejects by its exit code", "c.sh", sh(`echo 0; ${twice("$2")}`), 50, undefined],
  ["only prints words", "c.sh", sh(`${twice("$2")} && echo fine || echo bad`), 100, "may accept everything"],
]) {
  test(`--checker with one that ${what}`, async () => {
    const flags = ["--checker", fileWith(name, checker), "--time-limit", "2", "--memory-limit", "256"];
    expect(await gradeWith(folderWith(TESTS), rightUpTo(9), "s.sh", flags)).toMatchObject({
      score,
      stderr: warning ? expect.stringContaining(warning) : "",
    });
  });
}
