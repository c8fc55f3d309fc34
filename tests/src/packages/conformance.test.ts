import { describe, expect } from "vitest";
import {
  check,
  createRandom,
  defineProblem,
  generate,
  solve,
  tolerance,
  validate,
} from "../../../src/index.js";
import { asPart } from "../../../src/packages/export/cross-check.js";
import { checkerFor } from "../../../src/packages/export/judges-programs.js";
import { listSources } from "../../../src/packages/export/validators/sources.js";
import { withTask } from "../../../src/packages/load.js";
import { Data } from "../../../src/system/data.js";
import { printSchedule } from "../../../validators/river.js";
import { damage, mobile, monkey, river } from "../../support/inputs.js";
import { needing } from "../../support/needs.js";

const test = needing("g++");

/** Builds exported programs, and gives each as a function that runs it. One process serves all of its runs. */
const withPrograms = (problem, use) =>
  withTask(problem, {}, (task) =>
    use(task, (portable) => {
      const part = asPart(task, portable, {});
      return (args, input, files = {}) => {
        const given = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Data.of(text)]));
        return part.run({
          args,
          input: Data.of(input),
          files: given,
          collect: ["score.txt", "judgemessage.txt"],
          anyExitCode: true,
        });
      };
    }),
  );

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
  test("the exported validator gives our verdicts on 600 valid and damaged inputs", () =>
    withPrograms(problem, async (task, build) => {
      const [twin] = await listSources(task, expect.fail);
      const validator = build(twin.direct);
      const random = createRandom(problem.id);
      const caps = Object.entries(problem.subtasks[0].max).map((pair) => pair.join("="));
      const seen = { true: 0, false: 0 };
      for (const clean of [generate(problem), ...smallInputs(problem, random, 99)]) {
        for (const input of [clean, ...Array.from({ length: 5 }, () => damage(random, clean))]) {
          const small = random.chance(0.3);
          const { valid } = validate(problem, input, { subtask: small ? "small" : undefined });
          expect([input, (await validator(small ? caps : [], input)).exitCode]).toEqual([
            input,
            valid ? 42 : 43,
          ]);
          seen[valid]++;
        }
      }
      expect(Math.min(seen.true, seen.false)).toBeGreaterThan(100);
    }));
});

const tokens = defineProblem({ ...river, id: "tokens", relative: undefined, check: undefined });

const reals = defineProblem({ ...tokens, id: "reals", check: tolerance(0.01) });

describe.each([mobile, monkey, river, tokens, reals])("$id", (problem) => {
  test("the exported checkers give our verdicts and scores on 400 outputs", () =>
    withPrograms(problem, async (task, build) => {
      const [kattis, cms] = [build(await checkerFor(task, "kattis")), build(await checkerFor(task, "cms"))];
      const random = createRandom(problem.id);
      const scores = new Set();
      for (const input of smallInputs(problem, random, 50)) {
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
          const { exitCode, collected } = await kattis(["input", "answer", ".", "marks=100"], output, {
            input,
            answer,
          });
          const printed = await cms(["input", "answer", "output"], "", { input, answer, output });
          const theirs = [
            exitCode,
            collected[0] !== undefined && Number(collected[0].text()),
            printed.exitCode,
            Number(printed.output.text()) * 100,
          ];
          const near = expect.closeTo(score ?? 0, 6);
          const ours = { AC: [42, near, 0, near], WA: [43, false, 0, 0], JE: [3, false, 3, 0] }[verdict];
          expect([output, answer, theirs]).toEqual([output, answer, ours]);
          expect(printed.stderr).toMatch(/^\P{Cc}+\n$/u);
          scores.add(score);
        }
      }
      expect(scores.size).toBeGreaterThanOrEqual(problem === river ? 20 : 2);
    }));
});
