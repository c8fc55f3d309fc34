import { isUtf8 } from "node:buffer";
import {
  appendFileSync,
  closeSync,
  createReadStream,
  existsSync,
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
import { makeTemporaryFolder, removeTemporaryFolder } from "../../system/temporary.js";
import { writeAtomically } from "../../system/write.js";
import type { Run } from "../executor.js";
import { runSchema, toRecord } from "../run-schema.js";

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

/** The lines after the header. One that cannot be read was cut or damaged, and the lines speak for themselves. */
function readJournal(path: string): { lines: string[]; isSound: boolean } {
  const text = existsSync(path) ? readFileSync(path, "utf8") : "";
  const [header, ...lines] = text.split(/\r?\n/);
  if (header !== HEADER && ifPossible(() => JSON.parse(header)) !== undefined)
    throw new FarioError(
      `${path}:1: not a journal of format version ${FORMAT_VERSION}; is it a newer fario-kit's?`,
    );
  return { lines: lines.filter(Boolean), isSound: header === HEADER && text.endsWith("\n") };
}

/** Finished runs, in a journal that is only ever appended to. The last line of a key counts. */
export class RunStore {
  /** As text, which takes far less memory. */
  private readonly lines = new Map<string, string>();
  private readonly path: string;
  private readonly fd: number;
  private staging?: string;

  constructor(private readonly folder: string) {
    const path = join(folder, "journal.jsonl");
    const { lines, isSound } = readJournal(path);
    for (const each of lines) this.remember(parseLine(each), each);
    if (!isSound) writeAtomically(path, [HEADER, ...lines, ""].join("\n"));
    this.path = path;
    this.fd = writingTo(path, () => openSync(path, "a"));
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
    this.append([this.lineFor(key, run)]);
  }

  /** Makes a run known to this command alone. */
  keepForNow(key: string, run: Run): void {
    this.lines.set(key, printLine(this.lineFor(key, run)));
  }

  forgetAll(): void {
    this.append([...this.lines.keys()].map((key) => ({ key })));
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

  private append(lines: readonly Line[]): void {
    const texts = lines.map(printLine);
    writingTo(this.path, () => appendFileSync(this.fd, texts.map((text) => `${text}\n`).join("")));
    for (const [place, { key, run }] of lines.entries()) {
      if (run) this.lines.set(key, texts[place]);
      else this.lines.delete(key);
    }
  }

  private remember(line: Line | undefined, text: string): void {
    if (line?.run && !mayBeMisjudged(line)) this.lines.set(line.key, text);
    else if (line) this.lines.delete(line.key);
  }

  private findLine(key: string): Line | undefined {
    const text = this.lines.get(key);
    return text === undefined ? undefined : parseLine(text);
  }
}
