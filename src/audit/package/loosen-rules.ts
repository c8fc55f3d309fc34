// Drops the rules of an inferred format that the package's tests keep only by chance.
import type { Questioner } from "./questioner.js";
import { nameOf, rangesIn } from "./ranges.js";

/** In the order in which they are tried, each on the result of the last. */
const LOOSENINGS: readonly [RegExp, string][] = [
  [/ increasing\b/g, " distinct"],
  [/ increasing\b/g, " sorted"],
  [/ (sorted|distinct|balanced|connected|ordered|directed acyclic)\b/g, ""],
  [/ simple\b(?! directed)/g, " simple directed"],
  [/ simple( directed\b(?! acyclic))?/g, " loopless"],
  [/ loopless\b/g, ""],
  [/ once "[^"]*"/g, ""],
  [/(?<=, )"[a-z-]+"(?=\))/g, '"a-z"'],
  [/(?<=, )"[A-Z-]+"(?=\))/g, '"A-Z"'],
  [/(?<=, )"[\d-]+"(?=\))/g, '"0-9"'],
];
const LEAST_VALID_SHARE = 0.5;
/** Each use of a size may belong to its twin, and every choice of them is tried. */
const MOST_USES = 5;

const replaced = (text: string, { 0: old, index }: RegExpExecArray, fresh: string): string =>
  text.slice(0, index) + fresh + text.slice(index + old.length);

export async function loosenRules(questioner: Questioner, format: string): Promise<string> {
  let text = format;
  for (const [pattern, fresh] of LOOSENINGS)
    for (const match of [...text.matchAll(pattern)].reverse()) {
      const wider = replaced(text, match, fresh);
      if (wider === text || !questioner.fitsTests(wider)) continue;
      if ((await questioner.validShare(wider, text)) >= LEAST_VALID_SHARE) text = wider;
    }
  return text;
}

/** Two sizes that are equal in every test, as in `n: 2..9, m: n`, hide which of them counts what. */
export async function separateTwins(questioner: Questioner, format: string): Promise<string> {
  let text = format;
  for (const twin of [...format.matchAll(/\b(\w+): ([a-z]\d*)(?=,|\n)/g)].reverse()) {
    const [whole, name, original] = twin;
    const range = rangesIn(text).find((each) => nameOf(text, each) === original);
    if (!range) continue;
    const head = `${text.slice(0, twin.index)}${name}: ${range.low}..${range.high}`;
    const tail = text.slice(twin.index + whole.length);
    const use = new RegExp(String.raw`(?<![\w"-])${original}\b`, "g");
    const uses = Math.min(MOST_USES, tail.match(use)?.length ?? 0);
    let best = { text, share: LEAST_VALID_SHARE };
    for (let chosen = 0; chosen < 2 ** uses && best.share < 1; chosen++) {
      let place = 0;
      const wider = head + tail.replace(use, () => ((chosen >> place++) & 1 ? name : original));
      const share = await questioner.validShare(wider, text);
      if (share > best.share) best = { text: wider, share };
    }
    text = best.text;
  }
  return text;
}
