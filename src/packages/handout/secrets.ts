// The files that contestants must not get, and whether an attachment is one of them.
import { readdirSync, statSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { readAddedTests } from "../../pack/added-tests.js";
import type { Pack } from "../../pack/pack.js";
import { asUtf8 } from "../../problem/line-ends.js";
import { isShownToContestants } from "../../problem/scoring.js";
import type { Task } from "../../problem/task.js";
import { Data } from "../../system/data.js";
import { isClutter } from "../../system/names.js";
import { isFolder, MIB } from "../../system/read.js";
import { sameTokens } from "../../system/same-tokens.js";
import { removeTemporaryFolder } from "../../system/temporary.js";
import { BadZip, unzip } from "../../system/unzip.js";

/** As modules and Polygon, Kattis, CMS, and TPS call them. */
const SOLUTION_FOLDERS = ["solutions", "submissions", "sol", "solution"];
/** What lies among the solutions to be built with them, or for contestants to fill in. */
const NO_SOLUTION = /^(grader|stub|template|skeleton)(?![a-z])|\.(h|hpp)$/i;
/** An answer such as "0" may be anyone's. */
const LEAST_TELLING_ANSWER_BYTES = 8;
const OTHER_ARCHIVE = /\.(tar|tgz|gz|bz2|xz|zst|7z|rar)$/i;
const COMMENT_LINE = /^[ \t]*(\/\/|# ).*$/gm;
const ZIP_START = "504b0304";
const ZIP_LIMITS = { bytes: 1024 * MIB, files: 20_000, fileBytes: 256 * MIB };
const MOST_ZIP_DEPTH = 3;

export interface Secret {
  data: Data;
  /** As in "the input of full-1". */
  what: string;
}

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() === true;

const filesUnder = (folder: string): string[] =>
  (isFolder(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [])
    .filter((name) => !name.split(sep).some(isClutter))
    .map((name) => join(folder, name))
    .filter(isFile);

/** A solution's copy often lacks its line of what to expect. No source is as large as a large test. */
const withoutCommentLines = (data: Data): Data =>
  data.size > MIB
    ? data
    : Data.of(Buffer.from(data.bytes().toString("latin1").replace(COMMENT_LINE, ""), "latin1"));

/** Of any pack, as the one that is used may not have been named. */
const isManifest = (data: Data): boolean =>
  ['"formatVersion"', '"seed"', '"inputHash"'].every((key) => data.head(MIB).includes(key));

function listSecretTests({ task, tests }: Pack): Secret[] {
  const shown = tests.filter(isShownToContestants).flatMap(({ input, answer }) => [input, answer]);
  const secrets: Secret[] = [];
  for (const { name, input, answer } of tests.filter((test) => !isShownToContestants(test))) {
    if (task.evaluation.takes === "program") secrets.push({ data: input, what: `the input of ${name}` });
    if (answer.size >= LEAST_TELLING_ANSWER_BYTES)
      secrets.push({ data: answer, what: `the answer of ${name}` });
  }
  return secrets.filter(({ data }) => !shown.some((sample) => sameTokens(sample, data)));
}

/** Those in languages that cannot be run here are found by their folder. */
async function listSolutions(task: Task, folder: string): Promise<Secret[]> {
  const names = new Map<string, string>();
  const graders = Object.values(task.evaluation.builder.graders).flat();
  const { solutions } = await task.solutions();
  const accepted = solutions.flatMap(({ program, expected }) =>
    expected.verdicts.includes("AC") ? (program.path ?? []) : [],
  );
  for (const home of SOLUTION_FOLDERS.map((name) => resolve(folder, name)))
    for (const path of filesUnder(home)) names.set(path, relative(home, path));
  for (const { name, program } of solutions) if (program.path !== undefined) names.set(program.path, name);
  for (const path of names.keys())
    if (graders.includes(path) || (NO_SOLUTION.test(basename(path)) && !accepted.includes(path)))
      names.delete(path);
  for (const path of task.solver.sourcePaths ?? [])
    if (!names.has(path)) names.set(path, relative(folder, path));
  return [...names]
    .filter(([path]) => isFile(path))
    .map(([path, name]) => ({
      data: withoutCommentLines(asUtf8(Data.at(path))),
      what: `the solution ${name}`,
    }));
}

/** `folder` is the problem's. */
export async function listSecrets(pack: Pack, folder: string): Promise<Secret[]> {
  const added = readAddedTests(pack.task).flatMap(({ name, file }) =>
    file !== undefined && pack.task.evaluation.takes === "program" && isFile(resolve(folder, file))
      ? { data: Data.at(resolve(folder, file)), what: `the input of ${name}` }
      : [],
  );
  return [...listSecretTests(pack), ...added, ...(await listSolutions(pack.task, folder))]
    .map(({ data, what }) => ({ data: asUtf8(data), what }))
    .filter(({ data }) => !sameTokens(data, Data.EMPTY));
}

/** A file, or a member of a zip, that is being searched. */
interface Search {
  secrets: readonly Secret[];
  /** Hears of an archive that cannot be looked into, as in "is no zip". */
  onUnchecked(why: string): void;
  depth?: number;
}

async function findInZip(
  path: string,
  { secrets, onUnchecked, depth = 0 }: Search,
): Promise<string | undefined> {
  const folder = await unzip(path, ZIP_LIMITS);
  try {
    const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
    for (const entry of entries.filter((each) => each.isFile())) {
      const member = join(entry.parentPath, entry.name);
      const within = (what: string): string => `holds ${relative(folder, member)}, which ${what}`;
      const found = await findSecret(member, {
        secrets,
        onUnchecked: (why) => onUnchecked(within(why)),
        depth: depth + 1,
      });
      if (found !== undefined) return within(found);
    }
    return undefined;
  } finally {
    removeTemporaryFolder(folder);
  }
}

/** What a file gives away, as in "is the input of full-1". Its spacing, line ends and encoding do not matter. */
export async function findSecret(path: string, search: Search): Promise<string | undefined> {
  const data = Data.at(path);
  if (data.head(4).toString("hex") !== ZIP_START) {
    if (OTHER_ARCHIVE.test(path)) search.onUnchecked("is an archive, but no zip");
    const text = asUtf8(data);
    if (isManifest(text)) return "is a pack's manifest, which has its seed";
    const bare = withoutCommentLines(text);
    const secret = search.secrets.find((each) => sameTokens(each.data, text) || sameTokens(each.data, bare));
    return secret && `is ${secret.what}`;
  }
  try {
    if (search.depth !== MOST_ZIP_DEPTH) return await findInZip(path, search);
    search.onUnchecked("is a zip that is nested too deeply");
  } catch (error) {
    if (!(error instanceof BadZip)) throw error;
    search.onUnchecked(error.reason);
  }
  return undefined;
}
