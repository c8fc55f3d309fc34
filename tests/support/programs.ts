import { grade, loadProblem } from "../../src/index.js";
import { fileWith, folderWith } from "./files.js";

/** One rod, whose answer is 3. */
export const ONE_ROD = "1\n5 0 2 0\n";

const HEADERS = `errno.h fcntl.h pthread.h signal.h stdio.h stdlib.h string.h time.h unistd.h sys/prctl.h
sys/resource.h sys/stat.h sys/wait.h`.split(/\s/);

/** A C program with `body` as its main, and a few helpers. `answer()` prints ONE_ROD's answer. */
export function cProgram(body, above = "") {
  return `#define _GNU_SOURCE
${HEADERS.map((header) => `#include <${header}>`).join("\n")}
void answer(void) { puts("3"); fflush(stdout); }
void touch(long mib) { volatile char *p = malloc(mib << 20); for (long i = 0; i < mib << 20; i += 4096) p[i] = 1; }
void burn(double seconds) {
  struct timespec t;
  do { for (volatile int i = 0; i < 100000; i++); clock_gettime(CLOCK_THREAD_CPUTIME_ID, &t); }
  while (t.tv_sec + t.tv_nsec / 1e9 < seconds);
}
${above}
int main(int argc, char **argv) { ${body}; return 0; }
`;
}

export const oneRodPack = (count = 1) =>
  folderWith(Object.fromEntries(Array.from({ length: count }, (_, test) => [`${test + 1}.in`, ONE_ROD])));

export async function gradeFile(name, source, options = {}) {
  const defaults = { pack: oneRodPack(), timeLimitSeconds: 2, jobs: 1 };
  return grade(await loadProblem("mobile"), fileWith(name, source), { ...defaults, ...options });
}

/** The result of a C program's one run. */
export async function runC(body, options = {}, above = "") {
  const { tests, compileError } = await gradeFile("main.c", cProgram(body, above), options);
  if (compileError) throw new Error(compileError);
  return tests[0];
}

const TOOLS = { c: "gcc", cpp: "g++", go: "go", java: "javac", pas: "fpc", py: "python3", rs: "rustc" };

/** The command that a test needs in order to run a file of this name. */
export const toolFor = (name) =>
  name.includes("pypy") ? "pypy3" : (TOOLS[name.split(".").at(-1)] ?? "node");
