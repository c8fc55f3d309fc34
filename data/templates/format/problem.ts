import { defineProblem, program } from "fario-kit";

export default defineProblem({
  title: "Best Stretch",
  limits: { timeSeconds: 1, memoryMiB: 64 },
  format: "input.format",
  subtasks: [
    { name: "small", marks: 30, max: { n: 100 } },
    { name: "full", marks: 70 },
  ],
  // Most automatic tests let any one mistake pass, so a subtask is worth its marks only as a whole.
  scoring: "min",
  samples: ["5\n2 -5 3 -1 4\n"],
  solve: program("solutions/accepted.cpp"),
});
