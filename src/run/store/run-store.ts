import { isUtf8 } from "node:buffer";
import {
  appendFileSync,
  closeSync,
  createReadStream,
  existsSync,
  fstatSync,
  fsyncSync,
  openSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { crc32, createGunzip, gunzipSync, gzipSync } from "node:zlib";
import * as z from "zod/mini";
import { Data } from "../../system/data.js";
import { FarioError, ifPossible, writingTo } from "../../system/errors.js";
import { readLineAt, readLines } from "../../system/lines.js";
import { makeTemporaryFolder, removeTemporaryFolder } from "../../system/temporary.js";
import { writeAtomically } from "../../system/write.js";
import type { Run } from "../executor.js";
import { runSchema, toRecord } from "../run-record.js";
import { JournalIndex } from "./journal-index.js";

const FORMAT_VERSION = 1;
const HEADER = JSON.stringify({ formatVersion: FORMAT_VERSION, holds: "fario runs" });
/** Longer outputs go in files of their own, so that floods of junk stay out of memory. */
const LONGEST_INLINE_OUTPUT = 2048;
const LONGEST_READ_WHOLE = 8192;

/** A line without a run withdraws the earlier ones of its key. */
const lineSchema = z.object({
  key: z.string(),
  run: z.optional(z.extend(runSchema, { output: z.string() })),
  /** Absent from the lines of a release that could charge a program for its garbage. */
  discountsGarbage: z.optional(z.boolean()),
  outputHash: z.optional(z.string().check(z.regex(/^[0-9a-f]{64}$/))),
  /** The CRC-32 of the line without this last key. Earlier releases wrote none. */
  checksum: z.optional(z.number()),
});

type Line = z.infer<typeof lineSchema>;

const CHECKSUM = /,"checksum":(\d+)\}$/;

function printLine(line: Line): string {
  const text = JSON.stringify(line);
  return `${text.slice(0, -1)},"checksum":${crc32(text)}}`;
}

/** Undefined for a line that was cut short or damaged. Its run is simply done again. */
function parseLine(text: string): Line | undefined {
  const checksum = CHECKSUM.exec(text)?.[1];
  if (checksum !== undefined && Number(checksum) !== crc32(text.replace(CHECKSUM, "}"))) return undefined;
  return ifPossible(() => lineSchema.parse(JSON.parse(text)));
}

/** Earlier releases could charge a program for its garbage, or for the time that it waited for a core. */
function mayBeMisjudged({ run, discountsGarbage, checksum }: Line): boolean {
  if (run?.failure === "MLE") return run.allowanceKiB > 0 && !discountsGarbage;
  const wasWorking = run?.message.startsWith("still running") && (run.cpuMs ?? 0) > run.wallMs / 50;
  return checksum === undefined && wasWorking === true;
}

