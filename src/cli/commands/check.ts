import { loadProblem } from "../../formats/load.js";
import { checkParsed } from "../../problem/functions/check.js";
import { FarioError } from "../../system/errors.js";
import { showScore } from "../../system/figures.js";
import type { ArgsOf } from "../arguments.js";
import { exitCodeOf } from "../contract.js";
import { plain, printJson, printLine } from "../print.js";
import { checkForJudge } from "../protocols.js";
import { readInput, readOutput } from "../sources.js";

export async function run(args: ArgsOf<"check">): Promise<number> {
  const problem = await loadProblem(args.problem);
  const { protocol, best, flags = [] } = args;
  if (protocol) {
    if (args.answer === undefined) throw new FarioError(`--protocol ${protocol} takes three paths`);
    return checkForJudge(protocol, problem, { paths: [args.input, args.output, args.answer], flags, best });
  }
  if (flags.length > 0)
    throw new FarioError(`check takes at most three files, and "${flags[0]}" is a fourth`);
  const { value } = await readInput(problem, args.input);
  const answer = args.answer === undefined ? undefined : await readOutput(args.answer);
  const result = checkParsed(problem, value, await readOutput(args.output), { answer, best });
  if (result.verdict === "JE" && args.answer) result.message = `${args.answer}: ${result.message}`;
  if (args.json) printJson(result);
  else
    printLine(
      plain(
        `${result.verdict}${result.score === null ? "" : ` ${showScore(result.score)}`}: ${result.message}`,
      ),
    );
  return exitCodeOf(result.verdict);
}
