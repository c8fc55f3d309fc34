import { join } from "node:path";
import { expect } from "vitest";
import { parse } from "yaml";
import { exportAs } from "../../support/exports.js";
import { contentsOf, read } from "../../support/files.js";
import { doubleWith, functionsWith } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { gradeSource, KATTIS, POLYGON, packageWith, polygonXml, rightUpTo } from "../../support/packages.js";

const test = sandboxed("python3", "g++");

test("a statement's title is the problem's name in every format", async () => {
  const problem = functionsWith("", {
    "statement.md": '# Say "Twice"\n\nDouble it.\n',
    "statement.pl.md": "# Dwa razy\n\nPodwój.\n",
    "statement.de.md": "Verdopple sie.\n",
  });
  const settings = async (format, file) => parse(read((await exportAs(problem, format)).out, file));
  expect((await settings("kattis-2025", "problem.yaml")).name).toEqual({
    en: 'Say "Twice"',
    de: 'Say "Twice"',
    pl: "Dwa razy",
  });
  expect((await settings("cms", "task.yaml")).title).toBe('Say "Twice"');
  const { out } = await exportAs(problem, "domjudge");
  expect(parse(read(out, "problem.yaml")).name).toBe('Say "Twice"');
  expect(read(out, "domjudge-problem.ini")).toContain('name="Say \\"Twice\\""\n');
});

for (const [file, text] of [
  ["statement.md", "# Draft\n\nDouble it.\n"],
  ["statement.tex", "\\problemname{Draft}\nDouble it.\n"],
])
  test(`a declared title replaces that of ${file}`, async () => {
    const { out, notes } = await exportAs(functionsWith('title: "Final",', { [file]: text }), "kattis");
    expect(parse(read(out, "problem.yaml")).name).toBe("Final");
    expect(read(out, "problem_statement/problem.en.tex")).toMatch(/^\\problemname\{Final\}\s+Double it.\s*$/);
    expect(notes).toContain('replaces the statement\'s "Draft"');
  });

test("a module's solution goes along, though it is not among the examples", async () => {
  const { out } = await exportAs(doubleWith(), "kattis");
  expect(Object.keys(contentsOf(out))).toContain("other_solutions/accepted_model-solve.sh");
});

test("the samples are the tests that contestants are shown, whatever they are worth", async () => {
  const tests =
    '<test points="50" sample="true"/><test cmd="gen 6" points="0"/><test cmd="gen 50" points="50"/>';
  const problem = packageWith({ ...POLYGON, "problem.xml": polygonXml({ tests }) });
  const { out } = await exportAs(problem, "kattis");
  const inputsIn = (folder) =>
    Object.entries(contentsOf(join(out, folder))).flatMap(([name, text]) =>
      name.endsWith(".in") ? [Number(text)] : [],
    );
  expect(inputsIn("data/sample")).toEqual([1]);
  expect(inputsIn("data/secret").sort()).toEqual([1, 50, 6]);
  expect((await gradeSource(out, rightUpTo(9))).score).toBe(50);
});

test("what a package has and the export does not is named", async () => {
  const problem = packageWith({
    ...KATTIS,
    "problem.yaml": "name: Double\nsource: A round\nlicense: cc0\n",
    "attachments/tool.py": "pass\n",
    "attachments/java/Tool.java": "class Tool {}\n",
    "answer_validators/any.py": "exit(42)\n",
  });
  const { notes, out } = await exportAs(problem, "cms");
  expect(read(out, "att/tool.py")).toBe("pass\n");
  expect(notes).toContain("not carried: answer_validators/, problem.yaml's license");
  expect(notes).toContain("java/Tool.java is not carried");
  expect(notes).toContain('CMS has no place for "A round"');
});
