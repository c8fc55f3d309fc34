// What a program's text suggests about its weaknesses. A wrong guess only costs a run.
import { isPrime } from "../../validators/primes.js";
import type { PolynomialHash } from "./string-hashes.js";

const TOPICS = {
  "libstdc++": /unordered_(map|set|multi)/,
  "python-dict": /\b(dict|Counter|defaultdict)\b|= *\{\}/,
  "python-set": /\b(frozen)?set\(/,
  java: /\bHash(Map|Set|table)\b/,
  "own-table": /hash_table|\[[^\]\n]*[%&][^\]\n]*\]|bucket|hash/i,
  "string-hash": /hash|\b(base|mod|ull)\b|unsigned|uint64|\bh\w*(\[[^\]]*\])? *\*/i,
  quicksort: /quick|pivot|partition|qsort|qs\b|select|kth/i,
  "shortest-paths": /queue|heap|deque|spfa|dijkstra|dist|dfs|bfs/i,
  merging: /find|union|unite|merge|parent|root|dsu/i,
  "search-tree": /\b(left|right|lc|rc|ch|child)\b|node/i,
  primality: /prime|miller|rabin|fermat|witness|pow/i,
};

export type Topic = keyof typeof TOPICS;

export interface Hints {
  topics: ReadonlySet<Topic>;
  /** What it divides by, and what it multiplies by, the likeliest first. */
  moduli: bigint[];
  multipliers: bigint[];
  /** The arguments of `reserve`. `undefined` stands for one that is no constant. */
  reserved: (number | undefined)[];
  /** Lists of small numbers, which may be the bases of a primality test. */
  lists: bigint[][];
}

const NUMBER = String.raw`(?:0x[\da-f]+|\d[\d_']*(?:e\d+)?)[ul]*`;
/** As in 1e9 + 7, (1LL << 61) - 1 and 10**9 + 7. */
const CONSTANT = String.raw`\(*(?:\([a-z_ \d]+\) *)?${NUMBER}(?: *(?:<<|\*\*) *\d+)?\)*(?: *[-+] *\d+)?`;
const MOST_KEPT = 4;
/** A longer source is mostly a table or a library, and reading it all would eat into the search. */
const MOST_READ = 100_000;

