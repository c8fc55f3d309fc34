import { appendFileSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { build } from "../../../src/index.js";
import { fario, farioJson, until } from "../../support/cli.js";
import { printing, slowContest, standingsOf, storedRuns, tinyPacks } from "../../support/contests.js";
import { fileWith, folderWith, pathWithOnly, read, write } from "../../support/files.js";
import { river } from "../../support/inputs.js";
import { sandboxed } from "../../support/needs.js";
import { cProgram, ONE_ROD, oneRodPack } from "../../support/programs.js";
import { testsOf } from "../../support/tasks.js";

const test = sandboxed();
const contest = (dir, out, pack, more = [], options = {}) =>
  farioJson(["contest", dir, "--out", out, "--pack", pack, ...more], options);
const byName = ({ contestants }) => Object.fromEntries(contestants.map((each) => [each.name, each]));

test("takes folders as organisers have them, and says why a submission scores 0", async () => {
  const dir = folderWith({
    "équipe un/MOBILE.SH": printing("3"),
    "équipe un/Monkey": printing("0"),
    "équipe un/.DS_Store": "",
    "équipe un/mobile.sh~": printing("7"),
    "tied/mobile.sh": printing("7"),
    "tied/monkey.sh": printing("0"),
    "clash/mobile.sh": printing("3"),
    "clash/mobile.c": "",
    "clash/monkey.c": "not C",
    "clash/river.cob": "",
    "linked/notes.txt": "",
    "__MACOSX/tied/._mobile.sh": "",
    "README.txt": "",
  });
  symlinkSync(fileWith("elsewhere.sh", printing("3")), join(dir, "linked/mobile.sh"));
  symlinkSync(folderWith({ "mobile.sh": printing("3") }), join(dir, "away"));
  const latin1 = Buffer.concat([Buffer.from(`${dir}/`), Buffer.from("café", "latin1")]);
  mkdirSync(latin1);
  writeFileSync(Buffer.concat([latin1, Buffer.from("/mobile.sh")]), printing("3"));
  const results = await contest(dir, join(dir, "results"), tinyPacks());
  expect(results.exitCode).toBe(0);
  expect(results.contestants.map(({ rank, name, total }) => [rank, name, total])).toEqual([
    [1, "tied", 150],
    [1, "équipe un", 150],
    [3, "café", 50],
    [4, "away", 0],
    [4, "clash", 0],
    [4, "linked", 0],
  ]);
  const { clash, linked, away } = byName(results);
  expect(clash.problems).toMatchObject({
    mobile: { score: 0, message: expect.stringContaining("mobile.c and mobile.sh both claim mobile") },
    monkey: { score: 0, verdict: "CE", message: expect.stringContaining("error") },
    river: {
      score: 0,
      message: expect.stringContaining("river.cob is not a program in a supported language"),
    },
  });
  for (const { problems } of [linked, away])
    expect(problems.mobile.message).toContain("symbolic link out of");
  expect(results.ignored.map(({ path }) => path).sort()).toEqual([
    "README.txt",
    "__MACOSX",
    "clash/river.cob",
    "linked/notes.txt",
    "équipe un/.DS_Store",
    "équipe un/mobile.sh~",
  ]);
  expect(standingsOf(await contest(dir, join(dir, "results"), tinyPacks()))).toEqual(standingsOf(results));
});

test("a better River entry rescales the others, only if it kept the limits, and can be adopted", async () => {
  const [best, second] = ["3 a\n4 f\n2 a\n5", "4 a\n3 f\n2 f\n6"];
  const pack = folderWith();
  await build({ ...river, plan: [], solve: () => second }, pack);
  const dir = folderWith({
    "judges' equal/river.sh": printing(second),
    "crashes/river.sh": `${printing(best)}exit 1\n`,
  });
  const out = folderWith();
  const scores = async () =>
    (await contest(dir, out, pack)).contestants.map(({ name, total }) => [name, total]);
  expect(await scores()).toEqual([
    ["judges' equal", 100],
    ["crashes", 0],
  ]);
  write(dir, { "better/river.sh": printing(best) });
  expect(await scores()).toEqual([
    ["better", 100],
    ["judges' equal", 70],
    ["crashes", 0],
  ]);
  expect((await farioJson(["adopt", out, "--pack", pack])).adopted).toEqual([
    { problem: "river", test: "sample", contestant: "better", before: 6, after: 5 },
  ]);
  expect((await testsOf(river, { pack }))[0]).toMatchObject({ best: 5, answer: `${best}\n` });
  expect((await farioJson(["adopt", out, "--pack", pack])).adopted).toEqual([]);
  expect((await fario(["build", "river", "--out", pack])).stderr).toContain("answers have been added");
});

test("only what changed is run again", async () => {
  const dir = folderWith({
    "a/mobile.sh": printing("3"),
    "b/mobile.sh": printing("x".repeat(5000)),
    "c/mobile.c": "?",
  });
  const [out, pack] = [folderWith(), tinyPacks()];
  const made = async (...more) => (await contest(dir, out, pack, more)).runs.made;
  expect([await made(), await made()]).toEqual([6, 0]);
  write(dir, { "a/mobile.sh": printing("7") });
  expect(await made()).toBe(2);
  write(pack, { "mobile/c.in": "1\n1 0 1 0\n" });
  expect([await made(), await made("--rejudge"), await made("--time-limit", "3")]).toEqual([2, 9, 9]);
});

test("a contest killed halfway ends with the standings of an unbroken one", async () => {
  const { dir, pack, runs } = slowContest();
  const out = folderWith();
  const running = fario(["contest", dir, "--out", out, "--pack", pack, "--jobs", "2"]);
  await until(() => storedRuns(out) >= runs / 3);
  running.kill("SIGKILL");
  await running;
  appendFileSync(join(out, "runs/journal.jsonl"), '{"key":"torn');
  const resumed = await contest(dir, out, pack);
  expect(resumed.runs.reused).toBeGreaterThanOrEqual(runs / 3);
  expect([resumed.runs.made > 0, resumed.runs.made + resumed.runs.reused]).toEqual([true, runs]);
  expect(standingsOf(resumed)).toEqual(standingsOf(await contest(dir, folderWith(), pack)));
  expect((await contest(dir, out, pack)).runs.made).toBe(0);
});

test("a narrow or wall-clock miss is run again alone, and a clear one is not", async () => {
  const marks = folderWith();
  const firstTime = (name) => `if (open("${marks}/${name}", O_CREAT | O_EXCL, 0600) >= 0)`;
  const dir = folderWith({
    "narrow/mobile.c": cProgram(`${firstTime("narrow")} burn(0.53); answer()`),
    "wall/mobile.c": cProgram(`${firstTime("wall")} sleep(4); answer()`),
    "clear/mobile.c": cProgram(`${firstTime("clear")} burn(3); answer()`),
    "always/mobile.c": cProgram("burn(0.53); answer()"),
  });
  const args = [
    dir,
    folderWith(),
    oneRodPack(),
    ["--problem", "mobile", "--time-limit", "0.5", "--sandbox", "none"],
  ];
  const results = await contest(...args);
  const verdicts = results.contestants.map(({ name, problems }) => `${name} ${problems.mobile.verdict}`);
  expect([verdicts, results.runs.repeatedAlone]).toEqual([
    ["narrow AC", "wall AC", "always TLE", "clear TLE"],
    3,
  ]);
  expect((await contest(...args)).runs).toEqual({ made: 0, reused: 4, repeatedAlone: 0 });
});

sandboxed("fpc")("a missing compiler leaves a contestant unranked, and is not stored", async () => {
  const dir = folderWith({ "pascal/mobile.pas": "begin writeln(3) end.", "shell/mobile.sh": printing("3") });
  const args = [dir, folderWith(), folderWith({ "mobile/1.in": ONE_ROD }), []];
  const broken = await contest(...args, { env: { PATH: pathWithOnly("bwrap", "gcc", "as", "ld") } });
  expect([broken.exitCode, byName(broken).shell.total]).toEqual([2, 100]);
  expect(byName(broken).pascal).toMatchObject({
    rank: null,
    total: null,
    problems: { mobile: { verdict: "JE" } },
  });
  expect(await contest(...args)).toMatchObject({ exitCode: 0, runs: { made: 1, reused: 1 } });
});

test("a user's own file in the output folder is not overwritten", async () => {
  const out = folderWith({ "report.html": "<p>mine</p>" });
  const { exitCode } = await fario(["contest", folderWith({ "a/mobile.sh": printing("3") }), "--out", out]);
  expect([exitCode, read(out, "report.html")]).toEqual([2, "<p>mine</p>"]);
});
