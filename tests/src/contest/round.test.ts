import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect } from "vitest";
import { contest } from "../../../src/index.js";
import { sha256 } from "../../../src/system/hash.js";
import { fario, farioJson } from "../../support/cli.js";
import { printing } from "../../support/contests.js";
import { contentsOf, folderWith, read, write } from "../../support/files.js";
import { DOUBLING, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

import { DOUBLE_IN_SUBTASKS } from "../../support/rounds.js";

const test = sandboxed("pdftotext");
const CONTEST = "contest entries --round round.yaml --out results".split(" ");
const MISSES_BIG = sh("read x; echo $((x > 1000 ? 0 : 2 * x))");

const roundFile = ({ double = "", rulings = [] } = {}) => `title: Spring round
pack: packs
problems:
  - { problem: ./double${double} }
  - { problem: ./again }
roster: roster.csv
rulings:
${rulings.map((ruling) => `  - { ${ruling} }\n`).join("")}`;

const roundFolder = (files = {}) =>
  folderWith({
    "round.yaml": roundFile(),
    "roster.csv":
      "id;Name;school;e-mail\r\nann;Ania Żółć;Liceum 1;ann@example.org\r\nbob;Bob <b>;Gym 2;\r\ncy;Cy;Gym 2;\r\ndee;Dee;Gym 2;\r\n",
    ...Object.fromEntries(
      ["double", "again"].flatMap((id) => [
        [`${id}/problem.ts`, DOUBLE_IN_SUBTASKS],
        [`${id}/statement.md`, "Print twice the number. <!-- shift it left -->\n"],
        [`${id}/solutions/accepted.sh`, DOUBLING],
        [`${id}/solutions/wrong.sh`, MISSES_BIG],
      ]),
    ),
    "entries/ann/double.sh": MISSES_BIG,
    "entries/ann/again.sh": DOUBLING,
    "entries/bob/double.sh": DOUBLING,
    "entries/bob/again.sh": `${DOUBLING}# bob\n`,
    "entries/cy/double.sh": printing("printed-by-cy"),
    ...files,
  });

async function builtRound(files) {
  const cwd = roundFolder(files);
  await fario(["build", "--round", "round.yaml"], { cwd });
  return cwd;
}

const placings = ({ contestants }) => contestants.map(({ name, rank, total }) => [name, rank, total]);
const textOf = async (path) => (await execa("pdftotext", ["-layout", path, "-"])).stdout;

test("a round runs from its statements to its appeals", async () => {
  const cwd = roundFolder();
  const run = (command) => fario([...command.split(" "), "--round", "round.yaml"], { cwd });
  expect((await run("statement --out draft.html")).exitCode).toBe(0);
  expect((await run("build")).stdout).toMatch(/double +3 +1 +en +built.*\nagain .*\nthe round is ready\n$/);
  expect(await run("audit --waive bounds --waive constant")).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/double +3 +1 +en +strong\nagain .*\nthe round is ready\n$/),
  });
  await run("statement --out booklet.pdf");
  expect(await textOf(join(cwd, "booklet.pdf"))).toMatch(/Spring round.*A\. Double.*617 +1234.*B\. Double/s);
  expect((await run("handout --out handout")).exitCode).toBe(0);

  const first = await farioJson([...CONTEST, "--feedback"], { cwd });
  expect(placings(first)).toEqual([
    ["bob", 1, 200],
    ["ann", 2, 165],
    ["cy", 3, 0],
    ["dee", null, 0],
  ]);
  expect(first).toMatchObject({
    exitCode: 0,
    changes: [],
    title: "Spring round",
    version: expect.stringMatching(/^\d/),
  });
  expect(Date.now() - Date.parse(first.date)).toBeLessThan(600_000);
  expect(first.contestants[1]).toMatchObject({
    fullName: "Ania Żółć",
    problems: { double: { hash: sha256(MISSES_BIG) } },
  });
  const published = read(cwd, "results/results.json");

  write(cwd, {
    "round.yaml": roundFile({
      double: ", void: [full-big]",
      rulings: [
        "contestant: bob, disqualified: true, reason: copied",
        "contestant: cy, problem: again, score: 40, reason: handed in late",
      ],
    }),
  });
  const second = await farioJson(CONTEST, { cwd });
  expect(placings(second)).toEqual([
    ["ann", 1, 200],
    ["cy", 2, 40],
    ["bob", null, 0],
    ["dee", null, 0],
  ]);
  expect([second.exitCode, second.runs.made]).toEqual([0, 0]);
  expect(second.changes.map(({ name, reasons }) => [name, ...reasons])).toEqual([
    ["ann", "double 65 → 100 (void tests: full-big)"],
    ["cy", "again 0 → 40 (ruling: handed in late)"],
    ["bob", "disqualified: copied"],
  ]);
  expect(second.stderr).toContain("changed: ann: total 165 → 200, rank 2 → 1: double 65 → 100");
  expect(read(cwd, "results/history/1/results.json")).toBe(published);
  expect(read(cwd, "results/feedback/ann.html")).toContain("total 200");
  expect(read(cwd, "results/feedback/cy.html")).toContain("This score is a ruling: handed in late");
  expect(read(cwd, "results/standings.html")).toMatch(
    /Ania Żółć.*Liceum 1.*handed in late.*Bob &lt;b.*disqualified: copied.*Dee.*absent/,
  );
  expect(read(cwd, "results/scoreboard.csv").split("\r\n").slice(0, 2)).toEqual([
    "\ufeffrank,name,double,again,total,id,school,e-mail,remarks",
    "1,Ania Żółć,100,100,200,ann,Liceum 1,ann@example.org,",
  ]);

  write(cwd, { "round.yaml": roundFile({ double: ", timeSeconds: 2" }) });
  expect((await farioJson(CONTEST, { cwd })).runs).toMatchObject({ made: 12, reused: 8 });
});

