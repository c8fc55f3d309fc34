// The parts that a problem has just because their files lie in its folder.
import { readdirSync } from "node:fs";
import { basename, dirname, extname, join, parse, relative, resolve } from "node:path";
import { cleanText, decodeText } from "../../../validators/input-text.js";
import { listTestFiles, type TestFiles } from "../../pack/plain-pack.js";
import { hasOwnCheck } from "../../problem/definition.js";
import { findMistake } from "../../problem/flaws.js";
import type { Origin } from "../../problem/origin.js";
import { hasParser, type Problem, UNNAMED } from "../../problem/problem.js";
import { program, specOf } from "../../problem/program-part.js";
import { programKind } from "../../run/program.js";
import { byName, isClutter } from "../../system/names.js";
import { isFolder, MIB, readLimited, readUpTo } from "../../system/read.js";

export const FORMAT_FILE = "input.format";

const STEMS = { interact: "interactor", check: "checker", validate: "validator" } as const;
type PartKey = keyof typeof STEMS;

/** Such a source is the C++ version of one of a module's functions, for `export`. */
const OUR_HEADERS = /#\s*include\s*["<]fario_(input|checker)\.h/;
/** A program with Kattis's two exit codes would be misread in testlib's protocol. */
const mayBeForKattis = (source: string): boolean => /\b42\b/.test(source) && /\b43\b/.test(source);

export interface Completed extends Pick<Origin, "sampleAnswers"> {
  problem: Problem;
  warnings: string[];
}

/** The source with this name before its extension. C++ comes first, as it is likely the quickest. */
export function findSource(folder: string, stem: string): string | undefined {
  const sources = (isFolder(folder) ? readdirSync(folder).sort(byName) : []).filter(
    (name) =>
      parse(name).name === stem &&
      extname(name) !== "" &&
      !isClutter(name) &&
      !isFolder(join(folder, name)) &&
      programKind(join(folder, name), new Map()) !== undefined,
  );
  return sources.find((name) => extname(name) === ".cpp") ?? sources.at(0);
}

const findPartSources = (folder: string): [PartKey, string][] =>
  (Object.keys(STEMS) as PartKey[]).flatMap((key) => {
    const source = findSource(folder, STEMS[key]);
    return source === undefined ? [] : [[key, source]];
  });

const listSamples = (folder: string): TestFiles[] =>
  isFolder(join(folder, "samples")) ? listTestFiles(join(folder, "samples")) : [];

const readSample = ({ input }: TestFiles): string => decodeText(readLimited(input, MIB)).text;

function withSamples(problem: Problem, samples: readonly TestFiles[]): Omit<Completed, "warnings"> {
  return {
    problem: { ...problem, samples: samples.map(readSample) },
    sampleAnswers: samples.map(({ answer }) => answer),
  };
}

/** For a format file that stands alone. */
export function withAllParts(problem: Problem, folder: string): Completed {
  const sources = findPartSources(folder);
  const twins = sources.filter(([, source]) =>
    OUR_HEADERS.test(readUpTo(join(folder, source), MIB).toString()),
  );
  const parts = sources
    .filter((each) => !twins.includes(each))
    .map(([key, source]) => [key, program(source)]);
  // The format does a validator's work, but nothing does a checker's.
  const warnings = twins
    .filter(([key]) => key !== "validate")
    .map(
      ([, source]) =>
        `${relative(".", join(folder, source))} is not used, as it only stands for a module's function in an export`,
    );
  return { ...withSamples({ ...problem, ...Object.fromEntries(parts) }, listSamples(folder)), warnings };
}

function isDeclared(problem: Problem, key: PartKey): boolean {
  if (key === "check") return hasOwnCheck(problem) || problem.relative !== undefined;
  return problem[key] !== undefined || (key === "validate" && hasParser(problem));
}

/** Whether the module has given this file another role. */
function isNamed(
  { check, validate, interact, communicate }: Problem,
  folder: string,
  source: string,
): boolean {
  return [check, validate, interact, communicate?.manager].some(
    (part) => resolve(folder, specOf(part)?.path ?? "") === join(folder, source),
  );
}

/**
 * A module that names a folder's format keeps the folder's other parts, unless it has its own. A part that is
 * neither used nor replaced gets a warning.
 */
export function completeModule(declared: Problem, path: string): Completed {
  const folder = dirname(path);
  const { format } = declared;
  const isFolders = parse(path).name === UNNAMED || basename(format ?? "") === FORMAT_FILE;
  if (!isFolders && format === undefined) return { problem: declared, warnings: [] };
  const takesParts = isFolders && format !== undefined;
  const warnings: string[] = [];
  const warnUnused = (file: string, advice: string): void =>
    void warnings.push(`${relative(".", resolve(folder, file))} is not used; ${advice}`);

  let problem = declared;
  for (const [key, source] of findPartSources(folder)) {
    if (isDeclared(declared, key) || isNamed(declared, folder, source)) continue;
    const text = readUpTo(join(folder, source), MIB).toString();
    if (OUR_HEADERS.test(text)) continue;
    const completed = { ...problem, [key]: program(source) };
    if (takesParts && !mayBeForKattis(text) && !findMistake(completed)) problem = completed;
    else warnUnused(source, `to use it, give \`${key}: program("${source}")\` in the module`);
  }

  const samples = listSamples(folder);
  if (takesParts && problem.samples.length === 0) return { ...withSamples(problem, samples), warnings };
  const own = new Set(problem.samples.map((text) => cleanText(text)));
  const planned = (problem.plan ?? []).flatMap((test) => ("file" in test ? resolve(folder, test.file) : []));
  const unused = samples.find(
    ({ input }) => !planned.includes(input) && !own.has(cleanText(decodeText(readUpTo(input, MIB)).text)),
  );
  if (unused) warnUnused(unused.input, "to use it, add its text to `samples` in the module");
  return { problem, warnings };
}
