import * as z from "zod/mini";
import { Data } from "../system/data.js";
import { type ProcessGroup, type Run, UNFINISHED } from "./executor.js";
import { runSchema, toRecord } from "./run-record.js";

/** A submission's stderr is only for its author to read, so little of it is kept. */
const STDERR_KEPT = 500;

const partnerSchema = z.extend(runSchema, {
  output: z.optional(z.string()),
  collected: z.array(z.nullable(z.string())),
  left: z.optional(z.array(z.tuple([z.string(), z.string()]))),
});

const encode = (data: Data): string => data.bytes().toString("base64");
const decode = (text: string): Data => Data.of(Buffer.from(text, "base64"));

/**
 * A group's runs as one, which is how they are stored and sent. The first process gives the record. In a linked group its
 * output went to the hub, so the other processes' runs take that place, one on each line.
 */
export function packRuns([first, ...others]: readonly Run[]): Run {
  const lines = others.map((run) =>
    JSON.stringify({
      ...toRecord(run),
      output: encode(run.output),
      collected: (run.collected ?? []).map((data) => (data ? encode(data) : null)),
      left: run.left && Object.entries(run.left).map(([name, data]) => [name, encode(data)]),
    }),
  );
  return {
    ...toRecord(first),
    stderr: first.stderr?.slice(-STDERR_KEPT) || undefined,
    output: others.length === 0 ? first.output : Data.of(lines.join("\n")),
  };
}

export function unpackRuns(packed: Run, { processes }: ProcessGroup): Run[] {
  if (processes.length === 1) return [packed];
  const lines = packed.output.size === 0 ? [] : packed.output.text().split("\n");
  packed.output.discard();
  const others = lines.map((line): Run => {
    const { output = "", collected, left, ...record } = partnerSchema.parse(JSON.parse(line));
    return {
      ...record,
      output: decode(output),
      collected: collected.map((text) => (text === null ? undefined : decode(text))),
      left: left && Object.fromEntries(left.map(([name, text]) => [name, decode(text)])),
    };
  });
  return processes.map((_, place) =>
    place === 0 ? { ...packed, output: Data.EMPTY } : (others[place - 1] ?? UNFINISHED),
  );
}
