import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { SAMPLE } from "../problem/problem.js";
import { DEFAULT_SEED } from "../problem/recipes.js";
import type { Task } from "../problem/task.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { whileLocked } from "../system/lock.js";
import { rescueDriftedTests } from "./added-tests.js";
import { fileAndWeigh } from "./filing.js";
import { makeInput } from "./inputs.js";
import { type MakeOptions, makePack } from "./make.js";
import { type ListedTest, readManifestFor, toTest } from "./manifest.js";
import { MAX_SIZE } from "./max-size.js";
import { keepEdits } from "./mend.js";
import type { Pack, Test } from "./pack.js";
import { answered, plannedTests } from "./pack.js";
import { canBeMadeAgain, withCurrentSamples } from "./samples.js";
import { solveTest } from "./solve-test.js";
import { isAsGood, noteFreshAnswers } from "./stale-answers.js";
import { noteFreshInputs } from "./stale-inputs.js";
import { findUnreachedLines, type UnreachedLines } from "./unreached-lines.js";
import { type AnswerShare, varietyOf } from "./variety.js";
import { assertRebuildable, writePack } from "./write.js";
import { writtenAnswer } from "./written-answers.js";

export interface BuildOptions extends MakeOptions {
  /** The path of a manifest, whose very pack is made again. */
  from?: string;
  /** With `from`: keeps the secret inputs, and takes the samples and answers that the problem has now. */
  refresh?: boolean;
  /** With `from`: takes in the tests beside the manifest that were changed by hand. */
  keepEdits?: boolean;
}

export interface BuiltPack {
  folder: string;
  /** The names of its tests. */
  tests: string[];
  /** The classes of its answers, the commonest first. */
  variety: AnswerShare[];
  /** For a new pack whose solution is in C, C++ or Python. */
  unreached?: UnreachedLines;
}

/** A file that lies beside the manifest and is still right. An adopted answer can come from nowhere else. */
function surviving(from: string, name: string, hash: string): Data | undefined {
  const path = join(dirname(from), name);
  const data = existsSync(path) ? Data.at(path) : undefined;
  return data?.hash === hash ? data : undefined;
}

async function remakeTest(
  task: Task,
  listed: ListedTest,
  { from = "", effort }: BuildOptions,
): Promise<Test> {
  const { name, inputHash, answerHash, adoptedFrom, adoptedAnswer } = listed;
  const differs = (what: string, cause: string): FarioError =>
    new FarioError(`${from}: the ${what} of ${name} does not come out as it was built: ${cause}`);
  if (listed.mended) {
    const [input, answer] = [
      surviving(from, `${name}.in`, inputHash),
      surviving(from, `${name}.ans`, answerHash),
    ];
    if (input && answer) return { ...toTest(listed), input, answer };
    throw differs(input ? "answer" : "input", "it was mended by hand, so keep its files");
  }
  const made = await makeInput(task, toTest(listed));
  if (made.input.hash !== inputHash)
    throw differs("input", `its ${listed.recipe ? "generator" : "text"} has changed`);
  let answer = adoptedAnswer === undefined ? undefined : Data.of(adoptedAnswer);
  if (adoptedFrom !== undefined) answer ??= surviving(from, `${name}.ans`, answerHash);
  const written = writtenAnswer(task, name)?.answer;
  answer ??= written?.hash === answerHash ? written : (await solveTest(task, made, effort)).answer;
  for (const formerAnswer of task.solver.formerAnswers ?? [])
    if (answer.hash !== answerHash && adoptedFrom === undefined) answer = formerAnswer(made.input, effort);
  if (answer.hash === answerHash) return { ...toTest(listed), input: made.input, answer };
  if (adoptedFrom !== undefined)
    throw differs("answer", `it was adopted from ${adoptedFrom}, so keep its file`);
  throw differs(
    "answer",
    `the solution has changed${task.scorer.relative ? ", or --effort was other than now" : ""}; --refresh takes its new answers`,
  );
}

