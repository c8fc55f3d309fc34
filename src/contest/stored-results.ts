// Reading and writing `results.json`, which may be far larger than the memory that it is worth.
import { statSync } from "node:fs";
import type { ZodMiniType } from "zod/mini";
import { readLines } from "../system/lines.js";
import { MIB } from "../system/read.js";
import { readStoredJson, toStoredJson } from "../system/stored-json.js";
import { type ContestResults, RESULTS_VERSION } from "./results.js";

const MOST_READ_WHOLE = 4 * MIB;
/** How the list of one entry's tests starts and ends, as every release has written it. */
const ENTRY_TESTS = { start: Buffer.from('          "tests": ['), end: Buffer.from("          ]") };

/** The same text as `toStoredJson` gives, a contestant at a time. */
export function* printResults(results: ContestResults): Generator<string> {
  const frame = toStoredJson({ ...results, contestants: [] });
  const opening = '\n  "contestants": [';
  const at = frame.indexOf(opening) + opening.length;
  yield frame.slice(0, at);
  for (const [place, each] of results.contestants.entries())
    yield `${place === 0 ? "" : ","}${`\n${JSON.stringify(each, null, 2)}`.replaceAll("\n", "\n    ")}`;
  yield `${results.contestants.length > 0 ? "\n  " : ""}${frame.slice(at)}`;
}

function withoutEntryTests(path: string): string {
  const kept: string[] = [];
  const { start, end } = ENTRY_TESTS;
  const isLine = (bytes: Buffer, wanted: Buffer): boolean =>
    bytes.length <= wanted.length + 2 &&
    /^,?\r?$/.test(bytes.toString("latin1", wanted.length)) &&
    wanted.equals(bytes.subarray(0, wanted.length));
  let isSkipping = false;
  for (const { bytes } of readLines(path)) {
    if (isSkipping && !isLine(bytes, end)) continue;
    isSkipping = isLine(bytes, start);
    kept.push(bytes.toString());
  }
  return kept.join("\n");
}

/** For a schema that needs nothing of the contestants' single tests. */
export function readResultsOutline<Outline>(path: string, schema: ZodMiniType<Outline>): Outline {
  const isLarge = (statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MOST_READ_WHOLE;
  return readStoredJson(path, RESULTS_VERSION, schema, isLarge ? withoutEntryTests(path) : undefined);
}
