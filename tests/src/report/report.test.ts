import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { openPage } from "../../support/browser.js";
import { fario } from "../../support/cli.js";
import { printing, tinyPacks } from "../../support/contests.js";
import { folderWith, read } from "../../support/files.js";
import { DOUBLING, doubleWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const HOSTILE = ["=1+1", 'a,"b', "<img src=x onerror=alert(1)>"];
async function hostileContest() {
  const dir = folderWith({
    [`${HOSTILE[0]}/mobile.sh`]: printing("3"),
    [`${HOSTILE[0]}/river.sh`]: printing("4 a 3 f 2 f 6"),
    [`${HOSTILE[1]}/mobile.sh`]: printing("\x1b]0;owned\x07<script>"),
    [`${HOSTILE[1]}/monkey.sh`]: printing("0"),
    [`${HOSTILE[2]}/mobile.sh`]: "#!/bin/sh\nprintf '\\033[2J</i><img src=x>' >&2\nexit 1\n",
    [`${HOSTILE[2]}/monkey.c`]: "#error <img src=x> \x1b[2J",
    "007/\x1b[31m.txt": "",
  });
  const out = folderWith();
  return { out, ...(await fario(["contest", dir, "--out", out, "--pack", tinyPacks()])) };
}

sandboxed()("names and output stay text in the terminal and the spreadsheet", async () => {
  const { out, stdout, stderr } = await hostileContest();
  expect(stdout + stderr + read(out, "report.html")).not.toContain("\x1b");
  const json = read(out, "results.json");
  expect(json).toBe(`${JSON.stringify(JSON.parse(json), null, 2)}\n`);
  for (const name of HOSTILE) expect(stdout).toContain(name);
  expect(read(out, "scoreboard.csv").split("\r\n")).toEqual([
    "\ufeffrank,name,mobile,monkey,river,total",
    "1,'=1+1,50,0,70,120",
    '2,"a,""b",0,100,0,100',
    "3,'007,0,0,0,0",
    "3,<img src=x onerror=alert(1)>,0,0,0,0",
    "",
  ]);
});

async function open(path) {
  const page = await openPage({ viewport: { width: 375, height: 700 }, colorScheme: "light" });
  const surprises = [];
  page.on("dialog", (dialog) => surprises.push(dialog.message()));
  page.on("request", (request) => request.isNavigationRequest() || surprises.push(request.url()));
  await page.goto(pathToFileURL(path).href);
  return { page, surprises };
}

sandboxed("chromium")("the report works offline, in light and dark, and on a phone", async () => {
  const { out } = await hostileContest();
  const { page, surprises } = await open(join(out, "report.html"));
  expect(await page.locator(".standings tbody th").allTextContents()).toEqual([
    HOSTILE[0],
    HOSTILE[1],
    "007",
    HOSTILE[2],
  ]);
  expect(await page.locator("img, script, .panel:visible").count()).toBe(0);
  const marks = (row) => page.locator(`#${row} td a`).allTextContents();
  expect([(await marks("p0-0")).sort(), await marks("p0-3"), await marks("p2-0")]).toEqual([
    ["W", "·"],
    ["R", "R"],
    ["7"],
  ]);
  expect(await page.locator("#p1-3 pre").innerText()).toMatch(/monkey\.c:1.*<img src=x>/);

  await page.locator("#p2-0 td a").click();
  const panel = page.locator(".panel:visible");
  expect(await panel.innerText()).toMatch(
    /=1\+1: AC 70, \d+ ms, [\d.]+ MiB\s+tax 6, best 5 \(proved optimal\)/,
  );
  expect(await panel.locator("svg:visible").count()).toBe(1);
  await panel.getByText("Close").click();
  expect(await page.locator(".plot tbody td").allTextContents()).toEqual(["5", "5", "", "6"]);
  await page.locator("#p0-3 td a").first().click();
  expect(await panel.locator(".runs > :visible").allInnerTexts()).toEqual([
    expect.stringContaining("exit code 1"),
  ]);
  await panel.getByText("solved by").click();
  expect(await panel.locator(".runs > :visible").count()).toBe(3);

  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  const brightness = () =>
    page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
  expect(await brightness()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await brightness()).toBeLessThan(50);
  expect(surprises).toEqual([]);
});

sandboxed("chromium")("the reports of grade and audit lead from a cell to its difference", async () => {
  const cwd = doubleWith("", {
    "solutions/accepted.sh": DOUBLING,
    "solutions/seven.sh": printing("<7>"),
    "mine.html": "mine",
  });
  const grade = (report) => fario(["grade", ".", "solutions/seven.sh", "--report", report], { cwd });
  expect([(await grade("mine.html")).exitCode, read(cwd, "mine.html")]).toEqual([2, "mine"]);
  await Promise.all([grade("grade.html"), fario(["audit", ".", "--report", "audit.html"], { cwd })]);
  const { page } = await open(join(cwd, "grade.html"));
  for (const name of ["grade.html", "audit.html"]) {
    await page.goto(pathToFileURL(join(cwd, name)).href);
    await page.locator(".matrix a.bad").last().click();
    expect(await page.locator("mark:visible").allTextContents()).toEqual(["100", "<7>"]);
  }
  expect(await page.locator(".times .dashed").count()).toBe(2);
});

sandboxed()("a feedback page holds nothing of the pack, or of anyone else", async () => {
  const cwd = doubleWith("", {
    "pack/hidden-trick.in": "86753\n",
    "all/echoer/double.sh": sh("read x; echo $x"),
    "all/teller/double.sh": sh("cat >&2; exit 1"),
    "all/broken/double.c": "int main() { return oops; }",
    "all/copier/Double.c": "int main() { return oops; }",
  });
  await fario(["contest", "all", "--problem", ".", "--pack", "pack", "--out", "out", "--feedback"], { cwd });
  const secrets = ["86753", "173506", "hidden-trick"];
  const names = ["echoer", "teller", "broken", "copier"];
  for (const secret of secrets) expect(read(cwd, "out/report.html")).toContain(secret);
  const pages = names.map((name) => read(cwd, `out/feedback/${name}.html`));
  for (const [place, page] of pages.entries())
    expect([...secrets, ...names].filter((word) => page.includes(word))).toEqual([names[place]]);
  expect(pages).toEqual(
    [/1\. WA/, /1\. RE/, /double\.c:1:.*oops/, /Double\.c:1:.*oops/].map((each) =>
      expect.stringMatching(each),
    ),
  );
});
