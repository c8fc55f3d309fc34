import { realpathSync } from "node:fs";
import { posix, relative, resolve } from "node:path";
import type { Verdict } from "../../run/executor.js";
import { findCompanions } from "../../run/languages/companions.js";
import { withFlags } from "../../run/languages/configured.js";
import type { SettingsById } from "../../run/languages/settings.js";
import { bundled, type Program } from "../../run/program.js";
import { HOW_TO_SHARE, PackageFolder } from "../common/folder.js";
import { loadOwn } from "../common/programs.js";
import { type Rule, toExpectation } from "../common/rules.js";
import type { Listed } from "../common/solutions.js";
import { INFO, type Info, printParams } from "./info.js";

export const CORRECT = "sol/correct.cpp";

/** It has no verdicts for memory or for too much output. */
const MEANINGS: Record<string, Verdict[]> = {
  AC: ["AC"],
  WA: ["WA", "OLE"],
  RE: ["RE", "MLE"],
  TLE: ["TLE"],
};

/** A problem lies two folders below the headers that all problems share. */
function findCollection(folder: PackageFolder): PackageFolder {
  const collection = new PackageFolder(resolve(folder.root, "../.."), posix.join(folder.label, "../.."));
  if (collection.has("common/testlib.h")) return collection;
  throw folder.fault(
    INFO,
    "it needs ../../common/testlib.h; keep the problem in its place in library-checker-problems",
  );
}

/** Loads programs as generate.py builds them: as C++17, with common/ and a fresh params.h. */
export function programLoader(folder: PackageFolder, info: Info) {
  const collection = findCollection(folder);
  const home = relative(collection.root, folder.root);
  function read(path: string): Buffer {
    const name = relative(collection.root, path);
    if (name.startsWith("common/")) return collection.bytes(name);
    if (folder.mayUse(realpathSync(path))) return collection.bytes(name);
    throw folder.fault(INFO, `a program refers to ${name}, which is outside the package; ${HOW_TO_SHARE}`);
  }
  return async (name: string, languages: SettingsById, isFunction = false): Promise<Program> => {
    if (!name.endsWith(".cpp")) return loadOwn(folder, name, languages);
    const paths = [name, ...(isFunction ? ["grader/grader.cpp"] : [])].map((each) => folder.path(each));
    const includes = ["common", ...(isFunction ? [`${home}/grader`] : [])];
    const searched = includes.map((each) => resolve(collection.root, each));
    const found = [...findCompanions("cpp", paths, searched, read)];
    const files = new Map(found.map(([path, content]) => [relative(collection.root, path), content]));
    if (found.some(([, content]) => content.includes("params.h")))
      files.set(`${home}/params.h`, Buffer.from(printParams(info)));
    const sources = paths.map((path) => relative(collection.root, path));
    const program = bundled(
      { kind: "cpp", path: paths[0], settings: languages.get("cpp") },
      { files, sources, includes },
    );
    return program.settings ? program : withFlags(program, ["-std=c++17"]);
  };
}

export function listSolutions({ solutions = [] }: Info, load: ReturnType<typeof programLoader>): Listed[] {
  const correct: (typeof solutions)[number] = { name: posix.basename(CORRECT) };
  return [correct, ...solutions.filter(({ name }) => name !== correct.name)].map((solution) => {
    const { name, expect, allow_wa, allow_re, allow_tle } = solution;
    const allowed = ["AC", expect, allow_wa && "WA", allow_re && "RE", allow_tle && "TLE"].filter(
      (each) => typeof each === "string" && each !== "",
    );
    const rule: Rule = {
      permitted: allowed.flatMap((each) => MEANINGS[String(each)]),
      required: expect ? MEANINGS[expect] : undefined,
    };
    return {
      name,
      expected: toExpectation(expect || allowed.join(" or "), [rule]),
      load: (languages) => load(`sol/${name}`, languages, solution.function),
    };
  });
}
