import { expect, test } from "vitest";
import { described, drawnValues, expectVerdicts, open } from "../../support/formats.js";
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
    [MAZE, "3 4\n#E.#\n#S.#\n####\n", /must have "#" or "E" or "D" all along its border/],
  ]);
  expect(drawnValues(`${MAZE}\nrequire count(grid, "D") == 3`).h).toBe(50);
  expect(described(MAZE)).toContain("`E` and `D` may stand only on the border");
});

const BINARY = "n: 1..5000\nrepeat n:\n  l: child(n) or -1, w: 1..9, r: child(n) or -1";
const LISTS = "n: 1..5000\nrepeat n:\n  k: 0..n, c[k]: child(n) from 0";

needing("g++")("a tree may be given by each vertex's children", async () => {
  await expectVerdicts([
    [BINARY, "3\n3 1 -1\n-1 1 -1\n-1 1 2\n"],
    [BINARY, "3\n3 1 -1\n-1 1 -1\n-1 1 -1\n", /is not connected/],
    [BINARY, "3\n3 1 2\n-1 1 -1\n-1 1 2\n", /4:1: the child 2 of vertex 3 gives a vertex a second parent/],
    [BINARY, "3\n-1 1 -1\n3 1 -1\n-1 1 2\n", /closes a cycle/],
    [BINARY, "1\n0 1 -1\n", /there is no vertex 0/],
    [LISTS, "3\n2 2 1\n0\n0\n"],
    [LISTS, "2\n1 1\n1 0\n", /gives the root a parent/],
  ]);
});

test("a tree of children has the shapes of any other, as far as its vertices have room", () => {
  expect(drawnValues(LISTS, ["c=star"]).k[0]).toBe(4999);
  const { l, r } = drawnValues(BINARY, ["l=path", "l.numbering=in-order"]);
  expect(l.map((child, vertex) => Math.max(child, r[vertex])).slice(0, 3)).toEqual([2, 3, 4]);
  expect(drawnValues(BINARY, ["l=star"]).n).toBe(5000);
  expect(() => open("n: 1..9\nrepeat n:\n  l: child(n)")).toThrow(/no vertex could be a leaf/);
  expect(() => open("n: 1..9, m: 1..9\nrepeat m:\n  l: child(n) or 0")).toThrow(/a round for each vertex/);
});
