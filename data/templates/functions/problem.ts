import { defineProblem, type Family, type Random } from "fario-kit";

const MAX_COUNT = 5000;
const MAX_VALUE = 1_000_000_000;

const print = (values: number[]): string => `${values.length}\n${values.join(" ")}\n`;

function family(name: string, about: string, draw: (random: Random) => number): Family {
  return {
    name,
    about,
    // `governs` ties n to the value read as "N", so that a subtask's bound on N holds for n too.
    parameters: { n: { about: "how many numbers", min: 1, max: MAX_COUNT, governs: "N" } },
    generate: (random, { n }) => print(Array.from({ length: n }, () => draw(random))),
  };
}

export default defineProblem({
  title: "Best Stretch",
  limits: { timeSeconds: 1, memoryMiB: 64 },
  subtasks: [
    { name: "small", marks: 30, max: { N: 100 } },
    { name: "full", marks: 70 },
  ],
  samples: ["5\n2 -5 3 -1 4\n"],

  parse(reader) {
    const count = reader.int("N", 1, MAX_COUNT);
    reader.endLine();
    const values = Array.from({ length: count }, () => reader.int("A", -MAX_VALUE, MAX_VALUE));
    reader.endLine();
    return values;
  },

  families: [
    family("random", "any numbers", (random) => random.int(-MAX_VALUE, MAX_VALUE)),
    family("negative", "nothing is worth taking", (random) => random.int(-MAX_VALUE, -1)),
    family("extreme", "at or near the limits", (random) => {
      return random.pick([-1, 1]) * (MAX_VALUE - random.pick([0, random.int(1, 1000)]));
    }),
  ],

  solve(values) {
    let best = values[0];
    let ending = 0;
    for (const value of values) {
      ending = Math.max(ending, 0) + value;
      best = Math.max(best, ending);
    }
    return `${best}\n`;
  },

  *shrink(values) {
    for (let size = values.length >> 1; size > 0; size >>= 1) {
      for (let from = 0; from < values.length; from += size) yield print(values.toSpliced(from, size));
    }
    for (const divisor of [1000, 2]) {
      for (const [index, value] of values.entries())
        yield print(values.with(index, Math.trunc(value / divisor)));
    }
  },
});
