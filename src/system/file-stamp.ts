import { type BigIntStats, statSync } from "node:fs";
import { FarioError, ifPossible } from "./errors.js";

/** Changes whenever the file is written or replaced. No user can set `ctime`. */
export const stampOf = ({ dev, ino, size, mtimeNs, ctimeNs }: BigIntStats): string =>
  [dev, ino, size, mtimeNs, ctimeNs].join();

export const readStamp = (path: string): string | undefined =>
  ifPossible(() => stampOf(statSync(path, { bigint: true })));

export const changedInUse = (path: string): FarioError =>
  new FarioError(`${path}: changed while it was in use; run the command again`);
