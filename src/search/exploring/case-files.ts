// For a problem whose input is many test cases: tells that it is one, and fills files with the cases that were found.
import { joinCases, repeatOfCases, splitCases } from "../../../generators/format/mutation/test-cases.js";
import { createRandom } from "../../../generators/random.js";
import { Data } from "../../system/data.js";
import { answerLines } from "../answer-classes.js";
import type { Examiner } from "./examiner.js";
import {
  type Exploration,
  type Find,
  type InputSpace,
  isAccepted,
  type Proposal,
  trySolving,
} from "./exploration.js";

const CASES_COMPARED = 6;
const MOST_CASES_IN_A_FILE = 3000;
const MOST_FILES = 30;

/** Whether the answer to several rounds is their own answers, one after another. `texts` are small valid inputs. */
export async function hasTestCases(
  space: InputSpace,
  examiner: Examiner,
  texts: readonly string[],
): Promise<boolean> {
  const { format } = space.outline;
  const repeat = repeatOfCases(format);
  if (!repeat) return false;
  const most = Math.min(CASES_COMPARED, Number(repeat.count.hull.high));
  const cases = [...new Set(texts.flatMap((text) => splitCases(format, text, most)))].slice(0, most);
  const answers = await Promise.all(
    [joinCases(format, cases), ...cases].map(async (text) => {
      const input = Data.of(text);
      const answer = (await isAccepted(space, input)) && (await examiner.solve(input));
      return answer ? answerLines(answer).join("\n") : undefined;
    }),
  );
  const [joined, ...own] = answers;
  return cases.length > 1 && !own.includes(undefined) && joined === own.filter(Boolean).join("\n");
}

/** The first files have the `best` cases, and then come as many `others` as there is room for. Each file is as full as its bounds allow. */
export async function fillCaseFiles(
  exploration: Exploration,
  best: readonly Find[],
  others: readonly Find[],
): Promise<Proposal[]> {
  const { outline, seed, effort, deadline } = exploration;
  const random = createRandom(`${seed}/case files`);
  const most = Math.min(MOST_CASES_IN_A_FILE, Number(repeatOfCases(outline.format)?.count.hull.high));
  const finds = [...new Set([...best, ...random.shuffle(others.slice(0, most * MOST_FILES))])];
  const files: Proposal[] = [];
  let [first, count] = [0, most];
  for (let tries = 0; first < finds.length && tries < 3 * MOST_FILES && !deadline.hasPassed; tries++) {
    const cases = random.shuffle(finds.slice(first, first + count)).map(({ text }) => text);
    const solved = await trySolving(exploration, Data.of(joinCases(outline.format, cases)), "large");
    if (solved) files.push({ ...solved, reason: `${cases.length}-found-cases` });
    if (files.length >= effort * MOST_FILES) break;
    if (solved || cases.length === 1) first += cases.length;
    count = solved ? Math.min(most, 2 * count) : Math.ceil(cases.length / 2);
  }
  return files;
}
