// The folder in which a checker or an interactor in Kattis's protocol leaves its messages and its score.

import type { Run } from "../../run/executor.js";
import { Data } from "../../system/data.js";
import type { Call } from "./part.js";

export const FEEDBACK_FOLDER = "feedback/";

const NAMES = [
  "judgemessage.txt",
  "teammessage.txt",
  "judgeerror.txt",
  "score.txt",
  "score_multiplier.txt",
  "nextpass.in",
] as const;
const PATHS = NAMES.map((name) => FEEDBACK_FOLDER + name);

/** The paths are absolute, as Kattis gives them, so the program may change its folder. */
export const withFeedback = (input: string, answer: string): Call => ({
  args: [input, answer, FEEDBACK_FOLDER],
  pathArgs: 3,
  collect: PATHS,
});

export const feedbackFile = ({ collected }: Run, name: (typeof NAMES)[number]): Data | undefined =>
  collected?.[NAMES.indexOf(name)];

/** The working folder for the pass after this run: its whole feedback folder, less nextpass.in. */
export function keptFeedback({ left = {}, collected = [] }: Run): Record<string, Data> {
  const kept = Object.entries(left).filter(([path]) => path.startsWith(FEEDBACK_FOLDER));
  for (const [place, data] of collected.entries())
    if (data && NAMES[place] !== "nextpass.in") kept.push([PATHS[place], data]);
  return { [FEEDBACK_FOLDER]: Data.EMPTY, ...Object.fromEntries(kept) };
}
