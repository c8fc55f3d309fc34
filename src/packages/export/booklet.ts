import { particularsOf } from "../../statement/particulars.js";
import { type Booklet, composeSheet } from "../../statement/sheet.js";
import type { Data } from "../../system/data.js";
import type { Material } from "./material.js";

/** For a judge that shows one file, and adds nothing to it: every language, with the limits and the samples. */
export function exportedBooklet(
  { pack, limits, statements, groups, note }: Material,
  takesPdf: boolean,
): Booklet {
  const particulars = particularsOf(pack, limits);
  const subtasks = groups.length > 1 ? particulars.subtasks : [];
  return {
    sheets: statements.map((each) =>
      composeSheet(pack.task, each, { ...particulars, subtasks }, takesPdf, note),
    ),
  };
}

/** The setter's own PDF is taken as it is, where that leaves out no language. */
export const onlyOwnPdf = ({ statements }: Material): Data | undefined =>
  statements.length === 1 ? statements[0].pdf : undefined;
