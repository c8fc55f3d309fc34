import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { fario } from "../../support/cli.js";
import { fileWith, folderWith } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";
import { CMS, rightUpTo } from "../../support/packages.js";

const test = sandboxed();
const { "gen/generatore.sh": GENERATOR, ...REST } = CMS;

/** A contest's folder, in which the task's generator is a link to `target`. */
function contestWith(target, more = {}) {
  const task = Object.entries(REST).map(([name, content]) => [`day1/double/${name}`, content]);
  const root = folderWith({ ...Object.fromEntries(task), [target]: GENERATOR, ...more });
  symlinkSync(`../../../${target}`, join(root, "day1/double/gen/generatore.sh"));
  return root;
}

const grade = (root, flags = [], env = {}) =>
  fario(["grade", join(root, "day1/double"), fileWith("s.sh", rightUpTo(99)), ...flags], { env });

test("a link may lead elsewhere in the package's repository", async () => {
  expect((await grade(contestWith("shared/gen.sh", { ".git/HEAD": "" }))).stdout).toContain("score: 100");
});

test("outside a repository a link is refused, until --link-root allows it", async () => {
  const root = contestWith("shared/gen.sh");
  expect((await grade(root)).stderr).toMatch(/leads out of the package.*--link-root/);
  expect((await grade(root, ["--link-root", root])).stdout).toContain("score: 100");
});

test("a link may not lead to a hidden file, nor into a home folder that is a repository", async () => {
  expect((await grade(contestWith(".git/config"))).stderr).toContain("leads out of the package");
  const home = contestWith("notes/gen.sh", { ".git/HEAD": "" });
  expect((await grade(home, [], { HOME: home })).stderr).toContain("leads out of the package");
});
