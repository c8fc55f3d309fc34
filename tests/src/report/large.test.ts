import { readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { expect } from "vitest";
import { openPage } from "../../support/browser.js";
import { CLI } from "../../support/cli.js";
import { folderWith, write } from "../../support/files.js";
import { DOUBLING, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const TESTS = 180;
const CONTESTANTS = 400;
const WRONG = sh("echo 0");

/** Contestants who hand in the same bytes share their runs, so this is large and quick. */
const largeContest = () =>
  folderWith({
    "problem.ts": `import { defineProblem } from "fario-kit";
      export default defineProblem({ id: "double", parse: (reader) => reader.int("X", 1, 1000), solve: (x) => 2 * x + "\\n",
        families: [{ name: "any", generate: () => "1\\n" }] });`,
    ...Object.fromEntries(Array.from({ length: TESTS }, (_, test) => [`tests/${test}.in`, `${test + 1}\n`])),
    ...Object.fromEntries(
      Array.from({ length: CONTESTANTS }, (_, place) => [
        `entries/pupil${place}/double.sh`,
        place < 399 ? DOUBLING : WRONG,
      ]),
    ),
  });

sandboxed("chromium", "pdftotext")(
  "a large report is split into linked pages, and its standings print whole",
  async () => {
    const cwd = largeContest();
    const command = "contest entries --problem problem.ts --pack tests --out results".split(" ");
    const contest = async () => (await execa(process.execPath, [CLI, ...command], { cwd })).stderr;
    await contest();
    expect(statSync(join(cwd, "results/report.html")).size).toBeLessThan(200_000);
    const page = await openPage({ viewport: { width: 1200, height: 800 } });
    for (const name of ["standings.html", "report.html"]) {
      await page.goto(pathToFileURL(join(cwd, "results", name)).href);
      const { stdout } = await execa("pdftotext", ["-", "-"], { input: await page.pdf() });
      expect(new Set(stdout.match(/pupil\d+/g)).size).toBe(CONTESTANTS);
    }
    await page.locator("tr", { hasText: "pupil399" }).getByRole("link").click();
    await page.locator("tr:target a").first().click();
    expect(await page.locator(".runs > :target").innerText()).toMatch(/^pupil399: WA/);

    // Results this large are read back without their single tests.
    for (let place = 3; place < 399; place++) rmSync(join(cwd, `entries/pupil${place}`), { recursive: true });
    write(cwd, { "entries/pupil399/double.sh": DOUBLING });
    expect(await contest()).toContain(
      "changed: pupil399: total 0 → 100, rank 400 → 1: double 0 → 100 (the submission changed)",
    );
    expect(readdirSync(join(cwd, "results"))).not.toContain("report");
  },
);
