import { join } from "node:path";
import { execa } from "execa";
import { expect } from "vitest";
import { grade } from "../../../src/index.js";
import { fileWith, fixture, folderWith } from "../../support/files.js";
import { mobile } from "../../support/inputs.js";
import { needing, sandboxed } from "../../support/needs.js";
import { cProgram, gradeFile, runC, toolFor } from "../../support/programs.js";

const onSample = async (path, options = {}) =>
  (await grade(mobile, path, { tests: ["sample"], ...options })).tests[0];
const saying = (verdict, message = "") => ({ verdict, message: expect.stringContaining(message) });

for (const [name, verdict, message] of [
  ["ShortLivedSets.java", "AC"],
  ["short-lived-arrays.js", "AC"],
  ["ThreadOutOfMemory.java", "MLE"],
  ["ThreadThrows.java", "RE", "ArrayIndexOutOfBoundsException: Index 5"],
  ["thread-throws.py", "RE", "IndexError: list index out of range"],
  ["JudgeProperty.java", "AC"],
  ["latin-1.py", "AC"],
  ["wants-pypy.py", "AC"],
  ["uses-files.cpp", "WA", 'it wrote "mobile.out", but should use standard input and standard output'],
  ["divides-by-zero.pas", "RE", "division by zero"],
  ["panics.rs", "RE", "index out of bounds: the len is 0 but the index is 1"],
  ["huge-initialiser.cpp", "CE", "size limit of 64 MiB on the files"],
]) {
  sandboxed(toolFor(name))(`${name} is ${verdict}`, async () => {
    expect(await onSample(fixture("mishaps", name))).toMatchObject(saying(verdict, message));
  });
}

for (const [sanitizer, source, verdict, message] of [
  ["address", () => fixture("mishaps", "heap-overflow.c"), "RE", "AddressSanitizer: heap-buffer-overflow"],
  ["address", () => fileWith("a.c", cProgram('puts("42")')), "AC"],
  [
    "undefined",
    () => fileWith("a.c", cProgram("volatile int x = 1 << 30; x *= 4")),
    "RE",
    "signed integer overflow",
  ],
]) {
  sandboxed()(`under the ${sanitizer} sanitizer: ${verdict} ${message ?? ""}`, async () => {
    const executable = join(folderWith(), "main");
    await execa("gcc", [`-fsanitize=${sanitizer}`, "-fno-sanitize-recover=all", "-o", executable, source()]);
    expect(await onSample(executable, { memoryLimitMiB: 256 })).toMatchObject(saying(verdict, message));
  });
}

const NOISY_JAVA = `public class A { static int dive(int n) { return n == 0 ? 1 / n : dive(n - 1); }
  public static void main(String[] a) { for (int i = 0; i < 9000; i++) System.err.println("trace " + i); dive(900); } }`;

for (const [name, source, verdict, message] of [
  ["a.java", NOISY_JAVA, "RE", "ArithmeticException: / by zero"],
  [
    "a.java",
    Buffer.from(
      'class A { /* café */ public static void main(String[] a) { System.out.println("café".charAt(3) - 230); } }',
      "latin1",
    ),
    "AC",
  ],
  ["a.java", `public class ${"é".repeat(190)} {}`, "CE"],
  ["a.py", "import threading\nthreading.Thread(target=lambda: 1 / 0).start()\nprint(3)", "AC"],
  ["a.py", "class Stuck(Exception): pass\nraise Stuck('no way')", "RE", "Stuck: no way"],
  ["a.py", Buffer.from("# coding: latin-1\nprint(len('café') - 1)", "latin1"), "AC"],
  ["a.py", "#!/usr/bin/env python2\nprint 3", "CE", "Python 2"],
  ["a.py", "#!/usr/bin/python2.7\nprint(7 / 2)", "WA", "Python 2"],
  [
    "a.rs",
    'fn main() { let _ = std::thread::spawn(|| panic!("lost")).join(); }',
    "RE",
    "a thread died: lost",
  ],
  ["a.go", "package main\nfunc main() { var a []int; a[2] = 1 }", "RE", "index out of range [2]"],
  ["a.go", "package library\nfunc main() {}", "CE"],
  [
    "a.pas",
    "uses sysutils; var a: longint; begin read(a); writeln(7 div (a - 1)) end.",
    "RE",
    "Division by zero",
  ],
  ["a.cpp", "#include <vector>\nint main() { std::vector<int>().at(1); }", "RE", "std::out_of_range: vector"],
  [
    "a.c",
    "#include <assert.h>\nint main(int n, char **v) { assert(n == 9); }",
    "RE",
    "Assertion `n == 9' failed",
  ],
  ["a.c", cProgram('fputs("tracing", stderr); *(volatile int *)0 = 1'), "RE", "invalid memory access"],
  ["a.c", "#error No space left on device", "CE"],
  ["a.js", "throw 'no way'", "RE", "exit code 1: no way"],
  ["a.js", "null.x", "RE", "TypeError: Cannot read"],
  ["a.mjs", 'import fs from "node:fs";\nconsole.log(3 +);', "CE", "Unexpected token"],
  ["a.js", "console.log(await 3)", "AC"],
  [
    "a.ts",
    'import * as fs from "fs"; enum K { A = 2 } const n: number = +fs.readFileSync(0, "utf8")[0]; require("os"); console.log(K.A + n);',
    "AC",
  ],
  ["a.ts", 'const n: number = await 3; require("os"); console.log(n);', "AC"],
  ["a.sh", "#!/bin/sh\r\necho 3\r\n", "CE", "CRLF"],
  ["a.sh", "#!/bin/bsah\necho 3\n", "CE", '"/bin/bsah", is not installed'],
  ["a.sh", "#!/usr/bin/env no\0such\n", "CE", "not installed"],
  ["a.sh", "#!\necho 3\n", "CE"],
]) {
  sandboxed(toolFor(name))(
    `${name} is ${verdict}: ${String(source).slice(-70).replace(/\s/g, " ")}`,
    async () => {
      expect((await gradeFile(name, source)).tests[0]).toMatchObject(saying(verdict, message));
    },
  );
}

sandboxed()("an executable whose loader is missing is CE", async () => {
  const executable = join(folderWith(), "main");
  await execa("gcc", ["-Wl,-dynamic-linker,/lib/none.so", "-o", executable, fileWith("a.c", cProgram(""))]);
  expect(await onSample(executable)).toMatchObject(saying("CE", "loader"));
});

needing("gcc")("a wall-clock TLE is repeated with one job too", async () => {
  const body = `if (open("${folderWith()}/mark", O_CREAT | O_EXCL, 0600) >= 0) sleep(4); answer()`;
  expect((await runC(body, { sandbox: "none", jobs: 1, timeLimitSeconds: 0.2 })).verdict).toBe("AC");
});
