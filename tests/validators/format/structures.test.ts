import { expect } from "vitest";
import { described, drawnValues, expectVerdicts } from "../../support/formats.js";
import { needing } from "../../support/needs.js";

const LOOPS = "n: 1..9, m: 0..99\ngraph(n, m) distinct";
const MAZE = 'h: 3..50, w: 3..50\ngrid(h, w, ".#") walled "#" once "SE" border "ED"';

needing("g++")("a graph may have loops but no repeated edges", async () => {
  await expectVerdicts([
    [LOOPS, "2 3\n1 1\n1 2\n2 2\n"],
    [LOOPS, "2 2\n1 2\n2 1\n", /repeats the edge on line 2/],
    [LOOPS, "2 2\n1 1\n1 1\n", /repeats the edge/],
  ]);
  expect(drawnValues(LOOPS, ["n=max", "m=max"]).m).toBe(45);
  expect(described(LOOPS)).toContain("The graph may have loops.");
});

needing("g++")("some characters may stand only on a grid's border", async () => {
  await expectVerdicts([
    [MAZE, "3 4\n#E##\n#S.D\n####\n"],
    [MAZE, "3 4\n####\n#SE#\n####\n", /3:3: the grid may have "E" only on its border/],
    [MAZE, "3 4\n#E.#\n#S.#\n####\n", /must have "#" all along its border/],
  ]);
  expect(drawnValues(`${MAZE}\nrequire count(grid, "D") == 3`).h).toBe(50);
  expect(described(MAZE)).toContain("`E` and `D` may stand only on the border");
});
