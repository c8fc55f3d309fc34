import { posix } from "node:path";
import * as z from "zod/mini";
import type { LeftOut } from "../../problem/contents.js";
import type { Verdict } from "../../run/executor.js";
import { groupBy } from "../../system/group.js";
import type { PackageFolder } from "../common/folder.js";
import { loadOwn } from "../common/programs.js";
import { FAILURES, type Rule, toExpectation } from "../common/rules.js";
import type { Listed } from "../common/solutions.js";
import { describeUnknown } from "../common/unknown-keys.js";
import { maybe, readYaml } from "../common/yaml.js";
import type { TpsSubtask } from "./scoring.js";

/** TPS sees a program that has run out of memory as one that crashed. */
const CRASHES: Verdict[] = ["RE", "MLE"];
export const VERDICTS = {
  model_solution: { permitted: ["AC"] },
  correct: { permitted: ["AC"] },
  time_limit: { required: ["TLE"] },
  memory_limit: { required: CRASHES },
  runtime_error: { required: CRASHES },
  time_limit_and_runtime_error: { required: ["TLE", ...CRASHES] },
  incorrect: { required: ["WA"] },
  failed: { required: FAILURES },
  partially_correct: {},
} satisfies Record<string, Rule>;

const verdict = z.enum(Object.keys(VERDICTS) as (keyof typeof VERDICTS)[]);
const schema = z.record(z.string(), z.object({ verdict, except: maybe(z.record(z.string(), verdict)) }));
type Declared = z.infer<typeof schema>;

export const readSolutions = (folder: PackageFolder): Declared => readYaml(folder, "solutions.json", schema);

/** A failing verdict need show in only one of the subtasks that it is declared for. */
function toRules(word: keyof typeof VERDICTS, subtasks: readonly TpsSubtask[]): Rule[] {
  const scopeOf = (some: readonly TpsSubtask[]) => ({
    name: `subtask ${some.map(({ stated }) => stated).join(" or ")}`,
    tests: [...new Set(some.flatMap(({ tests }) => tests))],
    subtask: some.length === 1 ? some[0].name : undefined,
  });
  if (word === "partially_correct") return [{ scope: scopeOf(subtasks), losesMarks: true }];
  if (word !== "correct" && word !== "model_solution")
    return [{ ...VERDICTS[word], scope: scopeOf(subtasks) }];
  return subtasks.map((each) => ({
    ...VERDICTS[word],
    scope: scopeOf([each]),
    score: [each.marks, each.marks],
  }));
}

export function listSolutions(
  folder: PackageFolder,
  declared: Declared,
  subtasks: readonly TpsSubtask[],
): (Listed | LeftOut)[] {
  const known = subtasks.map(({ stated }) => stated);
  const listed = Object.entries(declared).map(([name, { verdict: usual, except = {} }]): Listed => {
    for (const stated of Object.keys(except).filter((each) => !known.includes(each)))
      folder.warn("solutions.json", describeUnknown("subtask", stated, known));
    const byVerdict = groupBy(subtasks, ({ stated }) =>
      Object.hasOwn(except, stated) ? except[stated] : usual,
    );
    const rules = [...byVerdict].flatMap(([word, some]) =>
      word === usual ? toRules(word, some) : some.flatMap((each) => toRules(word, [each])),
    );
    const isRight = [...byVerdict.keys()].every((word) => word === "correct" || word === "model_solution");
    return {
      name,
      expected: toExpectation(usual, isRight ? [{ permitted: ["AC"], score: [100, 100] }] : rules),
      load: (languages) => loadOwn(folder, `solution/${name}`, languages, { takes: "headers" }),
    };
  });
  const unlisted = folder
    .list("solution")
    .map((path) => posix.basename(path))
    .filter((name) => !Object.hasOwn(declared, name));
  return [...listed, ...unlisted.map((name) => ({ name, reason: "solutions.json does not list it" }))];
}
