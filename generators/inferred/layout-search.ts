// A layout is a format that says only how tokens fall into lines. Its counts are integers, and all else is a string.

import type { Block, Format, Repeat } from "../../validators/format/model.js";
import { readInput } from "../../validators/format/read.js";
import { type Round, roundsOf } from "../../validators/format/rounds.js";
import { indented } from "../../validators/format/source-text.js";
import { quoteWord } from "./bounds-text.js";
import { concat } from "./columns.js";
import { type Count, countsFrom, groupEqual, type Quantity } from "./counts.js";
import { ANY_TOKEN, findBody, findShape, LAYOUT_NAME, printShape, type SeenLine } from "./line-shapes.js";
import { ANY_COUNT, batchFormat, INTEGER, printLines, tryParsing } from "./proposals.js";
import type { Sample } from "./sample.js";

const MOST_STATEMENTS = 14;
/** How many prefixes of each length a frame keeps. Each takes longer to extend in a long sample. */
const BEAM = { usual: 30, long: 8, longFrom: 200 };
const COSTS = { statement: 3, ending: 3, one: 0, counted: 4, uncounted: 8, uncountedLines: 100 };

/** What surrounds the test cases: a count of them, or a last line such as `0 0`. */
interface Frame {
  cases: "one" | "counted" | "uncounted";
  ending?: string[];
}

/** The statements that a test case starts with. */
interface Prefix {
  frame: Frame;
  lines: string[];
  statements: number;
  /** The more unusual, the higher. */
  cost: number;
  /** For each sample, the first line that it does not cover. */
  next: number[];
  /** The integers on its single lines, by sample. */
  numbers: Quantity<number>[];
}

export interface Layout extends Pick<Prefix, "frame" | "statements" | "cost"> {
  format: Format;
  /** Its rounds are the test cases. Without it, the whole input is one. */
  cases?: Repeat;
}

export const caseBlockOf = ({ format, cases }: Layout): Block => cases?.body ?? format.root;

/** Undefined if the layout does not fit. An empty line that the reader only passes over does not. */
export function readCases({ format, cases }: Layout, bytes: Uint8Array): Round[] | undefined {
  const { fault, isTidy, round } = readInput(format, bytes, { keepsValues: true });
  if (fault || !isTidy) return undefined;
  return cases ? roundsOf(round[round.length - 1]) : [round];
}

/** One less than the first number of a line is usual, as a tree's edges are. */
function costOf({ stated, times, offset }: Count<number>): number {
  if (times > 1 || offset > 0) return 6;
  if (offset === 0) return 0;
  return stated.some(({ text }) => text.endsWith("_0")) ? 2 : 4;
}

/** Whether the first of lines that look alike is of another kind: its numbers keep to a range of their own, or fix the count. */
function hasHeader(blocks: readonly string[][][]): boolean {
  const spreadOf = (lines: readonly string[][], field: number): number => {
    const values = Float64Array.from(lines, (tokens) => Number(tokens[field])).sort();
    return values[values.length - 1] - values[0];
  };
  const firsts = blocks.map(([first = []]) => first);
  const all = blocks.flat();
  if (firsts[0].some((_, field) => 2 * spreadOf(firsts, field) < spreadOf(all, field))) return true;
  const headers = new Set(firsts.map(String));
  const withCounts = new Set(blocks.map((lines) => `${lines[0]} ${lines.length}`));
  const countVaries = new Set(blocks.map(({ length }) => length)).size > 1;
  return countVaries && 2 * headers.size < blocks.length && withCounts.size === headers.size;
}

const repeatToEnd = ({ ending }: Frame): string =>
  `repeat ${ANY_COUNT} until ${ending ? quoteWord(ending.join(" ")) : "end"}:`;

const linesLeft = ({ frame, next }: Prefix, samples: readonly Sample[]): number[] =>
  samples.map(({ lines }, sample) => lines.length - (frame.ending ? 1 : 0) - next[sample]);

function printLayout({ frame, lines }: Prefix): string {
  const { cases, ending } = frame;
  if (cases === "counted") return batchFormat(lines);
  if (cases === "uncounted") return printLines([repeatToEnd(frame), ...indented(lines)]);
  const needsEnding = ending && !lines.includes(repeatToEnd(frame));
  return printLines(needsEnding ? [...lines, ending.map(quoteWord).join(", ")] : lines);
}

/** The layout, if the prefix is all of a test case. */
function complete(prefix: Prefix, samples: readonly Sample[]): Layout | undefined {
  const { frame, lines, statements } = prefix;
  const left = linesLeft(prefix, samples);
  const hasRoom = ({ lines: [[count]] }: Sample, sample: number): boolean =>
    frame.cases === "uncounted" || left[sample] >= Number(count) - 1;
  const mayBeWhole = frame.cases === "one" ? !left.some(Boolean) : statements >= 2 && samples.every(hasRoom);
  const format = mayBeWhole && tryParsing(printLayout(prefix));
  if (!format) return undefined;
  if (frame.cases === "one") return { ...prefix, format };
  const layout = { ...prefix, format, cases: format.root.items.at(-1) as Repeat };
  const caseCounts = new Set<number | undefined>();
  for (const { bytes } of samples)
    if (caseCounts.add(readCases(layout, bytes)?.length).has(undefined)) return undefined;
  if (frame.cases === "counted") return layout;
  // Two arrays, each with its size, are not two cases.
  if (!frame.ending && caseCounts.size === 1) return undefined;
  const statesSize = lines.some((line) => line.startsWith("repeat") || line.includes("["));
  return statesSize || !hasHeader(samples.map((sample) => sample.lines)) ? layout : undefined;
}

