import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import which from "which";
import { fario } from "../../support/cli.js";
import { printing, tinyPacks } from "../../support/contests.js";
import { folderWith, read } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";

const HOSTILE = ["=1+1", 'a,"b', "<img src=x onerror=alert(1)>"];
const CHROMIUM_FLAGS = ["gpu", "quic", "background-networking", "component-update", "sync"].map(
  (part) => `--disable-${part}`,
);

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

sandboxed("chromium")("the report works offline, in light and dark, and on a phone", async () => {
  const { out } = await hostileContest();
  const browser = await chromium.launch({ executablePath: which.sync("chromium"), args: CHROMIUM_FLAGS });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 375, height: 700 }, colorScheme: "light" });
  const surprises = [];
  page.on("dialog", (dialog) => surprises.push(dialog.message()));
  page.on("request", (request) => request.isNavigationRequest() || surprises.push(request.url()));
  await page.goto(pathToFileURL(join(out, "report.html")).href);

  expect(await page.locator(".standings tbody th").allTextContents()).toEqual([
    HOSTILE[0],
    HOSTILE[1],
    "007",
    HOSTILE[2],
  ]);
  expect(await page.locator("img, script").count()).toBe(0);
  await page.locator(".standings").getByText(HOSTILE[0]).click();
  const cell = page.locator("#c0 li", { hasText: "tax 6" });
  expect(await cell.innerText()).toMatch(
    /AC 70\s+a\s+\d+ ms · [\d.]+ MiB\s+tax 6, best 5 \(proved optimal\)/,
  );
  await cell.getByRole("link").click();
  expect(await page.locator("#t2-0 svg").isVisible()).toBe(true);
  expect(await page.locator("#t2-0 tbody td").allTextContents()).toEqual(["6", "1", "1", "70"]);
  expect(await page.locator("#t0-0 .names a").allTextContents()).toEqual([HOSTILE[0]]);

  await page.evaluate(() => {
    for (const details of document.querySelectorAll("details")) details.open = true;
  });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  const brightness = () =>
    page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
  expect(await brightness()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await brightness()).toBeLessThan(50);
  expect(surprises).toEqual([]);
});
