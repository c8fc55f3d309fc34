import { loadProblem } from "../../formats/load.js";
import { describeProof, gapOf } from "../../problem/functions/judge.js";
import { solveParsed } from "../../problem/functions/solve.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT, STDIN } from "../contract.js";
import { printJson, printNote } from "../print.js";
import { readInput } from "../sources.js";

export async function run(args: ArgsOf<"solve">): Promise<number> {
  const problem = await loadProblem(args.problem);
  const file = args.file ?? STDIN;
  const { output, value, bound, optimal } = solveParsed(
    problem,
    (await readInput(problem, file)).value,
    file,
    args,
  );
  const { relative } = problem;
  const proof = describeProof({ best: value, bound });
  if (args.json) {
    const boundName = relative?.prefer === "higher" ? "upperBound" : "lowerBound";
    const gap = gapOf({ best: value, bound });
    printJson({
      ...(relative && { [relative.name]: value, [boundName]: bound, optimal, gap, proof }),
      output,
    });
  } else {
    process.stdout.write(output);
    if (relative && process.stderr.isTTY) printNote(`${relative.name} ${value}: ${proof}`);
  }
  return EXIT.good;
}
