// What an organiser decides about a round, without touching its packs.
import { suggestion } from "../../validators/nearest-name.js";
import { printable } from "../../validators/quote.js";
import { FarioError } from "../system/errors.js";
import type { RosterColumns } from "./results.js";

/** A name, and the file and line that gave it. */
export interface Placed {
  name: string;
  place: string;
}

export interface ProblemRules {
  timeSeconds?: number;
  memoryMiB?: number;
  void: readonly Placed[];
}

export interface ScoreRuling {
  contestant: Placed;
  problem: string;
  score: number;
  reason: string;
}

export interface Disqualification {
  contestant: Placed;
  reason: string;
}

export interface RosterEntry {
  id: string;
  name: string;
  details: Record<string, string>;
}

export interface Round {
  title?: string;
  /** One for each problem, in the problems' order. */
  rules: readonly ProblemRules[];
  roster?: readonly RosterEntry[];
  rosterColumns?: RosterColumns;
  rulings: readonly ScoreRuling[];
  disqualifications: readonly Disqualification[];
}

/** For a name that is none of the `known` ones. `what` is as in "no such test". */
export function unknownName({ name, place }: Placed, what: string, known: readonly string[]): FarioError {
  return new FarioError(printable(`${place}: there is no ${what} "${name}"${suggestion(name, known)}`));
}
