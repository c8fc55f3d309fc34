import { cpSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { fario, farioJson, until } from "../../support/cli.js";
import { contentsOf, fixture, folderWith, read, write } from "../../support/files.js";
import { needing, sandboxed } from "../../support/needs.js";
import { KATTIS, packageWith } from "../../support/packages.js";
import { SQUARE, withPlainFormulas } from "../../support/statements.js";

const withPdfs = needing("pdftotext");
const textOf = async (...path) => (await execa("pdftotext", ["-layout", join(...path), "-"])).stdout;

const problemWith = (files) =>
  folderWith({
    "sum/input.format": "n: 1..2e5\na[n]: 1..9\n",
    "sum/problem.ts": `import { defineProblem } from "fario-kit";
      export default defineProblem({ title: "Sum", format: "input.format", samples: ["2\\n3 4\\n"], limits: { timeSeconds: 7, memoryMiB: 384 },
        subtasks: [{ name: "short", marks: 25, max: { n: 50 } }, { name: "ones", marks: 35, accepts: () => true, about: "All are ones" }, { name: "full", marks: 40 }],
        solve: ({ a }) => a.reduce((x, y) => x + y) + "\\n" });`,
    ...files,
  });
const draw = (cwd, out, ...flags) => farioJson(["statement", "sum", "--out", out, ...flags], { cwd });

withPdfs(
  "a PDF has the text, the limits, the format's sections, the subtasks and the samples, in that order",
  async () => {
    const cwd = problemWith({
      "sum/statement.md":
        'Add `a` up: $\\frac{x}{2} \\le 9$. #panic("text") <!-- secret -->\n\n![](img/a%20b.svg)\n\n## Notes\n\nEasy.\n',
      "sum/img/a b.svg": SQUARE,
    });
    expect(await draw(cwd, "a.pdf")).toMatchObject({ exitCode: 0, notes: [] });
    const text = await textOf(cwd, "a.pdf");
    expect(text).toMatch(
      /Time limit: 7 s +Memory limit: 384 MiB.*Add a up:.*≤ 9.*#panic\("text"\).*Input.*Constraints.*2 ⋅ 10.*short +25 +𝑛 ≤ 50.*ones +35 +All are ones.*3 4.*Notes/s,
    );
    expect(text).not.toContain("secret");
    const first = read(cwd, "a.pdf");
    await draw(cwd, "a.pdf");
    expect(read(cwd, "a.pdf")).toBe(first);
  },
);

withPdfs("each language is kept with its own letters and headings, and --language chooses one", async () => {
  const sentences = {
    pl: "Zażółć gęślą jaźń.",
    ru: "Выведите їх сумму.",
    el: "Τύπωσε τον αριθμό.",
    vi: "Hãy in ra tổng đẳng thức.",
  };
  const cwd = problemWith(
    Object.fromEntries(
      Object.entries(sentences).map(([code, text]) => [
        `sum/statement.${code}.md`,
        `# Title ${code}\n${text}\n`,
      ]),
    ),
  );
  expect((await draw(cwd, "all.pdf")).notes).toEqual([]);
  const all = (await textOf(cwd, "all.pdf")).normalize();
  for (const text of [...Object.values(sentences), "Limit czasu", "Пример", "Title vi"])
    expect(all).toContain(text);
  await draw(cwd, "pl.html", "--language", "pl");
  expect(read(cwd, "pl.html")).toMatch(/lang="pl".*Zażółć.*Ograniczenia.*Przykład/s);
  expect(read(cwd, "pl.html")).not.toContain("Выведите");
});

test("a subtask's bounds on a string and on a sum are written as the constraints write them", async () => {
  const cwd = problemWith({
    "sum/input.format": 'T: 1..9\nrepeat T:\n  n: 1..9, s: string(1..9, "a")\nrequire sum(n) <= 50\n',
    "sum/problem.ts": `import { defineProblem } from "fario-kit";
      export default defineProblem({ format: "input.format", solve: () => "1\\n",
        subtasks: [{ name: "short", marks: 25, max: { s: 3, "sum(n)": 20 } }, { name: "full", marks: 75 }] });`,
  });
  await draw(cwd, "a.html");
  expect(withPlainFormulas(read(cwd, "a.html"))).toContain("<td>$|s|≤3$, $∑n≤20$</td>");
});

test("a statement reads no file outside its problem, by a path or by a link", async () => {
  const cwd = problemWith({
    "outside.tex": "secret",
    "sum/statement.tex": "\\input{../outside}\n\\input{link}\n",
  });
  symlinkSync(join(cwd, "outside.tex"), join(cwd, "sum/link.tex"));
  expect((await draw(cwd, "a.html")).notes).toEqual([
    expect.stringContaining("statement.tex:1: \\input names ../outside"),
    expect.stringContaining("statement.tex:2: \\input names link"),
  ]);
  expect(read(cwd, "a.html")).not.toContain("secret");
});

withPdfs("what cannot be shown gets a note", async () => {
  const cwd = problemWith({
    "sum/statement.md": "$\\nosuch$ ![](gone.png) ![](bad.png) \u{10fffd}\n",
    "sum/bad.png": "junk",
  });
  expect((await draw(cwd, "a.pdf")).notes).toEqual([
    expect.stringContaining("the formula $\\nosuch$ cannot be set"),
    expect.stringContaining("lacks the figure gone.png: there is no such file"),
    expect.stringContaining("lacks the figure bad.png"),
    expect.stringContaining("the PDF shows a box for"),
  ]);
});

withPdfs("a setter's own PDF goes into a booklet whole, and is never overwritten", async () => {
  const cwd = problemWith({});
  await fario(["statement", "mobile", "river", "--out", "two.pdf"], { cwd });
  const own = Buffer.from(
    readFileSync(join(cwd, "two.pdf"), "latin1").replaceAll("fario-kit statement", "somebody's own work"),
    "latin1",
  );
  write(cwd, { "sum/statement.pdf": own });
  const { notes } = await farioJson(["statement", "sum", "monkey", "--out", "booklet.pdf"], { cwd });
  expect(notes).toEqual([expect.stringContaining("is its own PDF")]);
  expect(await textOf(cwd, "booklet.pdf")).toMatch(/A mobile is made.*A river divides.*B\. Monkey Tour/s);
  expect((await fario(["statement", "river", "--out", "sum/statement.pdf"], { cwd })).stderr).toContain(
    "was not written by fario",
  );
});

test("a page has its figures inside it, without their comments, and --watch redraws it", async () => {
  const cwd = problemWith({ "sum/statement.md": "First <b>. ![](a.svg)\n", "sum/a.svg": SQUARE });
  const running = fario(["statement", "sum", "--out", "sum/a.html", "--watch"], { cwd });
  let said = "";
  running.stderr.on("data", (piece) => {
    said += piece;
  });
  try {
    await until(() => said.includes("watching") && existsSync(join(cwd, "sum/a.html")));
    const [, figure] = /First &lt;b&gt;.*base64,([^"]+)/.exec(read(cwd, "sum/a.html"));
    expect(atob(figure)).toBe(SQUARE.replace("<!-- hidden -->", ""));
    write(cwd, { "sum/statement.md": "Second.\n" });
    await until(() => read(cwd, "sum/a.html").includes("Second."));
  } finally {
    running.kill("SIGINT");
    await running;
  }
});

sandboxed("g++")(
  "an export keeps every language, and DOMjudge's page has the limits and the samples",
  async () => {
    const folder = packageWith({
      ...KATTIS,
      "problem_statement/problem.en.tex": "\\problemname{Twice}\nDouble it. % a secret\n",
      "problem_statement/problem.sv.tex": "\\problemname{Dubbelt}\nSkriv ut det dubbla talet.\n",
    });
    const cwd = folderWith();
    await fario(["export", folder, "--format", "domjudge", "--out", "copy"], { cwd });
    expect(read(cwd, "copy/problem_statement/problem.sv.tex")).toContain("det dubbla");
    expect(read(cwd, "copy/problem.html")).toMatch(
      /Twice.*Time limit: .*Double it.*class="sample".*Dubbelt.*Tidsgräns/s,
    );
    expect(read(cwd, "copy/problem.html")).not.toContain("secret");
  },
);

sandboxed("python3")(
  "a package's handout has its public grader and samples, and no test that merely lacks a subtask",
  async () => {
    const cwd = folderWith();
    cpSync(fixture("packages/tps"), join(cwd, "tps"), { recursive: true });
    write(cwd, {
      "tps/gen/data": `${read(cwd, "tps/gen/data")}\n@testset spare\ngen 77\n`,
      "tps/public/py/grader.py": "# the public one\n",
    });
    await fario(["handout", "tps", "--out", "handout"], { cwd });
    expect(Object.keys(contentsOf(join(cwd, "handout/double")))).toEqual([
      "attachments/py/grader.py",
      "samples/0-01.ans",
      "samples/0-01.in",
      "statement.pdf",
    ]);
  },
);
