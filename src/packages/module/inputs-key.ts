import { declaredFormatOf } from "../../problem/format/with-format.js";
import { originOf } from "../../problem/origin.js";
import { hasParser, type Problem } from "../../problem/problem.js";
import { specOf } from "../../problem/program-part.js";
import { optionalPart, type PartContext } from "../../problem/programs/part.js";
import { keyOf } from "../../system/hash.js";
import { toolkitVersion } from "../../system/paths.js";

/**
 * Changes when anything does that makes or validates a definition's inputs. It is undefined where that takes a function
 * whose source is not known. Without functions, a new limit or title leaves it as it is.
 */
export async function inputsKeyOf(problem: Problem, home: PartContext): Promise<string | undefined> {
  const { parse, validate, families, subtasks, limits } = problem;
  const declared = declaredFormatOf(problem);
  const members = [
    !declared && hasParser(problem) ? parse : undefined,
    validate,
    ...(declared?.hasAnswerRules ? [problem.solve] : []),
    ...families.slice(declared ? 1 : 0).map(({ generate }) => generate),
    ...subtasks.map(({ accepts }) => accepts),
  ];
  const source = members.some((member) => member && !specOf(member)) ? originOf(problem)?.sourceHash : "";
  if (source === undefined) return undefined;
  const programs = members.map(async (member) => {
    const part = optionalPart("program", member, home);
    return part && [part.spec.protocol, await part.keyOf({ args: part.spec.args })];
  });
  const settings = JSON.stringify([families, subtasks, limits.inputMiB], (_, value: unknown) =>
    typeof value === "bigint" ? String(value) : value,
  );
  return keyOf(toolkitVersion(), source, declared?.text, settings, await Promise.all(programs));
}
