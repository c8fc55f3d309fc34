import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { dataPath, PACKAGE_ROOT } from "../src/system/paths.js";
import { makeTemporaryFolder } from "../src/system/temporary.js";

export const WORK = makeTemporaryFolder();
process.env.XDG_CACHE_HOME = join(WORK, "cache");

export const CLI = join(PACKAGE_ROOT, "dist", "fario.js");

export function put(name: string, content: string | Uint8Array): string {
  const path = join(WORK, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

export async function compile(name: string, source: string, compiler = "g++"): Promise<string> {
  const path = join(WORK, name);
  const language = compiler === "g++" ? ["-xc++", "-std=c++17"] : ["-xc"];
  await execa(compiler, ["-O2", "-w", "-o", path, ...language, "-"], { input: source });
  return path;
}

export const benchSource = (name: string): string => readFileSync(join(PACKAGE_ROOT, "bench", name), "utf8");

export const solutionSource = (problem: string, name = "accepted.cpp"): string =>
  readFileSync(dataPath("problems", problem, "solutions", name), "utf8");

/** Mobile's accepted solution, with the start-up cost of iostream that most contestants' programs have. */
export const compileIostreamMobile = (): Promise<string> =>
  compile("mobile-iostream", `#include <iostream>\n${solutionSource("mobile")}`);

/** Milliseconds for `count` bare runs of a program. */
export async function floorMs(count: number, input: string, ...command: string[]): Promise<number> {
  floor ??= compile("floor", benchSource("floor.c"), "gcc");
  return (await execa(await floor, [String(count), input, ...command])).durationMs;
}
let floor: Promise<string> | undefined;

const REPORT_PEAK = `data:text/javascript,import{isMainThread}from"node:worker_threads";
  if(isMainThread)process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;

/** Runs a command, which must succeed, and takes its wall time and the toolkit's own peak memory. */
export const fario = (...args: string[]) => farioInto("/dev/null", ...args);

/** The same, with what it prints kept in a file. */
export async function farioInto(file: string, ...args: string[]): Promise<{ ms: number; peakMiB: number }> {
  const command = [process.execPath, "--import", REPORT_PEAK, CLI, ...args];
  const { durationMs, stderr } = await execa("sh", ["-c", 'exec "$@" > "$0"', file, ...command]);
  return { ms: durationMs, peakMiB: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024 };
}

/** The median of each measure, taken in turns so that a drift in the machine's speed touches all alike. */
export async function medians(
  rounds: number,
  ...measures: (() => Promise<number> | number)[]
): Promise<number[]> {
  const samples = measures.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measures.entries()) samples[index].push(await measure());
  }
  return samples.map((each) => each.sort((a, b) => a - b)[each.length >> 1]);
}

export function report(
  what: string,
  value: number,
  target: { most?: number; least?: number } = {},
  detail = "",
): void {
  const { most, least } = target;
  const met = value <= (most ?? value) && value >= (least ?? value);
  const goal = most !== undefined ? `≤ ${most}` : least !== undefined ? `≥ ${least}` : "";
  const mark = goal === "" ? "" : met ? "ok" : "MISS";
  console.log(
    `${mark.padEnd(5)}${what.padEnd(62)}${String(Number(value.toFixed(2))).padStart(8)}  ${goal.padEnd(7)} ${detail}`,
  );
  if (!met) process.exitCode = 1;
}
