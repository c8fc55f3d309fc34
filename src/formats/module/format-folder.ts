// A problem that has a format file and no module.
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, join, parse, resolve } from "node:path";
import { decodeText } from "../../../validators/input-text.js";
import { defineProblem } from "../../problem/definition.js";
import { withFormat } from "../../problem/format/with-format.js";
import { withOrigin } from "../../problem/origin.js";
import type { Problem } from "../../problem/problem.js";
import { program } from "../../problem/program-part.js";
import { programKind } from "../../run/program.js";
import { FarioError } from "../../system/errors.js";
import { byName, isClutter } from "../../system/names.js";
import { isFolder, MIB, readLimited } from "../../system/read.js";
import { MARKS } from "../package/marks.js";
import { addedTestsFileOf, idOf } from "./open.js";

export const FORMAT_FILE = "input.format";

export const isFormatFile = (path: string): boolean => extname(path).toLowerCase() === ".format";

/** A package may have a format file too, and is still a package. */
export function findFormatFile(reference: string): string | undefined {
  const path = isFolder(reference) ? join(reference, FORMAT_FILE) : reference;
  const isPackage = MARKS.some(({ names }) => names.every((name) => existsSync(join(reference, name))));
  return isFormatFile(path) && !isPackage && statSync(path, { throwIfNoEntry: false })?.isFile()
    ? resolve(path)
    : undefined;
}

const listFiles = (folder: string): string[] =>
  isFolder(folder)
    ? readdirSync(folder)
        .filter((name) => !isClutter(name))
        .sort(byName)
    : [];

/** The source with this name before its extension. C++ comes first, as it is likely the quickest. */
function findSource(folder: string, stem: string): string | undefined {
  const sources = listFiles(folder).filter(
    (name) =>
      parse(name).name === stem &&
      extname(name) !== "" &&
      !isFolder(join(folder, name)) &&
      programKind(join(folder, name), new Map()) !== undefined,
  );
  return sources.find((name) => extname(name) === ".cpp") ?? sources.at(0);
}

export function openFormatFile(path: string): Problem {
  const folder = dirname(path);
  const part = (stem: string) => {
    const source = findSource(folder, stem);
    return source === undefined ? undefined : program(source);
  };
  const solution = findSource(join(folder, "solutions"), "accepted");
  const samples = listFiles(join(folder, "samples")).filter((name) => extname(name) === ".in");
  const [check, validate, interact] = ["checker", "validator", "interactor"].map(part);
  const problem = defineProblem({
    id: idOf(path),
    format: basename(path),
    samples: samples.map((name) => decodeText(readLimited(join(folder, "samples", name), MIB)).text),
    solve:
      solution === undefined
        ? () => {
            throw new FarioError(
              `there is no solutions/accepted.cpp, or one in another language, beside ${basename(path)}`,
            );
          }
        : program(join("solutions", solution)),
    ...(check && { check }),
    ...(validate && { validate }),
    ...(interact && { interact }),
  });
  return withOrigin(withFormat(problem, folder), {
    reference: path,
    folder,
    addedTestsFile: addedTestsFileOf(path),
  });
}
