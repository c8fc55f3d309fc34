// The rules that hold over all the rounds of a repeat: those of graphs, of grids, and of distinct rounds.
import { cleanText } from "../input-text.js";
import { quote } from "../quote.js";
import { type GraphStructure, type GridStructure, itemsIn, type Repeat } from "./model.js";
import type { Scanner } from "./scanner.js";
import { findGraphFault, findGridFault } from "./structure-faults.js";
import type { ValueReader } from "./value-reader.js";

/** Hears of each round of a repeat as it ends, with the offset at which it began. */
interface RoundWatcher {
  see(start: number): void;
  finish?(): void;
}

interface Source {
  scanner: Scanner;
  reader: ValueReader;
}

export function watchRounds(repeat: Repeat, rounds: number, source: Source): RoundWatcher | undefined {
  const { structure } = repeat;
  if (structure?.kind === "graph") return watchEdges(repeat, structure, rounds, source);
  if (structure?.kind === "grid") return watchRows(repeat, structure, source);
  return repeat.isDistinct ? watchDistinct(repeat, source) : undefined;
}

function watchDistinct({ body }: Repeat, { scanner, reader }: Source): RoundWatcher {
  const starts = new Map<string, number>();
  const hasReals = itemsIn(body).some((item) => item.kind === "number" && item.isReal);
  return {
    see(start) {
      const written = scanner.textBetween(start, scanner.offset);
      const spaced = scanner.isTidy ? written : cleanText(written);
      // 1.50 is 1.5.
      const text = hasReals
        ? spaced.replace(/(?<![^ \n])(-?\d+)(?:\.0+|(\.\d*[1-9])0+)(?![^ \n])/g, "$1$2")
        : spaced;
      const earlier = starts.get(text);
      if (earlier !== undefined)
        reader.fail(
          () => `${quote(text.trim())} is a duplicate of line ${scanner.positionOf(earlier).line}`,
          start,
        );
      starts.set(text, start);
    },
  };
}

function watchEdges(
  { body, name }: Repeat,
  structure: GraphStructure,
  edges: number,
  { scanner, reader }: Source,
): RoundWatcher {
  const { slots } = reader.values;
  const vertices = Number(reader.values.evaluate(structure.vertices));
  // A count is not to be trusted with memory before its lines have been read.
  const room = Math.min(edges, Math.ceil(scanner.bytes.length / "1 1\n".length));
  const [from, to, starts] = [new Int32Array(room), new Int32Array(room), new Int32Array(room)];
  const [{ slot: fromSlot }, { slot: toSlot }] = body.items;
  let seen = 0;
  return {
    see(start) {
      from[seen] = Number(slots[fromSlot]) - structure.first;
      to[seen] = Number(slots[toSlot]) - structure.first;
      starts[seen++] = start;
    },
    finish() {
      const fault = findGraphFault({ vertices, from, to }, structure);
      if (!fault) return;
      const { edge, earlier, message } = fault;
      if (edge === undefined) return reader.fail(() => `the ${name} ${message}`, starts.at(0));
      const ends = `${from[edge] + structure.first} ${to[edge] + structure.first}`;
      const twin = earlier === undefined ? "" : ` on line ${scanner.positionOf(starts[earlier]).line}`;
      reader.fail(() => `the edge ${ends} of the ${name} ${message}${twin}`, starts[edge]);
    },
  };
}

function watchRows(
  { name }: Repeat,
  structure: GridStructure,
  { scanner, reader }: Source,
): RoundWatcher | undefined {
  if (structure.once === "" && structure.wall === undefined) return undefined;
  const rows: string[] = [];
  const starts: number[] = [];
  return {
    see(start) {
      rows.push(scanner.textBetween(start, scanner.offset).trim());
      starts.push(start);
    },
    finish() {
      const width = Math.max(1, rows.at(0)?.length ?? 0);
      const fault = findGridFault(rows.join(""), width, structure);
      if (!fault) return;
      const rowStart = starts.at(Math.floor(fault.place / width)) ?? scanner.start;
      reader.fail(() => `the ${name} ${fault.message}`, rowStart + (fault.place % width));
    },
  };
}
