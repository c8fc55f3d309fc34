import type { Program } from "../run/program.js";
import type { Data } from "../system/data.js";
import type { TestCase } from "./judgement.js";
import type { Expectation, Scored, Totals } from "./results.js";
import type { Filed, Group } from "./scoring.js";

export interface OwnTest extends TestCase, Filed {
  /** What its validator is told. */
  validatorArgs?: readonly string[];
}

/** How a package scores its own tests. */
export interface Scheme {
  /** They say which tests may be skipped, and without `totals` what each earns. */
  groups: Group[];
  totals?(tests: readonly Scored[]): Promise<Omit<Totals, "verdict">>;
  /** The same scoring as plain groups, for an export; a string says why there are none. */
  plain?: Group[] | string;
}

export interface ExampleSolution {
  /** Its path under the folder of solutions. */
  name: string;
  /** As it was written, without what the problem supplies. */
  program: Program;
  expected: Expectation;
  mistake?: string;
  /** The time limit must be long enough for it. */
  setsTimeLimit?: boolean;
}

/** Something that could not be used, and why. */
export interface LeftOut {
  name: string;
  reason: string;
}

export interface TimeRule {
  /** The package states no limit, so it is derived by this rule. */
  derived: boolean;
  /** Nothing states the limits or lets them be derived, so they are only our guess. */
  assumed?: boolean;
  /** The limit is at least this many times the slowest accepted solution's time. */
  overAccepted: number;
  /** A too-slow solution takes at least this many times the limit. */
  underTooSlow: number;
  stepSeconds: number;
}

export const USUAL_TIME_RULE: TimeRule = {
  derived: false,
  overAccepted: 2,
  underTooSlow: 1.5,
  stepSeconds: 0.1,
};

export interface Statement {
  /** A language code, such as "en". */
  language: string;
  /** The problem's title in that language, where its package gives one. */
  title?: string;
  markdown?: string;
  latex?: string;
  /** The files that its text refers to, by their paths from it. */
  figures?: ReadonlyMap<string, Data>;
  /** Looks for one that `figures` lacks. It finds none outside the problem. */
  findFile?(path: string): Data | undefined;
  /** The files that its texts were read from, as notes name them. */
  paths?: { markdown?: string; latex?: string };
  pdf?: Data;
}

export interface Solutions {
  solutions: ExampleSolution[];
  leftOut: LeftOut[];
}
