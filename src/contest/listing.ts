import { isUtf8 } from "node:buffer";
import { lstatSync, readdirSync, realpathSync, statSync, symlinkSync } from "node:fs";
import { join, sep } from "node:path";
import { causeOf } from "../system/errors.js";
import { byName, isClutter } from "../system/names.js";
import { isWithin } from "../system/paths.js";
import { isFolder, MIB } from "../system/read.js";
import { makeTemporaryFolder } from "../system/temporary.js";
import { BadZip, isZipName, unzip } from "../system/unzip.js";

export interface Item {
  name: string;
  path: string;
}

export interface Found extends Item {
  /** The folders and zips above it, within the hand-in. */
  folders: string[];
  refusal?: string;
}

export const shown = ({ folders, name }: Found): string => [...folders, name].join("/");

export const HAND_IN_LIMITS = { bytes: 256 * MIB, files: 10_000 };
const MOST_ZIPS = 8;
const DEEPEST = 8;
const TOOL_FOLDER = /^(node_modules|__pycache__|target|cmake-build-.*)$/;

/** Bytes as they are, so that even paths that are not UTF-8 compare truly. */
export const realPath = (path: string): string => realpathSync.native(path, "latin1");

export function listFolder(folder: string): Item[] {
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

/** `root` is the real path that nothing may lead out of. */
export function whyRefused(root: string, path: string): string | undefined {
  try {
    return isWithin(root, realPath(path)) ? undefined : "it is a symbolic link out of the contest folder";
  } catch (error) {
    return lstatSync(path).isSymbolicLink() ? "it is a symbolic link that leads nowhere" : causeOf(error);
  }
}

/** Every file under a folder and in its zips. What is not entered stands for all that it holds. `ids` are the problems'. */
export async function listFiles(root: string, folder: string, ids: readonly string[]): Promise<Found[]> {
  let zipsLeft = MOST_ZIPS;
  const found: Found[] = [];
  const entered = new Set<string>();
  const walk = async (within: string, path: string, folders: string[], inZip: boolean): Promise<void> => {
    entered.add(realPath(path));
    for (const item of listFolder(path)) {
      const file = { ...item, folders, refusal: whyRefused(within, item.path) };
      const below = [...folders, item.name];
      const isOfTool = TOOL_FOLDER.test(item.name) && !ids.some((id) => id.toLowerCase() === item.name);
      const enters = !file.refusal && !isClutter(item.name) && !isOfTool && folders.length < DEEPEST;
      if (enters && isFolder(item.path) && !entered.has(realPath(item.path)))
        await walk(within, item.path, below, inZip);
      else if (enters && !inZip && isZipName(item.name) && statSync(item.path).isFile() && zipsLeft-- > 0) {
        try {
          const unpacked = await unzip(item.path, HAND_IN_LIMITS);
          await walk(realPath(unpacked), unpacked, below, true);
        } catch (error) {
          if (!(error instanceof BadZip)) throw error;
          found.push({ ...file, refusal: `it ${error.reason}` });
        }
      } else found.push(file);
    }
  };
  await walk(root, folder, [], false);
  return found;
}
