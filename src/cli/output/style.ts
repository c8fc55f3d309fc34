import { isatty, WriteStream } from "node:tty";
import { Chalk } from "chalk";
import { STDERR_FD, STDOUT_FD } from "./standard-streams.js";

const isLively = (fd: number): boolean => isatty(fd) && !process.env.NO_COLOR && process.env.TERM !== "dumb";

export const colour = new Chalk({ level: isLively(STDOUT_FD) ? 1 : 0 });

export const showsBars = isLively(STDERR_FD);

export interface Window {
  columns: number;
  rows: number;
}

/** For a terminal that does not tell its size. */
const USUAL_WINDOW: Window = { columns: 80, rows: 24 };

/** Undefined off a terminal. */
export function terminalWindow(): Window | undefined {
  if (!isatty(STDOUT_FD)) return undefined;
  const { columns, rows } = new WriteStream(STDOUT_FD);
  return { columns: columns || USUAL_WINDOW.columns, rows: rows || USUAL_WINDOW.rows };
}

export function paintScore(text: string, score: number | null): string {
  if (score === null) return colour.magenta(text);
  return score === 100 ? colour.green(text) : score > 0 ? colour.yellow(text) : colour.red(text);
}