test("neither the handout nor the standings hold a secret test, a comment or an output", async () => {
  const secrets = DOUBLE_IN_SUBTASKS.replace('"small-five", 5', '"full-other", 555444333').replace(
    '"full-tiny", 1',
    '"small-x", 7',
  );
  const cwd = await builtRound({
    "double/problem.ts": secrets,
    "double/attachments/tool.py": "print('a tool')\n",
    "double/attachments/example.txt": "987654321\n",
    "double/public/stub.sh": DOUBLING,
  });
  const { notes } = await farioJson("handout --round round.yaml --out handout".split(" "), { cwd });
  await fario(CONTEST, { cwd });
  const files = contentsOf(join(cwd, "handout"));
  expect(Object.keys(files).filter((name) => !name.startsWith("again/"))).toEqual([
    "booklet.pdf",
    "double/attachments/tool.py",
    "double/samples/sample.ans",
    "double/samples/sample.in",
    "double/statement.pdf",
  ]);
  expect(notes).toEqual([
    "double: attachments/example.txt is left out, as it is the input of full-big",
    "double: public/stub.sh is left out, as it is the solution accepted.sh",
  ]);
  const pdfs = Object.keys(files).filter((name) => name.endsWith(".pdf"));
  const texts = await Promise.all(pdfs.map((name) => textOf(join(cwd, "handout", name))));
  const everything = [...Object.values(files), ...texts, read(cwd, "results/standings.html")].join("\n");
  const tests = Object.entries(contentsOf(join(cwd, "packs"))).filter(
    ([name, text]) => /\.(in|ans)$/.test(name) && text.length > 8,
  );
  expect([tests.length, everything]).toEqual([6, expect.stringContaining("1234")]);
  for (const secret of [
    ...tests.map(([, text]) => text.trim()),
    "shift it left",
    "printed-by-cy",
    "full-big",
    "ann@example.org",
  ])
    expect(everything).not.toContain(secret);
});

test("--rejudge takes a contestant, a problem or both, and feedback follows the results", async () => {
  const cwd = await builtRound({ "round.yaml": roundFile({ double: ", memoryMiB: 100" }) });
  await fario([...CONTEST, "--feedback"], { cwd });
  const madeBy = async (...flags) => (await farioJson([...CONTEST, ...flags], { cwd })).runs.made;
  expect([
    await madeBy("--rejudge", "ann"),
    await madeBy("--rejudge=double"),
    await madeBy("--rejudge", "bob/again"),
  ]).toEqual([8, 12, 4]);
  expect((await fario([...CONTEST, "--rejudge", "anm"], { cwd })).stderr).toContain("Did you mean ann?");
  rmSync(join(cwd, "entries/cy"), { recursive: true });
  write(cwd, {
    "entries/ann/double.sh": DOUBLING,
    "results/feedback/mine.html": "mine",
    "results/standings.html": "mine",
  });
  const { changes, warnings } = await farioJson(CONTEST, { cwd });
  expect(changes[0]).toEqual({
    name: "ann",
    before: { rank: 2, total: 165 },
    after: { rank: 1, total: 200 },
    reasons: ["double 65 → 100 (the submission changed)"],
  });
  expect(readdirSync(join(cwd, "results/feedback"))).toEqual(["ann.html", "bob.html", "mine.html"]);
  expect([read(cwd, "results/standings.html"), warnings]).toEqual([
    "mine",
    [expect.stringContaining("not brought up to date")],
  ]);
  expect(read(cwd, "results/feedback/ann.html")).toContain("total 200");
});

