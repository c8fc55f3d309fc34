import { posix } from "node:path";
import type { Communication } from "../../../problem/evaluations/communication.js";
import type { ProgramPart } from "../../../problem/program-part.js";
import { findGraders } from "../../cms/programs.js";
import type { PackageFolder } from "../../common/folder.js";
import { loadOwn } from "../../common/programs.js";
import { toExpectation } from "../../common/rules.js";
import type { Listed } from "../../common/solutions.js";
import { judgeProgram } from "../programs.js";
import { VERDICTS } from "../solutions.js";
import { PROBLEM, type Settings } from "./settings.js";

type Graders = Record<string, string[]>;

export function findChecker(folder: PackageFolder, { hasChecker, type }: Settings): ProgramPart | undefined {
  if (type === "Communication") return undefined;
  if (hasChecker ?? folder.has("checker/checker.cpp")) return judgeProgram(folder, "checker/checker");
  const unused = folder.list("checker").find((path) => !path.endsWith(".h"));
  if (unused) folder.warn(unused, "CMS would not run it, so it is ignored and outputs are compared");
  return undefined;
}

/** By language id, the grader and its headers. A Communication problem's may be called a stub. */
export function listGraders(folder: PackageFolder, { type, hasGrader }: Settings): Graders {
  if (type === "OutputOnly" || hasGrader === false) return {};
  const graders = {
    ...(type === "Communication" && findGraders(folder, "stub", "graders")),
    ...findGraders(folder, "grader", "graders"),
  };
  const isExpected = hasGrader ?? (type === "Batch" && folder.list("graders").length > 0);
  if (isExpected && Object.keys(graders).length === 0)
    throw folder.fault(
      "graders/grader.cpp",
      `this file is missing, and ${PROBLEM} does not say that solutions are built alone`,
    );
  return graders;
}

/** CMS's loader chooses the standard streams unless it is told, and a stub that expects the other way could never pass. */
export function chooseConnection(
  folder: PackageFolder,
  { io }: Settings,
  graders: Graders,
): Communication["io"] {
  const stub = graders.cpp?.[0];
  if (stub === undefined) return io ?? "streams";
  const code = folder.text(stub).replace(/"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[\s\S]*?\*\//g, " ");
  const opensFifos = /\bargv\s*\[\s*2\s*\]/.test(code);
  if (opensFifos !== (io === "fifos"))
    folder.warn(
      stub,
      io
        ? `it ${opensFifos ? "seems" : "does not seem"} to take its FIFOs as arguments, but ${PROBLEM} says otherwise, so every solution may fail`
        : "it takes its FIFOs as arguments, so it gets them; CMS's loader would give it standard streams",
    );
  return io ?? (opensFifos ? "fifos" : "streams");
}

export const MODEL_SOLUTIONS = "solutions/model_solution";

/** The export drops each solution's exceptions by subtask, so a `correct` one may still fail somewhere. */
export function listSolutions(folder: PackageFolder): Listed[] {
  return folder.list("solutions").flatMap((home) => {
    const verdict = posix.basename(home);
    const rules = Object.entries(VERDICTS)
      .filter(([word]) => word === verdict && word !== "correct")
      .map(([, rule]) => rule);
    return folder.list(home).map((path) => ({
      name: posix.relative("solutions", path),
      expected: toExpectation(verdict, rules),
      load: (languages) => loadOwn(folder, path, languages, { takes: "headers" }),
    }));
  });
}
