import { join } from "node:path";
import { type Detail, differenceOn, drawOutput } from "../grade/detail.js";
import { shippedPackOf } from "../pack/pack.js";
import { readSealed, seal } from "../system/cache-notes.js";
import { Data } from "../system/data.js";
import { keyOf } from "../system/hash.js";
import { toolkitVersion } from "../system/paths.js";
import { writeAtomically } from "../system/write.js";
import type { ContestProblem, Standing } from "./results.js";
import type { ProblemSetup } from "./setup.js";
import { type Contender, findHolders } from "./standings.js";

export interface Picture {
  svg: string;
  /** Whose output is drawn beside the best. */
  rival?: string;
}

export interface Illustrations {
  /** By problem, then by test. */
  pictures: (Picture | undefined)[][];
  /** By problem, then by contestant, then by test. */
  details: Map<string, Map<number, Detail>>[];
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

/** The best contestants' first. Where an answer is one number, the message is the difference already. */
async function collectDetails(
  { pack }: ProblemSetup,
  place: number,
  { contenders, contestants }: Sources,
): Promise<Illustrations["details"][number]> {
  const { task, tests } = pack;
  const details: Illustrations["details"][number] = new Map();
  if (["integer", "none"].includes(task.evaluation.checker.kind)) return details;
  const attempts = new Map(contenders.map((each) => [each.name, each.attempts[place]]));
  let bytes = 0;
  for (const { name, problems } of contestants) {
    for (const [index, result] of problems[task.info.id].tests.entries()) {
      if (bytes > MOST_DETAIL_BYTES) return details;
      const isTelling = task.scorer.relative
        ? result.verdict === "AC" && result.score !== 100
        : result.verdict === "WA";
      const output = isTelling && (await attempts.get(name)?.outputOn(index));
      if (!output) continue;
      const detail = {
        difference: differenceOn(task, tests[index].answer, output),
        picture: drawOutput(task, tests[index], output),
      };
      output.discard();
      bytes += JSON.stringify(detail).length;
      details.set(name, (details.get(name) ?? new Map<number, Detail>()).set(index, detail));
    }
  }
  return details;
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
  const drawProblem = (setup: ProblemSetup, place: number) => {
    // The valid outputs that come nearest to the best without matching it.
    const rivals = findHolders(
      setup,
      place,
      sources.contenders,
      (value, test) => value !== problems[place].tests[test].best,
    );
    return problems[place].tests.map(async ({ inputHash, bestOutput }, test) => {
      const { task, tests } = setup.pack;
      if (!task.draw || test >= MOST_PICTURES) return undefined;
      const answer = bestOutput === undefined ? tests[test].answer : Data.of(bestOutput);
      const data = await rivals[test]?.attempt.outputOn(test);
      const rival = data && { name: rivals[test]?.name ?? "", data };
      const key = keyOf(version, task.info.id, inputHash, answer.hash, rival?.data.hash);
      const svg = kept[key] ?? task.draw(tests[test].input, answer, rival);
      // A setter's module may change from one run to the next.
      if (shippedPackOf(task) !== undefined) wanted[key] = svg;
      return { svg, rival: rival?.name };
    });
  };
  const pictures = await Promise.all(setups.map((setup, place) => Promise.all(drawProblem(setup, place))));
  if (Object.keys(wanted).some((key) => !(key in kept))) {
    writeAtomically(path, seal(KEPT_PICTURES, JSON.stringify(wanted)));
  }
  const details: Illustrations["details"] = [];
  for (const [place, setup] of setups.entries()) details.push(await collectDetails(setup, place, sources));
  return { pictures, details };
}
