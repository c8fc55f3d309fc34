import { statSync } from "node:fs";
import { extname } from "node:path";
import { contentKey, isProgram, type Outputs } from "../problem/submission.js";
import type { SettingsById } from "../run/languages/settings.js";
import { loadProgram, type Program, programKind, sourceExtensions } from "../run/program.js";
import { Data, MAX_DATA_BYTES } from "../system/data.js";
import { messageOf } from "../system/errors.js";
import { isClutter } from "../system/names.js";
import { MIB, readUpTo, TooLarge } from "../system/read.js";
import { isZipName, unzip } from "../system/unzip.js";
import { type Found, HAND_IN_LIMITS, listFiles, realPath, shown } from "./listing.js";

export type Entry =
  | { status: "graded"; file: string; handedIn: Program | Outputs }
  | { status: "missing" | "clash" | "refused"; file?: string; message: string };

export interface Ignored {
  path: string;
  reason: string;
}

export interface Rules {
  /** The problems' ids. */
  ids: readonly string[];
  /** Those of the problems for which outputs are handed in, and not a program. */
  takingOutputs: readonly string[];
  languages: SettingsById;
}

/** All that one contestant handed in. Paths start inside their folder. */
export interface HandIn {
  /** One for each problem, in the problems' order. */
  entries: Entry[];
  ignored: Ignored[];
  /** Of the ignored files, those that were probably meant to be graded. */
  passedOver: Ignored[];
}

/** Copies and by-products that start with #! or look executable, but that nobody means to submit. */
const BY_PRODUCT = /^\.(bak|orig|old|swp|tmp|txt|so)$|~$/i;
const NEVER_SUBMITTED =
  /\.(in|out|ans|o|obj|class|pyc|bak|orig|old|swp|tmp|so|log|md|pdf|json|toml|xml|iml|cbp|dev|layout|depend|d|ppu)$|~$/i;

const stemOf = (name: string): string =>
  name
    .slice(0, name.length - extname(name).length)
    .trim()
    .toLowerCase();

export const isNamedAfter = (id: string, name: string): boolean => stemOf(name) === id.toLowerCase();

/** Whether a submission is looked for there: not in `old/`, or among another problem's files. */
function isPlaceFor(id: string, { folders }: Found, wrapper: readonly string[]): boolean {
  const own = folders.slice(wrapper.length).map((name) => name.toLowerCase());
  const inSrc = own.indexOf("src");
  return own
    .slice(0, inSrc < 0 ? undefined : inSrc)
    .every((name) => name === id.toLowerCase() || isZipName(name));
}

/** The folders that hold everything, as when a folder was zipped whole. */
function findWrapper(files: readonly Found[]): string[] {
  const [first, ...others] = files.filter(({ name }) => !isClutter(name)).map(({ folders }) => folders);
  const parts = first ?? [];
  const end = parts.findIndex(
    (name, depth) => name.toLowerCase() === "src" || others.some((each) => each[depth] !== name),
  );
  return end < 0 ? parts : parts.slice(0, end);
}

/** What a file named after a problem amounts to; a string says why it is not a submission at all. */
function readEntry(found: Found, languages: SettingsById): Entry | string {
  const { name, path, refusal } = found;
  const file = shown(found);
  if (refusal) return { status: "refused", file, message: `${file} is refused: ${refusal}` };
  if (!statSync(path).isFile()) return "not a file";
  try {
    if (BY_PRODUCT.test(extname(name)) || !programKind(path, languages))
      return "not a program in a supported language";
    return { status: "graded", file, handedIn: loadProgram(path, languages) };
  } catch (error) {
    // A file that the grader may not read is the organiser's to mend, not the contestant's 0.
    if (!(error instanceof TooLarge)) throw error;
    return { status: "refused", file, message: messageOf(error).replace(path, file) };
  }
}

const OUTPUT_FILE = /\.(out|ans|txt)$/i;
/** These alone do not show that outputs were handed in. */
const USUAL_TEXT_FILE = /^(readme|notes?|todo|cmakelists|in|input)\.txt$/i;

/** A file that is named as outputs are, and that is not among those of a problem that takes a program. */
function mayBeOutput({ folders, name }: Found, { ids, takingOutputs }: Rules): boolean {
  const isOfProgram = (each: string): boolean =>
    ids.some((id) => !takingOutputs.includes(id) && isNamedAfter(id, each));
  const mayBeSource = /\.txt$/i.test(name) && isOfProgram(name.replace(/\..*/, ""));
  return !isClutter(name) && OUTPUT_FILE.test(name) && !mayBeSource && !folders.some(isOfProgram);
}

/** The files in a folder or zip that is named after the problem. If only one problem takes outputs, they may lie anywhere. */
function outputsFor(id: string, files: readonly Found[], rules: Rules): Found[] {
  const own = files.filter(
    ({ folders, name, refusal }) =>
      !isClutter(name) && [...folders, ...(refusal ? [name] : [])].some((each) => isNamedAfter(id, each)),
  );
  if (own.length > 0 || rules.takingOutputs.length > 1) return own;
  const loose = files.filter((file) => mayBeOutput(file, rules));
  return loose.every(({ name }) => USUAL_TEXT_FILE.test(name)) ? [] : loose;
}

function outputsEntry(id: string, found: readonly Found[]): Entry {
  const refuse = (file: Found, why: string): Entry => ({
    status: "refused",
    file: shown(file),
    message: `${shown(file)} is refused: ${why}`,
  });
  const files = new Map<string, Data>();
  for (const file of found) {
    if (file.refusal) return refuse(file, file.refusal);
    const status = statSync(file.path);
    if (status.size > MAX_DATA_BYTES) return refuse(file, `it is larger than ${MAX_DATA_BYTES / MIB} MiB`);
    if (status.isFile()) files.set(shown(file), Data.at(file.path));
  }
  if (files.size === 0)
    return { status: "missing", message: `no submission; outputs go in a folder or zip called ${id}` };
  return { status: "graded", file: id, handedIn: { path: id, files } };
}

