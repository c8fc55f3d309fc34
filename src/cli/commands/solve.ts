import { isatty } from "node:tty";
import { toSolution } from "../../problem/functions/sync.js";
import { describeProof, gapOf, marksOfGap } from "../../problem/relative.js";
import { EXIT, STDIN } from "../contract.js";
import { withProblem } from "../input/problems.js";
import { readInput } from "../input/sources.js";
import { printData, printJson, printNote } from "../output/print.js";
import { STDERR_FD } from "../output/standard-streams.js";
import type { ArgsOf } from "../usage/arguments.js";

export function run(args: ArgsOf<"solve">): Promise<number> {
  return withProblem(args, async (task) => {
    const file = args.file ?? STDIN;
    const input = await readInput(task, file);
    const answer = await task.solver.solve(input, file, args);
    const { relative } = task.scorer;
    const { value, bound } = answer;
    const gapMarks = marksOfGap(task.scorer, input, { best: value, bound });
    const proof = describeProof({ best: value, bound, gapMarks });
    if (args.json) {
      const { output, optimal } = toSolution(answer);
      const boundName = relative?.prefer === "higher" ? "upperBound" : "lowerBound";
      const gap = gapOf({ best: value, bound });
      printJson({
        ...(relative && { [relative.name]: value, [boundName]: bound, optimal, gap, gapMarks, proof }),
        output,
      });
    } else {
      printData(answer.output);
      if (relative && isatty(STDERR_FD)) printNote(`${relative.name} ${value}: ${proof}`);
    }
    return EXIT.good;
  });
}
