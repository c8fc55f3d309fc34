import { join } from "node:path";
import { expect } from "vitest";
import { parse } from "yaml";
import { farioJson } from "../../support/cli.js";
import { folderWith, read } from "../../support/files.js";
import { functionsWith } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const test = sandboxed("python3", "g++");

async function exported(problem, format) {
  const out = join(folderWith(), "double");
  const { notes } = await farioJson(["export", problem, "--format", format, "--out", out]);
  return { out, notes: notes.join("\n") };
}

test("a statement's title is the problem's name in every format", async () => {
  const problem = functionsWith("", {
    "statement.md": '# Say "Twice"\n\nDouble it.\n',
    "statement.pl.md": "# Dwa razy\n\nPodwój.\n",
    "statement.de.md": "Verdopple sie.\n",
  });
  const settings = async (format, file) => parse(read((await exported(problem, format)).out, file));
  expect((await settings("kattis-2025", "problem.yaml")).name).toEqual({
    en: 'Say "Twice"',
    de: 'Say "Twice"',
    pl: "Dwa razy",
  });
  expect((await settings("cms", "task.yaml")).title).toBe('Say "Twice"');
  const { out } = await exported(problem, "domjudge");
  expect(parse(read(out, "problem.yaml")).name).toBe('Say "Twice"');
  expect(read(out, "domjudge-problem.ini")).toContain('name="Say \\"Twice\\""\n');
});

for (const [file, text] of [
  ["statement.md", "# Draft\n\nDouble it.\n"],
  ["statement.tex", "\\problemname{Draft}\nDouble it.\n"],
])
  test(`a declared title replaces that of ${file}`, async () => {
    const { out, notes } = await exported(functionsWith('title: "Final",', { [file]: text }), "kattis");
    expect(parse(read(out, "problem.yaml")).name).toBe("Final");
    expect(read(out, "problem_statement/problem.en.tex")).toMatch(/^\\problemname\{Final\}\s+Double it.\s*$/);
    expect(notes).toContain('replaces the statement\'s "Draft"');
  });
