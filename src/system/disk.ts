import { statfsSync } from "node:fs";
import { codeOf, FarioError, ifPossible } from "./errors.js";

/** Whether the disk that holds a folder has this many bytes free. One that does not say is taken to. */
export function hasRoomFor(bytes: number, folder: string): boolean {
  const disk = ifPossible(() => statfsSync(folder));
  return !disk || disk.blocks === 0 || disk.bavail * disk.bsize >= bytes;
}

export class DiskFull extends FarioError {
  constructor(path: string) {
    super(`${path}: cannot be written: the disk is full`);
  }
}

/** Whether an error comes from a disk or a quota that has no room left. */
export function isDiskFull(error: unknown): boolean {
  if (error instanceof DiskFull || codeOf(error) === "ENOSPC" || codeOf(error) === "EDQUOT") return true;
  return error instanceof Error && isDiskFull(error.cause);
}
