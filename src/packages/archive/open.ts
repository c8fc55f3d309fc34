import { posix, resolve } from "node:path";
import { MANIFEST } from "../../pack/pack.js";
import { USUAL_TIME_RULE } from "../../problem/contents.js";
import { batchEvaluation } from "../../problem/evaluations/batch.js";
import { comparing, type Problem } from "../../problem/problem.js";
import { partFor } from "../../problem/program-part.js";
import { graderBuilder } from "../../problem/programs/graders.js";
import { FarioError, ifPossible } from "../../system/errors.js";
import { type PackageFolder, safeName, uniqueName } from "../common/folder.js";
import { listedProblem, missingSolution } from "../common/listed-parts.js";
import { packageChecker } from "../common/problem.js";
import { triedOnNonsense } from "./given-checker.js";
import { type ArchiveOptions, hasComparison } from "./options.js";
import { type Pair, pairFiles } from "./pairing.js";

const ASSUMED_LIMITS = { timeSeconds: 2, memoryMiB: 256 };
const SUBTASK = "tests";
const MOST_NAMED = 10;
const CHECKER_NAME = /(^|\/)(check|checker|chk|spj|interactor|manager|grader)\.(c|cc|cpp|py|pas|java)$/i;

/** Judges whose formats we do not read keep their limits and marks in files of such names. */
const DESCRIPTOR_NAME = /(^|\/)(problem|task|config|init|subtasks)\.(json|ya?ml|toml|xml|conf|cfg|ini)$/i;

/** A link that cannot be followed is an error only if it turns out to be a test. */
const listFiles = (folder: PackageFolder, name: string): string[] =>
  folder
    .list(name)
    .flatMap((each) => (ifPossible(() => folder.isFolder(each)) ? listFiles(folder, each) : [each]));

function warnOfLeftovers(folder: PackageFolder, pairs: readonly Pair[], unpaired: readonly string[]): void {
  if (unpaired.length > 0) {
    const more = unpaired.length > MOST_NAMED ? `, and ${unpaired.length - MOST_NAMED} more` : "";
    const names = unpaired.slice(0, MOST_NAMED).join(", ");
    folder.warn("", `these files could not be paired as input and answer, and are left out: ${names}${more}`);
  }
  for (const { answer, rivals } of pairs) {
    const other = rivals.find((rival) => !folder.data(rival).equals(folder.data(answer)));
    if (other) folder.warn(other, `it differs from ${answer}, which is taken as the answer`);
  }
}

/** A folder of inputs and answers with no definition. It is undefined if there is no such pair. */
export function openArchive(folder: PackageFolder, options: ArchiveOptions): Problem | undefined {
  const files = listFiles(folder, ".");
  const { pairs, unpaired } = pairFiles(files);
  if (pairs.length === 0) return undefined;
  const manifest = files.find((path) => posix.basename(path) === MANIFEST);
  if (manifest && /"answerHash"/.test(folder.startOf(manifest, 4096)))
    throw folder.fault(
      manifest,
      "this is a pack, which its own problem judges; name that problem, and give this folder to --pack",
    );
  const { checker, tolerance, ignoreCase } = options;
  if (checker !== undefined && hasComparison({ tolerance, ignoreCase }))
    throw new FarioError("--checker cannot go with --tolerance or --ignore-case");
  warnOfLeftovers(folder, pairs, unpaired);
  const descriptor = files.find((path) => DESCRIPTOR_NAME.test(path));
  if (descriptor)
    folder.warn(
      descriptor,
      "this is no package that fario knows, so the file is ignored, with any limits and marks in it",
    );
  const unusedJudge = files.find((path) => CHECKER_NAME.test(path));
  if (unusedJudge && !hasComparison(options))
    folder.warn(
      unusedJudge,
      "this program is not used, and tokens are compared; --checker takes one in testlib's protocol or CMS's",
    );

  const taken = new Set<string>();
  const sources = pairs.map(({ name, input, answer }) => ({
    name: uniqueName(name.replace(/[^\p{L}\p{N}_./-]+/gu, "-"), taken),
    inputs: [input],
    answer,
  }));
  const rules = { ignoresCase: ignoreCase, absolute: tolerance, relative: tolerance };
  const program = checker === undefined ? undefined : partFor({ path: resolve(checker) });
  const stated = {
    id: safeName(folder.name),
    title: folder.name,
    limits: ASSUMED_LIMITS,
    timeRule: { ...USUAL_TIME_RULE, assumed: true },
    subtasks: [{ name: SUBTASK, marks: 100 }],
    solve: missingSolution(
      folder,
      "",
      "it holds only tests, and no solution that could answer another input",
    ),
    check: program ?? comparing(rules),
  };
  return listedProblem(folder, stated, {
    evaluation: (info, home) =>
      batchEvaluation(
        { info, builder: graderBuilder(home) },
        triedOnNonsense(packageChecker(program, home, rules)),
      ),
    sources,
    fromWindows: true,
    filed: sources.map(() => ({ subtask: SUBTASK })),
    groups: [{ name: SUBTASK, marks: 100, scoring: "sum", tests: [...sources.keys()] }],
  });
}
