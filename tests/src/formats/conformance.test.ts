import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { compileNative } from "../../../src/formats/export/cross-check.js";
import { checkerSource, validatorSource } from "../../../src/formats/export/native.js";
import { check, createRandom, defineProblem, generate, solve, validate } from "../../../src/index.js";
import { printSchedule } from "../../../validators/river.js";
import { folderWith, read, write } from "../../support/files.js";
import { damage, mobile, monkey, river } from "../../support/inputs.js";
import { needing } from "../../support/needs.js";

const test = needing("g++");

function* smallInputs(problem, random, count) {
  for (let seed = 0; seed < count; seed++) {
    const family = random.pick(problem.families).name;
    yield generate(problem, {
      family,
      seed,
      subtask: random.pick(["small", "full"]),
      parameters: { n: random.int(2, 6) },
    });
  }
}

describe.each([mobile, monkey, river])("$id", (problem) => {
  test("the exported validator gives our verdicts on 1,200 valid and damaged inputs", async () => {
    const validator = await compileNative("g++", folderWith(), "validator", validatorSource(problem), []);
    const random = createRandom(problem.id);
    const caps = Object.entries(problem.subtasks[0].max).map((pair) => pair.join("="));
    const seen = { true: 0, false: 0 };
    for (const clean of [generate(problem), ...smallInputs(problem, random, 199)]) {
      for (const input of [clean, ...Array.from({ length: 5 }, () => damage(random, clean))]) {
        const small = random.chance(0.3);
        const { valid } = validate(problem, input, { subtask: small ? "small" : undefined });
        expect([input, spawnSync(validator, small ? caps : [], { input }).status]).toEqual([
          input,
          valid ? 42 : 43,
        ]);
        seen[valid]++;
      }
    }
    expect(Math.min(seen.true, seen.false)).toBeGreaterThan(100);
  });
});

const tokens = defineProblem({ ...river, id: "tokens", relative: undefined, check: undefined });

describe.each([mobile, monkey, river, tokens])("$id", (problem) => {
  test("the exported checkers give our verdicts and scores on 800 outputs", async () => {
    const cwd = folderWith();
    const kattis = await compileNative("g++", cwd, "kattis", checkerSource(problem), []);
    const cms = await compileNative("g++", cwd, "cms", checkerSource(problem), ["-DFARIO_CMS"]);
    const random = createRandom(problem.id);
    const scores = new Set();
    for (const input of smallInputs(problem, random, 100)) {
      const right = solve(problem, input).output;
      const areas = input.trim().split("\n").slice(1).map(Number);
      const other = () =>
        problem === river
          ? printSchedule(random.shuffle(areas).map((area, i) => (i % 2 ? area : -area)))
          : right;
      for (const output of [
        right,
        other(),
        other(),
        ...Array.from({ length: 5 }, () => damage(random, other())),
      ]) {
        const answer = random.chance(0.1) ? damage(random, right) : random.chance(0.1) ? other() : right;
        const { verdict, score } = check(problem, input, output, { answer });
        write(cwd, { input, answer, output });
        rmSync(join(cwd, "score.txt"), { force: true });
        const { status } = spawnSync(kattis, ["input", "answer", ".", "marks=100"], { cwd, input: output });
        const printed = spawnSync(cms, ["input", "answer", "output"], { cwd, encoding: "utf8" });
        const theirs = [
          status,
          existsSync(join(cwd, "score.txt")) && Number(read(cwd, "score.txt")),
          printed.status,
          Number(printed.stdout) * 100,
        ];
        const near = expect.closeTo(score ?? 0, 6);
        const ours = { AC: [42, near, 0, near], WA: [43, false, 0, 0], JE: [3, false, 3, 0] }[verdict];
        expect([output, answer, theirs]).toEqual([output, answer, ours]);
        expect(printed.stderr).toMatch(/^\P{Cc}+\n$/u);
        scores.add(score);
      }
    }
    expect(scores.size).toBeGreaterThanOrEqual(problem === river ? 20 : 2);
  });
});
