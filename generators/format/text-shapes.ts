import type { Random } from "../random.js";

export interface TextSetting {
  random: Random;
  length: number;
  /** The alphabet, in an order that all the strings of one input share. */
  letters: string;
  /** The string before this one, or "". */
  previous: string;
  /** How many strings came before it. */
  turn: number;
}

/** Gives the character at each place, which is asked for in order. */
export type TextShape = (setting: TextSetting) => (place: number) => string;

const second = (letters: string): string => letters[1] ?? letters[0];

const overFirst =
  (count: number): TextShape =>
  ({ random, letters }) =>
  () =>
    letters[random.int(0, Math.min(count, letters.length) - 1)];

const anyLetter = overFirst(Number.POSITIVE_INFINITY);

export function spell(length: number, characterAt: (place: number) => string): string {
  const characters = new Array<string>(length);
  for (let place = 0; place < length; place++) characters[place] = characterAt(place);
  return characters.join("");
}

/** The place alone decides the character. */
export function byPlace(characterAt: (letters: string, place: number) => string): TextShape {
  return (setting) => (place) => characterAt(setting.letters, place);
}

const oneLetter = byPlace((letters) => letters[0]);

const periodic: TextShape = (setting) => {
  const { random, length, previous, letters } = setting;
  const size = random.int(2, Math.max(2, random.chance(0.5) ? 5 : Math.floor(Math.sqrt(length))));
  const isRelated =
    previous.length >= 2 && [...previous.slice(0, size)].every((each) => letters.includes(each));
  const period = isRelated
    ? previous.slice(0, size)
    : letters[0] + spell(size - 2, overFirst(3)(setting)) + second(letters);
  return (place) => period[place % period.length];
};

const palindrome: TextShape = (setting) => {
  const { length, random } = setting;
  const half = spell(Math.ceil(length / 2), (random.chance(0.5) ? overFirst(2) : anyLetter)(setting));
  return (place) => half[Math.min(place, length - 1 - place)];
};

/** The same as another shape but for one place. */
function withFlaw(shape: TextShape, choosePlace: (setting: TextSetting) => number): TextShape {
  return (setting) => {
    const [characterAt, flaw, { letters }] = [shape(setting), choosePlace(setting), setting];
    return (place) => {
      const character = characterAt(place);
      return place === flaw ? letters[(letters.indexOf(character) + 1) % letters.length] : character;
    };
  };
}

const anywhere = ({ random, length }: TextSetting): number => random.int(0, Math.max(0, length - 1));

/** Takes the string before this one, from `startIn` on and by `step`, as far as the alphabet allows. */
function copying(startIn: (setting: TextSetting) => number, step = 1): TextShape {
  return (setting) => {
    const [{ previous, letters }, start, otherwise] = [setting, startIn(setting), overFirst(2)(setting)];
    return (place) => {
      const character = previous.at((start + step * place) % previous.length);
      return character !== undefined && letters.includes(character) ? character : otherwise(place);
    };
  };
}

const copy = copying(() => 0);

function countBits(value: number): number {
  let count = 0;
  for (let rest = value; rest > 0; rest &= rest - 1) count++;
  return count;
}

export const TEXT_SHAPES = {
  random: anyLetter,
  "two-letters": overFirst(2),
  "three-letters": overFirst(3),
  "one-letter": oneLetter,
  "other-letter": byPlace((letters) => letters[letters.length - 1]),
  "last-differs": withFlaw(oneLetter, ({ length }) => length - 1),
  "first-differs": withFlaw(oneLetter, () => 0),
  "middle-differs": withFlaw(oneLetter, ({ length }) => length >> 1),
  alternating: byPlace((letters, place) => (place % 2 === 0 ? letters[0] : second(letters))),
  periodic,
  "almost-periodic": withFlaw(periodic, anywhere),
  palindrome,
  "almost-palindrome": withFlaw(palindrome, anywhere),
  fibonacci({ length, letters }) {
    let [shorter, longer] = [letters[0], letters[0] + second(letters)];
    while (longer.length < length) [shorter, longer] = [longer, longer + shorter];
    return (place) => longer[place];
  },
  "thue-morse": byPlace((letters, place) => (countBits(place) % 2 === 0 ? letters[0] : second(letters))),
  ascending({ length, letters }) {
    const sorted = [...letters].sort();
    return (place) => sorted[Math.floor((place * sorted.length) / length)];
  },
  descending({ length, letters }) {
    const sorted = [...letters].sort().reverse();
    return (place) => sorted[Math.floor((place * sorted.length) / length)];
  },
  "every-letter": byPlace((letters, place) => letters[place % letters.length]),
  runs(setting) {
    const [{ random, length }, draw] = [setting, anyLetter(setting)];
    let character = draw(0);
    return (place) => {
      if (random.int(0, Math.floor(Math.sqrt(length))) === 0) character = draw(place);
      return character;
    };
  },
  "mostly-one"(setting) {
    const draw = anyLetter(setting);
    return (place) => (setting.random.chance(0.85) ? setting.letters[0] : draw(place));
  },
  copy,
  "almost-copy": withFlaw(copy, anywhere),
  "reversed-copy": copying(({ previous }) => previous.length - 1, -1),
  substring: copying(({ random, previous, length }) => random.int(0, Math.max(0, previous.length - length))),
  suffix: copying(({ previous, length }) => Math.max(0, previous.length - length)),
} satisfies Record<string, TextShape>;

/** The chance that a bracket opens, where it may either open or close. `open` and `left` count the open ones and the places left. */
export type BracketShape = (open: number, left: number, length: number) => number;

export const BRACKET_SHAPES = {
  // Exactly the share of the completions that open here.
  random: (open, left) => ((open + 2) * (left - open)) / (2 * left * (open + 1)),
  nested: () => 1,
  flat: () => 0,
  shallow: (open) => (open < 3 ? 0.5 : 0),
  deep: () => 0.75,
  "deep-then-flat": (open, _, length) => (4 * open < length ? 1 : 0),
} satisfies Record<string, BracketShape>;

export type TextShapeName = keyof typeof TEXT_SHAPES | keyof typeof BRACKET_SHAPES;

export function balancedText(
  { random, length, letters }: TextSetting,
  brackets: string,
  chanceToOpen: BracketShape,
): string {
  const others = [...letters].filter((letter) => !brackets.includes(letter));
  const pairs =
    others.length > 0 && chanceToOpen === BRACKET_SHAPES.random ? random.int(0, length >> 1) : length >> 1;
  const closers: string[] = [];
  let left = 2 * pairs;
  return spell(length, (place) => {
    if (random.int(1, length - place) > left) return random.pick(others);
    const open = closers.length;
    const opens = open === 0 || (open < left && random.chance(chanceToOpen(open, left, length)));
    left--;
    if (!opens) return closers.pop() ?? "";
    const pair = 2 * random.int(0, brackets.length / 2 - 1);
    closers.push(brackets[pair + 1]);
    return brackets[pair];
  });
}
