import { cpSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect } from "vitest";
import { farioJson } from "../../support/cli.js";
import { contentsOf, fixture, read } from "../../support/files.js";
import { DOUBLING, doubleWith, functionsWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const BRUTE = sh("read x; echo $((x + x))");
const PARTIAL = sh("read x; echo $((x < 9 ? 2 * x : 0))");
const KOTLIN = "fun main() = println(2 * readln().toInt())\n";
const STUB = sh("echo 0 # your answer here");

async function handOut(cwd) {
  const { notes } = await farioJson(["handout", ".", "--out", "../handout"], { cwd });
  const files = Object.keys(contentsOf(join(cwd, "../handout/double")));
  return { notes, attached: files.filter((name) => name.startsWith("attachments/")) };
}

sandboxed()("a handout has no copy of any solution or secret test, however it was saved", async () => {
  const zipOf = (files) =>
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
  const { notes, attached } = await handOut(
    doubleWith('brute: program("brute.sh")', {
      "statement.md": "Print twice the number.\n",
      "brute.sh": BRUTE,
      "solutions/partial.sh": PARTIAL.replace("\n", "\n# expect: WA\n"),
      "solutions/accepted.kt": KOTLIN,
      "solutions/template.sh": STUB,
      "attachments/a.sh": DOUBLING.replaceAll("\n", "\r\n"),
      "attachments/b.sh": Buffer.from(`\ufeff${BRUTE}`, "utf16le"),
      "attachments/c.sh": PARTIAL.trimEnd(),
      "attachments/d.kt": KOTLIN,
      "attachments/e.in": "50 \r",
      "attachments/f.zip": zipOf({ "inner.zip": zipOf({ "main.sh": DOUBLING }) }),
      "attachments/g.zip": zipOf({ "kit.tar": "not looked into" }),
      "attachments/h.json": read(fixture("release-3/packs/sum/manifest.json")),
      "attachments/stub.zip": zipOf({ "stub.sh": STUB }),
    }),
  );
  expect(attached).toEqual(["attachments/g.zip", "attachments/stub.zip"]);
  expect(notes).toEqual([
    expect.stringContaining("compared only with the tests of the default seed"),
    "double: attachments/a.sh is left out, as it is the solution solve.sh",
    "double: attachments/b.sh is left out, as it is the solution brute.sh",
    "double: attachments/c.sh is left out, as it is the solution partial.sh",
    "double: attachments/d.kt is left out, as it is the solution accepted.kt",
    "double: attachments/e.in is left out, as it is the input of b",
    "double: attachments/f.zip is left out, as it holds inner.zip, which holds main.sh, which is the solution solve.sh",
    expect.stringMatching(/g.zip is published without a check.* holds kit.tar, which is an archive/),
    expect.stringContaining("h.json is left out, as it is a pack's manifest"),
  ]);
});

sandboxed()("nor of a module that solves by a function", async () => {
  const cwd = functionsWith("", { "statement.md": "Print twice the number.\n" });
  cpSync(join(cwd, "problem.ts"), join(cwd, "attachments/reference.ts"));
  expect(await handOut(cwd)).toMatchObject({
    attached: [],
    notes: expect.arrayContaining([expect.stringContaining("solution problem.ts")]),
  });
});
