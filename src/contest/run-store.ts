import { isUtf8 } from "node:buffer";
import {
  appendFileSync,
  closeSync,
  createReadStream,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  statSync,
} from "node:fs";
import { join } from "node:path";
import { createGunzip, gunzipSync, gzipSync } from "node:zlib";
import * as z from "zod/mini";
import type { Run } from "../run/executor.js";
import { recordOf, runSchema } from "../run/run-schema.js";
import { Data } from "../system/data.js";
import { causeOf, FarioError } from "../system/errors.js";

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
});

type Line = z.infer<typeof lineSchema>;

function parseLine(text: string): Line | undefined {
  try {
    return lineSchema.parse(JSON.parse(text));
  } catch {
    // Cut short by a kill. That run is simply done again.
    return undefined;
  }
}

/** Finished runs, in a journal that is only ever appended to. The last line of a key counts. */
export class RunStore {
  /** As text, which takes far less memory. */
  private readonly lines = new Map<string, string>();
  private readonly fd: number;

  constructor(private readonly folder: string) {
    const path = join(folder, "journal.jsonl");
    const text = existsSync(path) ? readFileSync(path, "utf8") : "";
    const [header, ...rest] = text.split(/\r?\n/);
    if (text !== "" && header !== HEADER) {
      throw new FarioError(
        `${path}:1: not a journal of format version ${FORMAT_VERSION}; is it a newer fario-kit's?`,
      );
    }
    for (const each of rest) this.remember(parseLine(each), each);
    try {
      mkdirSync(join(folder, "outputs"), { recursive: true });
      this.fd = openSync(path, "a");
    } catch (error) {
      throw new FarioError(`${path}: cannot be written: ${causeOf(error)}`);
    }
    if (!text.endsWith("\n")) appendFileSync(this.fd, text === "" ? `${HEADER}\n` : "\n");
  }

  has(key: string): boolean {
    return this.lines.has(key);
  }

  discountsGarbage(key: string): boolean {
    return this.lineOf(key)?.discountsGarbage === true;
  }

  async get(key: string): Promise<Run | undefined> {
    const { run, outputHash } = this.lineOf(key) ?? {};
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
    const { output } = run;
    const inline = output.size <= LONGEST_INLINE_OUTPUT && isUtf8(output.bytes());
    if (!inline) {
      // Another run with this output may be reading the file.
      const fresh = `${this.outputPath(output.hash)}.new`;
      const fd = openSync(fresh, "w");
      try {
        for (const piece of output.pieces()) appendFileSync(fd, gzipSync(piece, { level: 1 }));
      } finally {
        closeSync(fd);
      }
      renameSync(fresh, this.outputPath(output.hash));
    }
    this.append([
      {
        key,
        run: { ...recordOf(run), output: inline ? output.text() : "" },
        discountsGarbage: run.failure === "MLE" || undefined,
        outputHash: inline ? undefined : output.hash,
      },
    ]);
  }

  forget(keys: readonly string[]): void {
    this.append(keys.filter((key) => this.has(key)).map((key) => ({ key })));
  }

  async close(): Promise<void> {
    closeSync(this.fd);
  }

  private outputPath(hash: string): string {
    return join(this.folder, "outputs", `${hash}.gz`);
  }

  private append(lines: readonly Line[]): void {
    const texts = lines.map((line) => JSON.stringify(line));
    appendFileSync(this.fd, texts.map((text) => `${text}\n`).join(""));
    for (const [place, line] of lines.entries()) this.remember(line, texts[place]);
  }

  private remember(line: Line | undefined, text: string): void {
    if (line?.run) this.lines.set(line.key, text);
    else if (line) this.lines.delete(line.key);
  }

  private lineOf(key: string): Line | undefined {
    const text = this.lines.get(key);
    return text === undefined ? undefined : parseLine(text);
  }
}
