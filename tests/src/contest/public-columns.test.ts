import { expect, test } from "vitest";
import { chooseColumns } from "../../../src/contest/public-columns.js";
import { fario } from "../../support/cli.js";
import { folderWith, read, write } from "../../support/files.js";
import { DOUBLING } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { DOUBLE_IN_SUBTASKS } from "../../support/rounds.js";

const rosterWith = (details) => [{ id: "ann", name: "Ann", details }];

test.each(["School", "ÉCOLE", "Ecole", "Szkola", "Klasse", "SINIF", "Страна", "学校", "school_name"])(
  "the column %s is published",
  (heading) => {
    expect(chooseColumns(rosterWith({ [heading]: "x" }))).toEqual({ shown: [heading], hidden: ["id"] });
  },
);

test.each([
  "Mot de passe",
  "Geburtsdatum",
  "PESEL",
  "school password",
  "Class teacher",
  "Année",
  "Пароль",
  "-",
])("the column %s is not", (heading) => {
  expect(chooseColumns(rosterWith({ [heading]: "x" }))).toEqual({ shown: [], hidden: ["id", heading] });
});

test("a school's column that holds e-mail addresses is left out, and an empty list leaves out all", () => {
  expect(chooseColumns(rosterWith({ school: "head@example.org" })).shown).toEqual([]);
  expect(chooseColumns(rosterWith({ school: "North" }), []).shown).toEqual([]);
});

sandboxed()("the standings have the listed columns too, and the organiser is told which", async () => {
  const round = "problems:\n  - { problem: ./double }\nroster: roster.csv\n";
  const cwd = folderWith({
    "round.yaml": `${round}publish: [ville]\n`,
    "roster.csv": "id;name;École;Ville;Date de naissance\nu4711;Ann;Collège Nord;Lille;04/03/2011\n",
    "double/problem.ts": DOUBLE_IN_SUBTASKS,
    "entries/u4711/double.sh": DOUBLING,
  });
  const runContest = () =>
    fario("contest entries --round round.yaml --out results --feedback".split(" "), { cwd });
  expect((await runContest()).stderr).toContain(
    "the standings show name, École, Ville; they leave out id, Date de naissance,",
  );
  expect(read(cwd, "results/standings.html")).toContain("Collège Nord · Lille");
  for (const page of ["standings.html", "feedback/u4711.html"])
    expect(read(cwd, "results", page)).not.toMatch(/04\/03\/2011|u4711/);

  write(cwd, { "round.yaml": `${round}publish: [Vile]\n` });
  expect(await runContest()).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/round.yaml:4: .*no column of the roster called "Vile".*Ville/),
  });
});
