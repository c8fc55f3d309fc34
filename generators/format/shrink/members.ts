import { type Single, singlesOf, type Value } from "../../../validators/format/rounds.js";
import { type Cell, valueIn, without } from "./cells.js";
import type { Member } from "./dimensions.js";

const isOfCharacters = ({ item, count }: Member): boolean => item.kind === "text" && item.length === count;

/** For an array of texts, the length of the first. */
export function lengthOf(member: Member, cell: Cell): number {
  const value = valueIn(cell);
  return isOfCharacters(member)
    ? [...String(singlesOf(value).at(0) ?? "")].length
    : (value as unknown[]).length;
}

export function cutMember(member: Member, { round, place }: Cell, isGone: (place: number) => boolean): void {
  const value = round[place];
  if (!isOfCharacters(member)) round[place] = without(value as unknown[], isGone) as Value;
  else {
    const cutText = (text: Single): string => without([...String(text)], isGone).join("");
    round[place] = Array.isArray(value) ? singlesOf(value).map(cutText) : cutText(value as Single);
  }
}
