import { withFlags } from "../run/languages/configured.js";
import type { Program } from "../run/program.js";
import { FarioError } from "../system/errors.js";

const FLAGS = [
  ...["-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-D_GLIBCXX_ASSERTIONS"],
  // Placed at random, a program may land on the sanitizer's own memory, and crash for no fault of its own.
  ...(process.platform === "linux" ? ["-no-pie"] : []),
];

export const canBeSanitized = ({ kind }: Program): boolean => kind === "c" || kind === "cpp";

/** A C or C++ source, built to stop at a bad memory access or undefined behaviour. */
export function sanitized(program: Program, path: string): Program {
  if (!canBeSanitized(program)) throw new FarioError(`${path}: only C and C++ sources can be sanitized`);
  return withFlags(program, FLAGS);
}
