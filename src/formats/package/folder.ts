import { lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, posix, relative, resolve } from "node:path";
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

/** A package's files. Every way to one goes through `path`, which lets nothing lead outside. */
export class PackageFolder {
  readonly root: string;
  private listed = 0;

  /** `label` is what the user called it. */
  constructor(
    root: string,
    readonly label: string,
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
    if (this.leadsOut(name)) throw this.fault(name, "this link leads out of the package");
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
      return !isWithin(this.root, realpathSync(path));
    } catch {
      const isLink = this.has(name) && lstatSync(path).isSymbolicLink();
      return isLink && !isWithin(this.root, resolve(realpathSync(dirname(path)), readlinkSync(path)));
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

  private inside(name: string): string {
    const path = resolve(this.root, name);
    if (!name.includes("\0") && isWithin(this.root, path)) return path;
    throw new FarioError(`${this.label}: the path ${printable(name)} leads out of the package`);
  }
}

/** Judges allow more in a name than our files and flags do. */
export const safeName = (name: string, otherwise = "problem"): string =>
  name.replace(/[^\w-]+/g, "-").replace(/^[_-]+|-+$/g, "") || otherwise;
