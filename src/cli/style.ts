import { Chalk } from "chalk";

const isLively = (stream: NodeJS.WriteStream): boolean =>
  stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";

export const colour = new Chalk({ level: isLively(process.stdout) ? 1 : 0 });

export const showsBars = isLively(process.stderr);

export function paintScore(text: string, score: number | null): string {
  if (score === null) return colour.magenta(text);
  return score === 100 ? colour.green(text) : score > 0 ? colour.yellow(text) : colour.red(text);
}
