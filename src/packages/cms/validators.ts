import type { Protocol } from "../../problem/program-part.js";
import { INPUT } from "../../problem/programs/checker.js";
import type { PackageFolder } from "../common/folder.js";
import type { ValidatorRun } from "../common/listed-validator.js";
import { ownPart } from "../common/programs.js";
import type { Section } from "./gen.js";
import { findProgram, limitFiles } from "./programs.js";

/** How each section's tests are validated. gen/GEN numbers subtasks from 1, and gen/cases.gen from 0. */
export function listValidations(
  folder: PackageFolder,
  sections: readonly Section[],
): (ValidatorRun | undefined)[] {
  const usual = findProgram(folder, "gen/validator", "gen/valida");
  const files = limitFiles(folder);
  const part = (path: string, protocol: Protocol) =>
    ownPart(folder, { path, protocol, files }, { takes: "everything" });
  return sections.map(({ validator, name = "" }, place) => {
    if (!validator)
      return usual === undefined ? undefined : { validator: part(usual, "cms"), args: [String(place + 1)] };
    const values: Record<string, string> = { INPUT, ST_NUM: String(place), ST_NAME: name };
    const args = validator.args.map((variable) => values[variable]);
    // One that is not told of the file reads stdin, as testlib's do.
    if (!args.includes(INPUT)) return { validator: part(validator.path, "testlib"), args };
    return { validator: part(validator.path, "cms"), args: args[0] === INPUT ? args.slice(1) : args };
  });
}