function evaluate(text: string): bigint | undefined {
  const plain = text.replace(/\([a-z_][a-z_ \d]*\)|[()\s_']/gi, "");
  const [, hex, digits, zeros = "0", operator, operand, offset = "0"] =
    /^(?:(0x[\da-f]+)|(\d+)(?:e(\d+))?)[ul]*(?:(<<|\*\*)(\d+))?([-+]\d+)?$/i.exec(plain) ?? [];
  if ((hex ?? digits) === undefined || Number(zeros) > 30 || Number(operand) > 128 || plain.length > 50)
    return undefined;
  const start = BigInt(hex ?? digits) * 10n ** BigInt(zeros);
  const raised =
    operator === "<<" ? start << BigInt(operand) : operator === "**" ? start ** BigInt(operand) : start;
  return raised + BigInt(offset.replace("+", ""));
}

export const numbersIn = (text: string): bigint[] =>
  [...text.matchAll(new RegExp(`(?<![\\w.])${CONSTANT}`, "gi"))].flatMap(([each]) => evaluate(each) ?? []);

/** Each name's values: one for a constant, and several for an array. */
function findDefinitions(source: string): Map<string, bigint[]> {
  const pattern = new RegExp(
    String.raw`(?:#define +(\w+) +|\b(\w+)(?:\[\w*\])? *= *)(${CONSTANT}|[{[(][^}\])]{0,400}[}\])])`,
    "gi",
  );
  const definitions = new Map<string, bigint[]>();
  for (const [, macro, name, value] of source.matchAll(pattern))
    if (!definitions.has(macro ?? name)) definitions.set(macro ?? name, numbersIn(value));
  // Python gives several names their values at once.
  for (const [, names, values] of source.matchAll(/^ *(\w+(?:, *\w+)+) *= *(.+)$/gm))
    for (const [place, name] of names.split(/, */).entries())
      definitions.set(name, numbersIn(values.split(",")[place] ?? ""));
  return definitions;
}

export function readHints(text: string): Hints {
  const source = text
    .slice(0, MOST_READ)
    .replace(/\/\*[\s\S]*?\*\/|(?<=^|[;{}] *)\/\/.*|"(?:[^"\\\n]|\\.)*"/gm, " ");
  const definitions = findDefinitions(source);
  const valuesOf = (operand: string): bigint[] => definitions.get(operand) ?? numbersIn(operand);
  const operands = (pattern: string): bigint[] =>
    [...source.matchAll(new RegExp(pattern, "gi"))].flatMap(([, operand]) => valuesOf(operand));
  const OPERAND = String.raw`(${NUMBER}|[a-z_]\w*|\(${CONSTANT}\))`;
  const named = (pattern: RegExp): bigint[] =>
    [...definitions].flatMap(([name, values]) => (pattern.test(name) ? values : []));
  const everything = numbersIn(source);
  const bases = named(/^(base|b|p|seed|x|a)_?\d?$/i);
  const moduli = [
    ...operands(`%=? *${OPERAND}`),
    ...named(/mod/i),
    ...everything.filter((value) => value > 1e8 && isPrime(value) && !bases.includes(value)),
  ];
  const multipliers = [
    ...bases,
    ...operands(String.raw`(?<!\*)\*=? *${OPERAND}`),
    ...operands(String.raw`\b${OPERAND} *\*(?!\*)`),
    ...everything.filter((value) => value > 20 && value < 1e8 && isPrime(value)),
  ];
  const distinctModuli = [...new Set(moduli)].filter((value) => value > 100n).slice(0, MOST_KEPT);
  return {
    topics: new Set((Object.keys(TOPICS) as Topic[]).filter((topic) => TOPICS[topic].test(source))),
    moduli: distinctModuli,
    multipliers: [...new Set(multipliers)]
      .filter((value) => value > 2n && !distinctModuli.includes(value))
      .slice(0, MOST_KEPT),
    reserved: [...source.matchAll(/\b(?:reserve|rehash) *\(([^;]*)\) *;/g)].map(([, argument]) =>
      /^[\w\s<]+$/.test(argument) ? valuesOf(argument.trim()).map(Number).at(0) : undefined,
    ),
    lists: [...source.matchAll(/[{[(] *(\d+[ul]*(?: *, *\d+[ul]*){0,11}) *,? *[}\])]/gi)]
      .filter(([whole]) => whole.includes(",") || whole.startsWith("{"))
      .map(([, list]) => numbersIn(list))
      .filter((list) => list.every((value) => value >= 2n))
      .slice(0, MOST_KEPT),
  };
}

/** The hashes that a program may be using: pairs of them first, as a collision for both is one for either. */
export function guessHashes({ moduli, multipliers }: Hints): PolynomialHash[][] {
  const [[first, second], [base, otherBase = base]] = [moduli, multipliers];
  const hash = (base: bigint, modulus: bigint): PolynomialHash => ({ base, modulus });
  const doubles = [
    [hash(base, first), hash(otherBase, second)],
    [hash(base, first), hash(base, second)],
    [hash(otherBase, first), hash(base, second)],
    ...(otherBase === base ? [] : [[hash(base, first), hash(otherBase, first)]]),
    [hash(base, first), hash(otherBase, 2n ** 64n)],
    // The source may give fewer constants than a pair takes.
  ].filter((pair) => pair.every(({ base, modulus }) => base !== undefined && modulus !== undefined));
  const singles = [...moduli.slice(0, 2), 2n ** 64n, 2n ** 32n].flatMap((modulus) =>
    multipliers.slice(0, 3).map((each) => [hash(each, modulus)]),
  );
  const guesses = [...singles.slice(0, 1), ...doubles, ...singles.slice(1)];
  const keyOf = (guess: PolynomialHash[]): string => String(guess.map((each) => [each.base, each.modulus]));
  return [...new Map(guesses.map((guess) => [keyOf(guess), guess])).values()];
}
