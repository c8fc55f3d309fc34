import { describe, expect } from "vitest";
import { withProbes } from "../../../src/run/probes/probed-program.js";
import { feelsSlip, readTrace, slipArgument } from "../../../src/run/probes/sites.js";
import { withWaysToRun } from "../../support/forking.js";
import { sandboxed } from "../../support/needs.js";

const LIMITS = { timeSeconds: 5, memoryMiB: 256 };
// The comparison is on line 4, and the statement that it guards on line 5.
const C = `#include <stdio.h>
int main(void) { long long x, big = 0;
  scanf("%lld", &x);
  if (x > 4000000000000000000)
    big = 1;
  printf("%lld\\n", big);
}`;
const PYTHON = `from __future__ import annotations
x, max = int(input()), 0
big = 0
if x > 4000000000000000000:
    big = 1
print(big)`;

const CONTEST_STYLE = `#include <array>
#include <bitset>
#include <cstdio>
#include <set>
#include <string>
#define int long long
#define rep(i, n) for (int i = 0; i < (n); i++)
#define READ(name) int name; scanf("%lld", &name)
using namespace std;
constexpr int larger(int a, int b) { return a < b ? b : a; }
struct Node { Node *next = nullptr; bool isLast() const { return next == 0 && next == NULL; } };
signed main() {
  READ(n);
  bitset<9> bits;
  array<int, larger(1, 2)> pair{};
  set<string> words{"a", "b"};
  static const bool always = 1 < 2;
  int total = 0;
  rep(i, n) rep(j, i) if (j < 2) total += i; else total--;
  if (n > 3) rep(i, n) { total++; } else total = -1;
  if (auto found = words.find("a"); found != words.end() && *found < string("b")) total *= 2;
  switch (n) { case 5: total += Node().isLast(); break; default: break; }
  do total++; while (total % 7 != 0);
  printf("%lld\\n", total + always + pair[0] + (int)bits.count());
}`;

const withProbed = (program, use) =>
  withWaysToRun({ ...program, limits: LIMITS }, async ({ ordinary, forked, program, local }) => {
    const probed = await withProbes(program, local);
    const run = async (input, args) => {
      const ran = await forked(input, { program: probed.program, counted: "by probes", args });
      return { ...ran, text: ran.output.text(), trace: readTrace(probed.sites, ran.counters) };
    };
    const siteAt = (kind, line) => probed.sites.find((site) => site.kind === kind && site.line === line);
    return use({ run, siteAt, ordinary });
  });

for (const [kind, source] of Object.entries({ c: C, cpp: C, python: PYTHON })) {
  describe(`probes in ${kind}`, () => {
    const test = sandboxed("g++", "python3");

    test("say which statements ran, and exactly how far a comparison was from equality", () =>
      withProbed({ kind, source }, async ({ run, siteAt }) => {
        const [under, over] = [await run("3999999999999999997"), await run("4000000000000000001")];
        expect(under.trace.statements.has(siteAt("statement", 5).slot)).toBe(false);
        expect(over.trace.statements.get(siteAt("statement", 5).slot)).toBe(1);
        expect(under.trace.comparisons).toMatchObject([
          { held: 0, failed: 1, equal: 0, nearest: { gap: 3, left: 4e18 }, greatest: 4e18 },
        ]);
      }));

    test("change the output with just those slips that a run feels", () =>
      withProbed({ kind, source }, async ({ run, siteAt }) => {
        for (const input of ["7", "4000000000000000000", "4000000000000000001", "4000000000000000009"]) {
          const right = await run(input);
          for (const site of [siteAt("comparison", 4), siteAt("statement", 5)])
            for (const slip of site.slips) {
              const { text } = await run(input, [slipArgument(site, slip, 1000)]);
              expect(text !== right.text, `${slip} on ${input}`).toBe(feelsSlip(right.trace, site, slip));
            }
        }
      }));

    test("stop a mutant after its steps", () =>
      withProbed({ kind, source }, async ({ run, siteAt }) => {
        const { failure } = await run("7", [slipArgument(siteAt("statement", 5), "skipped", 1)]);
        expect(failure).toBe("RE");
      }));
  });
}

const LESSER = {
  c: '#include <stdio.h>\nint min(int a, int b) { return a - b >> 31 ? a : b; }\nint main(void) { int x; scanf("%d", &x); printf("%d\\n", min(x, 10)); }',
  cpp: "#include <algorithm>\n#include <iostream>\nint main() { int x; std::cin >> x; std::cout << std::min(x, 10) << std::endl; }",
  python: "print(min(int(input()), 10))",
};

for (const [kind, source] of Object.entries(LESSER))
  sandboxed("g++", "python3")(`probes in ${kind} take min for a comparison`, () =>
    withProbed({ kind, source }, async ({ run }) => {
      expect(await run("7")).toMatchObject({
        text: "7\n",
        trace: { comparisons: [{ held: 1, nearest: { gap: 3 } }] },
      });
      expect(await run("10")).toMatchObject({
        text: "10\n",
        trace: { comparisons: [{ failed: 1, equal: 1 }] },
      });
    }),
  );

sandboxed("g++")("probes keep the meaning of C++ that is full of macros and templates", () =>
  withProbed({ kind: "cpp", source: CONTEST_STYLE }, async ({ run, siteAt, ordinary }) => {
    for (const input of ["2", "5", "9"])
      expect((await run(input)).text).toBe((await ordinary(input)).output.text());
    expect(siteAt("comparison", 21)).toBeDefined();
    expect((await run("2")).trace.statements.get(siteAt("statement", 13).slot)).toBe(1);
  }),
);
