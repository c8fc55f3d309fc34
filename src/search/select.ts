import type { AnswerClass } from "./answer-classes.js";

/** An input that may become a test. */
export interface Option {
  /** Of the options that share one, only one is taken. */
  keys: readonly string[];
  bytes: number;
  isLarge: boolean;
  answerClass: AnswerClass;
}

/** Options of one kind, the best first, and their share of the tests beside the other lists'. */
export interface OptionList<Each extends Option> {
  share: number;
  options: readonly Each[];
}

interface Limits {
  count: number;
  bytes: number;
  /** Tests that count towards the balance of answers, and towards nothing else. */
  given: readonly Option[];
  /** Keys that are used already. */
  taken: ReadonlySet<string>;
}

/** Beside an answer that must be worked out, one that can be guessed gets this much fewer turns. */
const FIXED_ANSWER_DISCOUNT = 3;

/** Each class of answer takes its own turns in each list, so a rare one need not wait for a common one. */
function inOrder<Each extends Option>(lists: readonly OptionList<Each>[]): Each[] {
  const hasOpenClass = lists.some(({ options }) => options.some(({ answerClass }) => !answerClass.isFixed));
  const ranked = lists.flatMap(({ share, options }) => {
    const turns = new Map<string, number>();
    let lastKeys: readonly string[] = [];
    return options.map((option) => {
      const { name, isFixed } = option.answerClass;
      const group = isFixed ? name : "";
      const isStandIn = option.keys.some((key) => lastKeys.includes(key));
      const turn = (turns.get(group) ?? 0) + Number(!isStandIn);
      turns.set(group, turn);
      lastKeys = option.keys;
      return { option, rank: ((turn - 0.5) * (isFixed && hasOpenClass ? FIXED_ANSWER_DISCOUNT : 1)) / share };
    });
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ option }) => option);
}

/** Whether its answer has half or more of these tests already, and one more would tip it over. */
function isOverHalf({ answerClass: { name, isFixed } }: Option, chosen: readonly Option[]): boolean {
  return isFixed && 2 * chosen.filter(({ answerClass }) => answerClass.name === name).length > chosen.length;
}

/**
 * At most `count` options and `bytes` bytes. No one answer gets over half of all the tests, or
 * of the large ones, while an option with another is left.
 */
export function select<Each extends Option>(
  lists: readonly OptionList<Each>[],
  { count, bytes, given, taken }: Limits,
): Each[] {
  const chosen: Each[] = [];
  const keys = new Set(taken);
  let [left, room] = [inOrder(lists), bytes];
  while (chosen.length < count) {
    left = left.filter((option) => option.bytes <= room && !option.keys.some((key) => keys.has(key)));
    const all = [...given, ...chosen];
    const large = all.filter(({ isLarge }) => isLarge);
    const evensLarge = left.some((option) => option.isLarge && !isOverHalf(option, large));
    const isFair = (option: Option): boolean =>
      !isOverHalf(option, all) && !(option.isLarge && evensLarge && isOverHalf(option, large));
    // A stand-in waits for the option before it, which may yet get its turn.
    const isFirstOfKeys = (option: Each, place: number): boolean =>
      place === 0 || !left[place - 1].keys.some((key) => option.keys.includes(key));
    const next = left.find((option, place) => isFair(option) && isFirstOfKeys(option, place)) ?? left.at(0);
    if (!next) break;
    chosen.push(next);
    room -= next.bytes;
    for (const key of next.keys) keys.add(key);
  }
  return chosen;
}
