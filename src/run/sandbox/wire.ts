import { constants, endianness } from "node:os";
import { getSystemErrorName } from "node:util";
import { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import type { Counters } from "../executor.js";
import { argumentsIn, type Job, type Measurement, STOPS } from "./runner.js";

// supervisor.h describes the format, and holds these numbers too.
const [LONGEST_IN_REPLY, WORDS_BYTES, MOST_ARGUMENTS, MOST_GIVEN, MOST_COLLECTED] = [
  65536, 65536, 900, 64, 6,
];
const REPORT_FIELDS = 14;
const REPORT_BYTES = 8 * (REPORT_FIELDS + 1 + MOST_COLLECTED);

const SIGNAL_NAMES = new Map(
  Object.entries(constants.signals)
    .map(([name, number]) => [number, name] as const)
    .reverse(),
);

/** `paths` says where the supervisor finds the data that is not sent. */
export function encodeRequest(job: Job, paths: ReadonlyMap<Data, string>, workingFolder: string): Buffer {
  const { input, outputBytes, collect = [], link } = job;
  const args = argumentsIn(workingFolder, job);
  const files = Object.entries(job.files ?? {});
  const sentOf = (data: Data): Data => (paths.has(data) ? Data.EMPTY : data);
  const described = files.flatMap(([name, data]) => [name, paths.get(data) ?? "", String(sentOf(data).size)]);
  const words = Buffer.from(
    [
      ...args,
      ...collect,
      ...(link ? [link.from, link.to] : []),
      paths.get(input) ?? "",
      ...described,
      "",
    ].join("\0"),
  );
  if (
    words.length > WORDS_BYTES ||
    args.length > MOST_ARGUMENTS ||
    files.length > MOST_GIVEN ||
    args.some((arg) => arg.includes("\0"))
  ) {
    throw new FarioError(
      `a program takes at most ${MOST_GIVEN} files, and ${MOST_ARGUMENTS} arguments of 64 KiB in all without a zero byte`,
    );
  }
  const header = Uint32Array.of(
    outputBytes,
    sentOf(input).size,
    words.length,
    args.length,
    collect.length,
    files.length,
    link ? 1 + Number(link.isInteractor) : 0,
    Number(job.forked ?? false),
    Number(Boolean(job.counted)),
  );
  const sent = [input, ...files.map(([, data]) => data)].map((data) => sentOf(data).bytes());
  return Buffer.concat([new Uint8Array(header.buffer), words, ...sent]);
}

export interface Reply {
  measurement: Measurement;
  scratchUsed: boolean;
}

const lengthInReply = (size: number): number => (size > LONGEST_IN_REPLY ? 0 : Math.max(0, size));

const READ_DOUBLE = endianness() === "LE" ? "readDoubleLE" : "readDoubleBE";

function readDoubles(bytes: Buffer, start: number, end: number): number[] {
  const doubles: number[] = [];
  for (let at = start; at < end; at += 8) doubles.push(bytes[READ_DOUBLE](at));
  return doubles;
}

function toCounters(pairs: readonly number[]): Counters {
  const counters = new Map<number, number>();
  for (let at = 0; at < pairs.length; at += 2) counters.set(pairs[at], pairs[at + 1]);
  return counters;
}

/** Cuts one supervisor's output into replies. */
export class ReplyParser {
  private pieces: Buffer[] = [];
  private length = 0;
  private needed = REPORT_BYTES;
  private spooled = 0;

  constructor(private readonly spoolPrefix: string) {}

  *take(piece: Buffer): Generator<Reply> {
    this.pieces.push(piece);
    this.length += piece.length;
    while (this.length >= this.needed) {
      const bytes = this.pieces.length === 1 ? this.pieces[0] : Buffer.concat(this.pieces);
      const report = readDoubles(bytes, 0, REPORT_BYTES);
      const end = report
        .slice(REPORT_FIELDS)
        .reduce((sum, size) => sum + lengthInReply(size), REPORT_BYTES + report[8] + report[9] + report[13]);
      if (this.length < end) {
        [this.pieces, this.needed] = [[bytes], end];
        return;
      }
      this.length -= end;
      [this.pieces, this.needed] = [this.length > 0 ? [bytes.subarray(end)] : [], REPORT_BYTES];
      yield this.decodeReply(report, bytes.subarray(REPORT_BYTES, end));
    }
  }

  private decodeReply(report: readonly number[], body: Buffer): Reply {
    const [stop, exitCode, signal, errno, cpuMs, wallMs, memoryKiB, scratchUsed, errorBytes] = report;
    let offset = 0;
    const [stdout = Data.EMPTY, ...collected] = report.slice(REPORT_FIELDS).map((size) => {
      if (size < 0) return undefined;
      if (size > LONGEST_IN_REPLY) return Data.spooled(`${this.spoolPrefix}-${this.spooled++}`, size);
      offset += size;
      // A copy, so that a kept output does not hold on to the whole buffer.
      return Data.of(Buffer.from(body.subarray(offset - size, offset)));
    });
    const countersStart = body.length - report[13];
    const measurement = {
      stopped: STOPS[stop],
      exitCode,
      signal: signal ? (SIGNAL_NAMES.get(signal) ?? `signal ${signal}`) : undefined,
      startError: errno ? getSystemErrorName(-errno) : undefined,
      cpuMs,
      wallMs,
      memoryKiB,
      stdout,
      collected,
      partnerLeftFirst: report[10] !== 0,
      waitedMs: report[11],
      stderr: body.toString("utf8", offset, offset + errorBytes),
      leftFiles: body
        .toString("utf8", offset + errorBytes, countersStart)
        .split("/")
        .slice(0, -1),
      forked: report[12] !== 0,
      counters: report[13] > 0 ? toCounters(readDoubles(body, countersStart, body.length)) : undefined,
    };
    return { measurement, scratchUsed: scratchUsed !== 0 };
  }
}
