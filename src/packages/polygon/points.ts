import type { Checker } from "../../problem/checkers.js";
import type { OwnTest, Scheme } from "../../problem/contents.js";
import type { TestCase } from "../../problem/judgement.js";
import { mapLimited } from "../../system/concurrency.js";
import type { PackageFolder } from "../common/folder.js";
import { DESCRIPTOR, type Source } from "./descriptor.js";

export const mayGivePoints = (folder: PackageFolder, { path }: Source): boolean =>
  /\bquitp\b|\b_points\b|["']points ["'%{\d]/.test(folder.text(path));

/** What the checker gives the jury's own answer; undefined if it only accepts it. */
async function jurysPoints(checker: Checker, test: TestCase): Promise<number | undefined> {
  return (await checker.check({ ...test, fullPoints: Number.POSITIVE_INFINITY }, test.answer)).points;
}

/** An input that is not one of the package's tests has no stated points, so it is worth what the jury's answer gets. */
export const knowingAnyInput = (checker: Checker): Checker => ({
  ...checker,
  async check(test, output, options) {
    const fullPoints = test.fullPoints ?? (await jurysPoints(checker, test));
    return checker.check({ ...test, fullPoints }, output, options);
  },
});

/** Where problem.xml gives no points and the checker does, each test is worth what the jury's answer gets. */
export async function weighByChecker(
  folder: PackageFolder,
  checker: Checker,
  jobs: number,
  tests: OwnTest[],
  scheme: Scheme,
): Promise<{ tests: OwnTest[]; scheme: Scheme }> {
  const points = await mapLimited(tests, jobs, async (test) => (await jurysPoints(checker, test)) ?? 0);
  const total = points.reduce((a, b) => a + b, 0);
  if (!(total > 0)) return { tests, scheme };
  folder.warn(
    DESCRIPTOR,
    "its tests have no points, so each is worth the points that the checker gives the jury's answer",
  );
  const shares = points.map((worth) => worth / total);
  return {
    tests: tests.map((test, place) => ({ ...test, fullPoints: points[place] })),
    scheme: { groups: [{ name: "tests", marks: 100, scoring: "sum", tests: [...tests.keys()], shares }] },
  };
}
