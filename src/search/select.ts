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
  /** The answer that a large random input has. */
  usual?: AnswerClass;
}

/** Shares of the bytes. Heavy options must leave room for the many lighter ones. */
const HEAVY = { over: 1 / 100, together: 0.85 };
const BYTES_OF_A_SMALL_TEST = 2000;
/** Beside an answer that must be worked out, one that can be guessed gets this much fewer turns. With 7, a constant output passes the audit. */
const FIXED_ANSWER_DISCOUNT = { whereRandomIsFixed: 3, otherwise: 7 };

/** Each class of answer takes its own turns in each list, so a rare one need not wait for a common one. */
function inOrder<Each extends Option>(lists: readonly OptionList<Each>[], usual?: AnswerClass): Each[] {
  const hasOpenClass = lists.some(({ options }) => options.some(({ answerClass }) => !answerClass.isFixed));
  // Near misses have the answer that random inputs have, and they matter as much as hits.
  const discount = FIXED_ANSWER_DISCOUNT[usual?.isFixed === false ? "otherwise" : "whereRandomIsFixed"];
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
      return {
        option,
        rank: ((turn - 0.5) * (isFixed && hasOpenClass && name !== usual?.name ? discount : 1)) / share,
      };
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
  { count, bytes, given, taken, usual }: Limits,
): Each[] {
  const chosen: Each[] = [];
  const keys = new Set(taken);
  const isHeavy = (option: Option): boolean => option.bytes > HEAVY.over * bytes;
  const keptForEach = Math.min(BYTES_OF_A_SMALL_TEST, bytes / count / 2);
  let [left, room, heavyRoom] = [inOrder(lists, usual), bytes, HEAVY.together * bytes];
  while (chosen.length < count) {
    const spare = room - keptForEach * (count - chosen.length - 1);
    const fits = (option: Option): boolean =>
      option.bytes <= (isHeavy(option) ? Math.min(spare, heavyRoom) : spare);
    left = left.filter((option) => fits(option) && !option.keys.some((key) => keys.has(key)));
    const all = [...given, ...chosen];
    const large = all.filter(({ isLarge }) => isLarge);
    // A stand-in waits for the option before it, which may yet get its turn.
    const waiting = left.filter(
      (option, place) => place === 0 || !left[place - 1].keys.some((key) => option.keys.includes(key)),
    );
    const fair = waiting.filter((option) => !isOverHalf(option, all));
    const evensLarge = (option: Option): boolean => option.isLarge && !isOverHalf(option, large);
    const tipsLarge = fair.at(0)?.isLarge && isOverHalf(fair[0], large);
    // Where only the answer that leads overall could even the large ones, another small test makes way for it.
    const evening =
      tipsLarge && waiting.some(evensLarge)
        ? (fair.find(evensLarge) ?? fair.find(({ isLarge }) => !isLarge))
        : undefined;
    const next = evening ?? fair.at(0) ?? left.at(0);
    if (!next) break;
    chosen.push(next);
    room -= next.bytes;
    if (isHeavy(next)) heavyRoom -= next.bytes;
    for (const key of next.keys) keys.add(key);
  }
  return chosen;
}