/** Enough of a line to index it. All of it is checked when its run is wanted. */
const LINE_START = /^\{"key":"([\w-]+)"(,"run":)?/;
const LINE_START_BYTES = 256;

/** Gives the journal its header, if that is missing or damaged. The lines speak for themselves. */
function mendHeader(path: string): void {
  const [first] = existsSync(path) ? readLines(path) : [];
  const header = first?.bytes.toString().trimEnd() ?? "";
  if (header === HEADER) return;
  if (ifPossible(() => JSON.parse(header)) !== undefined)
    throw new FarioError(
      `${path}:1: not a journal of format version ${FORMAT_VERSION}; is it a newer fario-kit's?`,
    );
  writeAtomically(path, (fd) => {
    writeFileSync(fd, `${HEADER}\n`);
    if (!first) return;
    for (const { bytes, offset } of readLines(path)) if (offset > 0) writeFileSync(fd, `${bytes}\n`);
  });
}

/** Finished runs, in a journal that is only ever appended to. The last line of a key counts. Only an index is in memory. */
export class RunStore {
  private readonly index = new JournalIndex();
  private readonly onlyForNow = new Map<string, Line>();
  private readonly path: string;
  private readonly fd: number;
  private staging?: string;

  constructor(private readonly folder: string) {
    const path = join(folder, "journal.jsonl");
    mendHeader(path);
    this.path = path;
    this.fd = writingTo(path, () => openSync(path, "a+"));
    for (const { bytes, offset, isEnded } of readLines(path)) {
      const [, key, run] = LINE_START.exec(bytes.toString("latin1", 0, LINE_START_BYTES)) ?? [];
      if (run !== undefined) this.index.set(key, offset);
      else if (key !== undefined) this.index.delete(key);
      if (!isEnded) writingTo(path, () => appendFileSync(this.fd, "\n"));
    }
  }

  async get(key: string): Promise<Run | undefined> {
    const { run, outputHash } = this.findLine(key) ?? {};
    if (!run || !outputHash) return run && { ...run, output: Data.of(run.output) };
    try {
      const path = this.outputPath(outputHash);
      const pieces =
        statSync(path).size <= LONGEST_READ_WHOLE
          ? [gunzipSync(readFileSync(path))]
          : createReadStream(path).pipe(createGunzip());
      const output = await Data.gather(pieces);
      // A crash may have cut the file short.
      return output.hash === outputHash ? { ...run, output } : undefined;
    } catch {
      return undefined;
    }
  }

  put(key: string, run: Run): void {
    this.onlyForNow.delete(key);
    this.index.set(key, this.append([this.lineFor(key, run)]));
  }

  /** Makes a run known to this command alone. */
  keepForNow(key: string, run: Run): void {
    this.onlyForNow.set(key, this.lineFor(key, run));
  }

  forget(keys: readonly string[]): void {
    const stored = keys.filter((key) => this.index.get(key) !== undefined);
    if (stored.length > 0) this.append(stored.map((key) => ({ key })));
    for (const key of stored) this.index.delete(key);
  }

  forgetAll(): void {
    for (const keys of this.index.keyLists()) this.forget(keys);
  }

  async close(): Promise<void> {
    try {
      writingTo(this.path, () => fsyncSync(this.fd));
    } finally {
      closeSync(this.fd);
      if (this.staging) removeTemporaryFolder(this.staging);
    }
  }

  /** A long output is written to its own file first. */
  private lineFor(key: string, run: Run): Line {
    const { output } = run;
    const inline = output.size <= LONGEST_INLINE_OUTPUT && isUtf8(output.bytes());
    if (!inline) {
      // It is checked when it is read, so it needs no sync. Another run with this output may be reading the old file.
      const path = this.outputPath(output.hash);
      writingTo(path, () => {
        this.staging ??= makeTemporaryFolder(dirname(path));
        const fresh = join(this.staging, "new");
        writeFileSync(fresh, "");
        for (const piece of output.pieces()) appendFileSync(fresh, gzipSync(piece, { level: 1 }));
        renameSync(fresh, path);
      });
    }
    return {
      key,
      run: { ...toRecord(run), output: inline ? output.text() : "" },
      discountsGarbage: run.failure === "MLE" || undefined,
      outputHash: inline ? undefined : output.hash,
    };
  }

  private outputPath(hash: string): string {
    return join(this.folder, "outputs", `${hash}.gz`);
  }

  /** Returns where the lines start. If another process appends meanwhile, that is wrong, and their runs are only made again. */
  private append(lines: readonly Line[]): number {
    const text = lines.map((line) => `${printLine(line)}\n`).join("");
    writingTo(this.path, () => appendFileSync(this.fd, text));
    return fstatSync(this.fd).size - Buffer.byteLength(text);
  }

  private findLine(key: string): Line | undefined {
    const offset = this.index.get(key);
    if (offset === undefined || this.onlyForNow.has(key)) return this.onlyForNow.get(key);
    const line = parseLine(readLineAt(this.fd, offset).trimEnd());
    return line?.key === key && !mayBeMisjudged(line) ? line : undefined;
  }
}
