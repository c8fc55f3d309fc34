import { symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import which from "which";
import { readCounts, withCounters } from "../../../src/run/forking/counters.js";
import { folderWith } from "../../support/files.js";
import { withWaysToRun } from "../../support/forking.js";
import { sandboxed } from "../../support/needs.js";

const LIMITS = { timeSeconds: 5, memoryMiB: 64 };
const C = `#include <stdio.h>
int main(void) {
  long long steps, key;
  if (scanf("%lld %lld", &steps, &key) != 2) return 1;
  for (volatile int i = 0; i < steps; i++) continue;
  if (key == -123456789012) puts("found");
}`;
const PYTHON = `import threading
def main():
    steps, key = map(int, input().split())
    for _ in range(steps):
        pass
    if key == -123456789012:
        print("found")
threading.Thread(target=main).start()`;

const workOf = ({ blocks }) => blocks.reduce((sum, [, count]) => sum + count, 0);

/** Gives `use` the counts of an input, which must be the same with and without a fork server. */
const withCounts = (program, use) =>
  withWaysToRun({ ...program, limits: LIMITS }, async ({ ordinary, forked, program, local }) => {
    const counted = { program: await withCounters(program, local), counted: true };
    const countsOf = async (input) => {
      const [first, second] = [await ordinary(input, counted), await forked(input, counted)];
      expect(second).toMatchObject({ counters: first.counters, stderr: "", forked: true });
      return readCounts(first.counters);
    };
    return use(countsOf, async () => (await ordinary("0 0", counted)).compiler);
  });

for (const [kind, source] of Object.entries({ c: C, cpp: C, python: PYTHON })) {
  sandboxed("g++", "python3")(`${kind}: counters show how much work a run did, and which way it went`, () =>
    withCounts({ kind, source }, async (countsOf) => {
      const [few, more, most] = [await countsOf("10 0"), await countsOf("110 0"), await countsOf("210 0")];
      expect(workOf(more) - workOf(few)).toBeGreaterThanOrEqual(100);
      expect(workOf(most) - workOf(more)).toBe(workOf(more) - workOf(few));
      const reached = new Map(few.blocks);
      expect((await countsOf("10 -123456789012")).blocks.some(([slot]) => !reached.has(slot))).toBe(true);
    }),
  );
}

sandboxed()("counters say how near a comparison came to equality", () =>
  withCounts({ kind: "c", source: C }, async (countsOf) => {
    const far = new Map((await countsOf("1 0")).comparisons);
    const changedBy = async (key) =>
      (await countsOf(`1 ${key}`)).comparisons.flatMap(([slot, near]) =>
        far.get(slot) === near ? [] : near,
      );
    expect(await changedBy(-123456789012 + 1000)).toEqual([55]);
    expect(await changedBy(-123456789012 - 1)).toEqual([64]);
    expect(await changedBy(-123456789012)).toEqual([65]);
  }),
);

sandboxed("clang")("counters work with clang", async () => {
  const bin = folderWith();
  symlinkSync(which.sync("clang"), join(bin, "gcc"));
  vi.stubEnv("PATH", `${bin}${delimiter}${process.env.PATH}`);
  onTestFinished(() => vi.unstubAllEnvs());
  await withCounts({ kind: "c", source: C }, async (countsOf, compiler) => {
    expect(await compiler()).toContain("clang");
    expect(workOf(await countsOf("100 0"))).toBeGreaterThan(100);
  });
});
