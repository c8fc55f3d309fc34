import { DeclaredFormat } from "../../problem/format/declared.js";
import type { Data } from "../../system/data.js";
import type { Layout } from "./layout.js";
import { BoundsLearner } from "./learn-bounds.js";
import { loosenRules, separateTwins } from "./loosen-rules.js";
import { Questioner } from "./questioner.js";

/** Each question is about an input this large at most. */
const MOST_BYTES = 8e6;
/** These take the same inputs, and tell the search more: that lines are of a fixed number, or are edges. */
const REWRITINGS: readonly [RegExp, string][] = [
  [/repeat (\d+)\.\.\1 until end:/, "repeat $1:"],
  [/repeat (m):\n +\w+: 1\.\.(n), \w+: 1\.\.n(?=[,\n])/, "graph($2, $1)"],
];

/** Brings a layout near to what the validators allow. It only guides the search, so it may still be wrong either way. */
export async function learnFormat(
  { text, studied }: Layout,
  isValid: (input: Data) => Promise<boolean>,
  warn: (message: string) => void,
): Promise<DeclaredFormat> {
  const questioner = new Questioner(isValid, studied, MOST_BYTES);
  const bounds = new BoundsLearner(questioner, text);
  await bounds.addRelations();
  await bounds.lower();
  bounds.text = await loosenRules(questioner, await separateTwins(questioner, bounds.text));
  await bounds.dropRelations();
  await bounds.lower();
  await bounds.raise();
  await bounds.limitSums();
  if (bounds.hasEndlessRange)
    warn(
      "the validators leave some value without a bound, so the new tests keep it within what the package's small tests have",
    );
  const plainer = REWRITINGS.reduce((before, [pattern, fresh]) => {
    const after = before.replace(pattern, fresh);
    return questioner.fitsTests(after) ? after : before;
  }, bounds.text);
  return new DeclaredFormat(plainer, "the inferred format");
}
