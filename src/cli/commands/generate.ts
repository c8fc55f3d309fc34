import { highestValue } from "../../../generators/family.js";
import { loadProblem } from "../../formats/load.js";
import type { Problem } from "../../problem/definition.js";
import { familyNamed, generate } from "../../problem/functions/generate.js";
import { subtaskNamed } from "../../problem/functions/input.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { parametersOf } from "../options.js";
import { plain, printJson, printLine } from "../print.js";

function listFamilies(problem: Problem, args: ArgsOf<"generate">): void {
  const subtask = subtaskNamed(problem, args.subtask);
  const chosen = args.family ? [familyNamed(problem, args.family)] : problem.families;
  const families = chosen.map(({ name, about, parameters = {} }) => ({
    name,
    about,
    parameters: Object.entries(parameters).map(([key, parameter]) => {
      const max = highestValue(parameter, subtask);
      const usual = typeof parameter.default === "function" ? null : Math.min(max, parameter.default ?? max);
      return { name: key, about: parameter.about, min: parameter.min, max, default: usual };
    }),
  }));
  if (args.json) printJson({ families });
  for (const { name, about = "", parameters } of args.json ? [] : families) {
    printLine(plain(`${name}: ${about}`));
    for (const each of parameters) {
      const values = `${each.min} to ${each.max}, default ${each.default ?? "to suit the others"}`;
      printLine(plain(`    ${each.name.padEnd(10)} ${each.about ?? ""} (${values})`));
    }
  }
}

export async function run(args: ArgsOf<"generate">): Promise<number> {
  const problem = await loadProblem(args.problem);
  if (args.list) listFamilies(problem, args);
  else {
    const input = generate(problem, { ...args, parameters: parametersOf(args) });
    if (args.json) printJson({ input });
    else process.stdout.write(input);
  }
  return EXIT.good;
}
