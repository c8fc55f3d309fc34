import { OutputFault, TextOutputReader } from "../../../checkers/output-reader.js";
import { FarioError, messageOf } from "../../system/errors.js";
import type { Problem } from "../definition.js";

/** The problem's SVG of a test. `output.name` is blamed when that output cannot be read. */
export function drawTest(
  problem: Problem,
  input: unknown,
  answer: string,
  output?: { name: string; text: string },
): string {
  if (!problem.draw) throw new FarioError(`${problem.id} has no pictures: its module has no \`draw\``);
  const reader = output && new TextOutputReader(output.text);
  try {
    return problem.draw(input, new TextOutputReader(answer), reader);
  } catch (error) {
    const isOutputs = error instanceof OutputFault && error.reader === reader;
    throw new FarioError(`${isOutputs ? output?.name : `${problem.id}: draw threw`}: ${messageOf(error)}`);
  }
}
