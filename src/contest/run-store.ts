import {
  appendFileSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import * as z from "zod/mini";
import type { Run } from "../run/executor.js";
import { runSchema } from "../run/run-schema.js";
import { causeOf, FarioError } from "../system/errors.js";
import { sha256 } from "../system/hash.js";

const FORMAT_VERSION = 1;
const HEADER = JSON.stringify({ formatVersion: FORMAT_VERSION, holds: "fario runs" });
/** Longer outputs go in files of their own, so that floods of junk stay out of memory. */
const LONGEST_INLINE_OUTPUT = 2048;

/** A line without a run withdraws the earlier ones of its key. */
const lineSchema = z.object({
  key: z.string(),
  run: z.optional(runSchema),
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
  private readonly lines = new Map<string, Line>();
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
    for (const line of rest.map(parseLine)) if (line) this.lines.set(line.key, line);
    try {
      mkdirSync(join(folder, "outputs"), { recursive: true });
      this.fd = openSync(path, "a");
    } catch (error) {
      throw new FarioError(`${path}: cannot be written: ${causeOf(error)}`);
    }
    if (!text.endsWith("\n")) appendFileSync(this.fd, text === "" ? `${HEADER}\n` : "\n");
  }

  has(key: string): boolean {
    return this.lines.get(key)?.run !== undefined;
  }

  discountsGarbage(key: string): boolean {
    return this.lines.get(key)?.discountsGarbage === true;
  }

  get(key: string): Run | undefined {
    const { run, outputHash } = this.lines.get(key) ?? {};
    if (!run || !outputHash) return run;
    try {
      return { ...run, output: gunzipSync(readFileSync(this.outputPath(outputHash))).toString() };
    } catch {
      return undefined;
    }
  }

  put(key: string, run: Run): void {
    if (run.failure === "MLE") this.append([{ key, run, discountsGarbage: true }]);
    else if (run.output.length <= LONGEST_INLINE_OUTPUT) this.append([{ key, run }]);
    else {
      // The line follows the file, and gzip's checksum exposes a file that was cut short.
      const outputHash = sha256(run.output);
      writeFileSync(this.outputPath(outputHash), gzipSync(run.output, { level: 1 }));
      this.append([{ key, run: { ...run, output: "" }, outputHash }]);
    }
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
    appendFileSync(this.fd, lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
    for (const line of lines) this.lines.set(line.key, line);
  }
}
