/** Print twice X. `full-tiny` would fit the subtask `small` too. */
export const DOUBLE_IN_SUBTASKS = `import { defineProblem } from "fario-kit";
const test = (name, n) => ({ name, family: "exact", parameters: { n }, subtask: name.split("-")[0] });
export default defineProblem({
  title: "Double",
  parse: (reader) => reader.int("X", 1, 1e9),
  subtasks: [{ name: "small", marks: 30, max: { X: 10 } }, { name: "full", marks: 70 }],
  samples: ["617\\n"],
  families: [{ name: "exact", parameters: { n: { about: "X", min: 1, max: 1e9 } }, generate: (_, { n }) => n + "\\n" }],
  plan: [test("small-five", 5), test("full-tiny", 1), test("full-big", 987654321)],
  solve: (x) => 2 * x + "\\n",
});
`;
