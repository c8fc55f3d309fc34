import { lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, posix, relative, resolve, sep } from "node:path";
import { decodeText } from "../../../validators/input-text.js";
import { printable } from "../../../validators/quote.js";
import { Data, MAX_DATA_BYTES } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import { isClutter } from "../../system/names.js";
import { isWithin } from "../../system/paths.js";
import { MIB, readLimited } from "../../system/read.js";

export const MOST_FILES = 200_000;
const MOST_DEPTH = 20;
const MAX_TEXT_BYTES = 4 * MIB;

export const HOW_TO_SHARE =
  "if you trust it, give --link-root with a folder that holds both, or copy the file into the package";

/** A package's files. Every way to one goes through `path`, which lets nothing lead outside. */
export class PackageFolder {
  readonly root: string;
  private listed = 0;
  private readonly warnings = new Set<string>();
  private listener?: (warning: string) => void;

  /** `label` is what the user called it. Links may also lead into `linkRoots`. */
  constructor(
    root: string,
    readonly label: string,
    private readonly linkRoots: readonly string[] = [],
  ) {
    this.root = realpathSync(root);
  }

  get name(): string {
    return basename(resolve(this.label)).replace(/\.zip$/i, "");
  }

  /** `place` is a file, perhaps with a line. */
  fault(place: string, cause: string): FarioError {
    return new FarioError(`${printable(join(this.label, place))}: ${cause}`);
  }

  /** For a package that is sound, but that cannot be scored truly here. */
  refusal(place: string, what: string): FarioError {
    return this.fault(place, `fario cannot run ${what}`);
  }

  /** For what the package's own judge would put up with. It is kept until someone listens. */
  warn(place: string, cause: string): void {
    const warning = `${printable(join(this.label, place))}: ${printable(cause)}`;
    this.warnings.add(warning);
    this.listener?.(warning);
  }

  /** Gives the listener every warning so far, and those that come later. */
  onWarning(listener: (warning: string) => void): void {
    this.listener = listener;
    for (const warning of this.warnings) listener(warning);
  }

  /** Whether the package may use the file at this real path. Hidden files, such as .git/config, may hold secrets. */
  mayUse(path: string): boolean {
    const isShared = (root: string): boolean =>
      isWithin(root, path) &&
      !relative(root, path)
        .split(sep)
        .some((part) => part.startsWith("."));
    return isWithin(this.root, path) || this.linkRoots.some(isShared);
  }

  has(name: string): boolean {
    const path = this.inside(name);
    try {
      return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
    } catch {
      return false;
    }
  }

  path(name: string): string {
    const path = this.inside(name);
    if (this.leadsOut(name)) throw this.fault(name, `this link leads out of the package; ${HOW_TO_SHARE}`);
    let kind: { isFile(): boolean; isDirectory(): boolean };
    try {
      kind = statSync(path);
    } catch {
      throw this.fault(
        name,
        this.has(name) ? "the file that this link names is missing" : "this file is missing",
      );
    }
    if (!kind.isFile() && !kind.isDirectory()) throw this.fault(name, "it is neither a file nor a folder");
    return path;
  }

  /** A broken link does if it would. */
  leadsOut(name: string): boolean {
    const path = this.inside(name);
    try {
      return !this.mayUse(realpathSync(path));
    } catch {
      const isLink = this.has(name) && lstatSync(path).isSymbolicLink();
      return isLink && !this.mayUse(resolve(realpathSync(dirname(path)), readlinkSync(path)));
    }
  }

  /** The same for every name of one file. */
  identityOf(name: string): string {
    return relative(this.root, realpathSync(this.path(name)));
  }

  isFolder(name: string): boolean {
    return this.has(name) && statSync(this.path(name)).isDirectory();
  }

  /** The paths in a folder, in the order of their bytes, as judges take them; none if it is absent. */
  list(name: string): string[] {
    if (!this.isFolder(name)) return [];
    const names = readdirSync(this.path(name)).filter((each) => !isClutter(each));
    this.listed += names.length;
    // Links to folders can make a small package endless.
    if (name.split("/").length > MOST_DEPTH)
      throw this.fault(name, `folders are nested more than ${MOST_DEPTH} deep`);
    if (this.listed > 10 * MOST_FILES)
      throw this.fault(name, `the package holds more than ${MOST_FILES} files`);
    return names.sort().map((each) => posix.join(name, each));
  }

  /** Every file below a folder. */
  walk(name: string): string[] {
    return this.list(name).flatMap((each) => (this.isFolder(each) ? this.walk(each) : [each]));
  }

  data(name: string): Data {
    return Data.at(join(this.root, this.identityOf(name)), MAX_DATA_BYTES);
  }

  bytes(name: string): Buffer {
    return readLimited(this.path(name), MAX_TEXT_BYTES);
  }

  text(name: string): string {
    return decodeText(this.bytes(name)).text.replace(/\r\n?/g, "\n");
  }

  /** For a look at a file of any size. */
  startOf(name: string, bytes = 1 << 16): string {
    return this.data(name).head(bytes).toString();
  }

  private inside(name: string): string {
    const path = resolve(this.root, name);
    if (!name.includes("\0") && isWithin(this.root, path)) return path;
    throw new FarioError(`${this.label}: the path ${printable(name)} leads out of the package`);
  }
}

/** Judges allow more in a name than our files and flags do. */
export const safeName = (name: string, otherwise = "problem"): string =>
  name.replace(/[^\w-]+/g, "-").replace(/^[_-]+|-+$/g, "") || otherwise;

/** The name, made longer if it is taken. It is then taken too. */
export function uniqueName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  while (taken.has(name)) name += "_";
  taken.add(name);
  return name;
}
