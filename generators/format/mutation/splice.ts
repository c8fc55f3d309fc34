import { add, type Int } from "../../../validators/format/integers.js";
import type { Format } from "../../../validators/format/model.js";
import type { Round, Value } from "../../../validators/format/rounds.js";
import type { Random } from "../../random.js";
import { cellsOf, mapSingles, valueIn } from "../shrink/cells.js";
import { type Dimension, lengthOf } from "../shrink/dimensions.js";

/**
 * Puts another input's values, rows or characters among these, so that one input has the parts of both. The other's places and
 * vertices come after this one's. Both rounds are changed, and this one may then be invalid.
 */
export function spliceInto(
  random: Random,
  { root }: Format,
  round: Round,
  other: Round,
  dimensions: readonly Dimension[],
): void {
  const hasPlaces = dimensions.some(({ indices }) => indices.length > 0);
  const share = hasPlaces ? 1 : random.pick([0, 1, 1, random.float()]);
  for (const { field, indices } of dimensions) {
    const [own, theirs] = [round, other].map((each) => field && cellsOf(field, root, each).at(0));
    if (!own || !theirs) continue;
    const size = valueIn(own) as Int;
    for (const index of indices)
      mapSingles(cellsOf(index.field, root, other), (place) => add(place as Int, size));
    own.round[own.place] = add(size, valueIn(theirs) as Int);
  }
  for (const member of dimensions.flatMap(({ members }) => members)) {
    const donors = cellsOf(member.item, root, other);
    for (const [place, cell] of cellsOf(member.item, root, round).entries()) {
      if (donors.length === 0) break;
      const [own, added] = [valueIn(cell), valueIn(donors[place % donors.length])];
      const at = Math.round(share * lengthOf(member, cell));
      if (typeof own === "string") cell.round[cell.place] = [...own].toSpliced(at, 0, String(added)).join("");
      else cell.round[cell.place] = (own as unknown[]).toSpliced(at, 0, ...(added as unknown[])) as Value;
    }
  }
}
