// A problem that has a format file and no module.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, extname, join, relative, resolve } from "node:path";
import { defineProblem } from "../../problem/definition.js";
import { withFormat } from "../../problem/format/with-format.js";
import { withOrigin } from "../../problem/origin.js";
import type { Problem } from "../../problem/problem.js";
import { program } from "../../problem/program-part.js";
import { FarioError } from "../../system/errors.js";
import { isFolder } from "../../system/read.js";
import { MARKS } from "../common/marks.js";
import { FORMAT_FILE, findSource, withAllParts } from "./folder-parts.js";
import { addedTestsFileOf, findModule, idOf } from "./open.js";

export const isFormatFile = (path: string): boolean => extname(path).toLowerCase() === ".format";

/** A package may have a format file too, and is still a package. */
export function findFormatFile(reference: string): string | undefined {
  const path = isFolder(reference) ? join(reference, FORMAT_FILE) : reference;
  const isPackage = MARKS.some(({ names }) => names.every((name) => existsSync(join(reference, name))));
  return isFormatFile(path) && !isPackage && statSync(path, { throwIfNoEntry: false })?.isFile()
    ? resolve(path)
    : undefined;
}

export function openFormatFile(path: string): Problem {
  const folder = dirname(path);
  const solution = findSource(join(folder, "solutions"), "accepted");
  const bare = defineProblem({
    id: idOf(path),
    format: basename(path),
    solve:
      solution === undefined
        ? () => {
            throw new FarioError(
              `there is no solutions/accepted.cpp, or one in another language, beside ${basename(path)}`,
            );
          }
        : program(join("solutions", solution)),
  });
  const { problem, sampleAnswers, warnings } = withAllParts(bare, folder);
  const module = basename(path) === FORMAT_FILE ? findModule(folder) : undefined;
  return withOrigin(withFormat(problem, folder), {
    reference: path,
    folder,
    addedTestsFile: addedTestsFileOf(path),
    sampleAnswers,
    warnings:
      module === undefined
        ? warnings
        : [...warnings, `${relative(".", module)} is not used; to use it, give its folder as the problem`],
  });
}
