// A seed keeps its bytes in every release. So a format that the first language could say is aimed at only once it has met a dead end.
import { variablesIn } from "../../validators/format/expressions.js";
import { allBlocks, type Format, itemsIn, type Obligation } from "../../validators/format/model.js";
import { ofBlock } from "../../validators/format/obligations.js";
import type { Position } from "../../validators/input-reader.js";
import { pinnedIndices } from "./pins.js";

export const isInFirstLanguage = ({ tables, measures, sets, rules, sums }: Format): boolean =>
  tables.length + measures.length + sets.length + rules.length === 0 &&
  sums.every(({ kind }) => kind === "sum");

/** Those on a single element, and those on each value of a `distinct` array. */
export function findNarrowRequires({ root }: Format): Position[] {
  const arrays = itemsIn(root).filter((item) => item.kind === "number");
  const pins = ({ condition }: Obligation): boolean =>
    arrays.some(
      (field) =>
        field.array &&
        (pinnedIndices(condition, field, field.array).length > 0 ||
          (field.order === "distinct" && !field.role && variablesIn(condition).includes(field))),
    );
  return allBlocks(root)
    .flatMap(ofBlock)
    .filter(pins)
    .map(({ at }) => at);
}