/** The same input with today's answer. An adopted answer stays while it is as good. */
async function refreshTest(
  task: Task,
  listed: ListedTest,
  { from = "", effort }: BuildOptions,
): Promise<Test> {
  const { name, inputHash, answerHash, adoptedFrom, adoptedAnswer } = listed;
  const kept = surviving(from, `${name}.in`, inputHash);
  if (!kept && listed.mended)
    throw new FarioError(`${from}: the input of ${name} was mended by hand, and is missing`);
  const test = { ...toTest(listed), input: kept ?? (await makeInput(task, toTest(listed))).input };
  if (test.input.hash !== inputHash)
    throw new FarioError(`${from}: the input of ${name} is missing, and does not come out as it was built`);
  await task.validator.accept(test.input, name, { cache: true });
  const solved = await task.solver.solve(test.input, `test ${name}`, { cache: true, inWorker: true, effort });
  const adopted =
    adoptedAnswer === undefined ? surviving(from, `${name}.ans`, answerHash) : Data.of(adoptedAnswer);
  if (adoptedFrom !== undefined && adopted && (await isAsGood(task, { ...test, answer: adopted }, solved)))
    return { ...test, answer: adopted };
  return { ...test, ...answered(task, test.input, solved), adoptedFrom: undefined };
}

async function remakePack(task: Task, from: string, options: BuildOptions): Promise<Pack> {
  if (options.seed !== undefined) throw new FarioError("a manifest has its own seed, so give none with it");
  const manifest = readManifestFor(task, from);
  const effort = manifest.effort ?? options.effort;
  let done = 0;
  const kept = manifest.tests.filter(
    (test) => !(options.refresh && test.subtask === SAMPLE && canBeMadeAgain(test)),
  );
  const tests = await mapLimited(kept, task.session.jobs, async (listed) => {
    const test = await (options.refresh ? refreshTest : remakeTest)(task, listed, { from, effort });
    options.onProgress?.(++done, kept.length);
    return test;
  });
  const pack = {
    task,
    seed: manifest.seed,
    effort: manifest.effort,
    planVersion: manifest.planVersion,
    tests: await fileAndWeigh(task, tests),
  };
  return options.refresh
    ? { ...(await withCurrentSamples({ ...pack, effort })), effort: manifest.effort }
    : pack;
}

const summaryOf = (pack: Pack, folder: string): BuiltPack => ({
  folder,
  tests: pack.tests.map(({ name }) => name),
  variety: varietyOf(pack),
});

/** Writes the problem's pack to `folder`. An earlier pack there stays whole until the new one is. */
export async function buildPack(task: Task, folder: string, options: BuildOptions = {}): Promise<BuiltPack> {
  const { from } = options;
  plannedTests(task);
  if (options.maxSize !== undefined && !(options.maxSize >= MAX_SIZE.least))
    throw new FarioError(`maxSize must be at least ${MAX_SIZE.least}, not ${options.maxSize}`);
  if (options.refresh && from === undefined)
    throw new FarioError("--refresh needs --manifest, with the pack's manifest");
  if (
    options.keepEdits &&
    (from === undefined || options.refresh || resolve(dirname(from)) !== resolve(folder))
  )
    throw new FarioError(
      "--keep-edits needs --manifest, with the manifest of the very pack that was edited, and no --refresh",
    );
  task.session.hide(folder);
  return whileLocked(folder, { beside: true, warn: task.session.warn }, async () => {
    if (options.keepEdits) return summaryOf({ task, tests: await keepEdits(task, folder) }, folder);
    const earlier = assertRebuildable(task, folder, from);
    if (earlier && from === undefined) await rescueDriftedTests(task, folder, earlier.tests);
    if (earlier && earlier.seed !== DEFAULT_SEED && (options.seed ?? from) === undefined)
      task.session.warn(
        `${folder}: had a seed of its own, and now gets the default one, whose tests anyone can make`,
      );
    const pack = await (from === undefined ? makePack(task, options) : remakePack(task, from, options));
    await noteFreshAnswers(pack);
    if (from === undefined) await noteFreshInputs(pack);
    writePack(pack, folder);
    return {
      ...summaryOf(pack, folder),
      unreached: from === undefined ? await findUnreachedLines(pack) : undefined,
    };
  });
}
