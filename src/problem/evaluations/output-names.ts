// Which test each handed-in file is the output of.

import { posix } from "node:path";
import { printable } from "../../../validators/quote.js";
import type { Data } from "../../system/data.js";
import { groupBy } from "../../system/group.js";
import { byName } from "../../system/names.js";
import type { Outputs, RejectedSubmission } from "../submission.js";
import type { SubmitContext } from "./evaluation.js";

type Test = SubmitContext["tests"][number];

const same = (name: string): string => name;
const stem = (file: string): string => file.replace(/\.(out|ans|txt)$/i, "");

/** Archives spell one name in many ways: `output_007.txt`, `7.out` and `007.ans` are all the output of test 7. */
const simplify = (name: string): string =>
  name
    .toLowerCase()
    .replace(/(\.(out|ans|txt))+$/, "")
    .replace(/(^|\/)out(?:put)?(?:[_.-]|(?=\d))(?=[^/]+$)/, "$1")
    .replace(/\d+/g, (digits) => digits.replace(/^0+(?=\d)/, ""));

/** The ways in which a file may be named after a test, the surest first. They agree if both give the same text. */
const SPELLINGS: { ofFile(name: string): string; ofTest(name: string): string }[] = [
  { ofFile: stem, ofTest: same },
  { ofFile: same, ofTest: same },
  { ofFile: stem, ofTest: (name) => name.replace(/[^/]+$/, "output_$&") },
  { ofFile: (name) => stem(name).toLowerCase(), ofTest: (name) => name.toLowerCase() },
  { ofFile: simplify, ofTest: simplify },
  { ofFile: simplify, ofTest: (name) => simplify(name.replace(/(^|\/)in(?:put)?[_.-]?(?=\d)/i, "$1")) },
];

/** "a/b/c", "b/c" and "c". */
const endings = (path: string): string[] =>
  path.split("/").map((_, depth, parts) => parts.slice(depth).join("/"));

/** Gives the tests that a file's name fits best. */
function testFinder(tests: readonly Test[]): (file: string) => Test[] {
  const named = tests.flatMap((test) => endings(test.name).map((ending) => ({ test, ending })));
  const indexes = SPELLINGS.map(({ ofFile, ofTest }) => ({
    ofFile,
    index: groupBy(named, ({ ending }) => ofTest(ending)),
  }));
  return (file) => {
    const found =
      endings(file)
        .flatMap((ending) => indexes.map(({ ofFile, index }) => index.get(ofFile(ending))))
        .find(Boolean) ?? [];
    const inFull = found.filter(({ test, ending }) => ending === test.name);
    return (inFull.length > 0 ? inFull : found).map(({ test }) => test);
  };
}

/** Gives each file to the test that it is named after. The result has the tests' names in place of the files'. */
export function matchToTests(
  { path, files, links = [] }: Outputs,
  { tests, warn }: SubmitContext,
): Outputs | RejectedSubmission {
  const passOver = (file: string, reason: string): void =>
    warn(`${path}: ${printable(file)} is not judged, as ${reason}`);
  for (const link of links) passOver(link, "it is a symbolic link");
  const findTests = testFinder(tests);
  const claims: { test: Test; file: string; data: Data }[] = [];
  for (const [file, data] of [...files].sort(([a], [b]) => byName(a, b))) {
    const [test, ...others] = findTests(file);
    if (others.length > 0) passOver(file, "it is named after several tests");
    else if (test) claims.push({ test, file, data });
    // Contestants often hand the inputs back.
    else if (!/\.in$|(^|\/)input[^/]*$/i.test(file) || !tests.some(({ input }) => input.equals(data)))
      passOver(file, "it is named after no test");
  }
  const matched = new Map<string, Data>();
  for (const [test, own] of groupBy(claims, (claim) => claim.test)) {
    const isInput = ({ file, data }: (typeof own)[number]): boolean =>
      !/\.(out|ans)$/i.test(file) && data.equals(test.input);
    const chosen = own.find((claim) => !isInput(claim)) ?? own[0];
    for (const other of own.filter(({ data }) => !data.equals(chosen.data))) {
      if (!isInput(other))
        return {
          compileError: `${chosen.file} and ${other.file} are both outputs of test ${test.name}; keep one`,
        };
      passOver(other.file, "it is a copy of the input");
    }
    matched.set(test.name, chosen.data);
  }
  if (matched.size > 0) return { path, files: matched };
  return {
    compileError: `no file is named after a test, as ${posix.basename(tests.at(-1)?.name ?? "1")}.out would be`,
  };
}
