import { existsSync, lstatSync, statSync } from "node:fs";
import { FarioError } from "../system/errors.js";
import { groupBy } from "../system/group.js";
import { isClutter } from "../system/names.js";
import { isWithin } from "../system/paths.js";
import { isFolder, MIB } from "../system/read.js";
import { BadZip, isZipName, unzip } from "../system/unzip.js";
import {
  type Entry,
  type HandIn,
  type Ignored,
  isNamedAfter,
  type Rules,
  readHandIn,
  readZippedHandIn,
} from "./hand-in.js";
import { type Item, listFolder, realPath, whyRefused } from "./listing.js";

export interface Entrant {
  name: string;
  /** One for each problem, in the problems' order. */
  entries: Entry[];
}

export interface Entrants {
  entrants: Entrant[];
  ignored: Ignored[];
  /** What may make the standings other than the organiser expects. */
  warnings: string[];
}

const CONTEST_ZIP_LIMITS = { bytes: 2048 * MIB, files: 100_000 };

/** A zip of the contest's folder holds that folder; a zip of one contestant's folder does not. */
function unwrapped(root: string, folder: string, { ids }: Rules): string {
  const visible = (path: string): Item[] => listFolder(path).filter(({ name }) => !isClutter(name));
  const [only, ...others] = visible(folder);
  if (!only || others.length > 0 || !isFolder(only.path) || whyRefused(root, only.path)) return folder;
  const inside = visible(only.path);
  const isHandIn = inside.some(
    ({ name }) => name.toLowerCase() === "src" || ids.some((id) => isNamedAfter(id, name)),
  );
  return isHandIn || !inside.some(({ name, path }) => isFolder(path) || isZipName(name)) ? folder : only.path;
}

async function openContest(path: string, rules: Rules): Promise<string> {
  if (isFolder(path)) return path;
  if (!isZipName(path) || !existsSync(path)) throw new FarioError(`${path}: there is no such folder or zip`);
  const unpacked = await unzip(path, CONTEST_ZIP_LIMITS);
  return unwrapped(realPath(unpacked), unpacked, rules);
}

async function handInAt(root: string, { path }: Item, rules: Rules): Promise<HandIn> {
  const refused = (message: string): HandIn => ({
    entries: rules.ids.map(() => ({ status: "refused", message })),
    ignored: [],
    passedOver: [],
  });
  const refusal = whyRefused(root, path);
  if (refusal) return refused(`the ${isFolder(path) ? "folder" : "zip"} is refused: ${refusal}`);
  if (isFolder(path)) return readHandIn(root, path, rules);
  try {
    return await readZippedHandIn(path, rules);
  } catch (error) {
    if (error instanceof BadZip) return refused(`the zip is refused: it ${error.reason}`);
    throw error;
  }
}

const isEmpty = ({ entries }: Pick<HandIn, "entries">): boolean =>
  entries.every(({ status }) => status === "missing");

function findWarnings(entrants: readonly Entrant[], { ids }: Rules): string[] {
  const twins = [...groupBy(entrants, ({ name }) => name.normalize()).values()].filter(
    ({ length }) => length > 1,
  );
  const spelled = (name: string): string =>
    name.replace(/[^ -~]/gu, (letter) => `\\u{${letter.codePointAt(0)?.toString(16)}}`);
  const warnings = twins.map(
    (group) =>
      `${group.map(({ name }) => spelled(name)).join(" and ")} differ only in Unicode form, and are ranked apart; are they one contestant, ${group[0].name}?`,
  );
  if (entrants.every(isEmpty)) {
    warnings.push(
      `nobody submitted anything; files are looked for as <contestant>/${ids[0]}.cpp and the like`,
    );
  }
  return warnings;
}

/** Reads a folder or zip of contestants. `ours` are the organiser's folders, which may lie among them. */
export async function readEntrants(
  contest: string,
  rules: Rules,
  ours: readonly string[],
): Promise<Entrants> {
  const folder = await openContest(contest, rules);
  const root = realPath(folder);
  const organisers = ours.filter((path) => existsSync(path)).map(realPath);
  const items = listFolder(folder);
  const names = new Set(items.filter(({ path }) => isFolder(path)).map(({ name }) => name));
  const entrants: Entrant[] = [];
  const ignored: Ignored[] = [];
  const warnings: string[] = [];
  const passOver = ({ path, reason }: Ignored): unknown =>
    warnings.push(`a likely submission was passed over: ${path}: ${reason}`);
  for (const item of items) {
    const skip = (reason: string): void => void ignored.push({ path: item.name, reason });
    const zipped =
      isZipName(item.name) && !isFolder(item.path) && existsSync(item.path) && statSync(item.path).isFile();
    const name = zipped ? item.name.slice(0, -".zip".length) : item.name;
    if (isClutter(item.name)) skip("clutter");
    else if (!zipped && !isFolder(item.path)) skip("not a contestant's folder");
    else if (zipped && names.has(name)) {
      skip(`${name} has a folder or zip already`);
      passOver(ignored[ignored.length - 1]);
    } else if (
      !lstatSync(item.path).isSymbolicLink() &&
      organisers.some((own) => isWithin(realPath(item.path), own))
    ) {
      skip("holds the pack or the results");
    } else {
      const handIn = await handInAt(root, item, rules);
      if (zipped && isEmpty(handIn) && handIn.passedOver.length === 0) {
        skip("a zip with no submission in it");
        continue;
      }
      const within = ({ path, reason }: Ignored): Ignored => ({ path: `${item.name}/${path}`, reason });
      names.add(name);
      entrants.push({ name, entries: handIn.entries });
      ignored.push(...handIn.ignored.map(within));
      for (const file of handIn.passedOver) passOver(within(file));
    }
  }
  if (entrants.length === 0)
    throw new FarioError(`${contest}: has no contestants; each needs a folder or a zip in it`);
  return { entrants, ignored, warnings: [...warnings, ...findWarnings(entrants, rules)] };
}
