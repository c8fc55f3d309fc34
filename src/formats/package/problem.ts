import { checkTokens } from "../../../checkers/exact.js";
import type { Contents } from "../../problem/contents.js";
import { definedTask } from "../../problem/defined-task.js";
import { withOrigin } from "../../problem/origin.js";
import { noParser, type Problem } from "../../problem/problem.js";
import type { Task } from "../../problem/task.js";
import { MAX_OUTPUT_BYTES } from "../../run/executor.js";
import { MIB } from "../../system/read.js";
import type { PackageFolder } from "./folder.js";

type Stated = Pick<Problem, "id" | "title" | "limits" | "subtasks" | "solve"> & Partial<Problem>;

/** What a format does otherwise than a module would. `plain` is the task as a module, and `whole` gives it as finished. */
export type Replacer = (plain: Task, whole: () => Task) => Partial<Task> & { contents: Contents };

/** Stands for a time limit that is still to be derived. */
export const UNSTATED_SECONDS = 6;

export function packageProblem(folder: PackageFolder, stated: Stated, replace: Replacer): Problem {
  const { outputMiB } = stated.limits;
  const limits = { ...stated.limits, outputMiB: outputMiB && Math.min(outputMiB, MAX_OUTPUT_BYTES / MIB) };
  const problem: Problem = {
    samples: [],
    families: [],
    parse: noParser,
    ...stated,
    check: stated.check ?? checkTokens,
    limits,
  };
  return withOrigin(problem, {
    reference: folder.root,
    folder: folder.root,
    open(session) {
      session.distrust("a package");
      const task: Task = definedTask(problem, session, (plain) => {
        const { contents, ...replaced } = replace(plain, () => task);
        let tests: ReturnType<Contents["tests"]> | undefined;
        const once = (): ReturnType<Contents["tests"]> => {
          tests ??= contents.tests();
          return tests;
        };
        return { ...replaced, contents: { ...contents, tests: once } };
      });
      return task;
    },
  });
}
