import { posix } from "node:path";
import * as z from "zod/mini";
import type { OwnTest } from "../../problem/contents.js";
import { batchEvaluation } from "../../problem/evaluations/batch.js";
import { type Problem, SAMPLE } from "../../problem/problem.js";
import { type ProgramPart, partFor } from "../../problem/program-part.js";
import { graderBuilder } from "../../problem/programs/graders.js";
import { passFailGroup } from "../../problem/scoring.js";
import { counted } from "../../system/figures.js";
import { type PackageFolder, safeName } from "../common/folder.js";
import { listedProblem } from "../common/listed-parts.js";
import { assertMakeable, type TestSource, toFamiliesAndPlan } from "../common/made.js";
import { packageChecker } from "../common/problem.js";
import { readYaml } from "../common/yaml.js";
import { INFO, type Info, readInfo } from "./info.js";
import { CORRECT, listSolutions, programLoader } from "./programs.js";

const HASHES = "hash.json";
const SUBTASK = "tests";

function listTestSources(info: Info, own: (path: string) => ProgramPart): TestSource[] {
  return info.tests.flatMap(({ name: file, number }) => {
    const generator = file.endsWith(".in") ? undefined : own(`gen/${file}`);
    return Array.from({ length: number }, (_, seed) => {
      const name = `${posix.parse(file).name}_${String(seed).padStart(2, "0")}`;
      return generator
        ? { name, inputs: [], generator, args: [String(seed)] }
        : { name, inputs: [`gen/${name}.in`] };
    });
  });
}

/** The official tests are pinned, so other tests would not verify a library as the judge does. */
function compareHashes(folder: PackageFolder, tests: readonly OwnTest[]): void {
  if (!folder.has(HASHES)) {
    folder.warn(HASHES, "it is missing, so the tests cannot be compared with the official ones");
    return;
  }
  const pinned = new Map(Object.entries(readYaml(folder, HASHES, z.record(z.string(), z.string()))));
  const made = new Map(
    tests.flatMap(({ name, input, answer }) => [
      [`${name}.in`, input.hash],
      [`${name}.out`, answer.hash],
    ]),
  );
  const names = new Set([...made.keys(), ...pinned.keys()]);
  const differing = [...names].filter((name) => made.get(name) !== pinned.get(name));
  if (differing.length > 0)
    folder.warn(
      HASHES,
      `the tests differ from the official ones in ${counted(differing.length, "file")}, such as ${differing[0]}`,
    );
}

/** It has no statement: its task.md is a template in two languages, which only its own site can fill in. */
export function openLibraryChecker(folder: PackageFolder): Problem {
  const definition = readInfo(folder);
  const load = programLoader(folder, definition);
  const own = (path: string): ProgramPart => partFor({ path, load: (languages) => load(path, languages) });
  const sources = listTestSources(definition, own);
  if (sources.length === 0) throw folder.fault(INFO, "it lists no tests");
  assertMakeable(folder, sources);
  const filed = sources.map(({ name }) => ({ subtask: /^example_\d+$/.test(name) ? SAMPLE : SUBTASK }));
  const verifier = own(definition.verifier ?? "verifier.cpp");
  const stated = {
    id: safeName(folder.name),
    title: definition.title ?? folder.name,
    limits: { timeSeconds: definition.timelimit, memoryMiB: 1024, outputMiB: 256 },
    subtasks: [{ name: SUBTASK, marks: 100, validatorArgs: [] }],
    scoring: "pass-fail" as const,
    // A generator's one argument is its seed.
    ...toFamiliesAndPlan(sources, filed, () => ["{seed}"]),
    validate: verifier,
    solve: own(CORRECT),
    check: own(definition.checker ?? "checker.cpp"),
  };
  return listedProblem(folder, stated, {
    evaluation: (info, home) =>
      batchEvaluation({ info, builder: graderBuilder(home) }, packageChecker(stated.check, home, {})),
    sources,
    filed,
    groups: [passFailGroup(sources.keys())],
    async review(tests, scheme) {
      compareHashes(folder, tests);
      return { tests, scheme };
    },
    validationsOf: () => [{ validator: verifier, args: [] }],
    solutions: () => listSolutions(definition, load),
  });
}
