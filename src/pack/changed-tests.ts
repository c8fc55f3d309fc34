// Compares a built pack with the tests that its problem lists: samples, the plan and added tests.
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Recipe } from "../../generators/family.js";
import { SAMPLE } from "../problem/problem.js";
import type { Task } from "../problem/task.js";
import { InvalidInput } from "../problem/validation.js";
import { Data } from "../system/data.js";
import { sameTokens } from "../system/same-tokens.js";
import { type AddedTest, makeAddedInput, readAddedTests } from "./added-tests.js";
import { listedTests, makeInput, sampleNames, type Wanted } from "./inputs.js";
import { storeRecipe } from "./manifest.js";
import { type Pack, plannedTests, type Test } from "./pack.js";
import { withWrittenAnswer, writtenAnswer } from "./written-answers.js";

const asStored = (recipe?: Recipe): unknown => recipe && JSON.parse(JSON.stringify(storeRecipe(recipe)));

/** The input as the setter wrote it, before its spacing is mended. */
const writtenInput = (task: Task, { name, file }: Wanted): Data =>
  file === undefined
    ? Data.of(plannedTests(task).samples[sampleNames(task).indexOf(name)])
    : Data.at(resolve(task.info.folder ?? "", file));

async function hasOtherAnswer(task: Task, test: Test): Promise<boolean> {
  const written = writtenAnswer(task, test.name);
  if (!written || sameTokens(written.answer, test.answer)) return false;
  return (await withWrittenAnswer(task, test)).answer !== test.answer;
}

async function differs(task: Task, wanted: Wanted, test?: Test): Promise<boolean> {
  if (!test) return true;
  if (test.mended) return false;
  if (wanted.subtask !== undefined && wanted.subtask !== test.subtask) return true;
  if (wanted.recipe) return !isDeepStrictEqual(asStored(wanted.recipe), asStored(test.recipe));
  const isSame =
    writtenInput(task, wanted).equals(test.input) || (await makeInput(task, wanted)).input.equals(test.input);
  return !isSame || hasOtherAnswer(task, test);
}

/** One that is no longer valid would not be in a new pack either. */
async function isAddedSince(task: Task, added: AddedTest, test?: Test): Promise<boolean> {
  if (test && (test.mended || added.file === undefined || writtenInput(task, added).equals(test.input)))
    return false;
  const made = await makeAddedInput(task, added);
  return !(made instanceof InvalidInput) && made.input.hash !== test?.input.hash;
}

/** The tests that the problem has gained, lost or changed since the pack was built. */
export async function findChangedTests({ task, tests, seed = "", planVersion }: Pack): Promise<Wanted[]> {
  const byName = new Map(tests.map((test) => [test.name, test]));
  const listed = listedTests(task, seed);
  const changed: Wanted[] = [];
  for (const wanted of listed) if (await differs(task, wanted, byName.get(wanted.name))) changed.push(wanted);
  const addedTests = readAddedTests(task);
  for (const added of addedTests)
    if (await isAddedSince(task, added, byName.get(added.name))) changed.push(added);

  const names = new Set([...listed, ...addedTests].map(({ name }) => name));
  const isWhollyListed = planVersion === undefined && plannedTests(task).plan !== undefined;
  const wasListed = ({ subtask, file, catches }: Test): boolean =>
    file !== undefined || (catches === undefined && (isWhollyListed || subtask === SAMPLE));
  return [...changed, ...tests.filter((test) => wasListed(test) && !names.has(test.name))];
}
