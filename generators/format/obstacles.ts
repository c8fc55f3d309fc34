// Why a size stays short of its bound.
import { add, type Int } from "../../validators/format/integers.js";
import { exactly } from "../../validators/format/intervals.js";
import type { Obligation } from "../../validators/format/model.js";
import { Lookahead } from "./lookahead.js";
import type { Choice, Outline } from "./outline.js";

/** What rules out one more than `value`, whatever the other values are. */
export function findObstacle(
  { variable, obligations }: Choice,
  { format, narrowed }: Outline,
  value: Int,
): Obligation | undefined {
  const lookahead = new Lookahead(format, narrowed);
  const beyond = exactly(add(value, 1));
  return obligations.find(
    ({ condition }) => !lookahead.supposing(variable, beyond, () => lookahead.mayMeet([condition])),
  );
}
