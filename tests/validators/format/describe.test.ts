import { expect, test } from "vitest";
import { DeclaredFormat } from "../../../src/problem/format/declared.js";
import { describeFormat } from "../../../validators/format/describe.js";

const { raw } = String;
const describe = (text) => describeFormat(new DeclaredFormat(`${text}\n`, "input.format").format);

test.each([
  {
    about: "a bound and a require of one kind of query",
    format: 'n: 1..9\nrepeat 5:\n  choose:\n    "set", x: 1..99\n    "ask", x: 1..n\n      require n > 1',
    lines: [
      "In the `set` queries: $1 \\le x \\le 99$",
      "In the `ask` queries: $1 \\le x \\le n$",
      "In the `ask` queries: $n > 1$",
    ],
  },
  {
    about: "kinds of query that start with a number, or with nothing fixed",
    format: "repeat 5:\n  choose:\n    t: 1, x: 1..9\n    x: 2..3",
    lines: [
      raw`In the queries with $t = 1$: $1 \le x \le 9$`,
      raw`In the queries of the second kind: $2 \le x \le 3$`,
    ],
  },
  {
    about: "a name that several blocks use",
    format: "n: 1..9\nrepeat n:\n  x: 1..5\nrepeat n:\n  x: 6..9\nrequire sum(x) < 50\nx: 0..1",
    lines: [
      raw`$1 \le n \le 9$`,
      raw`In each of the first group of $n$ lines: $1 \le x \le 5$`,
      raw`In each of the second group of $n$ lines: $6 \le x \le 9$`,
      raw`$\sum x < 50$, summed over the second group of $n$ lines`,
      raw`In the lines that are not repeated: $0 \le x \le 1$`,
    ],
  },
  {
    about: "a sum for each case",
    format: "T: 1..9\nrepeat T:\n  a[3]: 1..5 distinct\n  require sum(a) < 12",
    lines: [
      "The values of $a$ are all different within each line.",
      raw`In each of the $T$ lines: $\sum a_i < 12$`,
    ],
  },
  {
    about: "edges whose usual letters are taken, or that are of two graphs",
    format: "u: 2..9\ntree(u)\ngraph(5, 3) simple",
    lines: [
      raw`$1 \le x, y \le u$`,
      "The edges $(x, y)$ form a tree.",
      "The graph of the edges $(a, b)$ has no loops and no repeated edges.",
    ],
  },
  {
    about: "subscripts whose usual letters are taken",
    format: "i: 1..9, j: 1..9\na[i]: 1..j\nb[i][j]: 0..1\np: parents(i)",
    lines: [raw`$1 \le a_k \le j$`, raw`$0 \le b_{k,t} \le 1$`, raw`$1 \le p_k < k$`],
  },
  {
    about: "the number of a round, and the place in a row",
    format: "q: 1..9\nrepeat q:\n  x: 1..i\nb[2][3]: 1..i",
    lines: [raw`$1 \le x \le k$, where $k$ counts the $q$ lines from 1`, raw`$1 \le b_{i,j} \le j$`],
  },
  {
    about: "parents, which are named after their vertices",
    format: "n: 4..9\np: parents(n)\nrequire p[2] == 1",
    lines: ["$p_{3} = 1$"],
  },
  {
    about: "two grids, and a wall that is not in the alphabet",
    format: 'grid(3, 3, ".") walled "#"\ngrid(2, 2, "ab")',
    lines: [
      "Each cell of the first grid is one of `.`, or `#`.",
      "Each cell of the second grid is one of `ab`.",
    ],
  },
  {
    about: "the lengths of an array's strings",
    format: 's[3]: string(1..9, "ab")\nrequire sum(len(s)) < 20',
    lines: [raw`$\sum |s_i| < 20$`],
  },
])("the constraints are true of $about", ({ format, lines }) => {
  expect(describe(format).constraints.split("\n")).toEqual(
    expect.arrayContaining(lines.map((line) => `- ${line}`)),
  );
});
