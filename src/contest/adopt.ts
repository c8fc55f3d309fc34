import { constants, copyFileSync, existsSync, statSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod/mini";
import { cleanText, decodeText } from "../../validators/input-text.js";
import type { Pack, Test } from "../pack/pack.js";
import { listTestFiles } from "../pack/plain-pack.js";
import { writePack } from "../pack/write.js";
import { isBetter, judge } from "../problem/functions/judge.js";
import { FarioError } from "../system/errors.js";
import { sha256 } from "../system/hash.js";
import { readStoredJson } from "../system/stored-json.js";
import { writeAtomically } from "../system/write.js";
import { RESULTS_FILE, RESULTS_VERSION } from "./results.js";
import { loadRounds, type RoundOptions } from "./round.js";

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
async function savePlainAnswers(folder: string, adopted: readonly Test[]): Promise<void> {
  const files = listTestFiles(folder);
  for (const { name, answer } of adopted) {
    const path = files.find((each) => each.name === name)?.answer ?? join(folder, `${name}.ans`);
    if (existsSync(path)) {
      let copy = 1;
      while (existsSync(`${path}.replaced-${copy}`)) copy++;
      copyFileSync(path, `${path}.replaced-${copy}`, constants.COPYFILE_EXCL);
    }
    await writeAtomically(path, answer);
  }
}

async function save(pack: Pack, adopted: readonly Test[]): Promise<void> {
  if (adopted.length === 0 || pack.folder === undefined) return;
  if (pack.seed === undefined) await savePlainAnswers(pack.folder, adopted);
  else writePack(pack, pack.folder);
}

/** Makes each contestant's output that beat the judges the pack's answer, after checking it afresh. */
export async function adopt(
  resultsPath: string,
  options: RoundOptions & { pack: string },
): Promise<Adoption[]> {
  const isFolder = statSync(resultsPath, { throwIfNoEntry: false })?.isDirectory();
  const path = isFolder ? join(resultsPath, RESULTS_FILE) : resultsPath;
  const results = readStoredJson(path, RESULTS_VERSION, resultsSchema);
  const adoptions: Adoption[] = [];
  for (const { pack, inputs } of await loadRounds(options)) {
    const { problem } = pack;
    const offers = results.problems.find(({ id }) => id === problem.id)?.tests ?? [];
    const adopted = pack.tests.filter((test, index) => {
      const hash = sha256(test.input);
      const { bestBy = "", bestOutput } = offers.find(({ inputHash }) => inputHash === hash) ?? {};
      if (!problem.relative || test.best === undefined || bestOutput === undefined) return false;
      const answer = cleanText(decodeText(Buffer.from(bestOutput.replace(/[\v\f]/g, " "))));
      const { value, message } = judge(problem, inputs[index], answer, "");
      if (value === undefined)
        throw new FarioError(`${path}: the best output of ${test.name} is invalid: ${message}`);
      if (!isBetter(problem.relative, value, test.best)) return false;
      adoptions.push({
        problem: problem.id,
        test: test.name,
        contestant: bestBy,
        before: test.best,
        after: value,
      });
      Object.assign(test, { answer, best: value, adoptedFrom: bestBy });
      return true;
    });
    await save(pack, adopted);
  }
  return adoptions;
}
