import { relative } from "node:path";
import { asPlainText } from "../problem/line-ends.js";
import type { Task } from "../problem/task.js";
import { Data } from "../system/data.js";
import { sameTokens } from "../system/same-tokens.js";
import { sampleNames } from "./inputs.js";
import { plannedTests, type Test } from "./pack.js";

type Unweighed = Omit<Test, "weight">;

/** The answer that the setter wrote beside a sample, where outputs are simply right or wrong. */
export function writtenAnswer(task: Task, name: string): { path: string; answer: Data } | undefined {
  const path = plannedTests(task).sampleAnswers?.[sampleNames(task).indexOf(name)];
  if (path === undefined || task.scorer.relative || task.evaluation.checker.kind === "none") return undefined;
  return { path, answer: asPlainText(Data.at(path)).kept() };
}

/** Where many outputs are right, the solver's may give its method away, so the setter's comes first. */
export async function withWrittenAnswer(task: Task, test: Unweighed): Promise<Unweighed> {
  const written = writtenAnswer(task, test.name);
  if (!written || sameTokens(written.answer, test.answer)) return test;
  const { verdict, score = 100, message } = await task.evaluation.checker.check(test, written.answer);
  if (verdict === "AC" && score === 100) return { ...test, answer: written.answer };
  task.session.warn(
    `${relative(".", written.path)}: is not right beside the solution's answer, which is used in its place: ${message}`,
  );
  return test;
}
