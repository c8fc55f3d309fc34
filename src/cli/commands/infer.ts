import { inferFormatOf } from "../../fuzz/infer.js";
import { EXIT, STDIN } from "../contract.js";
import { readSamples } from "../input/sources.js";
import { printJson, printLine, printNote } from "../output/print.js";
import type { ArgsOf } from "../usage/arguments.js";

export async function run({ inputs = [], json }: ArgsOf<"infer">): Promise<number> {
  const format = inferFormatOf(await readSamples(inputs.length > 0 ? inputs : [STDIN]));
  if (json) printJson({ format });
  else {
    printLine(format.trimEnd());
    printNote("the names and bounds are guesses, so correct them from the statement");
  }
  return EXIT.good;
}
