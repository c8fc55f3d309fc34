import { highestValue, lowestValue } from "../../../generators/family.js";
import { shapesByKey } from "../../../generators/format/catalogue.js";
import { FORMAT_FAMILY } from "../../problem/format/declared.js";
import { chooseRecipe } from "../../problem/functions/sync.js";
import { subtaskNamed } from "../../problem/lookup.js";
import { familyNamed } from "../../problem/recipes.js";
import type { Task } from "../../problem/task.js";
import { generateScouted } from "../../search/scout.js";
import { groupBy } from "../../system/group.js";
import { EXIT } from "../contract.js";
import { withProblem } from "../input/problems.js";
import { plain, printData, printJson, printLine } from "../output/print.js";
import type { ArgsOf } from "../usage/arguments.js";
import { parseParameters, splitWords } from "../usage/options.js";

/** Names that have the same shapes share a line. */
function printShapes(shapes: ReadonlyMap<string, string[]>): void {
  for (const [list, entries] of groupBy([...shapes], ([, names]) => names.join(", ")))
    printLine(plain(`    shapes of ${entries.map(([key]) => key).join(", ")}: ${list}`));
}

function listFamilies(task: Task, args: ArgsOf<"generate">): void {
  const subtask = subtaskNamed(task.info, args.subtask);
  const chosen = args.family
    ? [familyNamed(task.info.id, task.generators.families, args.family)]
    : task.generators.families;
  const families = chosen.map(({ name, about, parameters = {} }) => ({
    name,
    about,
    parameters: Object.entries(parameters).map(([key, parameter]) => {
      const max = highestValue(parameter, subtask);
      const usual = typeof parameter.default === "function" ? null : Math.min(max, parameter.default ?? max);
      return { name: key, about: parameter.about, min: lowestValue(parameter, subtask), max, default: usual };
    }),
  }));
  const { declared } = task.validator;
  const shapes =
    declared && chosen.some(({ name }) => name === FORMAT_FAMILY)
      ? shapesByKey(declared.outline(subtask))
      : undefined;
  if (args.json) {
    printJson({ families, shapes: shapes && Object.fromEntries(shapes) });
    return;
  }
  for (const { name, about = "", parameters } of families) {
    printLine(plain(`${name}: ${about}`));
    for (const each of parameters) {
      const values = `${each.min} to ${each.max}, default ${each.default ?? "to suit the others"}`;
      printLine(plain(`    ${each.name.padEnd(10)} ${each.about ?? ""} (${values})`));
    }
    if (shapes && name === FORMAT_FAMILY) printShapes(shapes);
  }
}

/** A program's arguments: those given, or else those of its first test in the plan. */
function chooseArguments(task: Task, family: string, given?: string): readonly string[] | undefined {
  if (given !== undefined) return splitWords(given);
  if (familyNamed(task.info.id, task.generators.families, family).takesArgs !== "planned") return undefined;
  return task.generators.recipes?.().find((test) => test.family === family)?.args;
}

export function run(args: ArgsOf<"generate">): Promise<number> {
  return withProblem(args, async (task) => {
    if (args.list) listFamilies(task, args);
    else {
      const [recipe, seed] = chooseRecipe(
        { id: task.info.id, families: task.generators.families },
        { ...args, args: undefined, parameters: parseParameters(args) },
      );
      const { data } = await generateScouted(
        task,
        { ...recipe, args: chooseArguments(task, recipe.family, args.args) },
        seed,
        { cache: true },
      );
      if (args.json) printJson({ input: data.text() });
      else printData(data);
    }
    return EXIT.good;
  });
}
