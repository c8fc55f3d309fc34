// Joins the contestants' folders with the roster and the rulings.
import { printable } from "../../validators/quote.js";
import { FarioError } from "../system/errors.js";
import { groupBy } from "../system/group.js";
import type { Entrant } from "./entries.js";
import type { Standing } from "./results.js";
import { type Placed, type RosterEntry, type Round, type ScoreRuling, unknownName } from "./round.js";

export interface Participant
  extends Entrant,
    Pick<Standing, "fullName" | "details" | "absent" | "disqualified"> {
  rulings: ScoreRuling[];
}

/** A spreadsheet drops leading zeros, and people and file systems change case and Unicode form. */
const looseForm = (name: string): string =>
  name
    .normalize()
    .trim()
    .toLowerCase()
    .replace(/^0+(?=\d+$)/, "");

/** Finds one by its exact name, or else the only one whose name is all but the same. */
export function finderOf<Named extends { name: string }>(
  all: readonly Named[],
): (name: string) => Named | undefined {
  const exact = new Map(all.map((each) => [each.name, each]));
  const loose = groupBy(all, ({ name }) => looseForm(name));
  return (name) => {
    const alike = loose.get(looseForm(name));
    return exact.get(name) ?? (alike?.length === 1 ? alike[0] : undefined);
  };
}

function joinRoster(
  entrants: Participant[],
  roster: readonly RosterEntry[],
  warnings: string[],
): Participant[] {
  const find = finderOf(entrants);
  const ids = new Set(roster.map(({ id }) => id));
  const absentees: Participant[] = [];
  for (const { id, name: fullName, details } of roster) {
    const found = find(id);
    const isTheirs = found && found.fullName === undefined && (found.name === id || !ids.has(found.name));
    if (isTheirs) Object.assign(found, { fullName, details });
    else {
      const entries = entrants[0].entries.map(() => ({ status: "missing" as const, message: "" }));
      absentees.push({ name: id, fullName, details, absent: true, entries, rulings: [] });
    }
  }
  for (const { name } of entrants.filter(({ fullName }) => fullName === undefined))
    warnings.push(`${name} is not on the roster, and is ranked under that name`);
  return [...entrants, ...absentees];
}

/** Everyone who has a folder or is on the roster. A ruling on anyone else is a mistake. */
export function listParticipants(
  entrants: readonly Entrant[],
  warnings: string[],
  round?: Round,
): Participant[] {
  const present = entrants.map((entrant): Participant => ({ ...entrant, rulings: [] }));
  const all = round?.roster ? joinRoster(present, round.roster, warnings) : present;
  const find = finderOf(all);
  const named = (contestant: Placed): Participant => {
    const found = find(contestant.name);
    if (found) return found;
    throw unknownName(
      contestant,
      "contestant",
      all.map(({ name }) => name),
    );
  };
  const twice = ({ name, place }: Placed): FarioError =>
    new FarioError(printable(`${place}: an earlier line already rules on this for ${name}`));
  for (const ruling of round?.rulings ?? []) {
    const participant = named(ruling.contestant);
    if (participant.rulings.some(({ problem }) => problem === ruling.problem)) throw twice(ruling.contestant);
    participant.rulings.push(ruling);
    // One who is given a score took part, wherever their files went.
    participant.absent = undefined;
  }
  for (const { contestant, reason } of round?.disqualifications ?? []) {
    const participant = named(contestant);
    if (participant.disqualified !== undefined) throw twice(contestant);
    participant.disqualified = reason;
  }
  return all;
}
