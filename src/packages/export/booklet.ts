import { countsWhereItFits } from "../../pack/filing.js";
import { labelsIn } from "../../statement/labels.js";
import { particularsOf } from "../../statement/particulars.js";
import type { TitledStatement } from "../../statement/read.js";
import { splitAtSamples, withSubtasks } from "../../statement/sections.js";
import { type Booklet, composeSheet } from "../../statement/sheet.js";
import { subtaskTable } from "../../statement/subtask-table.js";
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

/** For a judge that adds the limits and the samples itself, but no table of the subtasks that a format declares. */
export function withDeclaredSubtasks(
  statement: TitledStatement,
  { pack, limits, groups }: Material,
): TitledStatement {
  if (!countsWhereItFits(pack.task) || groups.length < 2) return statement;
  const labels = labelsIn(statement.language);
  return {
    ...statement,
    document(note) {
      const document = statement.document(note);
      const [before, after] = splitAtSamples(document.blocks, labels);
      const table = subtaskTable(pack.task, particularsOf(pack, limits).subtasks, labels, note);
      return { ...document, blocks: [...withSubtasks(before, table, labels), ...after] };
    },
  };
}
