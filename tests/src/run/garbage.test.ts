import { expect } from "vitest";
import { grade } from "../../../src/index.js";
import { fixture } from "../../support/files.js";
import { mobile } from "../../support/inputs.js";
import { sandboxed } from "../../support/needs.js";
import { gradeFile, oneRodPack, toolFor } from "../../support/programs.js";

// `npm run bench -- accepted` runs the others in that folder too.
for (const name of ["Maps.java", "objects.js"]) {
  sandboxed(toolFor(name))(`${name} solves a full-size Mobile within 10 MiB`, async () => {
    const { tests } = await grade(mobile, fixture("garbage", name), { tests: ["full-random"] });
    expect(tests).toMatchObject([{ verdict: "AC" }]);
  });
}

const java = (body, more = "") =>
  `import java.util.*; public class Main { ${more} public static void main(String[] a) throws Exception { ${body} } }`;
const go = (body) => `package main\nimport "fmt"\nfunc main() {\n${body}\nfmt.Println(3)\n}`;
const pypy = (source) => `#!/usr/bin/env pypy3\n${source}`;

const CYCLES = `keep = bytearray(b"x") * (4 << 20)
for k in range(1500):
    cycle = [[k] * 30000]
    cycle.append(cycle)
print(3)`;
const PYTHON_HOARD = "hoard = [bytes([i]) * (1 << 20) for i in range(31)]\nprint(3)";

/** Each keeps 4 MiB alive, and makes hundreds of MiB of garbage. */
const LITTERERS = [
  [
    "a.js",
    "const keep = new Array(5e5).fill(0.5); for (let k = 0; k < 600; k++) new Uint8Array(5e5).fill(k).toReversed(); console.log(keep[9] * 6)",
  ],
  [
    "a.js",
    "let last; for (let k = 0; k < 100; k++) last = new Array(3e5).fill(k + 0.5); console.log(last[0] - 96.5)",
  ],
  [
    "a.ts",
    "let last = new Float64Array(0); for (let k: number = 0; k < 200; k++) last = new Float64Array(3e5).fill(3); console.log(last[7])",
  ],
  [
    "a.java",
    java(
      "long[] keep = new long[1 << 19]; for (int k = 0; k < 500; k++) keep[k] = new int[100000 + k].length; for (int k = 0; k < 50; k++) java.nio.ByteBuffer.allocateDirect(1 << 19); System.out.println(keep[3] - 100000);",
    ),
  ],
  [
    "a.go",
    go(
      "keep := make([]int, 1<<19)\nfor i := range keep { keep[i] = i }\nfor k := 0; k < 1000; k++ { b := make([]int, 50000+k); for i := range b { b[i] = keep[i] } }",
    ),
  ],
  ["a.py", CYCLES],
  ["pypy.py", pypy(CYCLES)],
];

/** Each holds just over three times the limit. */
const HOARDERS = [
  ["a.js", "const hoard = new Float64Array(31 << 17).fill(3); console.log(hoard[9])"],
  [
    "a.js",
    "(() => { const hoard = new Array(31 << 17).fill(1.5); require('fs').writeSync(1, String(2 * hoard[9])); })()",
  ],
  [
    "a.js",
    "const hoard = new Array(31 << 17).fill(1.5); require('fs').writeSync(1, String(2 * hoard[9])); process.exit()",
  ],
  [
    "a.js",
    "const hoard = Array.from({ length: 2000 }, () => new Int32Array(4100).fill(3)); console.log(hoard[9][9])",
  ],
  ["a.js", "const hoard = Array.from({ length: 1e6 }, (_, i) => ({ i, j: 3 })); console.log(hoard[9].j)"],
  [
    "a.js",
    "const a = new Array(12 << 17).fill(1.5), b = Buffer.allocUnsafe(19 << 20).fill(2); console.log(a[9] * b[9])",
  ],
  [
    "a.java",
    java(
      "List<long[]> all = new ArrayList<>(); for (int i = 0; i < 310; i++) all.add(new long[13200]); System.out.println(3);",
    ),
  ],
  ["a.java", java("java.nio.ByteBuffer.allocateDirect(31 << 20); System.out.println(3);")],
  [
    "a.java",
    java(
      'new Thread(null, () -> System.out.println(dive(1500000, 1, 2) > 0 ? 3 : 0), "", 1 << 28).start();',
      "static long dive(int n, long x, long y) { return n == 0 ? 1 : dive(n - 1, y, x + 1) % 7 + x + y; }",
    ),
  ],
  ["a.go", go("hoard := make([]byte, 31<<20)\nfor i := range hoard { hoard[i] = 1 }")],
  ["a.py", PYTHON_HOARD],
  ["pypy.py", pypy(PYTHON_HOARD)],
];

for (const [verdict, programs] of Object.entries({ AC: LITTERERS, MLE: HOARDERS })) {
  for (const [name, source] of programs) {
    sandboxed(toolFor(name))(`${verdict} on every run of ${name}: ${source.slice(-90)}`, async () => {
      const { tests } = await gradeFile(name, source, { pack: oneRodPack(3), timeLimitSeconds: 10 });
      expect(tests).toMatchObject([{ verdict }, { verdict }, { verdict }]);
    });
  }
}

sandboxed()("a typed array that is reserved and barely touched costs nothing", async () => {
  const source = "const table = new Int32Array(1e8); table[5] = 3; console.log(table[5])";
  expect((await gradeFile("a.js", source)).verdict).toBe("AC");
});