interface Claim {
  found: Found;
  entry: Entry;
}

const isBinary = ({ found, entry }: Claim): boolean =>
  !found.refusal &&
  (entry.status !== "graded" || (isProgram(entry.handedIn) && entry.handedIn.kind === "executable")) &&
  readUpTo(found.path, 4).toString("latin1").startsWith("\x7fELF");

/** The claims that count: source before binaries, then files at the top before deeper ones, and one of each copy. */
function chooseClaims(claims: readonly Claim[]): Claim[] {
  const rankOf = (claim: Claim): number =>
    2 * Number(isBinary(claim)) + Number(claim.found.folders.length > 0);
  const best = Math.min(...claims.map(rankOf));
  return claims
    .filter((claim) => rankOf(claim) === best)
    .filter((claim, index, all) => !all.slice(0, index).some((earlier) => areCopies(earlier, claim)));
}

const areCopies = ({ entry: a }: Claim, { entry: b }: Claim): boolean =>
  a.status === "graded" && b.status === "graded" && contentKey(a.handedIn) === contentKey(b.handedIn);

/** Reads one contestant's folder. `root` is the real path that no link may lead out of. */
export async function readHandIn(root: string, folder: string, rules: Rules): Promise<HandIn> {
  const { ids, takingOutputs, languages } = rules;
  const all = await listFiles(root, folder, ids);
  const outputs = new Map(takingOutputs.map((id) => [id, outputsFor(id, all, rules)]));
  const taken = new Set([...outputs.values()].flat());
  const files = all.filter((file) => !taken.has(file));
  const wrapper = findWrapper(files);
  const extensions = sourceExtensions(languages);
  const reasons = new Map(
    files.map((file) => [
      file,
      isClutter(file.name) ? "clutter" : (file.refusal ?? "not named after a problem"),
    ]),
  );
  const likely = new Set(
    files.filter(
      (file) => takingOutputs.length > 0 && mayBeOutput(file, rules) && !USUAL_TEXT_FILE.test(file.name),
    ),
  );
  for (const file of likely)
    reasons.set(file, file.refusal ?? `outputs go in a folder or zip called ${takingOutputs.join(" or ")}`);
  const looksLikeSource = ({ name }: Found): boolean =>
    !isClutter(name) &&
    !NEVER_SUBMITTED.test(name) &&
    name
      .toLowerCase()
      .split(/(?=\.)/)
      .slice(1)
      .some((part) => extensions.includes(part.replace(/[^.a-z+].*/, "")));
  const mentions = (file: Found, id: string): boolean => shown(file).toLowerCase().includes(id.toLowerCase());

  const entries = ids.map((id): Entry => {
    const ownOutputs = outputs.get(id);
    if (ownOutputs) return outputsEntry(id, ownOutputs);
    const claims: Claim[] = [];
    const named = files.filter(({ name }) => isNamedAfter(id, name));
    for (const found of named) {
      const entry = isPlaceFor(id, found, wrapper)
        ? readEntry(found, languages)
        : "in a folder where submissions are not looked for";
      if (typeof entry === "string") reasons.set(found, entry);
      else claims.push({ found, entry });
    }
    const winners = chooseClaims(claims);
    for (const claim of claims) {
      if (winners.includes(claim)) reasons.delete(claim.found);
      else reasons.set(claim.found, `${shown(winners[0].found)} is taken instead`);
    }
    const isSpare = (file: Found): boolean =>
      claims.some(
        (claim) =>
          claim.found === file && (isBinary(claim) || winners.some((each) => areCopies(each, claim))),
      );
    const misses = files.filter(
      (file) =>
        reasons.has(file) &&
        !isSpare(file) &&
        mentions(file, id) &&
        !ids.some((other) => other !== id && isNamedAfter(other, file.name)) &&
        (looksLikeSource(file) ||
          (winners.length === 0 && named.includes(file) && !NEVER_SUBMITTED.test(file.name))),
    );
    for (const file of misses) likely.add(file);
    if (winners.length === 1) return winners[0].entry;
    if (winners.length > 1) {
      const names = winners.map(({ found }) => shown(found)).join(" and ");
      return { status: "clash", message: `${names} both claim ${id}; keep one and run again` };
    }
    const near = [...new Set([...named, ...misses])].map((file) => `${shown(file)} is ${reasons.get(file)}`);
    return { status: "missing", message: ["no submission", ...near].join("; ") };
  });

  const lacksOne = entries.some(({ status }) => status === "missing");
  const isLikely = (file: Found): boolean =>
    likely.has(file) ||
    (lacksOne &&
      !ids.some((id) => mentions(file, id)) &&
      (looksLikeSource(file) || /\.(zip|rar|7z|tar|t?gz)$/i.test(file.name)));
  const listed = (some: Found[]): Ignored[] =>
    some.map((file) => ({ path: shown(file), reason: reasons.get(file) ?? "" }));
  const unused = [...reasons.keys()];
  return { entries, ignored: listed(unused), passedOver: listed(unused.filter(isLikely)) };
}

/** The same for a contestant's zip. One that cannot be unpacked throws `BadZip`. */
export async function readZippedHandIn(path: string, rules: Rules): Promise<HandIn> {
  const folder = await unzip(path, HAND_IN_LIMITS);
  return readHandIn(realPath(folder), folder, rules);
}
