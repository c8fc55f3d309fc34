import { expect, test } from "vitest";
import { withSession } from "../../../src/problem/session.js";
import { Deadline } from "../../../src/search/deadline.js";
import { shrink } from "../../../src/search/shrink.js";

const halving = {
  inferred: true,
  steps: (input) => (input.length > 1 ? [input.slice(input.length / 2)] : []),
};

/** Shrinks an input of this size, on a clock that the tester may move. */
function shrinkWithin(seconds, bytes, failureOn) {
  const [clock, warnings] = [{ workedMs: 0 }, []];
  return withSession({ warn: (warning) => warnings.push(warning) }, async (session) => {
    const task = { session, validator: { accept: async (data) => ({ data }) } };
    const tester = { task, timeSeconds: 1, failureOn: ({ input }) => failureOn(input.text(), clock) };
    const found = { verdict: "WA", input: "x".repeat(bytes) };
    const { failure, minimal } = await shrink(tester, found, halving, {
      deadline: Deadline.in(clock, seconds),
    });
    return { bytes: failure.input.length, minimal, warnings };
  });
}

const alwaysFails = async (input) => ({ verdict: "WA", input });

test("an input is shrunk to the end where there is time", async () => {
  expect(await shrinkWithin(100, 1 << 22, alwaysFails)).toEqual({ bytes: 1, minimal: true, warnings: [] });
});

test("one whose first step would end far too late is left as it is, with a warning", async () => {
  expect(await shrinkWithin(1, 1 << 22, alwaysFails)).toEqual({
    bytes: 1 << 22,
    minimal: false,
    warnings: [expect.stringContaining("too large to shrink")],
  });
});

test("at the deadline the best so far is kept, and no run is waited for", async () => {
  const hangsUnder16 = (input, clock) => {
    if (input.length >= 16) return alwaysFails(input);
    clock.workedMs = 5000;
    return new Promise(() => {});
  };
  expect(await shrinkWithin(5, 64, hangsUnder16)).toMatchObject({ bytes: 16, minimal: false });
});
