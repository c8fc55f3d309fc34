import { join } from "node:path";
import { type Detail, differenceOn, drawOutput } from "../grade/detail.js";
import type { TestResult } from "../grade/test-result.js";
import { shippedPackOf } from "../pack/pack.js";
import { isBetter } from "../problem/relative.js";
import { readSealed, seal } from "../system/cache-notes.js";
import { Data } from "../system/data.js";
import { keyOf } from "../system/hash.js";
import { toolkitVersion } from "../system/paths.js";
import { writeAtomically } from "../system/write.js";
import type { Attempt } from "./attempt.js";
import type { ContestProblem, Standing } from "./results.js";
import type { ProblemSetup } from "./setup.js";
import type { Contender } from "./standings.js";

export interface Picture {
  svg: string;
  /** Whose output is drawn beside the best. */
  rival?: string;
}

export interface Illustrations {
  /** By problem, then by test. */
  pictures: (Picture | undefined)[][];
  details: Map<TestResult, Detail>;
}

interface Sources {
  contenders: readonly Contender[];
  contestants: readonly Standing[];

  /** Where pictures are kept: drawing one means solving the test, which would dominate a rerun. */
  folder: string;
}

/** Beyond this, a pack's pictures would make the report too heavy to open. */
export const MOST_PICTURES = 120;
/** The same for the differences and pictures of a problem's single runs. */
const MOST_DETAIL_BYTES = 800_000;

const KEPT_PICTURES = "pictures";

function readKept(path: string): Record<string, string> {
  return JSON.parse(readSealed(KEPT_PICTURES, path) ?? "{}");
}

/** The valid output that comes nearest to the best without matching it. */
async function findRival(
  { pack }: ProblemSetup,
  place: number,
  test: number,
  best: number | undefined,
  sources: Sources,
) {
  const { relative } = pack.task.scorer;
  let rival: { name: string; value: number; attempt: Attempt } | undefined;
  for (const { name, attempts } of relative ? sources.contenders : []) {
    const attempt = attempts[place];
    const value = attempt?.runOn(test).value;
    if (!relative || !attempt || value === undefined || value === best) continue;
    if (!rival || isBetter(relative, value, rival.value)) rival = { name, value, attempt };
  }
  const data = await rival?.attempt.outputOn(test);
  return rival && data && { name: rival.name, data };
}

/** The best contestants' first. Where an answer is one number, the message is the difference already. */
async function addDetails(
  details: Illustrations["details"],
  { pack }: ProblemSetup,
  place: number,
  { contenders, contestants }: Sources,
): Promise<void> {
  const { task, tests } = pack;
  if (["integer", "none"].includes(task.evaluation.checker.kind)) return;
  let bytes = 0;
  for (const { name, problems } of contestants) {
    const attempt = contenders.find((each) => each.name === name)?.attempts[place];
    for (const [index, result] of problems[task.info.id].tests.entries()) {
      if (bytes > MOST_DETAIL_BYTES) return;
      const isTelling = task.scorer.relative
        ? result.verdict === "AC" && result.score !== 100
        : result.verdict === "WA";
      const output = isTelling && (await attempt?.outputOn(index));
      if (!output) continue;
      const detail = {
        difference: differenceOn(task, tests[index].answer, output),
        picture: drawOutput(task, tests[index], output),
      };
      output.discard();
      bytes += JSON.stringify(detail).length;
      details.set(result, detail);
    }
  }
}

export async function illustrate(
  setups: readonly ProblemSetup[],
  problems: readonly ContestProblem[],
  sources: Sources,
): Promise<Illustrations> {
  const path = join(sources.folder, KEPT_PICTURES);
  const kept = readKept(path);
  const version = toolkitVersion();
  const wanted: Record<string, string> = {};
  const drawProblem = (setup: ProblemSetup, place: number) =>
    problems[place].tests.map(async ({ inputHash, best, bestOutput }, test) => {
      const { task, tests } = setup.pack;
      if (!task.draw || test >= MOST_PICTURES) return undefined;
      const answer = bestOutput === undefined ? tests[test].answer : Data.of(bestOutput);
      const rival = await findRival(setup, place, test, best, sources);
      const key = keyOf(version, task.info.id, inputHash, answer.hash, rival?.data.hash);
      const svg = kept[key] ?? task.draw(tests[test].input, answer, rival);
      // A setter's module may change from one run to the next.
      if (shippedPackOf(task) !== undefined) wanted[key] = svg;
      return { svg, rival: rival?.name };
    });
  const pictures = await Promise.all(setups.map((setup, place) => Promise.all(drawProblem(setup, place))));
  if (Object.keys(wanted).some((key) => !(key in kept))) {
    writeAtomically(path, seal(KEPT_PICTURES, JSON.stringify(wanted)));
  }
  const details: Illustrations["details"] = new Map();
  for (const [place, setup] of setups.entries()) await addDetails(details, setup, place, sources);
  return { pictures, details };
}
