import { extname, posix } from "node:path";
import picomatch from "picomatch";
import { declaredExpectation } from "../../audit/solutions.js";
import type { Verdict } from "../../run/executor.js";
import { takesHeaders } from "../../run/languages/companions.js";
import { withFlags } from "../../run/languages/configured.js";
import { LANGUAGES } from "../../run/languages/languages.js";
import type { Program } from "../../run/program.js";
import type { PackageFolder } from "../common/folder.js";
import { loadOwn, withOlderCpp } from "../common/programs.js";
import { type Rule, toExpectation } from "../common/rules.js";
import type { Listed } from "../common/solutions.js";
import type { CmsSubtask } from "./scoring.js";

const HEADER = /\.(h|hh|hpp|hxx)$|lib\.pas$/;
const NOT_SOURCE = /\.(o|pyc|exe|txt|md|bak|orig)$/;

const CHECKS: Readonly<Record<string, Verdict[]>> = {
  "wrong-answer": ["WA"],
  "time-limit-exceeded": ["TLE"],
  "wall-time-limit-exceeded": ["TLE"],
  "memory-limit-exceeded": ["MLE"],
  "runtime-error": ["RE"],
};

/** The program with one of these paths and any extension. Its source wins over what was built from it. */
export function findProgram(folder: PackageFolder, ...stems: string[]): string | undefined {
  const paths = stems.flatMap((stem) =>
    folder.list(posix.dirname(stem)).filter((path) => path.replace(/\.\w+$/, "") === stem),
  );
  return (
    paths.find((path) => extname(path) !== "" && !NOT_SOURCE.test(path) && !HEADER.test(path)) ??
    paths.find((path) => extname(path) === "")
  );
}

/** task-maker puts these in the working folder of every generator and validator. */
export function limitFiles(folder: PackageFolder): string[] {
  const found = ["gen/limiti.yaml", "gen/constraints.yaml"].filter((path) => folder.has(path));
  for (const path of found) folder.path(path);
  return found;
}

/** CMS defines EVAL and not ONLINE_JUDGE, and solutions choose their files by that. It lets a contestant choose C++17. */
export function asCmsBuilds(program: Program): Program {
  if (program.kind === "pascal") return withFlags(program, ["-dEVAL"]);
  if (!takesHeaders(program.kind)) return program;
  return withFlags(withOlderCpp(program, [["-std=gnu++17"]]), ["-DEVAL", "-UONLINE_JUDGE"]);
}

/** By language id, the grader or stub and the headers that go with it. */
export function findGraders(
  folder: PackageFolder,
  stem: "grader" | "stub",
  home = "sol",
): Record<string, string[]> {
  const headers = folder.list(home).filter((path) => HEADER.test(path));
  const entries = LANGUAGES.flatMap(({ id, extensions }) => {
    const grader = extensions
      .map((extension) => `${home}/${stem}${extension}`)
      .find((path) => folder.has(path));
    const own = headers.filter((path) => (path.endsWith(".pas") ? id === "pascal" : takesHeaders(id)));
    return grader ? [[id, [grader, ...own]] as const] : [];
  });
  for (const [, paths] of entries) for (const path of paths) folder.path(path);
  return Object.fromEntries(entries.map(([id, paths]) => [id, [...paths]]));
}

/** task-maker's comments, such as "@check-wrong-answer: large*". */
function checksIn(source: string, subtasks: readonly CmsSubtask[]): Rule[] {
  return [...source.matchAll(/@check-([a-z-]+):(.*)/g)].flatMap(([, check, patterns]) =>
    subtasks
      .filter(({ stated = "-" }) =>
        (patterns.match(/[\w*?-]+/g) ?? []).some((pattern) => picomatch.isMatch(stated, pattern)),
      )
      .map(
        ({ name, tests, marks }): Rule => ({
          scope: { name: `subtask ${name}`, subtask: name, tests },
          permitted: check === "accepted" ? ["AC"] : undefined,
          required: Object.hasOwn(CHECKS, check) ? CHECKS[check] : undefined,
          score:
            check === "accepted"
              ? [marks, marks]
              : check === "zero"
                ? [0, 0]
                : check === "partial-score"
                  ? [1e-3, marks - 1e-3]
                  : undefined,
        }),
      ),
  );
}

/** The programs of sol/, each once whatever links name it. Only the official one must be right, unless comments say more. */
export function listSolutions(
  folder: PackageFolder,
  official: string | undefined,
  subtasks: readonly CmsSubtask[],
): Listed[] {
  const isSolution = (path: string): boolean =>
    !/\/(grader|stub|template)[._][^/]*$|\/(__pycache__|makefile)$/i.test(path) &&
    !HEADER.test(path) &&
    !NOT_SOURCE.test(path);
  const paths = folder
    .list("sol")
    .flatMap((path) => (path === "sol/examples" ? folder.walk(path) : [path]))
    .filter((path) => isSolution(path) && !folder.isFolder(path));
  const isBuilt = (path: string): boolean =>
    extname(path) === "" && paths.some((other) => other.startsWith(`${path}.`));
  const byIdentity = new Map(
    [...paths.filter((path) => !isBuilt(path)), ...(official ? [official] : [])].map((path) => [
      folder.identityOf(path),
      path,
    ]),
  );
  return [...byIdentity.values()].map((path) => {
    const checks = checksIn(folder.startOf(path), subtasks);
    const ours =
      path.startsWith("sol/examples/") &&
      declaredExpectation(folder.path(path), path.slice("sol/examples/".length));
    const rules =
      path === official ? [{ permitted: ["AC" as const], score: [100, 100] as const }, ...checks] : checks;
    return {
      name: posix.relative("sol", path),
      expected:
        ours ||
        toExpectation(
          path === official ? "AC" : checks.length > 0 ? "as its @check comments say" : "anything",
          rules,
        ),
      setsTimeLimit: path === official,
      load: (languages) => loadOwn(folder, path, languages, { takes: "headers" }),
    };
  });
}
