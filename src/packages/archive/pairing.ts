import { posix } from "node:path";
import { groupBy } from "../../system/group.js";
import { byName } from "../../system/names.js";

export interface Pair {
  name: string;
  input: string;
  answer: string;
  /** Other files that are named as its answer would be. */
  rivals: string[];
}

const INPUT_WORDS = ["in", "input", "inputs", "inp", "i"];
/** The likeliest first: beside an `.ans`, an `.out` is often someone's own output. */
const ANSWER_WORDS = "ans answer answers a expected exp sol ok out output outputs res o".split(" ");
const NOT_A_TEST =
  /\.(c|cc|cpp|cxx|h|hpp|py|pyc|java|class|pas|rs|go|js|ts|kt|cs|sh|exe|md|tex|pdf|html?|png|jpe?g|svg|ya?ml|json|xml|zip|gz)$/i;

const isRoleWord = (word: string): boolean => [...INPUT_WORDS, ...ANSWER_WORDS].includes(word.toLowerCase());
const isLongRoleWord = (word: string): boolean => word.length > 1 && isRoleWord(word);

interface File {
  path: string;
  /** The word that says what it is, in lower case. */
  role?: string;
  /** Its path without that word, and without folders that are named only by such a word. */
  rest: string;
}

/** A single letter is often part of a test's number, so it counts only as in `01.a`, `I.1` and `task.o1`. */
function findRoleWord(name: string): RegExpExecArray | undefined {
  const words = [...name.matchAll(/[a-z]+/gi)];
  const isLetterRole = ({ 0: word, index }: RegExpExecArray): boolean =>
    /^a$/i.test(word)
      ? index === name.length - 1 && name[index - 1] === "."
      : isRoleWord(word) && (index === 0 || name[index - 1] === ".");
  const isInput = words.some(([word]) => /^(in|input)$/i.test(word));
  const long = words.findLast(([word]) => isLongRoleWord(word));
  const letter = words.findLast((word) => word[0].length === 1 && isLetterRole(word));
  // In `input1.a` the letter is an extension, and in `task.in.a` it is the test's number.
  const isExtension =
    letter && long && letter.index > long.index && !(isInput && name[long.index - 1] === ".");
  return isExtension ? letter : (long ?? letter);
}

function describeFile(path: string): File {
  const folders = path.split("/").slice(0, -1);
  const name = posix.basename(path).replace(/\.(txt|dat)$/i, "");
  const word = findRoleWord(name);
  const without = word ? name.slice(0, word.index) + name.slice(word.index + word[0].length) : name;
  const rest = [...folders.filter((folder) => !isLongRoleWord(folder)), without]
    .map((part) => part.replace(/^[._ -]+|[._ -]+$/g, "").replace(/([._-])[._-]+/g, "$1"))
    .filter(Boolean)
    .join("/");
  return { path, role: (word?.[0] ?? folders.findLast(isLongRoleWord))?.toLowerCase(), rest };
}

const rankAsAnswer = ({ role = "" }: File): number => ANSWER_WORDS.indexOf(role);

/** Ever looser ways in which the names of an input and its answer may agree. */
const KEYS: ((file: File) => string)[] = [
  ({ rest }) => rest,
  ({ rest }) => rest.toLowerCase(),
  ({ rest }) =>
    (rest.toLowerCase().match(/[a-z]+|\d+|[^\w ./-]+/g) ?? [])
      .filter((word) => !isLongRoleWord(word))
      .join(" "),
];

/** Files that are marked as inputs come first; `01` is one only because `01.a` is there. */
function findInputs(files: readonly File[]): File[] {
  const marked = files.filter(({ role = "" }) => INPUT_WORDS.includes(role));
  return marked.length > 0 ? marked : files.filter(({ role }) => role === undefined);
}

/** Pairs inputs with answers by their names, in natural order. `unpaired` has the other files that look like tests. */
export function pairFiles(paths: readonly string[]): { pairs: Pair[]; unpaired: string[] } {
  const left = new Set(paths.filter((path) => !NOT_A_TEST.test(path)).map(describeFile));
  const pairs: Pair[] = [];
  for (const keyOf of KEYS) {
    for (const files of groupBy([...left], keyOf).values()) {
      const [input, ...otherInputs] = findInputs(files);
      const answers = files
        .filter((file) => rankAsAnswer(file) >= 0)
        .sort((a, b) => rankAsAnswer(a) - rankAsAnswer(b));
      if (!input || otherInputs.length > 0 || answers.length === 0) continue;
      const [answer, ...rivals] = answers.map(({ path }) => path);
      pairs.push({ name: input.rest || "test", input: input.path, answer, rivals });
      for (const file of [input, ...answers]) left.delete(file);
    }
  }
  const unpaired = [...left].filter(
    ({ role, rest }) => role !== undefined || /\d/.test(posix.basename(rest)),
  );
  return {
    pairs: pairs.sort((a, b) => byName(a.name, b.name)),
    unpaired: unpaired.map(({ path }) => path).sort(byName),
  };
}
