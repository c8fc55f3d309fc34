import { posix } from "node:path";
import { UNFINISHED } from "../../run/executor.js";
import { Data } from "../../system/data.js";
import { groupBy } from "../../system/group.js";
import { byName } from "../../system/names.js";
import type { Checker } from "../checkers.js";
import { asUtf8 } from "../line-ends.js";
import type { Outputs, RejectedSubmission } from "../submission.js";
import { isProgram, isRejected } from "../submission.js";
import { batchEvaluation } from "./batch.js";
import type { Basics, Evaluation, SubmitContext } from "./evaluation.js";
import { toEvaluated } from "./evaluation.js";

const NOT_AN_OUTPUT = /\.in$|(^|\/)input[^/]*$/i;

/** Archives spell one name in many ways: `output_007.txt`, `7.out` and `007.ans` are all the output of test 7. */
const simplify = (name: string): string =>
  name
    .toLowerCase()
    .replace(/(\.(out|ans|txt))+$/, "")
    .replace(/(^|\/)out(?:put)?(?:[_.-]|(?=\d))(?=[^/]+$)/, "$1")
    .replace(/\d+/g, (digits) => digits.replace(/^0+(?=\d)/, ""));

/** "a/b/c", "b/c" and "c". */
const endings = (path: string): string[] =>
  path.split("/").map((_, depth, parts) => parts.slice(depth).join("/"));

/** Gives each file to the test that it is named after. The result has the tests' names in place of the files'. */
function matchToTests(
  { path, files }: Outputs,
  { tests, warn }: SubmitContext,
): Outputs | RejectedSubmission {
  const spellings = tests.flatMap(({ name }) => endings(name).map((ending) => ({ name, ending })));
  const exact = groupBy(spellings, ({ ending }) => ending);
  const loose = groupBy(spellings, ({ ending }) => simplify(ending));
  const matched = new Map<string, string>();
  for (const file of [...files.keys()].filter((name) => !NOT_AN_OUTPUT.test(name)).sort(byName)) {
    const candidates = endings(file).map(
      (ending) => exact.get(ending.replace(/\.(out|ans|txt)$/i, "")) ?? loose.get(simplify(ending)),
    );
    const [test, ...others] = candidates.find(Boolean) ?? [];
    const rival = test && matched.get(test.name);
    if (!test || others.length > 0)
      warn(`${path}: ${file} is not judged, as it is named after ${test ? "several tests" : "no test"}`);
    else if (rival && files.get(rival)?.hash !== files.get(file)?.hash)
      return { compileError: `${rival} and ${file} are both outputs of test ${test.name}; keep one` };
    else matched.set(test.name, file);
  }
  if (matched.size === 0)
    return {
      compileError: `no file is named after a test, as ${posix.basename(tests.at(-1)?.name ?? "1")}.out would be`,
    };
  return { path, files: new Map([...matched].map(([test, file]) => [test, files.get(file) ?? Data.EMPTY])) };
}

/** Contestants hand in an output for each test. A setter's own solutions are programs, which are run to make theirs. */
export function outputOnlyEvaluation(basics: Basics, checker: Checker): Evaluation {
  const batch = batchEvaluation(basics, checker);
  return {
    ...batch,
    setup: { kind: "output-only" },
    takes: "outputs",
    async submit(handedIn, context) {
      if (!isProgram(handedIn)) return matchToTests(handedIn, context);
      context.warn(
        `${basics.info.id} is output-only, and a contest takes no program for it; this one is run to make its outputs`,
      );
      return batch.submit(handedIn, context);
    },
    async evaluate(submission, test, executor) {
      const { content } = submission;
      if (isProgram(content) || isRejected(content)) return batch.evaluate(submission, test, executor);
      const saved = content.files.get(test.name);
      if (!saved)
        return toEvaluated(UNFINISHED, { verdict: "WA", message: "no output was handed in for this test" });
      const output = asUtf8(saved);
      return { ...toEvaluated(UNFINISHED, await checker.check(test, output)), output };
    },
  };
}

/** For an output-only package that states no limit. Only its setter's own programs are held to it. */
export const OUTPUT_ONLY_SECONDS = 60;
