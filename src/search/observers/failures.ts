import type { Goal, Observer } from "../model.js";
import { screen } from "../screen.js";
import { type Failure, findFailure, type Subject } from "../subject.js";

/** Runs the program under its real limits. Its one feature is `seconds`. */
export const failuresOf =
  (subject: Subject): Observer =>
  async (trial, options) => {
    const { failure, seconds } = await screen(subject, trial, options);
    return { features: { seconds }, failure, rerun: () => findFailure(subject, trial) };
  };

/** The first few failures that count. A program that does not compile has only one. */
export const firstFailures = (wanted: number, counts: (failure: Failure) => boolean = () => true): Goal => ({
  keeps: ({ failure }) => failure !== undefined && counts(failure),
  isDone: ({ entries }) => entries.length >= wanted || entries.at(0)?.failure?.verdict === "CE",
});
