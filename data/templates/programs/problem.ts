import { defineProblem, program } from "fario-kit";

const generated = (name: string, subtask: string, ...args: (string | number)[]) => ({
  name,
  subtask,
  family: "gen",
  args: ["{seed}", ...args.map(String)],
});

export default defineProblem({
  title: "Closest Pair",
  limits: { timeSeconds: 2, memoryMiB: 256 },
  subtasks: [
    { name: "small", marks: 40, scoring: "min" },
    { name: "full", marks: 60, scoring: "min", includes: ["small"] },
  ],
  samples: ["4\n10 1 7 4\n"],
  validate: program("validator.py"),
  families: [{ name: "gen", generate: program("gen.py") }],
  plan: [
    { name: "small-extremes", file: "tests/extremes.in", subtask: "small" },
    generated("small-few", "small", 5, 20),
    generated("small-crowded", "small", 1000, 500),
    generated("small-sparse", "small", 1000, 1e9),
    generated("full-crowded", "full", 200_000, 100_000),
    generated("full-sparse", "full", 200_000, 1e9),
  ],
  solve: program("solutions/accepted.cpp"),
  check: program("checker.cpp"),
});
