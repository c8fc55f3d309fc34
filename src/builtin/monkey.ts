import { checkInteger } from "../../checkers/exact.js";
import { MONKEY_FAMILIES } from "../../generators/monkey/families.js";
import { MONKEY_PLAN } from "../../generators/monkey/plan.js";
import { shrinkForest } from "../../generators/monkey/shrink.js";
import { tourForest } from "../../reference/monkey.js";
import { bruteMonkey } from "../../reference/monkey-brute.js";
import { type Forest, MONKEY_SUBTASKS, parseForest } from "../../validators/monkey.js";
import { defineProblem } from "../problem/definition.js";
import { drawForest } from "./pictures/monkey.js";

/** The paper's sample input is lost. L, three nests and the answer 2 are its own; S and two nests are not. */
const RECONSTRUCTED_SAMPLE = "3\n6\n5\n0 0\n0 3\n4 0\n5 3\n1 5\n";

export const monkey = defineProblem<Forest>({
  id: "monkey",
  title: "Monkey Tour",
  source: "FARIO 2005",
  limits: { timeSeconds: 1, memoryMiB: 64, inputMiB: 1 },
  subtasks: MONKEY_SUBTASKS,
  samples: [RECONSTRUCTED_SAMPLE],
  parse: parseForest,
  families: MONKEY_FAMILIES,
  plan: MONKEY_PLAN,
  solve: (input) => `${tourForest(input).fatigue}\n`,
  brute: (input) => `${bruteMonkey(input)}\n`,
  check: checkInteger,
  shrink: shrinkForest,
  draw: drawForest,
});
