import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod/mini";
import { cleanText, decodeText } from "../../validators/input-text.js";
import { loadPack, whileChangingPack } from "../pack/load.js";
import type { Pack, Test } from "../pack/pack.js";
import { listTestFiles } from "../pack/plain-pack.js";
import { writePack } from "../pack/write.js";
import { isBetter, marksOfGap } from "../problem/relative.js";
import type { Task } from "../problem/task.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { createAtomically, writeAtomically } from "../system/write.js";
import { RESULTS_FILE, RESULTS_VERSION } from "./results.js";
import { readResultsOutline } from "./stored-results.js";

const testSchema = z.object({
  inputHash: z.string(),
  bestBy: z.optional(z.string()),
  bestOutput: z.optional(z.string()),
});

const resultsSchema = z.object({
  formatVersion: z.literal(RESULTS_VERSION),
  problems: z.array(z.object({ id: z.string(), tests: z.array(testSchema) })),
});

export interface Adoption {
  problem: string;
  test: string;
  contestant: string;
  before: number;
  after: number;
}

/** A plain folder's answers are the user's own, so each one that is replaced is kept beside it. */
function savePlainAnswers(folder: string, adopted: readonly Test[]): void {
  const files = listTestFiles(folder);
  for (const { name, answer } of adopted) {
    const path = files.find((each) => each.name === name)?.answer ?? join(folder, `${name}.ans`);
    if (existsSync(path)) {
      let copy = 1;
      while (existsSync(`${path}.replaced-${copy}`)) copy++;
      createAtomically(`${path}.replaced-${copy}`, Data.at(path));
    }
    writeAtomically(path, answer);
  }
}

function save(pack: Pack, adopted: readonly Test[]): void {
  if (adopted.length === 0 || pack.folder === undefined) return;
  if (pack.seed === undefined) savePlainAnswers(pack.folder, adopted);
  else writePack(pack, pack.folder);
}

/** Makes each contestant's output that beat the judges the pack's answer, after checking it afresh. */
export async function adopt(
  resultsPath: string,
  tasks: readonly Task[],
  packFolder: string,
): Promise<Adoption[]> {
  const isFolder = statSync(resultsPath, { throwIfNoEntry: false })?.isDirectory();
  const path = isFolder ? join(resultsPath, RESULTS_FILE) : resultsPath;
  const results = readResultsOutline(path, resultsSchema);
  const adoptions: Adoption[] = [];
  for (const task of tasks)
    adoptions.push(
      ...(await whileChangingPack(task, packFolder, async () =>
        adoptInto(await loadPack(task, packFolder), results, path),
      )),
    );
  return adoptions;
}

async function adoptInto(
  pack: Pack,
  results: z.infer<typeof resultsSchema>,
  path: string,
): Promise<Adoption[]> {
  const { task } = pack;
  const adoptions: Adoption[] = [];
  const offers = results.problems.find(({ id }) => id === task.info.id)?.tests ?? [];
  const adopted: Test[] = [];
  for (const test of pack.tests) {
    const { bestBy = "", bestOutput } = offers.find(({ inputHash }) => inputHash === test.input.hash) ?? {};
    if (!task.scorer.relative || test.best === undefined || bestOutput === undefined) continue;
    const answer = Data.of(cleanText(decodeText(Buffer.from(bestOutput.replace(/[\v\f]/g, " "))).text));
    const { value, message } = await task.evaluation.checker.check(test, answer);
    if (value === undefined)
      throw new FarioError(`${path}: the best output of ${test.name} is invalid: ${message}`);
    if (!isBetter(task.scorer.relative, value, test.best)) continue;
    adoptions.push({
      problem: task.info.id,
      test: test.name,
      contestant: bestBy,
      before: test.best,
      after: value,
    });
    const gapMarks = marksOfGap(task.scorer, test.input, { best: value, bound: test.bound });
    adopted.push(Object.assign(test, { answer, best: value, gapMarks, adoptedFrom: bestBy }));
  }
  save(pack, adopted);
  return adoptions;
}