test("a mistake in the round file or the roster is named by its line before anything runs", async () => {
  const cwd = await builtRound();
  const good = contentsOf(cwd);
  const ruling = (text) => ({ "round.yaml": roundFile({ rulings: [text] }) });
  const problem = (text) => ({ "round.yaml": roundFile({ double: text }) });
  for (const [files, message] of [
    [
      problem(", void: [full-bog]"),
      'round.yaml:4: there is no test of double called "full-bog". Did you mean full-big?',
    ],
    [
      problem(", void: [small-five]"),
      "round.yaml:4: with small-five void, no test is left to take the marks of small",
    ],
    [
      problem(", timeSecond: 2"),
      'round.yaml:4: the key "timeSecond" is unknown; did you mean "timeSeconds"?',
    ],
    [problem(", timeSeconds: soon"), "round.yaml:4: problems.0.timeSeconds: expected a number"],
    [problem("s"), 'round.yaml:4: there is no problem, file or folder "./doubles"'],
    [
      ruling("contestant: anna, disqualified: true, reason: x"),
      'round.yaml:8: there is no contestant "anna"',
    ],
    [
      ruling("contestant: ann, problem: triple, score: 1, reason: x"),
      'round.yaml:8: there is no problem "triple"',
    ],
    [
      ruling("contestant: ann, problem: again, score: 140, reason: x"),
      "round.yaml:8: rulings.0.score: expected a number from 0 to 100",
    ],
    [ruling("contestant: ann, problem: again, score: 1"), "round.yaml:8: a ruling needs a reason"],
    [ruling("contestant: ann, score: 1, reason: x"), "round.yaml:8: a ruling has either"],
    [{ "round.yaml": `title: Again\n${roundFile()}` }, "round.yaml:2: not YAML: Map keys must be unique"],
    [{ "roster.csv": "id,name\nann,A\n\nann,B\n" }, 'roster.csv:4: the id "ann" is on line 2 already'],
  ]) {
    write(cwd, { "round.yaml": good["round.yaml"], ...files });
    await expect(
      contest(join(cwd, "entries"), { round: join(cwd, "round.yaml"), out: join(cwd, "results") }),
    ).rejects.toThrow(message);
  }
  expect(existsSync(join(cwd, "results"))).toBe(false);
});

test("a disqualified contestant's output sets no best for the others, and compilers are recorded", async () => {
  const cwd = folderWith({
    "problem.ts": `import { defineProblem } from "fario-kit";
      export default defineProblem({ id: "low", families: [{ name: "any", generate: () => "1\\n" }], plan: [{ name: "a", family: "any" }], solve: () => "10\\n",
        relative: { name: "cost", prefer: "lower", measure: (_, output) => output.int("a cost"), score: (_, cost, best) => (100 * best) / cost } });`,
    "round.yaml":
      "problems:\n  - problem: problem.ts\nrulings:\n  - { contestant: '007', disqualified: true, reason: copied }\n",
    "entries/007/low.sh": printing("1"),
    "entries/ann/low.c": 'int puts(const char*); int main(void) { puts("10"); }',
  });
  const results = await farioJson(CONTEST, { cwd });
  expect(placings(results)).toEqual([
    ["ann", 1, 100],
    ["007", null, 0],
  ]);
  expect(results.compilers).toEqual([(await execa("gcc", ["--version"])).stdout.split("\n")[0]]);
  expect((await farioJson(CONTEST, { cwd })).compilers).toEqual(results.compilers);
});

test("the table says which problem keeps a round from being ready", async () => {
  const cwd = roundFolder({ "again/solutions/wrong.sh": `${DOUBLING}# is right\n` });
  rmSync(join(cwd, "double/statement.md"));
  await fario(["build", "--round", "round.yaml"], { cwd });
  expect(
    await fario("audit --round round.yaml --waive bounds --waive constant".split(" "), { cwd }),
  ).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(
      /double .* no statement\nagain .* weak \(\w+.*\)\nthe round is not ready\n$/,
    ),
  });
});
