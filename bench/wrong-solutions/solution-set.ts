import { readdirSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { PACKAGE_ROOT } from "../../src/system/paths.js";
import { WORK } from "../workbench.js";

const HOME = join(PACKAGE_ROOT, "bench", "wrong-solutions");

export interface SolutionSet {
  names: string[];
  /** For each solution, whether it gets this input wrong. */
  failOn(input: string, answer: string): Promise<boolean[]>;
}

/** The pool is searched against. The held-out set was written with no sight of it, and only measures. */
export async function compileSet(id: string, set: "pool" | "held-out"): Promise<SolutionSet> {
  const [folder, program] = [join(HOME, id, set), join(WORK, `${id}-${set}`)];
  const sources = readdirSync(folder).flatMap((name) => (name.endsWith(".cpp") ? join(folder, name) : []));
  await execa("g++", [
    "-O2",
    "-std=c++17",
    "-I",
    join(HOME, id),
    join(HOME, "main.cpp"),
    ...sources,
    "-o",
    program,
  ]);
  return {
    names: (await execa(program, { lines: true })).stdout,
    async failOn(input, answer) {
      const { stdout } = await execa(program, ["all"], { input, lines: true });
      return stdout.map((given) => given !== answer.trim());
    },
  };
}
