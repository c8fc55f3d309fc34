import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { CLI, fario, until } from "../../support/cli.js";
import { fileWith, folderWith } from "../../support/files.js";
import { DOUBLING, functionsWith } from "../../support/modules.js";
import { KATTIS, POLYGON, packageWith } from "../../support/packages.js";

/** Code for a module: it makes this file, and then holds its thread for a minute. */
const spinAfter = (mark) =>
  `(() => { require("fs").writeFileSync(${JSON.stringify(mark)}, ""); for (const end = Date.now() + 60_000; Date.now() < end; ); })()`;

test.each(["title", "solve"])(
  "Ctrl-C ends a build whose module loops in `%s`, and leaves nothing",
  async (key) => {
    const mark = join(folderWith(), "started");
    const problem = functionsWith(`${key}: ${key === "solve" ? "() =>" : ""} ${spinAfter(mark)}`);
    const cwd = folderWith();
    const running = fario(["build", problem, "--out", "deep/packs", "--jobs", "1"], { cwd });
    await until(() => existsSync(mark));
    running.kill("SIGINT");
    const { exitCode, signal, stderr } = await running;
    expect([exitCode === 130 || signal === "SIGINT", stderr, readdirSync(cwd)]).toEqual([true, "", []]);
  },
);

test("Ctrl-C ends a command that waits for stdin", async () => {
  const { signal, exitCode } = await execa(process.execPath, [CLI, "solve", "mobile"], {
    reject: false,
    timeout: 1500,
    killSignal: "SIGINT",
    forceKillAfterDelay: 20_000,
  });
  expect(exitCode === 130 || signal === "SIGINT").toBe(true);
});

test("what a killed command left is cleared by the next", async () => {
  const mark = join(folderWith(), "started");
  const [out, TMPDIR] = [folderWith(), folderWith()];
  const zip = fileWith("entries.zip", zipSync({ "ann/double.sh": Buffer.from(DOUBLING) }));
  const stuck = functionsWith(`check: () => ${spinAfter(mark)}`);
  const build = fario(["build", stuck, "--out", out, "--jobs", "1"]);
  const slow = functionsWith(`draw: () => ${spinAfter(`${mark}-too`)}`);
  const contest = fario(["contest", zip, "--problem", slow, "--out", folderWith(), "--sandbox", "none"], {
    env: { TMPDIR },
  });
  await until(() => existsSync(mark) && existsSync(`${mark}-too`));
  for (const running of [build, contest]) running.kill("SIGKILL");
  await Promise.all([build, contest]);
  expect([readdirSync(out).length > 0, readdirSync(TMPDIR).length > 0]).toEqual([true, true]);
  await fario(["build", functionsWith(), "--out", out], { env: { TMPDIR } });
  expect([readdirSync(out), readdirSync(TMPDIR)]).toEqual([["double"], []]);
});

test.each([
  ["nested lists", "problem.yaml", `keywords: ${"[".repeat(99_000)}`, "nested more than 50 deep"],
  ["nested blocks", "problem.yaml", "- ".repeat(99_000), "nested more than 50 deep"],
  ["a long list", "problem.yaml", `keywords: [${"a,".repeat(400_000)}]`, "more than 100000 tokens"],
  ["many escapes", "problem.yaml", `name: "${"\\q".repeat(400_000)}"`, "more than 100000 tokens"],
  ["a long text", "problem.yaml", `name: ${"a".repeat(2_000_000)}`, "longer than 1 MiB"],
  ["many aliases", "problem.yaml", `a: &a 1\nb: [${"*a,".repeat(9000)}]`, "more than 500 aliases"],
  ["nested elements", "problem.xml", "<a>".repeat(900_000), "nested more than 50 deep"],
  ["many elements", "problem.xml", `<a>${"<b/>".repeat(900_000)}</a>`, "more than 150000 tags"],
])("a package with %s is refused in one line", async (_, file, text, cause) => {
  const folder = packageWith({ ...(file === "problem.xml" ? POLYGON : KATTIS), [file]: text });
  const { exitCode, stderr } = await fario(["grade", folder, fileWith("s.sh", DOUBLING)]);
  expect([exitCode, stderr]).toEqual([
    2,
    expect.stringMatching(new RegExp(`^error: .*${file}:\\d: .*${cause}.*\n$`)),
  ]);
});

test("a zip that declares an oversized file is refused before it is unpacked", async () => {
  const zip = Buffer.from(zipSync({ "problem.yaml": Buffer.from("name: x\n".repeat(9)) }));
  const SIZE_IN_DIRECTORY = 24;
  zip.writeUInt32LE(300 << 20, zip.indexOf("PK\x01\x02") + SIZE_IN_DIRECTORY);
  const { stderr } = await fario(["grade", fileWith("big.zip", zip), fileWith("s.sh", DOUBLING)]);
  expect(stderr).toContain('"problem.yaml" is larger than the limit of 256 MiB');
});
