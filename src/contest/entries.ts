import { isUtf8 } from "node:buffer";
import { lstatSync, readdirSync, realpathSync, statSync, symlinkSync } from "node:fs";
import { extname, join, sep } from "node:path";
import { causeOf, FarioError, messageOf } from "../errors.js";
import type { Problem } from "../problems/problem.js";
import { loadProgram, type Program, programKind } from "../run/program.js";
import { byName, isClutter } from "../system/names.js";
import { isWithin } from "../system/paths.js";
import { makeTemporaryFolder } from "../system/temporary.js";

export type Entry =
  | { status: "graded"; file: string; program: Program }
  | { status: "missing" | "clash" | "refused"; file?: string; message: string };

export interface Entrant {
  name: string;
  /** One for each problem, in the problems' order. */
  entries: Entry[];
}

export interface Ignored {
  path: string;
  reason: string;
}

interface Item {
  name: string;
  path: string;
}

/** Copies and by-products that start with #! or look executable, but that nobody means to submit. */
const BY_PRODUCT = /^\.(bak|orig|old|swp|tmp|txt|so)$|~$/i;

/** Bytes as they are, so that even paths that are not UTF-8 compare truly. */
const realPath = (path: string): string => realpathSync.native(path, "latin1");

function listFolder(folder: string): Item[] {
  const items = readdirSync(folder, "buffer").map((bytes) => {
    if (isUtf8(bytes)) return { name: bytes.toString(), path: join(folder, bytes.toString()) };
    // Old archives hold Latin-1 names, which no JavaScript string can open; a link to one can.
    const name = bytes.toString("latin1");
    const path = join(makeTemporaryFolder(), name);
    symlinkSync(Buffer.concat([Buffer.from(realPath(folder) + sep, "latin1"), bytes]), path);
    return { name, path };
  });
  return items.sort((a, b) => byName(a.name, b.name));
}

function whyRefused(root: string, path: string): string | undefined {
  try {
    return isWithin(root, realPath(path)) ? undefined : "it is a symbolic link out of the contest folder";
  } catch (error) {
    return lstatSync(path).isSymbolicLink() ? "it is a symbolic link that leads nowhere" : causeOf(error);
  }
}

/** What a file named after a problem amounts to; a string says why it is not a submission at all. */
function entryOf(root: string, { name, path }: Item): Entry | string {
  const refusal = whyRefused(root, path);
  if (refusal) return { status: "refused", file: name, message: `${name} is refused: ${refusal}` };
  if (!statSync(path).isFile()) return "not a file";
  try {
    if (BY_PRODUCT.test(extname(name)) || !programKind(path, new Map())) return "not a program in a supported language";
    return { status: "graded", file: name, program: loadProgram(path, new Map()) };
  } catch (error) {
    // A file that the grader may not read is the organiser's to mend, not the contestant's 0.
    if (!messageOf(error).includes("larger than")) throw error;
    return { status: "refused", file: name, message: messageOf(error).replace(path, name) };
  }
}

function readEntrant(root: string, folder: Item, problems: readonly Problem[], ignored: Ignored[]): Entrant {
  const refusal = whyRefused(root, folder.path);
  if (refusal) {
    const message = `the folder is refused: ${refusal}`;
    return { name: folder.name, entries: problems.map(() => ({ status: "refused", message })) };
  }
  const claims = problems.map((): Entry[] => []);
  const nearMisses = problems.map((): string[] => []);
  for (const item of listFolder(folder.path)) {
    const stem = item.name
      .slice(0, item.name.length - extname(item.name).length)
      .trim()
      .toLowerCase();
    const index = problems.findIndex(({ id }) => id.toLowerCase() === stem);
    const unclaimed = isClutter(item.name) ? "clutter" : "not named after a problem";
    const entry = index < 0 ? unclaimed : entryOf(root, item);
    if (typeof entry !== "string") claims[index].push(entry);
    else {
      ignored.push({ path: `${folder.name}/${item.name}`, reason: entry });
      nearMisses[index]?.push(`${item.name} is ${entry}`);
    }
  }
  const entries = claims.map((found, index): Entry => {
    if (found.length === 1) return found[0];
    if (found.length === 0)
      return { status: "missing", message: ["no submission", ...nearMisses[index]].join("; ") };
    const files = found.map(({ file }) => file).join(" and ");
    return { status: "clash", message: `${files} both claim ${problems[index].id}; keep one and run again` };
  });
  return { name: folder.name, entries };
}

/** Reads `<folder>/<contestant>/<problem>[.ext]`. `ours` are the organiser's folders, which may lie among them. */
export function readEntrants(
  folder: string,
  problems: readonly Problem[],
  ours: readonly string[],
): { entrants: Entrant[]; ignored: Ignored[] } {
  const statusOf = (path: string) => statSync(path, { throwIfNoEntry: false });
  if (!statusOf(folder)?.isDirectory()) throw new FarioError(`${folder}: there is no such folder`);
  const root = realPath(folder);
  const organisers = ours.filter(statusOf).map(realPath);
  const entrants: Entrant[] = [];
  const ignored: Ignored[] = [];
  for (const item of listFolder(folder)) {
    const skip = (reason: string): void => void ignored.push({ path: item.name, reason });
    if (isClutter(item.name)) skip("clutter");
    else if (!statusOf(item.path)?.isDirectory()) skip("not a contestant's folder");
    else if (
      !lstatSync(item.path).isSymbolicLink() &&
      organisers.some((own) => isWithin(realPath(item.path), own))
    ) {
      skip("holds the pack or the results");
    } else entrants.push(readEntrant(root, item, problems, ignored));
  }
  if (entrants.length === 0) throw new FarioError(`${folder}: has no contestants; each needs a folder in it`);
  return { entrants, ignored };
}
