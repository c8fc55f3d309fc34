// The search's own logic, on inputs that are numbers and with observers that run no program.
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { createRandom } from "../../../src/index.js";
import { withSession } from "../../../src/problem/session.js";
import { Deadline } from "../../../src/search/deadline.js";
import { whyInconclusive } from "../../../src/search/refusals.js";
import { search } from "../../../src/search/search.js";
import { Refusal } from "../../../src/search/tally.js";
import { Data } from "../../../src/system/data.js";

const numberOf = ({ input }) => Number(input.text());
const candidateOf = (value, kind = "any") => ({
  kind,
  make: async () => ({ name: String(value), input: Data.of(String(value)) }),
});
const refused = (kind, onMake = () => {}) => ({
  kind,
  async make() {
    onMake();
    throw new Refusal("not this one");
  },
});
const sourceOf = (candidatesAt, settings = {}) => ({
  ...settings,
  next: (turn) => candidatesAt(turn).values(),
});
const counting = sourceOf(({ index }) => [candidateOf(index)]);
const keepingAll = { keeps: () => true, isDone: () => false };
const firstFailure = {
  keeps: ({ failure }) => failure !== undefined,
  isDone: ({ entries }) => entries.length > 0,
};
const never = () => new Promise(() => {});

const searchFor = (plan, options = {}) =>
  withSession({ jobs: 2, ...options }, (session) =>
    search(session, { label: "testing", goal: keepingAll, ...plan }),
  );
const keptBy = async (plan, options = {}) => (await searchFor(plan, options)).pool.entries.map(numberOf);

test("a search that learns from its pool finds the same, however many jobs and however slow its runs", async () => {
  const climb = (jobs) => {
    const [steps, delays] = [createRandom("steps"), createRandom(`delays ${jobs}`)];
    const source = sourceOf(({ pool }) => {
      const [best] = pool.rankedBy("height");
      return [
        steps.chance(0.2) ? refused("any") : candidateOf((best ? numberOf(best) : 0) + steps.int(-50, 50)),
      ];
    });
    const observer = async (trial) => {
      if (delays.chance(0.1)) await sleep(delays.int(1, 8));
      return { features: { height: numberOf(trial) } };
    };
    const goal = { keeps: ({ features }, pool) => pool.isRaisedBy(features), isDone: () => false };
    return keptBy({ sources: [source], observers: [observer], goal, budget: { runs: 300 } }, { jobs });
  };
  const alone = await climb(1);
  expect(alone.at(-1)).toBeGreaterThan(200);
  expect(await climb(7)).toEqual(alone);
});

test("the failure with the lowest index is found, though a later one ends first", async () => {
  const observer = async (trial) => {
    if (numberOf(trial) === 3) await sleep(30);
    return numberOf(trial) >= 3 ? { failure: { verdict: "WA" } } : {};
  };
  const { pool, tally, nextIndex } = await searchFor({
    sources: [counting],
    observers: [observer],
    goal: firstFailure,
  });
  expect({ found: pool.entries.map(numberOf), runs: tally.runs, nextIndex }).toEqual({
    found: [3],
    runs: 4,
    nextIndex: 4,
  });
});

test("sources share the work by its cost, and one may have a head start", async () => {
  const small = sourceOf(() => [candidateOf(1, "small")], { headStart: 20 });
  const large = sourceOf(() => [{ ...candidateOf(2, "large"), isLarge: true }], { share: 2 });
  const kept = await keptBy({ sources: [large, small], budget: { runs: 120 } });
  expect(kept.indexOf(2)).toBe(20);
  expect(kept.filter((value) => value === 2)).toHaveLength(20);
});

test("a kind that is always refused is tried less, and the others get all the runs", async () => {
  let tries = 0;
  const source = sourceOf(({ index }) => [
    index % 2 ? candidateOf(index) : refused("hopeless", () => tries++),
  ]);
  const { tally } = await searchFor({ sources: [source], budget: { runs: 1000 } });
  expect(tally.runs).toBe(1000);
  expect(tries).toBeLessThan(100);
});

test("a search whose every input is refused gives up", async () => {
  const { tally } = await searchFor({
    sources: [sourceOf(() => [refused("any")])],
    budget: { runs: 5 },
  });
  expect(tally).toMatchObject({ runs: 0, isStuck: true, refusals: [{ message: "not this one" }] });
});

test("a stand-in takes the place of an input that is refused or has been seen", async () => {
  const runs = [
    [candidateOf(1)],
    [candidateOf(1), refused("any"), candidateOf(2)],
    [candidateOf(2), candidateOf(3)],
  ];
  expect(await keptBy({ sources: [sourceOf(({ index }) => runs[index] ?? [])], seen: new Set() })).toEqual([
    1, 2, 3,
  ]);
});

test("any other error ends the search, unless it is to be passed over", async () => {
  const observers = [async (trial) => (numberOf(trial) === 1 ? Promise.reject(new Error("broken")) : {})];
  const plan = { sources: [counting], observers, budget: { runs: 3 } };
  await expect(searchFor(plan)).rejects.toThrow("broken");
  expect(await keptBy({ ...plan, passesOver: () => true })).toEqual([0, 2, 3]);
});

test("a timeout counts only if it repeats, and a wrong answer that does not is marked", async () => {
  const failureAfter = async (verdict, repeats) => {
    const rerun = async () => (repeats-- > 0 ? { verdict } : undefined);
    const observers = [async () => ({ failure: { verdict }, rerun })];
    return (await searchFor({ sources: [counting], observers, budget: { runs: 1 } })).pool.entries[0].failure;
  };
  expect(await failureAfter("TLE", 1)).toBeUndefined();
  expect(await failureAfter("TLE", 2)).toEqual({ verdict: "TLE" });
  expect(await failureAfter("WA", 0)).toEqual({ verdict: "WA", flaky: true });
});

test("at the deadline it waits for no run, and keeps a failure that a slower run stood before", async () => {
  const clock = { workedMs: 0 };
  const observer = async (trial) => {
    if (numberOf(trial) === 0) return never();
    if (numberOf(trial) === 1) return { failure: { verdict: "TLE" }, rerun: never };
    clock.workedMs = 10_000;
    return never();
  };
  const budget = { deadline: Deadline.in(clock, 1) };
  expect(await keptBy({ sources: [counting], observers: [observer], goal: firstFailure, budget })).toEqual([
    1,
  ]);
});

test("a run that hangs while the others end is named, so that the search does not pass for clean", async () => {
  const session = { jobs: 2, workedMs: 0, withStatus: (work) => work(() => {}) };
  const observer = async (trial) => {
    if (numberOf(trial) === 15) setImmediate(() => Object.assign(session, { workedMs: 10_000 }));
    return numberOf(trial) === 2 || numberOf(trial) >= 15 ? never() : {};
  };
  const plan = {
    sources: [counting],
    observers: [observer],
    goal: firstFailure,
    budget: { deadline: Deadline.in(session, 1) },
  };
  expect(whyInconclusive(await search(session, plan))).toMatch(/^run 2 took far longer/);
});

test("it says how far it is, refusals included", async () => {
  const said = [];
  const source = sourceOf(({ index }) => [index === 0 ? refused("any") : candidateOf(index)]);
  await searchFor(
    { sources: [source], budget: { runs: 3 } },
    { withStatus: (work) => work((text) => said.push(text)) },
  );
  expect(said.at(-1)).toBe("testing: 2 runs, 1 refused");
});
