import { expect, test } from "vitest";
import { farioJson } from "../../support/cli.js";
import { printing } from "../../support/contests.js";
import { folderWith } from "../../support/files.js";
import { ONE_ROD } from "../../support/programs.js";

test("a solution may declare one score, as it is shown", async () => {
  const pack = folderWith({ "a.in": ONE_ROD, "b.in": "1\n9 0 1 0\n", "c.in": "1\n1000 0 1 0\n" });
  const solutions = folderWith({
    "exact.sh": printing("3", "# expect: WA, score 33.33"),
    "high.sh": printing("3", "# expect: WA, score 34"),
    "low.sh": printing("3", "# expect: WA, score 33"),
  });
  const { findings } = await farioJson(["audit", "mobile", "--pack", pack, "--solutions", solutions]);
  expect(findings.filter(({ check }) => check === "expectations")).toMatchObject([
    { message: expect.stringContaining("high.sh should be WA, score 34, but is WA, score 33.33") },
    { message: expect.stringContaining("low.sh should be WA, score 33, but is WA, score 33.33") },
  ]);
});
