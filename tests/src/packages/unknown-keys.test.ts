import { join } from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { fario } from "../../support/cli.js";
import { fileWith } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";
import { fixturePackage, packageWith, rightUpTo, scoreOrRefusal } from "../../support/packages.js";

const test = sandboxed("python3", "g++");
const CHANGES_TRIED = 10;

/** Each finds the keys, elements or directives of one kind of file. */
const KEYS = [
  { file: /\.yaml$/, key: /(?<=^\s*)[a-z_]+(?=:)/gm },
  { file: /\.json$/, key: /(?<=")[a-z_]+(?=":)/g },
  { file: /\.toml$/, key: /(?<=^|\[)[a-z_]+(?= =|\])/gm },
  { file: /\.xml$/, key: /(?<=<)[a-z-]+|(?<= )[a-z-]+(?==")/g },
  { file: /\/GEN$/, key: /(?<=^#)[A-Z]+(?=:)/gm },
  { file: /gen\/data$/, key: /(?<=^@)[a-z]+/gm },
];

function listKeys(files) {
  return Object.keys(files).flatMap((name) =>
    KEYS.filter(({ file }) => file.test(name)).flatMap(({ key }) =>
      [...String(files[name]).matchAll(key)].map(({ 0: word, index }) => ({ name, word, index })),
    ),
  );
}

/** Doubles one letter. An element's end tag is changed with it, so that the XML stays well formed. */
function misspell(files, { name, word, index }, letter) {
  const text = String(files[name]);
  const place = letter % word.length;
  const typo = word.slice(0, place + 1) + word.slice(place);
  const rest = text.slice(index + word.length);
  const hasEndTag = text[index - 1] === "<" && !/^[^>]*\/>/.test(rest);
  return {
    ...files,
    [name]: text.slice(0, index) + typo + (hasEndTag ? rest.replace(`</${word}>`, `</${typo}>`) : rest),
  };
}

for (const { fixture, inside = "", solution = ["s.sh", rightUpTo(9)] } of [
  { fixture: "kattis" },
  { fixture: "kattis-scoring" },
  { fixture: "kattis-2025" },
  { fixture: "polygon" },
  { fixture: "cms" },
  { fixture: "tps", solution: ["s.py", fixturePackage("tps")["solution/small.py"]] },
  { fixture: "library-checker", inside: "sample/double" },
]) {
  test(`a misspelt key of the ${fixture} package changes no score in silence`, async () => {
    const files = fixturePackage(fixture);
    const [name, source] = solution;
    const grade = (changed) => scoreOrRefusal(join(packageWith(changed), inside), source, name);
    const sound = await grade(files);
    expect(sound).toEqual({ score: expect.any(Number), said: "" });
    const change = fc.asyncProperty(fc.constantFrom(...listKeys(files)), fc.nat(), async (key, letter) => {
      const { score, said } = await grade(misspell(files, key, letter));
      if (score !== sound.score) expect(said).toContain("double");
    });
    await fc.assert(change, { seed: 2005, numRuns: CHANGES_TRIED, endOnFailure: true });
  });
}

test("a warning gives the file, the line and the nearest known key", async () => {
  const files = fixturePackage("kattis-2025");
  const folder = packageWith({ ...files, "problem.yaml": `${files["problem.yaml"]}  memmory: 64\n` });
  const { stderr } = await fario(["grade", folder, fileWith("s.sh", rightUpTo(99))]);
  expect(stderr).toContain(
    'problem.yaml:6: the key "memmory" is unknown, and is ignored; did you mean "memory"?',
  );
});