/** Adds a statement that covers so many lines of each sample. The numbers that it names become integers. */
function append(prefix: Prefix, added: readonly string[], sizes: readonly number[], cost = 0): Prefix {
  let { lines } = prefix;
  for (const name of added.join().match(LAYOUT_NAME) ?? [])
    lines = lines.map((line) => line.replace(`${name}: ${ANY_TOKEN}`, `${name}: ${ANY_COUNT}`));
  return {
    ...prefix,
    lines: [...lines, ...added],
    statements: prefix.statements + 1,
    cost: prefix.cost + COSTS.statement + cost,
    next: prefix.next.map((at, sample) => at + sizes[sample]),
  };
}

/** Each statement that could come next in all samples, the likeliest first. */
function extend(prefix: Prefix, samples: readonly Sample[]): Prefix[] {
  const { frame, next, numbers } = prefix;
  const [indices, left] = [[...samples.keys()], linesLeft(prefix, samples)];
  const counts = countsFrom(groupEqual(numbers, indices), indices);
  const name = `v${prefix.statements}_`;
  const study = (sizes: readonly number[]): SeenLine[] =>
    sizes.every((size, sample) => size >= 0 && size <= left[sample])
      ? concat(samples.map((each, sample) => each.study(sample, next[sample], sizes[sample])))
      : [];
  const repeat = (head: string, sizes: readonly number[], cost: number, isCounted = true): Prefix[] => {
    const body = findBody(study(sizes), counts, name, isCounted);
    return body ? [append(prefix, [head, ...indented(body)], sizes, cost)] : [];
  };
  const longer = counts.flatMap((count) =>
    repeat(`repeat ${count.text}:`, indices.map(count.of), costOf(count)),
  );
  const oneEach = samples.map(() => 1);
  const seen = study(oneEach);
  const shape = seen.length > 0 && findShape(seen, counts, numbers.length === 0);
  if (shape) {
    const integers = [...Array(shape.fields).keys()]
      .filter((field) => seen.every(({ tokens }) => INTEGER.test(tokens[field])))
      .map((field) => ({ text: name + field, of: (sample: number) => Number(seen[sample].tokens[field]) }));
    longer.push({
      ...append(prefix, [printShape(shape, name)], oneEach),
      numbers: [...numbers, ...integers],
    });
  }
  if (numbers.length > 0 || frame.cases !== "one") return longer;
  const toEnd = repeat(repeatToEnd(frame), left, COSTS.uncountedLines, false);
  const rests = samples.map(({ lines }, at) => lines.slice(next[at], next[at] + left[at]));
  return toEnd.length === 0 || hasHeader(rests) ? longer : [...longer, ...toEnd];
}

function framesOf(samples: readonly Sample[]): Frame[] {
  const ending = samples[0].lines[samples[0].lines.length - 1];
  const hasEnding =
    ending.length > 0 &&
    ending.every((token) => /^(0|-1|\D+)$/.test(token)) &&
    samples.every(({ lines }) => lines.length > 1 && String(lines.at(-1)) === String(ending));
  const frames: Frame[] = [{ cases: "one" }];
  if (samples.length > 1) frames.push({ cases: "uncounted" });
  if (hasEnding) frames.push({ cases: "one", ending }, { cases: "uncounted", ending });
  if (samples.every(({ lines: [first] }) => first.length === 1 && INTEGER.test(first[0])))
    frames.push({ cases: "counted" });
  return frames;
}

/**
 * A beam search for the statements of the first test case. It returns the cheapest layout first. Where lines look alike there are
 * several: n − 1 edges and a query are also n lines.
 */
export function findLayouts(samples: readonly Sample[]): Layout[] {
  const width = samples.some(({ lines }) => lines.length > BEAM.longFrom) ? BEAM.long : BEAM.usual;
  const found: Layout[] = [];
  // A layout competes only with those that are at most one statement shorter.
  const isBeaten = ({ frame, statements, cost }: Prefix): boolean =>
    found.some((other) => other.statements < statements && (other.frame === frame || other.cost <= cost));
  const frames = framesOf(samples);
  let beams = frames.map((frame): Prefix[] => {
    const cost = COSTS[frame.cases] + (frame.ending ? COSTS.ending : 0);
    const next = samples.map(() => (frame.cases === "counted" ? 1 : 0));
    return [{ frame, lines: [], statements: 0, cost, next, numbers: [] }];
  });
  for (let statements = 0; statements < MOST_STATEMENTS; statements++) {
    beams = beams.map((beam) => {
      const longer = beam.flatMap((prefix) => (isBeaten(prefix) ? [] : extend(prefix, samples)));
      const open: Prefix[] = [];
      for (const prefix of longer.sort((a, b) => a.cost - b.cost)) {
        // Whether a prefix is the whole input shows at once, but whether it is a test case takes a reading.
        const layout = (open.length < width || prefix.frame.cases === "one") && complete(prefix, samples);
        if (layout) found.push(layout);
        else open.push(prefix);
      }
      return open.slice(0, width);
    });
  }
  return found.sort((a, b) => a.cost - b.cost || frames.indexOf(a.frame) - frames.indexOf(b.frame));
}
