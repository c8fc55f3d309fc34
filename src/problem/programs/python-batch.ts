import { readFileSync } from "node:fs";
import { readBundle } from "../../run/assemble.js";
import { runProcess } from "../../run/executor.js";
import { supportPath } from "../../run/languages/own-c.js";
import { bundled } from "../../run/program.js";
import { Data } from "../../system/data.js";
import type { Part } from "./part.js";

const DRIVER = "fario_batch.py";

/** What a Python generator prints for the first few of these calls, from one start of Python. Others give nothing. */
export async function generateInBatch(part: Part, calls: readonly (readonly string[])[]): Promise<Data[]> {
  const program = await part.program();
  if (program.kind !== "python" || process.platform !== "linux") return [];
  const { files, sources } = await readBundle(program, "main.py");
  const request = await part.request({ input: Data.of(JSON.stringify(calls)), args: [sources[0]] });
  const driven = bundled(program, {
    files: files.set(DRIVER, readFileSync(supportPath("batch.py"))),
    sources: [DRIVER],
    includes: [],
  });
  const { output } = await runProcess(await part.home.session.executor(), { ...request, program: driven });
  const bytes = output.bytes();
  output.discard();
  const inputs: Data[] = [];
  for (let at = 0; at < bytes.length; ) {
    const start = bytes.indexOf("\n", at) + 1;
    at = start + Number(bytes.toString("latin1", at, start));
    inputs.push(Data.of(bytes.subarray(start, at)));
  }
  return inputs;
}
