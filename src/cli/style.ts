import { isatty, WriteStream } from "node:tty";
import { Chalk } from "chalk";
import { STDERR_FD, STDOUT_FD } from "./standard-streams.js";

const isLively = (fd: number): boolean => isatty(fd) && !process.env.NO_COLOR && process.env.TERM !== "dumb";

export const colour = new Chalk({ level: isLively(STDOUT_FD) ? 1 : 0 });

export const showsBars = isLively(STDERR_FD);

/** Undefined off a terminal. */
export const terminalWidth = (): number | undefined =>
  isatty(STDOUT_FD) ? new WriteStream(STDOUT_FD).columns : undefined;

export function paintScore(text: string, score: number | null): string {
  if (score === null) return colour.magenta(text);
  return score === 100 ? colour.green(text) : score > 0 ? colour.yellow(text) : colour.red(text);
}
