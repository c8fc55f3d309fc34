import { checkOutput } from "../../problem/answers.js";
import type { Task } from "../../problem/task.js";
import { FarioError } from "../../system/errors.js";
import { showScore } from "../../system/figures.js";
import { exitCodeOf } from "../contract.js";
import { withProblem } from "../input/problems.js";
import { readInput, readOutput } from "../input/sources.js";
import { plain, printJson, printLine } from "../output/print.js";
import { checkForJudge } from "../protocols.js";
import type { ArgsOf } from "../usage/arguments.js";

async function check(task: Task, args: ArgsOf<"check">): Promise<number> {
  const { protocol, best, flags = [] } = args;
  if (protocol) {
    if (args.answer === undefined) throw new FarioError(`--protocol ${protocol} takes three paths`);
    return checkForJudge(protocol, task, {
      paths: [args.input, args.output, args.answer],
      flags,
      best,
      appes: args.appes,
    });
  }
  if (flags.length > 0)
    throw new FarioError(`check takes at most three files, and "${flags[0]}" is a fourth`);
  const input = await readInput(task, args.input);
  const answer = args.answer === undefined ? undefined : await readOutput(args.answer);
  const result = await checkOutput(task, input, await readOutput(args.output), { answer, best });
  if (result.verdict === "JE" && args.answer) result.message = `${args.answer}: ${result.message}`;
  const score = result.score === null ? "" : ` ${showScore(result.score)}`;
  if (args.json) printJson(result);
  else printLine(plain(`${result.verdict}${score}: ${result.message}`));
  return exitCodeOf(result.verdict);
}

export const run = (args: ArgsOf<"check">): Promise<number> => withProblem(args, (task) => check(task, args));
