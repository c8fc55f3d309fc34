import * as z from "zod/mini";
import { Data } from "../system/data.js";
import type { Run } from "./executor.js";
import { recordOf, runSchema } from "./run-schema.js";

const schema = z.extend(runSchema, {
  exitCode: z.optional(z.number()),
  abandoned: z.optional(z.boolean()),
  stderr: z.optional(z.string()),
  collected: z.array(z.nullable(z.string())),
});

/** `abandoned` means that it died only because the program had left. */
export type Report = Run & { abandoned?: boolean };

/** How the interactor ended. It is an interactive run's output, and so is stored and sent like any other. */
export function packReport(run: Report): Data {
  const collected = (run.collected ?? []).map((data) => data?.bytes().toString("base64") ?? null);
  for (const data of run.collected ?? []) data?.discard();
  return Data.of(
    JSON.stringify({
      ...recordOf(run),
      exitCode: run.exitCode,
      stderr: run.stderr,
      abandoned: run.abandoned,
      collected,
    }),
  );
}

export function unpackReport(output: Data): Report {
  const { collected, ...run } = schema.parse(JSON.parse(output.text()));
  return {
    ...run,
    output: Data.EMPTY,
    collected: collected.map((text) => (text === null ? undefined : Data.of(Buffer.from(text, "base64")))),
  };
}
