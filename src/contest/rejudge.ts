import { finderOf } from "./participants.js";
import { unknownName } from "./round.js";

/** Whether a contestant's submission to a problem is to be judged again. */
export type IsRejudged = (contestant: string, problem: string) => boolean;

/** Each of `wanted` is a contestant, a problem, or both as contestant/problem. */
export function chooseRejudged(
  wanted: readonly string[],
  contestants: readonly { name: string }[],
  problems: readonly string[],
): IsRejudged {
  const findContestant = finderOf(contestants);
  const tests = wanted.map((name): IsRejudged => {
    const [first, second] = name.replace(/\/$/, "").split("/");
    const found = findContestant(first)?.name;
    if (second === undefined && (found !== undefined || problems.includes(first)))
      return (contestant, problem) => contestant === found || problem === first;
    if (found !== undefined && problems.includes(second))
      return (contestant, problem) => contestant === found && problem === second;
    const known = [...contestants.map((each) => each.name), ...problems];
    throw unknownName(
      { name: found === undefined ? first : second, place: "--rejudge" },
      "contestant or problem",
      known,
    );
  });
  return (contestant, problem) => tests.some((test) => test(contestant, problem));
}
